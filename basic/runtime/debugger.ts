// The hook that code compiled in debug mode calls before each statement, with the DEBUG and TRACE machinery.
import { NOT_EXECUTED } from '../syntax/declarative.js';
import { lineNumberOf, type NameSymbol, type Node, type Unit } from '../analysis/model.js';
import { formatNumber } from '../formats/number-text.js';
import type { Machine } from './machine.js';
import { asDatum } from './operations.js';
import { allocate, BasicArray, type Storage, type Value } from './storage.js';

/** One activation of a program unit. An immediate statement runs in the scope of the unit that is stopped. */
export class Scope {
  /** By the symbol's key. */
  readonly variables = new Map<string, Storage>();
  isDebugging = false;
  isTracing = false;
  debugFile?: number;
  traceFile?: number;

  constructor(readonly unit: Unit) {}

  /** The variable's storage, which is made, or taken from `given`, if this is its first use. */
  bind(m: Machine, symbol: NameSymbol, given?: Storage): Storage {
    const storage = given ?? this.variables.get(symbol.key) ?? allocate(m, symbol);
    this.variables.set(symbol.key, storage);
    return storage;
  }
}

/** What a program in debug mode yields. It goes on when the generator is resumed. */
export interface Stop {
  readonly reason: 'breakpoint' | 'step' | 'attention' | 'BREAK' | 'PAUSE';
  readonly line: number;
  readonly scope: Scope;
  readonly node: Node;
  /** PAUSE's operand. */
  readonly message?: string;
}

export class Debugger {
  /** Line numbers. The program stops before the first statement of each. */
  readonly breakpoints = new Set<number>();
  /** Whether to stop before every statement. */
  isStepping = false;
  /** Whether an interrupt that no ON ATTN traps stops the program at its next statement, instead of ending it. */
  takesAttention = false;
  /** The main program's, which outlasts the run. Set beforehand, it is where the next main unit finds its variables. */
  mainScope?: Scope;
  /** Called when a main program's variables have been made, before its first statement. */
  onStart?: (scope: Scope) => void;
  /** GO: the index of the statement to go on from, or -1. */
  goal = -1;

  private isInterrupted = false;
  private hasDebugged = false;
  private last?: { scope: Scope; node: Node };

  constructor(private readonly m: Machine) {}

  /** While this is false, compiled code need not call `before`. */
  get isWatching(): boolean {
    return this.isStepping || this.isInterrupted || this.hasDebugged || this.goal >= 0 || this.breakpoints.size > 0;
  }

  /** Whether the statements of those lines can be run with no call of `before`. If so, they are taken to have been. */
  passesOver(scope: Scope, first: number, last: number): boolean {
    if (!this.isWatching) return true;
    if (this.isStepping || this.isInterrupted || scope.isTracing) return false;
    for (const line of this.breakpoints) if (line >= first && line <= last) return false;
    this.last = undefined;
    return true;
  }

  /** Polls as `Machine.heed` does, and says whether the program is to stop. */
  heed(word: Int32Array): boolean {
    if (word[0] === 0) return false;
    this.m.poll();
    return this.isInterrupted;
  }

  takeGoal(): number {
    const { goal } = this;
    this.goal = -1;
    return goal;
  }

  enter(unit: Unit): Scope {
    return unit.name === undefined ? (this.mainScope ??= new Scope(unit)) : new Scope(unit);
  }

  interrupt(): void {
    this.isInterrupted = true;
  }

  /** The stop that is due before that statement, if any. */
  before(scope: Scope, unit: Unit, index: number): Stop | undefined {
    const node = unit.nodes[index];
    const line = lineNumberOf(node);
    if (line === 0 || this.goal >= 0) return undefined;
    this.traceArrival(scope, node);
    if (node.isImplied) return undefined;
    if (this.breakpoints.has(line) && node.statement === node.line.statements[0])
      return this.stopAt(node, 'breakpoint', scope);
    if (!(this.isStepping || this.isInterrupted) || NOT_EXECUTED.has(node.statement.kind)) return undefined;
    return this.stopAt(node, this.isInterrupted ? 'attention' : 'step', scope);
  }

  /** A BREAK or PAUSE statement on the line being run. */
  stop(reason: 'BREAK' | 'PAUSE', scope: Scope, message?: string): Stop {
    const isIt = (node: Node): boolean =>
      lineNumberOf(node) === this.m.line && node.statement.kind === reason.toLowerCase();
    return { ...this.stopAt(scope.unit.nodes.find(isIt) as Node, reason, scope), message };
  }

  /** Notes that a CALL has come back to its statement. */
  returned(scope: Scope, unit: Unit, index: number): void {
    if (!this.isWatching) return;
    const node = unit.nodes[index];
    if (this.last && this.last.scope !== scope) this.traceBranch(scope, this.last.node, node);
    this.last = { scope, node };
  }

  assigned(scope: Scope, changed: Value | BasicArray, type: NameSymbol['type']): void {
    if (!scope.isTracing) return;
    const values =
      changed instanceof BasicArray
        ? Array.from({ length: changed.size }, (_, offset) => changed.data[offset])
        : [changed];
    for (const value of values.map((element) => asDatum(element, type))) {
      const text = typeof value === 'string' ? value : formatNumber(value, scope.unit.options, type === 'integer');
      this.trace(scope, `TRACE ASSIGNMENT AT LINE ${this.m.line} VALUE: ${text}`);
    }
  }

  setDebugging(scope: Scope, isOn: boolean, file?: number): void {
    // Statements have gone unwatched until now, so the last one that was noted may be long past.
    if (!this.isWatching) this.last = undefined;
    this.hasDebugged = true;
    scope.isDebugging = isOn;
    scope.debugFile = file;
    if (!isOn) [scope.isTracing, scope.traceFile] = [false, undefined];
  }

  setTracing(scope: Scope, isOn: boolean, file?: number): void {
    if (scope.isDebugging) [scope.isTracing, scope.traceFile] = [isOn, file];
  }

  private stopAt(node: Node, reason: Stop['reason'], scope: Scope): Stop {
    this.isInterrupted = false;
    this.m.terminal.finishLine();
    return { reason, line: this.m.line, scope, node };
  }

  /** Reports the branches that the manual's trace has, which are not quite those that the compiled code takes. */
  private traceArrival(scope: Scope, node: Node): void {
    const { last } = this;
    const { kind } = node.statement;
    const isNext = last?.scope === scope && last.node.index + 1 === node.index;
    // A branch lands on the SUB after any remarks, or after the END IF or END SELECT; SUBEXIT returns by itself.
    const isPassed =
      kind === 'endSub'
        ? last?.node.statement.kind === 'subExit'
        : !isNext && (kind === 'endIf' || kind === 'endSelect' || (kind === 'remark' && last?.scope !== scope));
    if (isPassed) return;
    this.last = { scope, node };
    if (!last || isNext) return;
    if (last.node.statement.kind === 'select' && node.region?.block === last.node.block) {
      const tried = last.node.block?.arms.filter(({ index }) => index < node.index) ?? [];
      tried.slice(1).forEach((arm, index) => this.traceBranch(scope, tried[index], arm));
    } else if (last.node.line !== node.line || last.node.index >= node.index) {
      this.traceBranch(last.scope.isTracing ? last.scope : scope, last.node, node);
    }
  }

  private traceBranch(scope: Scope, from: Node, to: Node): void {
    if (scope.isTracing) this.trace(scope, `TRACE BRANCH FROM LINE ${lineNumberOf(from)} TO LINE ${lineNumberOf(to)}`);
  }

  private trace(scope: Scope, text: string): void {
    if (!scope.isTracing) return;
    const file = scope.debugFile ?? scope.traceFile ?? 0;
    if (file === 0) return this.m.terminal.showMessage(text, false);
    const printer = this.m.files.printer(file);
    printer.finishLine();
    printer.putWrapped(text);
    printer.newLine();
  }
}
