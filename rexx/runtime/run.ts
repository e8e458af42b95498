import type { ScriptFrame } from '../../src/kernel/contracts.js';
import type { Session } from '../../src/kernel/session.js';
import { Signal } from '../../src/kernel/signals.js';
import { upperCase } from '../../src/storage/characters.js';
import type { Program } from '../analysis/program.js';
import type { Segment } from '../analysis/segment.js';
import { compileSegment, type CompiledSegment } from '../codegen/unit.js';
import { quoted, RexxError } from '../errors.js';
import { Arithmetic } from '../numbers/arithmetic.js';
import { text, type Value } from '../numbers/values.js';
import { streamsOf, type Streams } from '../streams/registry.js';
import type { ConditionName, Trap } from '../syntax/tree.js';
import { Characters } from './characters.js';
import { Interpreter } from './interpreter.js';
import { copyOf, initialSettings, isSameDestination, withTrap, type Destination, type Settings } from './settings.js';
import { joinTail } from './stem.js';
import * as support from './support.js';
import { Tracer } from './tracer.js';
import { RaisedCondition, Transfer, type Unit } from './transfer.js';
import { Variables } from './variables.js';

/** A segment's four variants, by whether they are traced and whether they yield. */
const compiledSegments = new WeakMap<Segment, (CompiledSegment | undefined)[]>();

/** One execution of a program. */
export class Run {
  readonly variables = new Variables();
  readonly arithmetic = new Arithmetic((operand) => this.raise('LOSTDIGITS', operand));
  readonly characters = new Characters();
  readonly tracer = new Tracer(this);
  readonly start = new Transfer(0);
  readonly streams: Streams;
  settings: Settings;
  /** Conditions that wait for the end of the clause, when their CALL ON traps run. */
  readonly pending: RaisedCondition[] = [];
  /** The time, in microseconds, that DATE and TIME use in the current clause. */
  moment: number | undefined = undefined;
  /** The line of the EXIT or RETURN that may have ended the program. */
  exitLine = 0;
  private startedInterpreter: Interpreter | undefined = undefined;
  private readonly plainUnits = new Map<Segment, Unit>();
  private readonly tracedUnits = new Map<Segment, Unit>();
  private readonly routines = new Map<number, { call: Unit }>();

  constructor(
    readonly program: Program,
    readonly frame: ScriptFrame,
    readonly session: Session,
    /** Whether this is a pipeline stage. */
    readonly yields: boolean,
  ) {
    const { attention } = session;
    this.streams = streamsOf(session);
    this.settings = initialSettings(frame.call.environment, attention.isTracing ? -1 : attention.traceGeneration);
    if (program.hasWideCharacters) this.characters.widen();
  }

  get interpreter(): Interpreter {
    return (this.startedInterpreter ??= new Interpreter(this));
  }

  /** Whether plain code must give way to traced code. */
  get mustTrace(): boolean {
    return this.settings.trace.isActive || this.settings.traceGeneration !== this.session.attention.traceGeneration;
  }

  /** Every string that comes from outside the program passes through here. */
  admit(value: string): string {
    this.characters.inspect(value);
    return value;
  }

  adopt(settings: Settings): void {
    const old = this.settings;
    if (settings === old) return;
    this.settings = settings;
    if (
      settings.digits !== old.digits ||
      settings.fuzz !== old.fuzz ||
      settings.form !== old.form ||
      settings.traps !== old.traps
    ) {
      this.arithmetic.configure(settings, settings.traps.LOSTDIGITS !== undefined);
    }
    // A TS that a routine has acted on holds for its caller too, whose next poll must find it.
    if (settings.traceGeneration < old.traceGeneration) this.session.attention.raise(Signal.trace);
  }

  address(destination: Destination): void {
    const { destination: current, previousDestination } = this.settings;
    if (isSameDestination(current, destination) && isSameDestination(previousDestination, destination)) return;
    const changed = copyOf(this.settings);
    changed.previousDestination = changed.destination;
    changed.destination = destination;
    this.adopt(changed);
  }

  setTrap(name: ConditionName, trap: Trap | undefined): void {
    if (this.settings.traps[name] !== trap) this.adopt(withTrap(this.settings, name, trap));
  }

  /** Does nothing unless the condition is trapped. */
  raise(name: ConditionName, description: Value): void {
    const trap = this.settings.traps[name];
    if (trap === undefined || trap.isDelayed) return;
    const condition = new RaisedCondition(name, text(description));
    if (trap.method === 'SIGNAL') throw condition;
    if (!this.pending.some((waiting) => waiting.name === name)) this.pending.push(condition);
  }

  /** The value of a variable that has none. */
  unset(name: string): string {
    if (this.settings.traps.NOVALUE !== undefined) this.raise('NOVALUE', name);
    return name;
  }

  unsetElement(stem: string, parts: readonly Value[]): string {
    return this.unset(stem + joinTail(parts));
  }

  /** RC, RESULT or SIGL. */
  setSpecial(name: string, value: Value | undefined): void {
    this.variables.claimed(name).value = value;
  }

  /** A routine that only dispatches may SIGNAL to the label of a procedure, as if that had been called. */
  transferToLabel(name: string, isInRoutine = false): Transfer {
    const clause = this.program.findLabel(name) ?? this.program.findLabel(upperCase(name));
    if (clause === undefined) throw new RexxError(16, `There is no label ${quoted(name)}`);
    const startsProcedure = isInRoutine && this.program.listing.procedureAfter(clause) !== undefined;
    return new Transfer(startsProcedure ? this.program.segment(clause, 'routine') : clause);
  }

  /** What a call site holds. The routine is compiled when it is first called. */
  routine(clause: number): { call: Unit } {
    const known = this.routines.get(clause);
    if (known) return known;
    const routine: { call: Unit } = {
      call: (args, depth) => (routine.call = this.unit(this.program.segment(clause, 'routine'), false))(args, depth),
    };
    this.routines.set(clause, routine);
    return routine;
  }

  unit(segment: Segment, isTraced: boolean): Unit {
    const units = isTraced ? this.tracedUnits : this.plainUnits;
    let unit = units.get(segment);
    if (unit === undefined) units.set(segment, (unit = this.link(segment, isTraced)));
    return unit;
  }

  /** Like `unit`, for a caller that keeps the result itself. */
  link(segment: Segment, isTraced: boolean): Unit {
    const { program, yields } = this;
    const variants = compiledSegments.get(segment) ?? [];
    compiledSegments.set(segment, variants);
    const index = Number(isTraced) + 2 * Number(yields);
    const { instantiate, links } = (variants[index] ??= compileSegment(program, segment, { isTraced, yields }));
    const constants = links.map((link) => link(this, support));
    return instantiate(this, this.arithmetic, this.variables, this.session.attention.word, ...constants) as Unit;
  }
}
