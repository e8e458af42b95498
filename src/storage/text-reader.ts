import { StringDecoder } from 'node:string_decoder';
import { padCharacters } from './characters.js';
import { unescapeRecord } from './framing.js';
import type { RecordReader } from './records.js';
import { detectFormat, type TextFormat } from './text-format.js';
import { CHUNK_BYTES, type ByteSource } from './volume.js';

/** The one way in for text: bytes to records, a chunk at a time. */
export class TextReader implements RecordReader {
  private readonly format: TextFormat;
  private readonly decoder: StringDecoder;
  private readonly buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  private position: number;
  private lines: string[] = [];
  private next = 0;
  private unfinished = '';
  private ended = false;

  /** Records shorter than `padTo` are padded, since editors strip the trailing blanks of fixed records. */
  constructor(
    private readonly source: ByteSource,
    subject: string,
    private readonly padTo = 0,
    format?: TextFormat,
  ) {
    try {
      this.format = format ?? detectFormat(source, subject);
    } catch (error) {
      source.close();
      throw error;
    }
    this.decoder = new StringDecoder(this.format.encoding);
    this.position = this.format.preamble.length;
  }

  read(): string | undefined {
    while (this.next === this.lines.length) {
      if (this.ended) return undefined;
      this.readChunk();
    }
    return this.lines[this.next++];
  }

  close(): void {
    this.ended = true;
    this.source.close();
  }

  private readChunk(): void {
    const count = this.source.read(this.buffer, this.position);
    this.position += count;
    const text = count > 0 ? this.decoder.write(this.buffer.subarray(0, count)) : this.decoder.end();
    let lines = text.split('\n');
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    if (count === 0) {
      if (this.unfinished !== '') lines.push(this.unfinished);
      this.close();
    }
    if (text.includes('\r') || lines[0]?.endsWith('\r')) {
      lines = lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line));
    }
    if (this.format.framed) lines = lines.map(unescapeRecord);
    if (this.padTo > 0) lines = lines.map((line) => padCharacters(line, this.padTo));
    this.lines = lines;
    this.next = 0;
  }
}
