import type { TextStyle } from '../kernel/terminal.js';
import { characterCount, fitCharacters, trimBlanks } from '../storage/characters.js';
import type { FileId } from '../storage/file-id.js';
import { before, between, from, splice } from './columns.js';
import { defaultsFor } from './filetypes.js';
import { Settings, WHOLE_LINE, type Columns, type RowPlace } from './settings.js';
import type { Contents, Origin, Store } from './store.js';
import { Text, type Line } from './text.js';

export interface Pending {
  readonly text: string;
  /** ON waits for the next Enter, BLOCK for its other half, and ERROR only marks the line. */
  readonly state: 'ON' | 'BLOCK' | 'ERROR';
}

export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface ReservedLine {
  readonly place: RowPlace;
  readonly style: TextStyle;
  readonly text: string;
}

/** One file of the ring. Line 0 is the top of the file, and the line after the last is its end. */
export class EditedFile {
  id: FileId;
  readonly text: Text;
  readonly store: Store;
  readonly firstId: FileId;
  readonly origin: Origin;
  settings = new Settings();
  preserved?: { readonly settings: Settings; readonly id: FileId };
  current = 0;
  /** The column pointer, which may rest one short of the zone: at 0. */
  column = 1;
  /** Since the last SAVE, and since the last automatic one. */
  alterations = 0;
  recentAlterations = 0;
  autosaveId?: FileId;
  /** SET RANGE, as the number of lines hidden at each end, so that edits inside the range leave it right. */
  hidden = { above: 0, below: 0 };
  readonly points = new Map<string, Line>();
  readonly pending = new Map<Line, Pending>();
  reserved: readonly ReservedLine[] = [];
  /** What RECOVER can bring back, the latest last. */
  readonly deleted: string[] = [];
  /** Lines cut or spilled since the subcommand began. */
  overflows = 0;
  /** Whether the subcommand has counted as an alteration yet. However many lines it touches, it is one. */
  isCounted = false;
  /** The first and last characters of the string that was last located. */
  found?: readonly [Place, Place];
  /** Stand for the top and the end of the file where a Line is needed. */
  private readonly edges: readonly [Line, Line] = [
    { text: '', level: 0 },
    { text: '', level: 0 },
  ];

  constructor({ id, records, format, store, settings, origin = {} }: Contents) {
    this.id = this.firstId = id;
    this.store = store;
    this.origin = origin;
    Object.assign(this.settings, defaultsFor(id.type));
    if (format) {
      const longest = records.reduce(
        (most, text) => (text.length > most ? Math.max(most, characterCount(text)) : most),
        0,
      );
      const isFixed = format.recfm === 'F' && longest <= format.lrecl;
      const lrecl = isFixed ? format.lrecl : Math.max(longest, this.settings.lrecl);
      Object.assign(this.settings, { recfm: isFixed ? 'F' : 'V', lrecl });
      if (!isFixed) Object.assign(this.settings, { trunc: Infinity, zone: WHOLE_LINE, verifyColumns: [WHOLE_LINE] });
    }
    Object.assign(this.settings, settings);
    this.text = new Text(this.settings.recfm === 'F' ? records.map(trimBlanks) : records);
  }

  get top(): number {
    return this.hidden.above;
  }

  get end(): number {
    return this.text.size + 1 - this.hidden.below;
  }

  /** Where subcommands that work at the column pointer do so. */
  get workingColumn(): number {
    return Math.max(this.column, 1);
  }

  /** The last column that a record can have. */
  get longest(): number {
    const { recfm, lrecl, isLreclSet } = this.settings;
    return recfm === 'F' || isLreclSet ? lrecl : Infinity;
  }

  /** The last column that editing may fill. */
  get trunc(): number {
    return Math.min(this.settings.trunc, this.longest);
  }

  get zone(): Columns {
    const { first, last } = this.settings.zone;
    return { first, last: Math.min(last, this.trunc) };
  }

  /** A column as QUERY gives it, where `*` is the record length. */
  shown(column: number): number {
    return column === Infinity ? this.settings.lrecl : column;
  }

  isLine(number = this.current): boolean {
    return number > this.top && number < this.end;
  }

  line(number = this.current): Line {
    return this.isLine(number) ? (this.text.at(number) as Line) : this.edges[number <= this.top ? 0 : 1];
  }

  /** Undefined for a line that has been deleted. */
  numberOf(line: Line): number | undefined {
    if (this.edges.includes(line)) return line === this.edges[0] ? this.top : this.end;
    return this.text.numberOf(line) || undefined;
  }

  isDisplayed(number: number): boolean {
    const { level } = this.line(number);
    const { first, last } = this.settings.display;
    return (level >= first && level <= last) || !this.isLine(number);
  }

  isInScope(number: number): boolean {
    return this.settings.scope === 'ALL' || this.isDisplayed(number);
  }

  /** The line that is `count` lines in scope away, stopping at the top or the end. */
  step(start: number, count: number): number {
    const direction = Math.sign(count);
    const edge = count < 0 ? this.top : this.end;
    let number = start;
    for (let left = Math.abs(count); left > 0 && (edge - number) * direction > 0;) {
      number += direction;
      if (this.isInScope(number)) left--;
    }
    return number;
  }

  /** Returns 1 at the top or the end, as a subcommand does. */
  moveTo(number: number): number {
    this.current = Math.min(Math.max(number, this.top), this.end);
    if (!this.isInScope(this.current)) this.current = this.step(this.current, 1);
    return this.isLine() ? 0 : 1;
  }

  /** Changes the part of a line up to the truncation column. What lies beyond, such as a serial number, stays. */
  edit(number: number, change: (text: string) => string): void {
    const line = this.line(number);
    const { trunc } = this;
    const [head, ...spilled] = this.fit(change(trunc === Infinity ? line.text : between(line.text, 1, trunc)));
    const tail = line.text.length > trunc ? from(line.text, trunc + 1) : '';
    const text = tail === '' ? head : before(head, trunc + 1) + tail;
    if (text !== line.text) {
      this.alter();
      this.text.rewrite(line, text);
    }
    if (spilled.length > 0) this.insert(number, spilled);
  }

  /** Adds lines after that one, or before the end. Returns the number of the last. */
  insert(after: number, texts: readonly string[]): number {
    return this.insertWhole(
      after,
      texts.flatMap((text) => this.fit(text)),
    );
  }

  /** Like `insert`, for records that may use the columns beyond the truncation column. */
  insertWhole(after: number, texts: readonly string[]): number {
    const first = Math.min(after, this.end - 1) + 1;
    const level = this.settings.display.first;
    for (const text of texts) this.widenFor(text);
    this.replace(
      first,
      0,
      texts.map((text) => ({ text, level, isNew: true })),
    );
    return first + texts.length - 1;
  }

  /** Takes out the lines with those numbers, which are in ascending order. */
  remove(numbers: readonly number[]): Line[] {
    if (numbers.length === 0) return [];
    const removed = numbers.map((number) => this.line(number));
    const gone = new Set(removed);
    const span = this.text.slice(numbers[0], numbers[numbers.length - 1] + 1);
    this.replace(
      numbers[0],
      span.length,
      span.filter((line) => !gone.has(line)),
    );
    return removed;
  }

  replace(first: number, count: number, lines: readonly Line[]): void {
    if (count === 0 && lines.length === 0) return;
    this.alter();
    this.text.replace(first, count, lines);
  }

  markSaved(): void {
    this.alterations = this.recentAlterations = 0;
    this.text.markSaved();
  }

  /** The lines as they are written to disk. */
  records(): string[] {
    const { lrecl, recfm, isLreclSet, serial, linemode } = this.settings;
    return this.text.slice().map(({ text }, index) => {
      if (!serial || recfm !== 'F' || lrecl < 8 || linemode !== 'OFF')
        return isLreclSet ? between(text, 1, lrecl) : text;
      const digits = 8 - serial.label.length;
      const number = String(serial.start + index * serial.step).padStart(digits, '0');
      return splice(fitCharacters(text, lrecl), lrecl - 7, 8, serial.label + number.slice(-digits));
    });
  }

  private alter(): void {
    if (this.isCounted && this.recentAlterations > 0) return;
    this.isCounted = true;
    this.alterations++;
    this.recentAlterations++;
  }

  private widenFor(text: string): void {
    const { settings } = this;
    if (text.length <= settings.lrecl || settings.recfm === 'F' || settings.isLreclSet) return;
    settings.lrecl = Math.max(settings.lrecl, characterCount(text));
  }

  /** The line cut at the truncation column, followed under SET SPILL by the lines that take the rest. */
  private fit(whole: string): string[] {
    const { trunc, settings } = this;
    const pieces: string[] = [];
    let rest = trimBlanks(whole);
    while (rest.length > trunc && characterCount(rest) > trunc) {
      this.overflows++;
      const window = between(rest, 1, trunc + 1);
      const blank = settings.spill === 'WORD' ? window.lastIndexOf(' ') : -1;
      const piece = blank > 0 ? window.slice(0, blank) : between(rest, 1, trunc);
      pieces.push(trimBlanks(piece));
      if (settings.spill === 'OFF') return pieces;
      rest = settings.spill === 'WORD' ? rest.slice(piece.length).trimStart() : rest.slice(piece.length);
    }
    this.widenFor(rest);
    return [...pieces, rest];
  }
}
