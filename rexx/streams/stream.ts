// A stream is a sequence of records. Character input sees a line end after each, and character output is cut at them.
import { characterCount, sliceCharacters } from '../../src/storage/characters.js';

/** Why an operation could not be done. It raises NOTREADY, and STREAM describes it. */
export class StreamFailure {
  constructor(
    readonly reason: string,
    readonly state: 'NOTREADY' | 'ERROR' = 'NOTREADY',
  ) {}
}

export const END_OF_STREAM = new StreamFailure('End of stream');

export abstract class Stream {
  state: 'READY' | 'NOTREADY' | 'ERROR' = 'READY';
  reason = '';
  /** Null for BINARY, where records run together. */
  lineEnd = '\n';
  /** Another character that ends a record of output, until OPEN chooses one. */
  otherLineEnd: string | undefined = undefined;
  /** What character input has left of a record, with its line end. */
  protected unread = '';
  /** What character output has written of a record. */
  protected unfinished = '';

  /** In full, as messages and QUALIFY give it. */
  constructor(readonly name: string) {}

  protected abstract readRecord(): string | undefined;
  protected abstract writeRecord(record: string): void;
  /** If `exactly` is false, any positive number will do for some. */
  protected abstract recordsLeft(exactly: boolean): number;

  readLine(): string | undefined {
    if (this.unread === '') return this.readRecord();
    const rest = this.unread.slice(0, this.unread.length - this.lineEnd.length);
    this.unread = '';
    return rest;
  }

  /** Fewer than were asked for means the end. */
  readCharacters(count: number): string {
    let taken = '';
    for (let wanted = count; wanted > 0;) {
      if (this.unread === '') {
        const record = this.readRecord();
        if (record === undefined) break;
        this.unread = record + this.lineEnd;
      }
      // No character is longer than two units, and looking no further keeps a long record from being scanned each time.
      const piece = sliceCharacters(this.unread.slice(0, 2 * wanted), 0, wanted);
      this.unread = this.unread.slice(piece.length);
      taken += piece;
      wanted -= characterCount(piece);
    }
    return taken;
  }

  writeLine(line: string): void {
    const record = this.unfinished + line;
    this.unfinished = '';
    this.writeRecord(record);
  }

  writeCharacters(characters: string): void {
    const pieces = this.lineEnd === '' ? [characters] : this.withLineEnds(this.lineEnd, characters).split(this.lineEnd);
    const rest = pieces.pop() as string;
    for (const piece of pieces) this.endRecord(piece);
    this.unfinished += rest;
  }

  linesLeft(exactly: boolean): number {
    const partial = this.unread === '' ? 0 : 1;
    return exactly ? partial + this.recordsLeft(true) : Math.sign(partial || this.recordsLeft(false));
  }

  charactersLeft(): number {
    return this.linesLeft(false);
  }

  close(): void {
    if (this.unfinished !== '') this.writeLine('');
  }

  /** The characters with `end` wherever a record ends. */
  protected withLineEnds(end: string, characters: string): string {
    const { lineEnd, otherLineEnd } = this;
    return otherLineEnd === undefined ? characters : characters.replaceAll(otherLineEnd, end).replaceAll(lineEnd, end);
  }

  /** Character output has come to a line end. */
  protected endRecord(rest: string): void {
    this.writeLine(rest);
  }

  /** A record that is just full waits, in case its line end comes next. */
  protected writeFullRecords(width: number): void {
    const limit = width + this.lineEnd.length;
    if (this.unfinished.length < limit) return;
    const characters = [...this.unfinished];
    let start = 0;
    for (; characters.length - start >= limit; start += width) {
      this.writeRecord(characters.slice(start, start + width).join(''));
    }
    this.unfinished = characters.slice(start).join('');
  }
}
