// `cms --check`: every fault that can be found without running, including those in clauses that no run would reach.
import type { Diagnostic } from '../../src/kernel/contracts.js';
import { rexxErrorText } from '../../src/kernel/messages/rexx.js';
import { RexxError } from '../errors.js';
import type { Listing } from '../syntax/listing.js';
import { isControlledBy, StatementReader, type Statement } from '../syntax/statements.js';
import type { Expression, Repetition, SimpleInstruction } from '../syntax/tree.js';
import type { Program } from './program.js';

export interface Finding {
  readonly clause: number;
  readonly error: RexxError;
  readonly isWarning: boolean;
}

export function checkProgram(program: Program): Diagnostic[] {
  return findFaults(program.listing, program, 0).map(({ clause, error: { code, detail, offset }, isWarning }) => ({
    ...program.listing.locate(clause, offset),
    message: `Error ${code}: ${rexxErrorText(code)}${detail && `: ${detail}`}`,
    isWarning,
  }));
}

/** From the clause `start` on, in order. */
export function findFaults(listing: Listing, program: Program, start: number): Finding[] {
  const found: Finding[] = [];

  function report(clause: number, error: RexxError, isWarning = false): void {
    found.push({ clause, error, isWarning });
  }

  function checkInstruction(index: number, instruction: SimpleInstruction | Expression, loops: Repetition[]): void {
    if (instruction.kind === 'invalid') report(index, instruction.error);
    // These two are only suspect: the clause is well formed, and working programs have such leftovers.
    if (instruction.kind === 'signal' && instruction.value.kind === 'literal') {
      const { value } = instruction.value;
      if (program.findLabel(value) === undefined) report(index, new RexxError(16, value), true);
    }
    if (instruction.kind === 'leave' || instruction.kind === 'iterate') {
      const { symbol } = instruction;
      if (!loops.some((loop) => symbol === null || isControlledBy(loop, symbol)))
        report(index, new RexxError(28), true);
    }
  }

  function check(statement: Statement | undefined, loops: Repetition[]): void {
    if (statement === undefined) return;
    if (statement.kind === 'statement') return checkInstruction(statement.first, statement.instruction, loops);
    if (statement.kind === 'group') {
      for (const inner of statement.body) check(inner, statement.header.repeats ? [...loops, statement.header] : loops);
      return check(statement.ending, loops);
    }
    for (const { first, condition, body } of statement.kind === 'if' ? [statement.branch] : statement.branches) {
      checkInstruction(first, condition, loops);
      check(body, loops);
    }
    if (statement.kind === 'if') return check(statement.otherwise?.body, loops);
    for (const inner of statement.otherwise.body) check(inner, loops);
    check(statement.ending, loops);
  }

  for (const reader = new StatementReader(listing, start); !reader.isAtEnd;) check(reader.read(), []);
  return found.sort((a, b) => a.clause - b.clause);
}
