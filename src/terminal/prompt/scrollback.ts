import stringWidth from 'string-width';
import { showControls } from '../../kernel/printable.js';
import type { ScreenPosition } from '../../kernel/terminal.js';
import { sliceCharacters } from '../../storage/characters.js';
import * as ansi from '../ansi.js';
import type { OutputPiece } from '../protocol.js';
import { usesColour } from '../styled-line.js';
import type { Window } from '../window.js';

export const COMMAND_MARK = '> ';
const RECALLED_CHARACTERS = 1 << 14;

function emphasise(line: string, kind: OutputPiece['kind']): string {
  if (kind === 'command' || kind === 'reply') return ansi.bold(line);
  if (!usesColour()) return line;
  if (kind === 'message') return /^[A-Z]{6}\d+[IRW] /.test(line) ? line : ansi.red(line);
  return line.replace(/^Ready(\(-?\d+\))?;/gm, (ready, code) => (code ? ansi.yellow(ready) : ansi.green(ready)));
}

/** Writes output into the terminal's own scrollback, and keeps a few live rows below it. */
export class Scrollback {
  /** Output that no line end has followed yet, such as a program's prompt. */
  openLine = '';
  private recent = '';
  private live: { rows: readonly string[]; cursor: ScreenPosition } | undefined;
  private isPainted = false;

  constructor(private readonly window: Window) {}

  /** The latest lines of program output, oldest first. */
  shownLines(): string[] {
    const lines = this.recent.split('\n').slice(this.recent.length >= RECALLED_CHARACTERS ? 1 : 0);
    return lines.map((line) => line.trimEnd()).filter((line) => line !== '' && !/^Ready[;(]/.test(line));
  }

  print(pieces: readonly OutputPiece[]): void {
    let finished = '';
    for (const { text: raw, kind } of pieces) {
      const text = showControls(kind === 'command' ? COMMAND_MARK + raw : raw, '\n\t');
      const end = text.lastIndexOf('\n');
      if (end >= 0) {
        finished += `${this.openLine}${emphasise(text.slice(0, end), kind)}\n`;
        if (kind === 'output')
          this.recent = (this.recent + this.openLine + text.slice(0, end + 1)).slice(-RECALLED_CHARACTERS);
        this.openLine = '';
      }
      this.openLine += text.slice(end + 1);
    }
    this.update(finished + this.takeFullRows());
  }

  /** Replaces the live rows. Without any, the cursor is left where output goes on. */
  setLive(rows?: readonly string[], cursor: ScreenPosition = { row: 0, column: 0 }): void {
    const erasure = this.erasure();
    this.live = rows && { rows, cursor };
    this.window.write(erasure + this.painting());
  }

  clear(): void {
    this.update(ansi.CLEAR_WINDOW);
  }

  private update(text: string): void {
    if (text !== '') this.window.write(this.erasure() + text + this.painting());
  }

  /** An unfinished line is live, so only its last part is kept back. */
  private takeFullRows(): string {
    const { columns } = this.window.size();
    const characters = this.openLine.length > columns * 2 ? [...this.openLine] : [];
    let rows = '';
    let start = 0;
    for (; characters.length - start > columns; start += columns)
      rows += `${characters.slice(start, start + columns).join('')}\n`;
    this.openLine = sliceCharacters(this.openLine, start);
    return rows;
  }

  private erasure(): string {
    if (!this.live || !this.isPainted) return '';
    this.isPainted = false;
    // The window may have become narrower since, and folded the rows.
    const { columns } = this.window.size();
    const { rows, cursor } = this.live;
    let above = Math.floor(cursor.column / columns);
    for (const row of rows.slice(0, cursor.row)) above += Math.ceil(stringWidth(row) / columns) || 1;
    // From the top left corner, erasing downwards would make some terminals save the live rows in their scrollback.
    return `${ansi.HIDE_CURSOR}\r${ansi.cursorUp(above)}${ansi.ERASE_LINE}${ansi.cursorToColumn(1)}${ansi.ERASE_DOWN}\r`;
  }

  private painting(): string {
    if (!this.live) return ansi.SHOW_CURSOR;
    this.isPainted = true;
    const { rows, cursor } = this.live;
    const toCursor = ansi.cursorUp(rows.length - 1 - cursor.row) + ansi.cursorToColumn(cursor.column);
    return rows.join('\n') + toCursor + ansi.SHOW_CURSOR;
  }
}
