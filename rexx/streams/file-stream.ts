import { characterCount, sliceCharacters } from '../../src/storage/characters.js';
import type { OpenFile } from '../../src/storage/open-file.js';
import type { RecordFile } from '../../src/storage/record-file.js';
import type { FileAttributes } from '../../src/storage/records.js';
import { Stream, StreamFailure } from './stream.js';

export type Direction = 'READ' | 'WRITE';

export const OUT_OF_BOUNDS = new StreamFailure('The position is outside the stream');
export const NOT_FOUND = new StreamFailure('File not found');

/** A file of records, with a position for reading and another for writing. */
export class FileStream extends Stream {
  readPosition = 1;
  /** Undefined means the end of the file, wherever that is by then. */
  writePosition: number | undefined = undefined;
  isReadOnly = false;
  /** For a file that has yet to be made. */
  attributes: Partial<FileAttributes> = {};
  /** OPEN LRECL: where binary output is cut into variable records. */
  bufferLength = 1024;
  private handle: OpenFile | undefined = undefined;
  /** What is left of a record that character output is writing over. */
  private overwritten = '';
  /** The characters from `readPosition` on, as last counted. */
  private counted: { readonly position: number; readonly characters: number } | undefined = undefined;

  constructor(
    name: string,
    readonly file: RecordFile,
  ) {
    super(name);
  }

  get recordCount(): number {
    return this.records.count();
  }

  linePosition(direction: Direction): number {
    return direction === 'READ' ? this.readPosition : (this.writePosition ?? this.recordCount + 1);
  }

  /** The line after the last is a valid place too. */
  seekLine(line: number, direction: Direction): void {
    this.finishRecord();
    if (line < 1 || (line > 1 && this.records.read(line - 1) === undefined)) throw OUT_OF_BOUNDS;
    if (direction === 'WRITE') this.writePosition = line;
    else [this.readPosition, this.unread] = [line, ''];
  }

  seekCharacter(position: number, direction: Direction): void {
    this.finishRecord();
    let [line, offset] = [1, position - 1];
    for (let record; (record = this.records.read(line)) !== undefined && offset >= this.lengthOf(record); line++) {
      offset -= this.lengthOf(record);
    }
    const record = this.records.read(line);
    if (record === undefined && offset > 0) throw OUT_OF_BOUNDS;
    this.seekLine(line, direction);
    if (direction === 'READ') this.readCharacters(offset);
    else
      [this.unfinished, this.overwritten] = [
        sliceCharacters(record ?? '', 0, offset),
        sliceCharacters(record ?? '', offset),
      ];
  }

  override writeCharacters(characters: string): void {
    this.requireWritable();
    this.overwritten = sliceCharacters(this.overwritten, characterCount(characters));
    super.writeCharacters(characters);
    const { recfm, lrecl } = this.records.attributes;
    const width = recfm === 'F' ? lrecl : this.lineEnd === '' ? this.bufferLength : undefined;
    if (width !== undefined) this.writeFullRecords(width);
  }

  /** Character output that is too long for a fixed record runs on into the next. */
  protected override endRecord(rest: string): void {
    const { recfm, lrecl } = this.records.attributes;
    if (recfm !== 'F') return this.writeLine(rest);
    this.unfinished += rest;
    this.writeFullRecords(lrecl);
    this.writeLine('');
  }

  override writeLine(line: string): void {
    this.overwritten = '';
    super.writeLine(line);
  }

  override charactersLeft(): number {
    if (this.counted?.position !== this.readPosition) {
      let characters = 0;
      for (let line = this.readPosition, record; (record = this.records.read(line)) !== undefined; line++) {
        characters += this.lengthOf(record);
      }
      this.counted = { position: this.readPosition, characters };
    }
    return this.counted.characters + characterCount(this.unread);
  }

  flush(): void {
    this.file.openFile?.flush();
  }

  /** Starts the file afresh, making it if need be. */
  empty(): void {
    this.unfinished = '';
    this.file.openFile?.close();
    this.file.writeAll([], this.attributes);
    this.refresh();
    this.seekLine(1, 'READ');
    this.writePosition = undefined;
  }

  /** Forgets what another command may have made untrue. */
  refresh(): void {
    this.counted = this.handle = undefined;
  }

  override close(): void {
    this.finishRecord();
    this.file.openFile?.close();
  }

  protected readRecord(): string | undefined {
    this.finishRecord();
    const record = this.records.read(this.readPosition);
    if (record === undefined) {
      if (this.readPosition === 1 && !this.file.exists()) throw NOT_FOUND;
      return undefined;
    }
    const isCounted = this.counted?.position === this.readPosition++;
    this.counted =
      isCounted && this.counted
        ? { position: this.readPosition, characters: this.counted.characters - this.lengthOf(record) }
        : undefined;
    return record;
  }

  protected writeRecord(record: string): void {
    this.requireWritable();
    const { records } = this;
    const { recfm, lrecl } = records.attributes;
    if (recfm === 'F' && characterCount(record) > lrecl)
      throw new StreamFailure(`The line is longer than ${lrecl}`, 'ERROR');
    this.counted = undefined;
    if (this.writePosition === undefined) records.append(record);
    else records.write(this.writePosition++, record);
  }

  protected recordsLeft(exactly: boolean): number {
    if (this.records.read(this.readPosition) === undefined) return 0;
    return exactly ? this.recordCount - this.readPosition + 1 : 1;
  }

  private get records(): OpenFile {
    return (this.handle ??= this.file.open(this.attributes));
  }

  private lengthOf(record: string): number {
    return characterCount(record) + this.lineEnd.length;
  }

  protected requireWritable(): void {
    if (this.isReadOnly) throw new StreamFailure('The stream is open for reading only', 'ERROR');
    this.file.requireWritable();
  }

  private finishRecord(): void {
    if (this.unfinished !== '') this.writeLine(this.overwritten);
    this.overwritten = '';
  }
}
