// File 0: the console, or the pipeline's streams when the program is a filter.
import { MAX_RECORD_LENGTH } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import type { Execution } from '../runtime/run.js';
import { Ending } from '../runtime/signals.js';
import type { Dialogue } from './lists.js';
import { Printer, type PrintDevice } from './printer.js';
import { FieldScreen } from './screen.js';

export const pauseNotice = (line: number): string => `PAUSE AT LINE: ${String(line).padStart(6)}`;

export class TerminalIo implements PrintDevice {
  readonly printer: Printer;
  readonly isFilter: boolean;
  /** A filter's finished records, which compiled code yields after each statement that prints. */
  readonly records: string[] = [];
  private fieldScreen?: FieldScreen;
  /** How much of the printer's line is on the console already. */
  private shown = 0;

  constructor(private readonly m: Machine) {
    this.isFilter = m.settings.mode === 'filter';
    this.printer = new Printer(m, this, this.width(), 0);
  }

  /** A terminal wraps long lines by itself, so MARGIN may exceed its width. */
  width(wanted = 0): number {
    return Math.min(MAX_RECORD_LENGTH, this.isFilter ? Infinity : wanted || this.m.session.console.terminal.width);
  }

  writeLine(text: string): void {
    if (this.isFilter) return void this.records.push(text);
    this.fieldScreen?.leave();
    this.m.session.console.writeLine(this.shown > 0 ? text.slice(this.shown) : text);
    this.shown = 0;
  }

  startPage(): boolean {
    if (this.isFilter) return true;
    this.fieldScreen?.clear();
    this.m.session.console.terminal.clear?.();
    return true;
  }

  get screen(): FieldScreen {
    const screen = this.isFilter ? undefined : this.m.session.console.terminal.screen;
    return (this.fieldScreen ??= new FieldScreen(this.m, screen ?? this.m.fail(-7006, 'THE TERMINAL HAS NO SCREEN')));
  }

  /** Lets a person see a line that is still being built, such as a row of progress dots. */
  showPartialLine(): void {
    const { console } = this.m.session;
    if (console.terminal.interactive) this.showUnfinished();
  }

  finishLine(): void {
    if (!this.isFilter) this.printer.finishLine();
  }

  showMessage(text: string, isUrgent: boolean): void {
    this.fieldScreen?.leave();
    if (this.shown > 0 || isUrgent) this.finishLine();
    this.m.session.console.writeMessage(text, isUrgent);
  }

  close(): void {
    this.fieldScreen?.leave();
    this.printer.finishLine();
  }

  /** One line of input. There is no prompt for a line that is stacked, or that a filter reads. */
  *readLine(prompt: string): Dialogue<string> {
    const { m, printer } = this;
    const { console, attention } = m.session;
    for (;;) {
      const isPrompted = !this.isFilter && m.session.stack.size === 0;
      if (isPrompted) {
        this.fieldScreen?.leave();
        printer.put(prompt);
        this.showUnfinished();
      } else this.finishLine();
      const line = yield;
      if (isPrompted) {
        console.finishLine();
        printer.discardLine();
        this.shown = 0;
      }
      if (line !== undefined) return m.admit(line);
      if (this.isFilter || !attention.isInterrupted) return this.endOfInput();
      m.poll();
    }
  }

  /** PAUSE outside the environment waits for Enter, and is passed over when nobody is there. */
  pause(message?: string): void {
    const { m } = this;
    const { console } = m.session;
    if (this.isFilter || !console.terminal.interactive) return;
    this.finishLine();
    this.writeLine(message ?? pauseNotice(m.line));
    if (console.readLine() === undefined) m.poll();
  }

  /** Answers a dialogue from the console. */
  converse(dialogue: Dialogue): void {
    for (let step = dialogue.next(); !step.done;) step = dialogue.next(this.m.session.console.readLine());
  }

  *takeRecords(): Execution<void> {
    for (const record of this.records.splice(0)) yield record;
  }

  private showUnfinished(): void {
    if (this.isFilter) return;
    this.m.session.console.write(this.printer.text.slice(this.shown));
    this.shown = this.printer.text.length;
  }

  /** Only an EOF clause can trap this: under ON ERROR, a handler that asks again would never end. */
  private endOfInput(): never {
    const { m } = this;
    if (m.clauses?.EOF === undefined) m.handlers = undefined;
    if (!this.isFilter) m.fail(8011, 'THERE IS NO MORE INPUT');
    m.offer(8011);
    throw new Ending('stop', m.line, 0);
  }
}
