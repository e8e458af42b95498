import stringWidth from 'string-width';
import { showControls } from '../../kernel/printable.js';
import { Signal } from '../../kernel/signals.js';
import type { AttentionKey, ScreenInput } from '../../kernel/terminal.js';
import * as ansi from '../ansi.js';
import type { Key } from '../keyboard.js';
import type { ScreenRequest, SessionHandle } from '../protocol.js';
import { renderRows, StyledLine } from '../styled-line.js';
import type { Window } from '../window.js';
import { Form } from './form.js';
import { cellsOf, fitting, runsOf } from './screen-rows.js';

type FrameRequest = Extract<ScreenRequest, { type: 'screenFrame' }>;

const CACHED_ROWS = 2000;
const HOLDING = ansi.reverse(' HOLDING  Press a key to go back ');
const INSERT_CURSOR = '\x1b[5 q';
const USUAL_CURSOR = '\x1b[0 q';

/** Draws a session's frames on the terminal's alternate screen, and answers its reads. */
export class FullScreen {
  private state: 'closed' | 'holding' | 'locked' | 'reading' = 'closed';
  private held?: FrameRequest;
  private form?: Form;
  private painted: string[] = [];
  private readonly rendered = new Map<string, string>();
  private isGone = false;
  private isInterrupted = false;
  private isPaintDue = false;

  constructor(
    private readonly session: SessionHandle,
    private readonly window: Window,
    /** Called just before the screen takes over the terminal, and just after it gives it back. */
    private readonly onActive: (isActive: boolean) => void,
  ) {}

  get isActive(): boolean {
    return this.state !== 'closed';
  }

  /** As on a 3270 the keyboard is locked while the program works, but keys wait their turn instead of being lost. */
  get isLocked(): boolean {
    return this.state === 'locked';
  }

  serve(request: ScreenRequest): void {
    if (request.type === 'screenClose') this.close();
    if (request.type !== 'screenFrame' || this.isGone) return this.reply();
    if (this.state === 'closed') this.onActive(true);
    if (this.state !== 'closed' || !request.hold) return this.show(request);
    [this.state, this.held] = ['holding', request];
    this.window.write(HOLDING);
  }

  press(key: Key): void {
    if (this.held) {
      this.window.write(`\r${ansi.ERASE_LINE}`);
      return this.show(this.held);
    }
    if (this.state === 'locked' && key.name === 'ctrl-c') {
      this.session.raise(this.isInterrupted ? Signal.halt : Signal.interrupt);
      this.isInterrupted = true;
    }
    if (this.state !== 'reading' || !this.form) return;
    const attention = this.form.press(key);
    if (this.form.wasRefused) this.window.write(ansi.BELL);
    if (attention) this.attend(attention);
    else this.paintSoon();
  }

  resize(): void {
    this.painted = [];
    if (this.state === 'reading') this.attend('RESIZE');
    else this.paintSoon();
  }

  /** Hands back what has been typed, so that it can be saved, and answers every later read at once. */
  hangUp(): void {
    this.isGone = true;
    if (this.state === 'reading') this.attend('HANGUP');
    else if (this.held) this.reply();
    this.close();
  }

  close(): void {
    if (this.state === 'closed') return;
    if (this.form) this.window.write(USUAL_CURSOR + ansi.LEAVE_FULL_SCREEN + ansi.SHOW_CURSOR);
    [this.state, this.form, this.held] = ['closed', undefined, undefined];
    this.onActive(false);
  }

  private show({ frame, read }: FrameRequest): void {
    if (!this.form) {
      this.window.write(ansi.ENTER_FULL_SCREEN);
      this.painted = [];
    }
    this.form = new Form(frame, this.window.size(), this.form?.isInserting);
    [this.state, this.held] = [read ? 'reading' : 'locked', undefined];
    if (frame.alarm) this.window.write(ansi.BELL);
    this.paintSoon();
    if (read) this.isInterrupted = false;
    else this.reply();
  }

  private attend(key: AttentionKey): void {
    this.state = 'locked';
    this.reply(this.form?.answer(key));
  }

  private reply(input?: ScreenInput): void {
    this.session.send({ type: 'screenReply', size: this.window.size(), input });
  }

  /** Keys that arrive together are drawn together. */
  private paintSoon(): void {
    if (!this.isPaintDue) setImmediate(() => this.paint());
    this.isPaintDue = true;
  }

  private paint(): void {
    this.isPaintDue = false;
    if (!this.form) return;
    const size = this.window.size();
    const grid = cellsOf(this.form.fields, size);
    let text = ansi.HIDE_CURSOR;
    grid.forEach((cells, row) => {
      const line = this.render(runsOf(fitting(cells)), size.columns);
      if (line !== this.painted[row]) text += ansi.cursorTo(row, 0) + ansi.ERASE_LINE + line;
      this.painted[row] = line;
    });
    const { row, column } = this.form.cursor;
    const passed = (grid[row] ?? []).slice(0, column).map(({ character }) => character);
    const shape = this.form.isInserting ? INSERT_CURSOR : USUAL_CURSOR;
    this.window.write(text + ansi.cursorTo(row, stringWidth(showControls(passed.join('')))) + shape + ansi.SHOW_CURSOR);
  }

  /** Scrolling moves rows without changing them, so each is laid out once. */
  private render(runs: ReturnType<typeof runsOf>, columns: number): string {
    const key = JSON.stringify(runs);
    if (this.rendered.size >= CACHED_ROWS) this.rendered.clear();
    const line = this.rendered.get(key) ?? renderRows(<StyledLine runs={runs} />, columns)[0];
    this.rendered.set(key, line);
    return line;
  }
}
