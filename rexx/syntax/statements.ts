// Groups clauses into IF, SELECT and DO statements. It can start at any clause, as SIGNAL and CALL can: an END or ELSE
// that is then left over is an error when it is reached, just as on CMS. No fault is raised before it is reached.
import { RexxError } from '../errors.js';
import type { Clause } from './clauses.js';
import { variableNamed } from './symbols.js';
import type { Expression, Instruction, Invalid, Repetition, SimpleInstruction, Variable } from './tree.js';

/** The indexes of a statement's first and last clauses. */
interface Extent {
  readonly first: number;
  readonly last: number;
}

export interface SimpleStatement extends Extent {
  readonly kind: 'statement';
  readonly instruction: SimpleInstruction;
}

/** An IF or WHEN clause, its THEN and what follows that. */
export interface Branch extends Extent {
  readonly condition: Expression;
  readonly then?: number;
  readonly body: Statement;
}

export interface IfStatement extends Extent {
  readonly kind: 'if';
  readonly branch: Branch;
  readonly otherwise?: { readonly first: number; readonly body: Statement };
}

export interface SelectStatement extends Extent {
  readonly kind: 'selection';
  readonly branches: readonly Branch[];
  /** With no OTHERWISE clause there is no `first`, and reaching this is an error. */
  readonly otherwise: { readonly first?: number; readonly body: readonly Statement[] };
  /** What is wrong with the END, if anything. */
  readonly ending?: SimpleStatement;
}

export interface DoStatement extends Extent {
  readonly kind: 'group';
  readonly header: Repetition;
  readonly body: readonly Statement[];
  readonly ending?: SimpleStatement;
}

export type Statement = SimpleStatement | IfStatement | SelectStatement | DoStatement;

export interface ClauseList {
  readonly clauses: readonly Clause[];
  instructionAt(index: number): Instruction;
}

const NESTING_LIMIT = 500;
const MISPLACED: Readonly<Record<string, number>> = { THEN: 8, ELSE: 8, WHEN: 9, OTHERWISE: 9, END: 10 };

const simple = (index: number, instruction: SimpleInstruction): SimpleStatement => ({
  kind: 'statement',
  first: index,
  last: index,
  instruction,
});

const faulty = (index: number, code: number, detail = ''): SimpleStatement =>
  simple(index, { kind: 'invalid', error: new RexxError(code, detail) });

function spelling(variable: Variable): string {
  if (variable.kind !== 'compound') return variable.name;
  return variable.name + variable.tail.map((part) => (part.kind === 'literal' ? part.value : part.name)).join('.');
}

/** Whether END, LEAVE or ITERATE with that symbol means this loop. */
export const isControlledBy = ({ control }: Repetition, symbol: string): boolean =>
  control !== null && spelling(control.variable) === spelling(variableNamed(symbol));

export class StatementReader {
  private nesting = 0;

  constructor(
    private readonly list: ClauseList,
    /** The next clause. */
    public position: number,
  ) {}

  get isAtEnd(): boolean {
    return this.position >= this.list.clauses.length;
  }

  read(): Statement {
    const first = this.position++;
    const { keyword } = this.list.clauses[first];
    if (Object.hasOwn(MISPLACED, keyword)) return faulty(first, MISPLACED[keyword]);
    if (keyword !== 'IF' && keyword !== 'DO' && keyword !== 'SELECT') {
      return simple(first, this.list.instructionAt(first) as SimpleInstruction);
    }
    if (this.nesting >= NESTING_LIMIT) {
      this.position = this.list.clauses.length;
      return faulty(first, 11, `Instructions are nested more than ${NESTING_LIMIT} deep`);
    }
    this.nesting++;
    const statement =
      keyword === 'IF' ? this.readIf(first) : keyword === 'DO' ? this.readDo(first) : this.readSelect(first);
    this.nesting--;
    return statement;
  }

  /** Takes the next clause, passing over labels, if it has that keyword. */
  private accept(keyword: string): number | undefined {
    const index = this.afterLabels();
    if (this.list.clauses[index]?.keyword !== keyword) return undefined;
    this.position = index + 1;
    return index;
  }

  private afterLabels(): number {
    let index = this.position;
    while (this.list.clauses[index]?.label !== undefined) index++;
    return index;
  }

  /** The one statement after THEN or ELSE. */
  private readDependent(owner: number): Statement {
    this.position = this.afterLabels();
    if (this.isAtEnd) return faulty(owner, 14, 'An instruction must follow THEN or ELSE');
    // The END still closes its own group.
    return this.list.clauses[this.position].keyword === 'END' ? faulty(this.position, 10) : this.read();
  }

  private readBranch(first: number): Branch {
    const instruction = this.list.instructionAt(first);
    const condition = instruction.kind === 'condition' ? instruction.value : (instruction as Invalid);
    const then = this.accept('THEN');
    if (then === undefined) {
      const missing: Invalid = { kind: 'invalid', error: new RexxError(18) };
      const body = simple(first, { kind: 'nop' });
      return { first, last: first, condition: condition.kind === 'invalid' ? condition : missing, body };
    }
    const body = this.readDependent(then);
    return { first, last: this.position - 1, condition, then, body };
  }

  private readIf(first: number): IfStatement {
    const branch = this.readBranch(first);
    const found = this.accept('ELSE');
    const otherwise = found === undefined ? undefined : { first: found, body: this.readDependent(found) };
    return { kind: 'if', first, last: this.position - 1, branch, otherwise };
  }

  private readUntilEnd(): Statement[] {
    const body: Statement[] = [];
    while (!this.isAtEnd && this.list.clauses[this.position].keyword !== 'END') body.push(this.read());
    return body;
  }

  /** Takes the END, and returns its fault if it has one. */
  private readEnd(first: number, header?: Repetition): SimpleStatement | undefined {
    if (this.isAtEnd) return faulty(first, 14, `This ${header ? 'DO' : 'SELECT'} has no END`);
    const index = this.position++;
    const end = this.list.instructionAt(index);
    if (end.kind !== 'end') return simple(index, end as Invalid);
    if (end.symbol === null || (header && isControlledBy(header, end.symbol))) return undefined;
    return faulty(
      index,
      10,
      `${end.symbol} does not control the group that starts on line ${this.list.clauses[first].line}`,
    );
  }

  private readDo(first: number): DoStatement {
    const header = this.list.instructionAt(first);
    if (header.kind !== 'do') return this.readFaultyGroup(first, header as Invalid);
    const body = this.readUntilEnd();
    const ending = this.readEnd(first, header);
    return { kind: 'group', first, last: this.position - 1, header, body, ending };
  }

  /** The body never runs, but a check still wants to see it. */
  private readFaultyGroup(first: number, fault: Invalid): DoStatement {
    const header: Repetition = { kind: 'do', control: null, limits: [], test: null, repeats: true };
    const body = [simple(first, fault), ...this.readUntilEnd()];
    this.accept('END');
    return { kind: 'group', first, last: this.position - 1, header, body };
  }

  private readSelect(first: number): SelectStatement {
    const header = this.list.instructionAt(first);
    const branches: Branch[] = [];
    if (header.kind === 'invalid')
      branches.push({ first, last: first, condition: header, body: simple(first, { kind: 'nop' }) });
    for (let when; (when = this.accept('WHEN')) !== undefined;) branches.push(this.readBranch(when));

    const found = branches.length > 0 ? this.accept('OTHERWISE') : undefined;
    const stray = this.afterLabels();
    const rest = this.readUntilEnd();
    let body = rest;
    if (found === undefined && (stray < this.position || branches.length === 0)) {
      body = [faulty(Math.min(stray, this.list.clauses.length - 1), 7)];
    } else if (found === undefined) {
      body = [];
    }
    const ending = this.readEnd(first);
    return { kind: 'selection', first, last: this.position - 1, branches, otherwise: { first: found, body }, ending };
  }
}
