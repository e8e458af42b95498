// The print line of the terminal or of a DISPLAY file, with its margins and pages.
import { sliceCharacters } from '../../src/storage/characters.js';
import { narrowestZone, type UnitOptions } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import type { MarginSide } from '../syntax/tree.js';
import { LineBuffer } from './line-buffer.js';

export interface PrintDevice {
  /** The usual length of its lines, or `wanted` if it can take that. */
  width(wanted?: number): number;
  writeLine(text: string): void;
  /** False if it has no pages. */
  startPage(): boolean;
  /** Makes the next line print over the last. Absent on a device that cannot. */
  holdCarriage?: () => void;
}

const END_OF_PAGE = -7005;
const MAX_PAGE_LENGTH = 32767;

export class Printer extends LineBuffer {
  /** The columns before the left margin. */
  indent = 0;
  private top = 1;
  private linesOnPage = 0;
  private isPageDue = false;
  private isEndPagePending = false;

  constructor(
    m: Machine,
    readonly device: PrintDevice,
    /** The last column that may be used. */
    public right: number,
    private bottom: number,
  ) {
    super(m);
  }

  get isAtStart(): boolean {
    return this.length === 0 && this.column <= this.indent;
  }

  /** The lines left on the page. */
  get room(): number {
    return this.bottom > 0 ? Math.max(1, this.bottom - this.linesOnPage) : MAX_PAGE_LENGTH;
  }

  newLine(): void {
    const { text } = this;
    this.discardLine();
    if (this.isPageDue) this.turnPage();
    this.device.writeLine(text);
    if (++this.linesOnPage < this.bottom || this.bottom === 0) return;
    const action = this.m.actionFor(END_OF_PAGE);
    this.linesOnPage = 0;
    this.isPageDue = action === undefined;
    this.isEndPagePending = typeof action === 'number';
  }

  discardLine(): void {
    this.text = '';
    this.length = 0;
    this.column = this.indent;
  }

  finishLine(): void {
    if (this.length > 0) this.newLine();
    else this.column = this.indent;
  }

  /** A trapped ENDPAGE waits for the statement to end. */
  finishStatement(): void {
    if (!this.isEndPagePending) return;
    this.isEndPagePending = false;
    this.m.offer(END_OF_PAGE);
  }

  newPage(): void {
    this.finishLine();
    if (!this.turnPage()) this.m.warn(-7006, 'NEWPAGE NEEDS DEVICE PRINTER');
  }

  /** Moves to the next line first, if that keeps the text in one piece. */
  putItem(text: string): void {
    if (this.column + text.length <= this.right) return this.put(text);
    if (!this.isAtStart && text !== '' && this.column + this.m.lengthOf(text) > this.right) this.newLine();
    this.putWrapped(text);
  }

  /** Whatever passes the right margin goes on the lines after. */
  putWrapped(text: string): void {
    let rest = text;
    while (rest !== '' && this.column + this.m.lengthOf(rest) > this.right) {
      const head = sliceCharacters(rest, 0, Math.max(0, this.right - this.column));
      if (head !== '') this.put(head);
      this.newLine();
      rest = rest.slice(head.length);
    }
    if (rest !== '') this.put(rest);
  }

  nextZone(zone: number): void {
    const start = this.indent + (Math.floor((this.column - this.indent) / zone) + 1) * zone;
    if (start + zone > this.right) this.newLine();
    else this.column = start;
  }

  tab(position: number): void {
    if (position < 1) this.m.raise(4005);
    const column = this.indent + ((Math.max(position, 1) - 1) % (this.right - this.indent));
    if (column < this.column) this.newLine();
    this.column = column;
  }

  setMargins(sides: Partial<Record<MarginSide, number>>, options: UnitOptions): void {
    const { m } = this;
    const { left = this.indent + 1, top = this.top, bottom = this.bottom } = sides;
    const right = sides.right === 0 ? this.device.width() : (sides.right ?? this.right);
    if (Object.values(sides).some((value) => value < 0)) m.fail(4006);
    if (sides.right !== undefined && right > this.device.width(right)) m.fail(-7351);
    if (left < 1 || left > right || bottom > MAX_PAGE_LENGTH || top > MAX_PAGE_LENGTH) m.fail(-7347);
    if (right - left + 1 < narrowestZone(options) && (sides.left ?? sides.right) !== undefined) m.fail(-7331);
    if (bottom > 0 && top > bottom) m.fail(-7332);
    this.column = this.isAtStart ? left - 1 : Math.max(this.column, left - 1);
    [this.indent, this.right, this.top, this.bottom] = [left - 1, right, top, bottom];
  }

  private turnPage(): boolean {
    const hasPages = this.device.startPage();
    this.isPageDue = false;
    for (this.linesOnPage = 0; this.linesOnPage < this.top - 1; this.linesOnPage++) this.device.writeLine('');
    return hasPages;
  }
}
