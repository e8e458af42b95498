import type { ScriptFrame } from '../kernel/contracts.js';
import { execMessages, type ExecFault } from '../kernel/messages/exec.js';
import type { CmsMessage } from '../kernel/messages/message.js';
import type { Session } from '../kernel/session.js';
import { upperCase } from '../storage/characters.js';
import { Flow } from './flow.js';
import type { Script } from './script.js';
import { fail, ScriptError } from './script-error.js';
import type { Line, WordReader } from './words.js';

/** One run of a script: what EXEC 2 and CMS EXEC have in common. */
export abstract class Interpreter {
  flow: Flow;
  /** Set to end the script. */
  exitCode: number | undefined;
  /** Whether the running statement was taken from the console by &READ. */
  isReadStatement = false;
  keepsInputCase = false;
  private errorAction?: { readonly line: Line; readonly index: number };
  private isInErrorAction = false;

  constructor(
    readonly frame: ScriptFrame,
    readonly session: Session,
    public script: Script,
    private readonly module: string,
    private readonly faults: Readonly<Record<'endInLoop' | 'errorAction', ExecFault>>,
  ) {
    this.flow = new Flow(script.length, faults.endInLoop);
  }

  /** Takes the arguments, before the first line runs. */
  protected abstract begin(): void;

  /** Runs the statement that starts at that word of the line. */
  protected abstract executeLine(line: Line, index: number): void;

  protected abstract messageFor(fault: ExecFault): CmsMessage;

  run(): number {
    return this.session.reporting(() => this.runToEnd(), this.module);
  }

  /** A line from the stack or the terminal; undefined when input has ended. */
  readLine(): string | undefined {
    const line = this.session.console.readLine();
    this.checkAttention();
    return line === undefined || this.keepsInputCase ? line : upperCase(line);
  }

  /** &ERROR keeps the rest of its line, to be substituted each time that it runs. */
  setErrorAction({ line, index }: WordReader): void {
    this.errorAction = { line, index };
  }

  protected commandFailed(): void {
    if (this.isInErrorAction) fail(this.faults.errorAction);
    if (!this.errorAction) return;
    this.isInErrorAction = true;
    this.executeLine(this.errorAction.line, this.errorAction.index);
    this.isInErrorAction = false;
  }

  /** The interrupt stays pending, so that it ends the calling scripts too. */
  checkAttention(): void {
    const { attention } = this.session;
    if (attention.word[0] === 0) return;
    attention.poll();
    attention.checkHeap();
    if (attention.isInterrupted) throw execMessages.interrupted(this.frame.source.label, this.flow.line);
  }

  private runToEnd(): number {
    try {
      this.begin();
      while (this.exitCode === undefined) {
        this.checkAttention();
        this.isReadStatement = this.flow.linesToRead > 0;
        if (this.isReadStatement) this.executeReadStatement();
        else if (this.flow.advance()) this.executeLine(this.script.line(this.flow.line), 0);
        else return 0;
      }
      return this.exitCode;
    } catch (error) {
      throw error instanceof ScriptError ? this.messageFor(error.fault) : error;
    }
  }

  private executeReadStatement(): void {
    this.flow.linesToRead--;
    const text = this.readLine();
    if (text === undefined) this.flow.linesToRead = 0;
    else this.executeLine(this.script.parse(text), 0);
  }
}
