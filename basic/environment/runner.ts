// Runs the workspace's program as a generator, which is simply left paused while the program is stopped.
import { analyseSource } from '../analysis/analyse.js';
import { regionsAround } from '../analysis/blocks.js';
import { lineNumberOf, type Node, type Program } from '../analysis/model.js';
import { readProgramText } from '../compiler/program-files.js';
import { diskLibrary } from '../compiler/library.js';
import type { Deck } from '../compiler/text-file.js';
import { nameOf, type FileSpec } from '../files/file-spec.js';
import { pauseNotice } from '../io/terminal.js';
import type { Scope, Stop } from '../runtime/debugger.js';
import { Machine, type Mode } from '../runtime/machine.js';
import { execute, runUnit, type Execution } from '../runtime/run.js';
import type { Ending } from '../runtime/signals.js';
import type { Environment } from './environment.js';
import { specToRemember } from './files.js';
import { notices, Refusal } from './notices.js';
import { Variables } from './variables.js';
import { linesOf } from './workspace.js';

export interface RunRequest {
  readonly program: Program;
  /** For a compiled program: what it was loaded with. */
  readonly decks?: readonly Deck[];
  readonly argument: string;
  readonly isStepping: boolean;
}

const STOP_NAMES = { breakpoint: 'BREAKPOINT', step: 'STEP', attention: 'ATTENTION INTERRUPT', BREAK: 'BREAK' };

const hasStatement = ({ units }: Program, ...kinds: string[]): boolean =>
  units.some(({ nodes }) => nodes.some(({ statement }) => kinds.includes(statement.kind)));

export class Runner {
  /** What IMPORT has asked to be done just before the next program's first statement. */
  readonly atNextStart = new Map<string, () => void>();
  /** True while the program itself is running, and so may be inside CALL SYSTEM. */
  isRunning = false;

  private machine?: Machine;
  private execution?: Execution;
  private stop?: Stop;
  /** The program that is in the workspace. Any other is compiled, and has no breakpoints or steps. */
  private source?: Program;
  private main?: Variables;
  private readonly views = new WeakMap<Scope, Variables>();
  private isStepping = false;
  /** Whether a null line carries on from the stop. */
  private takesNullLine = false;

  constructor(private readonly environment: Environment) {}

  get isStopped(): boolean {
    return this.stop !== undefined;
  }

  get stoppedAt(): number | undefined {
    return this.stop?.line;
  }

  get variables(): Variables {
    if (this.stop && this.isSource(this.stop.scope)) return this.viewOf(this.stop.scope);
    return (this.main ??= Variables.empty(this.environment.defaults));
  }

  /** Ends a program that is stopped, closing its files. Its main program's variables remain. */
  abandon(): void {
    const { execution, machine } = this;
    if (!execution) return;
    const scope = machine?.debugger.mainScope;
    this.execution = this.stop = undefined;
    this.isStepping = false;
    if (scope && this.isSource(scope)) this.main = this.viewOf(scope);
    execution.return(undefined as never);
  }

  /** Ends it, and drops every variable. A CHAIN changes the workspace and runs on. */
  forget(): void {
    if (this.isRunning) return;
    this.abandon();
    this.machine = this.main = this.source = undefined;
  }

  /** GO END, and an immediate STOP. */
  end(): void {
    const line = this.stoppedAt;
    this.abandon();
    if (line !== undefined) this.environment.dialogue.tell(notices.at('STOP', line));
  }

  start(request: RunRequest): void {
    const { program, decks, argument, isStepping } = request;
    this.forget();
    const imports = [...this.atNextStart.values()];
    this.atNextStart.clear();
    const m = this.newMachine(this.modeFor(request), argument, decks);
    m.debugger.onStart = (scope) => {
      m.debugger.onStart = undefined;
      if (decks) return;
      this.main = this.viewOf(scope);
      for (const copy of imports) copy();
    };
    [this.machine, this.source, this.execution] = [m, decks ? undefined : program, execute(m, program)];
    this.isStepping = isStepping;
    this.advance(m, this.execution);
  }

  /** GO. */
  resume(isStepping: boolean, line?: number): void {
    const { machine, execution, stop } = this;
    if (!machine || !execution || !stop) throw new Refusal(notices.notStopped());
    if (line !== undefined) machine.debugger.goal = this.reachable(stop, line).index;
    this.isStepping = isStepping;
    this.advance(machine, execution);
  }

  /** A null line. */
  proceed(): void {
    if (this.isStopped && this.takesNullLine) this.resume(this.isStepping);
  }

  /** After other input only GO carries on, except that variables may be looked at between steps. */
  noteOtherInput(isCommand: boolean): void {
    if (isCommand || !this.isStepping) this.takesNullLine = false;
  }

  /** Runs a program of one line in the scope that is in view. Returns false if an exception ended it. */
  runImmediate(program: Program): boolean {
    const { variables } = this;
    const { scope } = variables;
    const [unit] = program.units;
    const m = this.machine?.settings.mode === 'debug' ? this.machine : this.standIn();
    const saved = { line: m.line, handlers: m.handlers, clauses: m.clauses };
    const [mainScope, status, wasTracing] = [m.debugger.mainScope, { ...m.status }, scope.isTracing];
    const setsTracing = hasStatement(program, 'debug', 'trace');
    [m.debugger.mainScope, m.line] = [scope, 0];
    scope.isTracing &&= setsTracing;
    try {
      const ending = runUnit(m, program).next().value as Ending;
      variables.adopt({
        ...unit,
        options: variables.options,
        symbols: unit.symbols.filter(({ key }) => scope.variables.has(key)),
      });
      m.terminal.finishLine();
      if (ending.by === 'exception') this.environment.dialogue.returnCode = ending.returnCode;
      this.noteException(m, status.error);
      return ending.by !== 'exception';
    } finally {
      // The stopped program must find its ON settings and its ERR as it left them.
      Object.assign(m, saved);
      Object.assign(m.status, status);
      m.debugger.mainScope = mainScope;
      if (!setsTracing) scope.isTracing = wasTracing;
    }
  }

  /** Notes text that has come from outside the program. */
  admit(text: string): void {
    this.machine?.admit(text);
  }

  /** Lets a CMS command see what a stopped program has written. */
  flushFiles(): void {
    if (this.isStopped) this.machine?.files.flush();
  }

  /** A machine for immediate statements, when the program's own cannot run them or there is none. */
  private standIn(): Machine {
    const m = this.newMachine('debug', this.machine?.settings.argument ?? '');
    // It cannot know what text the variables hold.
    m.hasWideText = true;
    Object.assign(m.status, this.machine?.status);
    if (!this.execution) this.machine = m;
    return m;
  }

  /** Code that can be stopped is slower, so it is used only when something could stop it. */
  private modeFor({ program, decks, isStepping }: RunRequest): Mode {
    const { isAttended, workspace } = this.environment;
    if (hasStatement(program, 'pause', 'chain')) return 'debug';
    if (decks) return 'plain';
    return isAttended || isStepping || workspace.breakpoints.size > 0 || hasStatement(program, 'debug')
      ? 'debug'
      : 'inspected';
  }

  private newMachine(mode: Mode, argument: string, decks: readonly Deck[] = []): Machine {
    const { session, dialogue } = this.environment;
    const library = diskLibrary(session, decks, (spec) => this.chainToSource(spec));
    return new Machine(session, { mode, library, argument, leadOf: (level, code) => dialogue.leadOf(level, code) });
  }

  /** A source program that is chained to takes over the workspace. */
  private chainToSource(spec: FileSpec): Program | undefined {
    const { session, workspace } = this.environment;
    const records = readProgramText(spec, session);
    if (!records) return undefined;
    const program = analyseSource(records, this.environment.settingsWith());
    if (program.units.every(({ name }) => name !== undefined)) return program;
    workspace.reset(linesOf(records), nameOf(spec), { BASIC: specToRemember(spec, session) });
    this.machine?.debugger.breakpoints.clear();
    return (this.source = program);
  }

  private isSource({ unit }: Scope): boolean {
    return this.source?.units.includes(unit) ?? false;
  }

  private viewOf(scope: Scope): Variables {
    const view = this.views.get(scope) ?? new Variables(scope);
    this.views.set(scope, view);
    return view;
  }

  /** GO may leave blocks but not enter them, since a FOR that is entered from the side has no limit. */
  private reachable({ scope, node }: Stop, line: number): Node {
    this.environment.workspace.require(line);
    const target = scope.unit.nodes.find((candidate) => lineNumberOf(candidate) === line);
    const isOpen = !target?.region || [...regionsAround(node.region)].includes(target.region);
    if (!target || !isOpen || target.owner !== node.owner) throw new Refusal(notices.outOfReach(line));
    return target;
  }

  /** Runs on to the next stop that the user is to see, or to the end. */
  private advance(m: Machine, execution: Execution): void {
    const { workspace, isAttended } = this.environment;
    const { error } = m.status;
    // A step passes over the functions that the statement refers to.
    const steppingIn = this.stop?.node.owner;
    const isHidden = ({ reason, scope, node }: Stop): boolean => {
      if (reason === 'attention' || reason === 'PAUSE') return false;
      return !this.isSource(scope) || (reason === 'step' && (node.owner ?? steppingIn) !== steppingIn);
    };
    m.debugger.takesAttention = isAttended && m.settings.mode === 'debug';
    m.debugger.isStepping = this.isStepping;
    m.debugger.breakpoints.clear();
    for (const line of workspace.breakpoints) m.debugger.breakpoints.add(line);

    for (;;) {
      const step = this.next(execution);
      if (step.done) {
        this.noteException(m, error);
        return this.finish(step.value);
      }
      this.stop = step.value as Stop;
      if (!isHidden(this.stop)) return this.announce(this.stop);
    }
  }

  private next(execution: Execution): ReturnType<Execution['next']> {
    this.isRunning = true;
    try {
      return execution.next();
    } catch (error) {
      this.abandon();
      throw error;
    } finally {
      this.isRunning = false;
    }
  }

  private noteException({ status }: Machine, before: number): void {
    if (status.error !== before) this.environment.dialogue.diagnostic = `BLI${status.error}`;
  }

  private announce({ reason, line, message }: Stop): void {
    const { dialogue } = this.environment;
    this.takesNullLine = true;
    if (reason === 'BREAK') this.isStepping = false;
    if (reason === 'PAUSE') dialogue.show([message ?? pauseNotice(line)]);
    else dialogue.tell(notices.at(STOP_NAMES[reason], line));
  }

  private finish({ by, line, returnCode }: Ending): void {
    const { dialogue } = this.environment;
    this.abandon();
    if (by === 'ranOff') dialogue.tell(notices.ranOff(line));
    else if (by !== 'exception') {
      const event = by.toUpperCase();
      dialogue.tell(returnCode === 0 ? notices.at(event, line) : notices.returnCode(event, line, returnCode));
    }
    dialogue.returnCode = returnCode;
  }
}
