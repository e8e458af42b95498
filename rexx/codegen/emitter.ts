import type { Program } from '../analysis/program.js';
import type { Segment } from '../analysis/segment.js';
import { planStorage, type StoragePlan } from '../analysis/storage.js';
import type { Effect } from '../builtins/definition.js';
import { text } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import type * as support from '../runtime/support.js';
import type { Repetition } from '../syntax/tree.js';
import { asValue, stringLiteral, type Code } from './code.js';

export interface Variant {
  /** Instrumented for TRACE, and able to take over from the plain code in the middle of a segment. */
  readonly isTraced: boolean;
  /** A generator, for a pipeline stage. */
  readonly yields: boolean;
}

/** Supplies one of the constants that a function closes over, for a given run. */
export type Link = (run: Run, helpers: typeof support) => unknown;

/** templates.ts says what these hold. */
const PARSING_LOCALS = ['subject', 'matched', 'rest', 'start', 'end', 'stop'];

/** The state of compiling one segment. */
export class Emitter {
  readonly storage: StoragePlan;
  /** By the name that the code uses. */
  readonly links = new Map<string, Link>();
  /** The limits and counts of its loops, which have the same names in every variant. */
  readonly loopVariables: string[] = [];
  /** The loops around the statement being compiled, innermost last. */
  readonly loops: { readonly header: Repetition; readonly first: number }[] = [];
  /** The labels in this segment that SIGNAL can reach without leaving the function. */
  readonly localLabels = new Set<number>();
  /** Those of the built-in functions in the clause being compiled. */
  readonly effects = new Set<Effect>();
  /** By the variable's name. */
  readonly localNames = new Map<string, string>();
  /** The definitions of the loops that have become functions. */
  readonly nests: string[] = [];
  clause = 0;
  /** For the indentation of a trace. */
  nesting = 0;
  /** Whether small whole numbers get code of their own, which is quicker but several times longer. */
  inlines = false;
  private temporaryCount = 0;
  private nextTemporary = 0;
  private readonly linkNames = new Map<unknown, string>();

  constructor(
    readonly program: Program,
    readonly segment: Segment,
    readonly variant: Variant,
  ) {
    this.storage = planStorage(segment, program, variant.isTraced);
  }

  /** The line of the current clause. An interpreted one has that of its INTERPRET. */
  get line(): string {
    return this.segment.role === 'fragment' ? 'line' : String(this.segment.listing.clauses[this.clause].line);
  }

  /** The listing and the index of the current clause, as arguments. */
  get place(): string {
    return `${this.constant(this.segment.listing)}, ${this.clause}, ${this.line}`;
  }

  beginClause(index: number): void {
    this.clause = index;
    this.nextTemporary = 0;
    this.effects.clear();
  }

  /** A local that is free until the end of the clause. */
  temporary(): string {
    this.temporaryCount = Math.max(this.temporaryCount, ++this.nextTemporary);
    return `t${this.nextTemporary}`;
  }

  /** The same value in a form that can be repeated, and the step that must come first. */
  hold(code: Code): [setup: string, held: Code] {
    if (code.isStable) return ['', code];
    const js = this.temporary();
    if (code.type === 'boolean') return [`${js} = ${asValue(code)}`, { js, type: 'count', isStable: true }];
    return [`${js} = ${code.js}`, { ...code, js, isStable: true, pieces: undefined }];
  }

  link(key: unknown, link: Link): string {
    let name = this.linkNames.get(key);
    if (name === undefined) {
      this.linkNames.set(key, (name = `k${this.linkNames.size}`));
      this.links.set(name, link);
    }
    return name;
  }

  constant(value: object): string {
    return this.link(value, () => value);
  }

  helper(name: keyof typeof support): string {
    if (!this.links.has(name)) this.links.set(name, (_run, helpers) => helpers[name]);
    return name;
  }

  transferTo(clause: number): string {
    return this.link(`transfer ${clause}`, (_run, { Transfer }) => new Transfer(clause));
  }

  cell(name: string): string {
    return this.link(`cell ${name}`, (run) => run.variables.cell(name));
  }

  cells(names: readonly string[]): string {
    return this.link(`cells ${names.join(' ')}`, (run) => names.map((name) => run.variables.cell(name)));
  }

  /** The local for a stem, or for a variable that is kept out of its cell. */
  local(name: string): string {
    let local = this.localNames.get(name);
    if (local === undefined) this.localNames.set(name, (local = `v${this.localNames.size}`));
    return local;
  }

  /** The working locals of a function that has this code, which starts at the clause `first`. */
  declarations(code: string, loopVariables: readonly string[], first: number): string {
    const temporaries = Array.from({ length: this.temporaryCount }, (_, index) => `t${index + 1}`);
    const parsing = code.includes('subject') ? PARSING_LOCALS : [];
    return `let at = ${first}, resumeAfter = -1, ceiling = arithmetic.fastLimit, floor = 0 - ceiling;
      let ${['next', 'result', 'truth', ...parsing, ...temporaries, ...loopVariables].join(', ')};`;
  }

  /** Labels the code for `break body`, and turns what it throws into the place where control goes next. */
  guarded(code: string): string {
    const transfer = `${this.helper('Transfer')}.forFault(fault, ${this.constant(this.segment)}, at)`;
    return `try { body: {\n${code}\n} } catch (fault) { next = ${transfer}; }`;
  }

  /** Calls compiled code. */
  enter(call: string): string {
    return this.variant.yields ? `(yield* ${call})` : call;
  }

  /** Calls one of the helpers that are generators, because they may run compiled code themselves. */
  perform(name: keyof typeof support, args: string): string {
    const call = `${this.helper(name)}(run, ${args})`;
    return this.variant.yields ? `(yield* ${call})` : `${this.helper('complete')}(${call})`;
  }

  asText(code: Code): string {
    if (code.type === 'string') return asValue(code);
    if (code.constant !== undefined) return stringLiteral(text(code.constant));
    const general = `${this.helper('text')}(${asValue(code)})`;
    // Tested here, each use has feedback of its own, and takes nothing from what the optimiser will put in line.
    return this.inlines && code.isStable && code.type === 'any'
      ? `(typeof ${code.js} === "string" ? ${code.js} : ${general})`
      : general;
  }

  asCondition(code: Code): string {
    if (code.type === 'boolean') return code.js;
    const [setup, held] = this.hold(code);
    return `(${setup && `${setup}, `}${held.js} === 1 || (${held.js} !== 0 && ${this.helper('isTrue')}(${asValue(held)})))`;
  }

  /** Shows a value under TRACE Intermediates. */
  intermediate(tag: 'C' | 'F' | 'L' | 'O' | 'P' | 'V', code: Code): Code {
    return this.variant.isTraced ? { js: `run.tracer.intermediate("${tag}", ${asValue(code)})`, type: 'any' } : code;
  }
}
