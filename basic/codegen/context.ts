// What the generator knows while it writes one program unit, and one body within it.
import type { Node, NameSymbol, Program, Typed, Unit } from '../analysis/model.js';
import { NO_SUCH_LINE } from '../runtime/machine.js';
import type { LineReference, Located } from '../syntax/tree.js';
import { Flow, type Label } from './flow.js';
import type { Code, Module } from './module.js';

export const POLL: Code = 'm.heed(attention);';

export const declared = (variables: Iterable<Code>): Code => [...variables].map((text) => `let ${text};`).join(' ');

export class UnitContext {
  /** The statements that an ON statement or an error clause names. */
  readonly handlerTargets = new Set<Node>();
  readonly hasHandlers: boolean;
  /** Whether RETRY or CONTINUE can come back to its statements. */
  readonly isResumable: boolean;
  /** Declarations that the unit's functions share with its own body. */
  readonly shared = new Set<Code>();

  constructor(
    readonly module: Module,
    readonly program: Program,
    readonly unit: Unit,
    /** Whether its code can be stopped at any statement. */
    readonly isDebugging = module.mode === 'debug',
  ) {
    const references = unit.nodes.flatMap(({ statement, isFaulty }) => {
      if (isFaulty) return [];
      if (statement.kind === 'onCondition') return [statement.action];
      return 'clauses' in statement
        ? statement.clauses.flatMap(({ name, target }) => (name === 'EXIT' ? [] : [target]))
        : [];
    });
    for (const reference of references) {
      const target = typeof reference === 'string' ? undefined : unit.targets.get(reference);
      if (typeof target === 'object') this.handlerTargets.add(target);
    }
    this.hasHandlers = references.length > 0;
    this.isResumable =
      this.hasHandlers && unit.nodes.some(({ statement: { kind } }) => kind === 'retry' || kind === 'continue');
  }

  /** Whether its variables are entered in a `Scope`. */
  get hasScope(): boolean {
    return this.module.mode === 'debug' || (this.module.mode === 'inspected' && this.unit.name === undefined);
  }

  /** Where an exception goes. */
  handlerLabel(reference: LineReference): Label {
    const target = this.unit.targets.get(reference);
    return typeof target === 'object' ? target.index : NO_SUCH_LINE;
  }

  /** Whether a scalar is held in a `Variable`, instead of a JavaScript variable. */
  isBoxed({ storage, kind }: NameSymbol): boolean {
    return kind === 'scalar' && storage !== 'argument' && (storage !== 'local' || this.isDebugging);
  }
}

/** One JavaScript function: a unit's own statements, or those of one DEF. */
export class Body {
  readonly module: Module;
  readonly unit: Unit;
  readonly flow: Flow;
  /** The variables that last beyond a statement, such as the limit of a FOR, with their first values. */
  readonly locals = new Map<Code, Code>();
  /** Whether the statement may run often enough to be worth inlined fast paths. */
  isHot = true;
  /** Whether any statement sets `pc` itself. */
  needsDispatch = false;
  /** The variables that last for one statement. */
  readonly temporaries = new Set<Code>();
  private temporariesInUse = 0;

  /** `id` is the index of the DEF, or -1 for the unit's own body. */
  constructor(
    readonly context: UnitContext,
    readonly id: number,
    // A resumable unit polls as each statement starts, so that it can come back to exactly there.
    poll: (target: Label) => Code = () => (context.isResumable || context.isDebugging ? '' : POLL),
  ) {
    this.module = context.module;
    this.unit = context.unit;
    this.flow = new Flow(poll);
  }

  get options(): Code {
    return this.module.ref(this.unit.options);
  }

  typed(located: Located): Typed {
    return this.unit.typed.get(located) as Typed;
  }

  local(name: Code, initial: Code = '0'): Code {
    this.locals.set(name, initial);
    return name;
  }

  /** A variable that is free again at the next statement. */
  temporary(): Code {
    const name = `t${this.temporariesInUse++}`;
    this.temporaries.add(name);
    return name;
  }

  startStatement(): void {
    this.temporariesInUse = 0;
  }

  /** Computes each operand once, for code that mentions it several times. */
  sharing(operands: readonly Code[], build: (...names: Code[]) => Code): Code {
    const steps: Code[] = [];
    const names = operands.map((operand) => {
      if (/^(\w+|\(-\d+\))$/.test(operand)) return operand;
      const name = this.temporary();
      steps.push(`${name} = ${operand}`);
      return name;
    });
    return `(${[...steps, build(...names)].join(', ')})`;
  }

  /** A call of a unit or function, which is a generator in the suspendable modes. */
  invoke(call: Code): Code {
    return this.module.isSuspendable ? `(yield* ${call})` : call;
  }
}
