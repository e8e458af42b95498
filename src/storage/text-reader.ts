import { padCharacters } from './characters.js';
import { encoding, type Encoding } from './encodings.js';
import { unescapeRecord } from './framing.js';
import type { RecordReader } from './records.js';
import { CARD_LENGTH, type TextFormat } from './text-format.js';
import { chunkBuffer, type ByteSource } from './volume.js';

/** The one way in for text: bytes to records, a chunk at a time. */
export class TextReader implements RecordReader {
  private readonly encoding: Encoding;
  private position: number;
  private lines: string[] = [];
  private next = 0;
  private unfinished = '';
  private ended = false;
  private sought?: string;

  /** Records shorter than `padTo` are padded, since editors strip the trailing blanks of fixed records. */
  constructor(
    private readonly source: ByteSource,
    private readonly format: TextFormat,
    private readonly padTo = 0,
    private readonly buffer = chunkBuffer(),
  ) {
    this.encoding = encoding(format.encoding);
    this.position = format.preamble.length;
  }

  read(): string | undefined {
    while (this.next === this.lines.length) {
      if (this.ended) return undefined;
      this.readChunk();
    }
    return this.lines[this.next++];
  }

  skipUnless(text: string): boolean {
    const isAsStored = !this.format.framed && this.padTo === 0 && this.format.lineEnd.endsWith('\n');
    if (isAsStored && /^[^\n\r]+$/.test(text)) this.sought = text;
    return this.sought === text;
  }

  close(): void {
    this.ended = true;
    this.source.close();
  }

  private readChunk(): void {
    const bytes = this.buffer.subarray(0, this.source.read(this.buffer, this.position));
    // A character that the chunk cuts in two is read again with the next one.
    const whole = this.encoding.wholeLength(bytes) || bytes.length;
    this.position += whole;
    let lines = whole > 0 ? this.split(this.encoding.decode(bytes.subarray(0, whole))) : this.finish();
    if (this.format.framed) lines = lines.map(unescapeRecord);
    if (this.padTo > 0) lines = lines.map((line) => padCharacters(line, this.padTo));
    this.lines = lines;
    this.next = 0;
  }

  private split(text: string): string[] {
    const { lineEnd } = this.format;
    let lines: string[];
    if (this.sought !== undefined) lines = splitSearching(text, this.sought);
    else lines = lineEnd === '' ? splitCards(text, this.unfinished.length) : text.split(lineEnd.slice(-1));
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    if (lines.length > 0 && !this.isWanted(lines[0])) lines.shift();
    // LF and CRLF are often mixed in one file.
    const hasReturns = lineEnd.endsWith('\n') && (text.includes('\r') || lines[0]?.endsWith('\r'));
    return hasReturns ? lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line)) : lines;
  }

  /** The last line may lack its line end, and DOS marks the end of a file with Ctrl-Z. */
  private finish(): string[] {
    this.close();
    let end = this.unfinished.length;
    while (this.unfinished[end - 1] === '\x1a') end--;
    // The shell's $(cat file) takes off the LF of a last CRLF.
    if (this.unfinished[end - 1] === '\r' && this.format.lineEnd === '\r\n') end--;
    const last = this.unfinished.slice(0, end);
    return last !== '' && this.isWanted(last) ? [last] : [];
  }

  private isWanted(line: string): boolean {
    return this.sought === undefined || line.includes(this.sought);
  }
}

const FAR = 256;

/** Like `split`, but of the lines between the first and the last it keeps only those that contain `sought`. */
function splitSearching(text: string, sought: string): string[] {
  let start = text.indexOf('\n') + 1;
  if (start === 0) return [text];
  const lines = [text.slice(0, start - 1)];
  const lastStart = text.lastIndexOf('\n') + 1;
  for (let at; (at = text.indexOf(sought, start)) >= 0 && at < lastStart;) {
    // Searching forwards is much the quicker, until there are many lines to pass.
    if (at - start > FAR) start = text.lastIndexOf('\n', at) + 1;
    let end;
    while ((end = text.indexOf('\n', start)) < at) start = end + 1;
    lines.push(text.slice(start, end));
    start = end + 1;
  }
  lines.push(text.slice(lastStart));
  return lines;
}

/** As `split` does, this ends with the incomplete piece, even an empty one. */
function splitCards(text: string, alreadyRead: number): string[] {
  const cards: string[] = [];
  for (let start = -alreadyRead; start <= text.length; start += CARD_LENGTH) {
    cards.push(text.slice(Math.max(start, 0), start + CARD_LENGTH));
  }
  return cards;
}
