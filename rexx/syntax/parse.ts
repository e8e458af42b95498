import { RexxError } from '../errors.js';
import { parse } from './clause.peggy';
import type { Clause } from './clauses.js';
import type { Instruction } from './tree.js';

export interface Dialect {
  /** Whether hexadecimal and binary strings are in code page 1047. */
  readonly ebcdic: boolean;
  readonly hasLiftedLiterals?: boolean;
}

const parseText = parse('') as (text: string, keyword: string, dialect: Dialect) => Instruction;

/** A clause with a fault gives an instruction that raises the error. */
export function parseClause(clause: Clause, dialect: Dialect): Instruction {
  if (clause.error) return { kind: 'invalid', error: clause.error };
  if (clause.label !== undefined) return { kind: 'label', name: clause.label };
  try {
    return parseText(clause.text, clause.keyword, dialect);
  } catch (error) {
    if (error instanceof RexxError) return { kind: 'invalid', error };
    throw error;
  }
}
