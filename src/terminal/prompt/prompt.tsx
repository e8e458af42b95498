import { Signal } from '../../kernel/signals.js';
import { functionKeyNumber, type Key } from '../keyboard.js';
import type { Assistance, OutputPiece, SessionHandle, Status } from '../protocol.js';
import { renderRows } from '../styled-line.js';
import type { Window } from '../window.js';
import type { History } from './history.js';
import { InputArea } from './input-area.js';
import { completeWord, lineOf } from './line-editor.js';
import { completionRows, progressNote, searchNote, SPINNER_MS } from './notes.js';
import { layOutInput, PromptView, type PromptPicture } from './prompt-view.js';
import { COMMAND_MARK, Scrollback } from './scrollback.js';

/** A command that has run this long shows its progress. */
const PROGRESS_AFTER_MS = 700;
/** Output and status changes redraw the live rows no more often than this. Keys redraw them at once. */
const REDRAW_MS = 30;

/** The scrolling display: output, the input line and the status area. */
export class Prompt {
  private readonly scrollback: Scrollback;
  private readonly input: InputArea;
  private status: Status = { disks: [], stacked: 0, typedAhead: 0, returnCode: 0, activity: '', keys: {} };
  private assistance?: Assistance;
  private note: readonly string[] = [];
  private isCompleting = false;
  private runningSince = performance.now();
  private hasInterrupted = false;
  private isVisible = true;
  private redraw?: { due: number; timer: NodeJS.Timeout };
  private drawn = '';

  constructor(
    private readonly session: SessionHandle,
    private readonly window: Window,
    private readonly history: History,
  ) {
    this.scrollback = new Scrollback(window);
    this.input = new InputArea(history, () => this.scrollback.shownLines());
  }

  print(pieces: readonly OutputPiece[]): void {
    this.scrollback.print(pieces);
    this.drawWithin(REDRAW_MS);
  }

  clear(): void {
    this.scrollback.clear();
  }

  setStatus(status: Status): void {
    if (this.status.reading) this.runningSince = performance.now();
    if (status.reading) this.hasInterrupted = false;
    this.status = status;
    this.askForAssistance();
    this.drawWithin(status.reading ? 0 : REDRAW_MS);
  }

  /** Whatever the user has begun to type comes first. */
  offer(text: string): void {
    if (this.input.text === '') this.input.set(text);
    this.drawWithin(0);
  }

  setAssistance(assistance: Assistance): void {
    this.assistance = assistance;
    if (this.isCompleting && assistance.text === this.input.line.before) this.complete(assistance.completions);
    this.drawWithin(0);
  }

  /** Takes the live rows away, for a full screen or for good, or puts them back. */
  setVisible(isVisible: boolean): void {
    [this.isVisible, this.drawn, this.runningSince] = [isVisible, '', performance.now()];
    if (isVisible) this.drawWithin(REDRAW_MS);
    else this.scrollback.setLive();
  }

  /** Empties the input, and gives what was in it as a key. */
  takeTypedText(): Key[] {
    const { text } = this.input;
    this.input.set('');
    return text === '' ? [] : [{ name: 'text', text }];
  }

  finish(): void {
    this.setVisible(false);
    if (this.scrollback.openLine !== '') this.scrollback.print([{ text: '\n', kind: 'output' }]);
  }

  press(key: Key): void {
    [this.note, this.isCompleting] = [[], false];
    const functionKey = functionKeyNumber(key);
    if (functionKey !== undefined) this.pressFunctionKey(functionKey);
    else if (key.name === 'return' || key.name === 'enter') this.enter([this.input.text]);
    else if (key.text?.includes('\n')) this.paste(key.text);
    else if (key.name === 'ctrl-c') this.interrupt();
    else if (key.name === 'ctrl-l') this.clear();
    else if (key.name === 'tab') this.isCompleting = true;
    else if (key.name !== 'ctrl-d' || this.input.text !== '') this.input.press(key);
    else if (this.status.reading) this.session.send({ type: 'noLine' });
    this.askForAssistance();
    this.drawWithin(0);
  }

  /** Whether Tab is waiting for the session's answer, which later keys should wait for too. */
  get isBusy(): boolean {
    return this.isCompleting && this.status.reading === 'command';
  }

  draw(): void {
    clearTimeout(this.redraw?.timer);
    this.redraw = undefined;
    if (!this.isVisible) return;
    const picture = this.picture();
    const signature = JSON.stringify(picture);
    if (signature !== this.drawn) {
      this.scrollback.setLive(renderRows(<PromptView {...picture} />, picture.columns), layOutInput(picture).cursor);
    }
    this.drawn = signature;
    if (!this.status.reading) this.drawWithin(SPINNER_MS);
  }

  private drawWithin(milliseconds: number): void {
    const due = performance.now() + milliseconds;
    if (this.redraw && this.redraw.due <= due) return;
    clearTimeout(this.redraw?.timer);
    this.redraw = { due, timer: setTimeout(() => this.draw(), milliseconds).unref() };
  }

  private picture(): PromptPicture {
    const { status } = this;
    const mark = { text: status.reading === 'command' ? COMMAND_MARK : '', style: { bright: true } };
    const lead = this.scrollback.openLine === '' ? mark : { text: this.scrollback.openLine };
    return { lead, line: this.input.line, note: this.currentNote(), status, columns: this.window.size().columns };
  }

  private currentNote(): readonly string[] {
    const { input, status } = this;
    if (input.search) return [searchNote(input.search)];
    if (this.note.length > 0) return this.note;
    if (status.reading) return status.reading === 'command' && input.text !== '' ? [this.assistance?.hint ?? ''] : [];
    const elapsed = performance.now() - this.runningSince;
    return elapsed >= PROGRESS_AFTER_MS ? [progressNote(elapsed, status.activity)] : [];
  }

  private askForAssistance(): void {
    const { before } = this.input.line;
    const isNeeded = this.isCompleting || before !== (this.assistance?.text ?? '');
    if (isNeeded && this.status.reading === 'command') this.session.send({ type: 'assist', text: before });
  }

  private complete(completions: readonly string[]): void {
    this.isCompleting = false;
    this.input.line = completeWord(this.input.line, completions);
    if (completions.length > 1) this.note = completionRows(completions, this.window.size().columns);
    this.askForAssistance();
  }

  private enter(lines: readonly string[]): void {
    // Only the first is known to be a command: the others may be replies to it.
    lines.forEach((line, index) => this.history.add(line, index === 0 && this.status.reading === 'command'));
    this.session.send({ type: 'typed', lines });
    this.input.set('');
    this.assistance = undefined;
  }

  private paste(text: string): void {
    const { before, after } = this.input.line;
    const lines = (before + text).split('\n');
    const unfinished = lines.pop() as string;
    this.enter(lines);
    this.input.line = { ...lineOf(unfinished), after };
  }

  private pressFunctionKey(number: number): void {
    const key = this.status.keys[number];
    if (!key) this.note = [`PF${number} is not set. To set it: CP SET PF${number} IMMED command`];
    else if (/^RET(RIEVE)?$/i.test(key.text)) this.input.press({ name: 'up' });
    else if (key.text === 'HELP') this.enter([`HELP ${this.input.text.trim().split(/[ (]/)[0]}`.trim()]);
    else if (key.isImmediate) this.session.send({ type: 'typed', lines: [key.text] });
    else this.input.set(key.text);
  }

  private interrupt(): void {
    const hadText = this.input.text !== '';
    this.input.set('');
    if (this.status.reading === 'command') {
      if (!hadText) this.note = ['Nothing is running. Ctrl-D or LOGOFF leaves.'];
    } else if (!hadText || !this.status.reading) {
      this.session.send({ type: 'discardTyped' });
      this.session.raise(this.hasInterrupted ? Signal.halt : Signal.interrupt);
      this.hasInterrupted = true;
    }
  }
}
