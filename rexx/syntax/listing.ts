import type { Value } from '../numbers/values.js';
import { commentsIn, scanClauses, type Clause } from './clauses.js';
import { restoreLifted } from './lifting.js';
import { parseClause, type Dialect } from './parse.js';
import type { ClauseList } from './statements.js';
import type { Instruction } from './tree.js';

/** A comment that is a clause by itself. */
export interface Remark {
  readonly line: number;
  readonly text: string;
}

/** The clauses of a program or of an interpreted string, each parsed when it is first wanted. */
export class Listing implements ClauseList {
  readonly clauses: readonly Clause[];
  private readonly instructions: (Instruction | undefined)[];

  constructor(
    readonly source: string,
    readonly dialect: Dialect,
  ) {
    this.clauses = scanClauses(source);
    this.instructions = new Array(this.clauses.length);
  }

  instructionAt(index: number): Instruction {
    return (this.instructions[index] ??= parseClause(this.clauses[index], this.dialect));
  }

  /** The PROCEDURE instruction that follows the labels at `start`, if one does. */
  procedureAfter(start: number): number | undefined {
    let index = start;
    while (this.clauses[index]?.label !== undefined) index++;
    const isProcedure = this.clauses[index]?.keyword === 'PROCEDURE' && this.instructionAt(index).kind === 'procedure';
    return isProcedure ? index : undefined;
  }

  /** The clause as it was written, given what INTERPRET has lifted out of it. */
  sourceOf(index: number, lifted: readonly Value[] = []): string {
    const { offset, text: masked } = this.clauses[index];
    const source = this.source.slice(offset, offset + masked.length);
    return this.dialect.hasLiftedLiterals ? restoreLifted(source, lifted) : source;
  }

  /** The clause with the comments that share its lines, and before it those that stand on lines of their own. */
  annotated(index: number): { remarks: Remark[]; source: string } {
    const { source, clauses } = this;
    const { offset, line, commentedStart, commentedEnd } = clauses[index];
    if (this.dialect.hasLiftedLiterals) return { remarks: [], source: this.sourceOf(index) };
    const remarks: Remark[] = [];
    const gapStart = index === 0 ? 0 : clauses[index - 1].commentedEnd;
    for (const [start, end] of commentsIn(source, gapStart, commentedStart)) {
      const linesAbove = source.slice(start, offset).split('\n').length - 1;
      remarks.push({ line: line - linesAbove, text: source.slice(start, end) });
    }
    return { remarks, source: source.slice(commentedStart, commentedEnd) };
  }

  /** The line and column, counted from 1, of a place in a clause. */
  locate(index: number, offset = 0): { line: number; column: number } {
    const clause = this.clauses[index];
    const position = clause.offset + offset;
    const line = clause.line + this.source.slice(clause.offset, position).split('\n').length - 1;
    return { line, column: position === 0 ? 1 : position - this.source.lastIndexOf('\n', position - 1) };
  }
}
