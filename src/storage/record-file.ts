import type { AttributeStore } from './attribute-store.js';
import { characterCount, fitCharacters } from './characters.js';
import { formatOf, holdsRawCards, probeEnding, probeFormat, staysRecognised } from './format-probe.js';
import type { HostPolicy } from './host-policy.js';
import { OpenFile } from './open-file.js';
import {
  DEFAULT_ATTRIBUTES,
  recordsOf,
  writing,
  type FileAttributes,
  type RecordReader,
  type RecordWriter,
} from './records.js';
import { CARD_LENGTH, isPlain, PLAIN_TEXT, type Detection, type TextFormat } from './text-format.js';
import { TextReader } from './text-reader.js';
import { asLine, encodeText, formatFor, TextWriter } from './text-writer.js';
import {
  CHUNK_BYTES,
  chunkBuffer,
  chunksOf,
  type ByteSource,
  type ByteStatus,
  type Replacement,
  type Volume,
} from './volume.js';

/** A directory, or its like in memory, as one session uses it. */
export interface FileHome {
  readonly volume: Volume;
  readonly policy: HostPolicy;
  /** Absent for files reached by host path, which are always V. */
  readonly attributes?: AttributeStore;
  /** By host name. They may hold writes that the volume has not seen. */
  readonly openFiles: Map<string, OpenFile>;
  /** By host name, the formats of files that were rewritten: one that was emptied no longer shows its own. */
  readonly formerFormats?: Map<string, TextFormat>;
}

export interface FileSummary extends FileAttributes {
  /** For a V file, the length of its longest record. */
  readonly lrecl: number;
  readonly records: number;
  /** The sum of the record lengths. */
  readonly characters: number;
  readonly modified: Date;
}

/** A file of records, which may not exist yet. Every method sees what the session has written through `open`. */
export class RecordFile {
  constructor(
    readonly home: FileHome,
    readonly hostName: string,
  ) {}

  /** What messages call the file. */
  get label(): string {
    return this.hostName;
  }

  /** The file's host path, unless it lives in memory. */
  get path(): string | undefined {
    const { directory } = this.home.volume;
    return directory === undefined ? undefined : `${directory}/${this.hostName}`;
  }

  status(): ByteStatus | undefined {
    this.openFile?.flush();
    return this.home.volume.status(this.hostName);
  }

  exists(): boolean {
    return this.status() !== undefined;
  }

  isSameFile(other: RecordFile): boolean {
    return this.home.volume === other.home.volume && this.hostName === other.hostName;
  }

  /** What was recorded for the file, without reading all of it. */
  attributes(): FileAttributes {
    const size = this.status()?.size;
    return size === undefined ? this.initialAttributes : this.attributesAt(size);
  }

  /** Reads the whole file to count and measure its records. */
  summary(): FileSummary {
    const attributes = this.attributes();
    let [records, characters, longest] = [0, 0, 0];
    for (const record of this.records()) {
      const length = characterCount(record);
      records++;
      characters += length;
      if (length > longest) longest = length;
    }
    // Another program may have put longer lines in a fixed file; they are not cut.
    const isFixed = attributes.recfm === 'F' && longest <= attributes.lrecl;
    const format = isFixed ? attributes : ({ recfm: 'V', lrecl: Math.max(longest, 1) } as const);
    return { ...attributes, ...format, records, characters, modified: this.status()?.modified ?? new Date() };
  }

  /** One who does not mind whether fixed records have their trailing blanks is spared a look at the attributes. */
  reader({ mustPad = true } = {}): RecordReader {
    const size = this.status()?.size ?? 0;
    const { recfm, lrecl } = mustPad ? this.attributesAt(size) : DEFAULT_ATTRIBUTES;
    const source = this.watchedSource();
    try {
      return new TextReader(source, formatOf(this, source, size), recfm === 'F' ? lrecl : 0, chunkBuffer(size));
    } catch (error) {
      source.close();
      throw error;
    }
  }

  records(): Generator<string, void> {
    return recordsOf(this.reader());
  }

  readAll(): string[] {
    return [...this.records()];
  }

  /**
   * Starts a new version, which takes the old one's place when the writer is closed. Attributes that are not
   * given are the defaults, not the old file's. Records are cut or padded to fit a fixed format.
   */
  writer(attributes: Partial<FileAttributes> = {}): RecordWriter {
    const complete = { ...this.initialAttributes, ...attributes };
    const writer = this.textWriter(complete);
    return complete.recfm === 'F' ? fitting(writer, complete.lrecl) : writer;
  }

  writeAll(records: Iterable<string>, attributes?: Partial<FileAttributes>): void {
    writing(this.writer(attributes), (writer) => {
      for (const record of records) writer.write(record);
    });
  }

  /** Adds records in batches; `abort` drops only the last batch. `attributes` apply if the file is new. */
  appender(attributes: Partial<FileAttributes> = {}): RecordWriter {
    this.requireWritable();
    const complete = this.exists() ? this.attributes() : { ...this.initialAttributes, ...attributes };
    let batch: string[] = [];
    let size = 0;
    const abort = (): void => void ([batch, size] = [[], 0]);
    const close = (): void => {
      const records = batch;
      abort();
      this.append(records, complete);
    };
    const write = (record: string): void => {
      batch.push(record);
      if ((size += record.length + 1) >= CHUNK_BYTES * 4) close();
    };
    return complete.recfm === 'F' ? fitting({ write, close, abort }, complete.lrecl) : { write, close, abort };
  }

  /** Adds the records as they are, in one step that other processes cannot split. */
  append(records: readonly string[], attributesIfNew: FileAttributes = this.initialAttributes): void {
    this.requireWritable();
    this.withLock(() => {
      const size = this.status()?.size ?? 0;
      const format = this.formatToWrite(size, 'at the end');
      const ending = probeEnding(this, format, size);
      const fits = records.every((record, index) => formatFor(record, format, ending === '' && index === 0) === format);
      const rewrite = (): void => this.rewrite((old) => chain(old, records), attributesIfNew);
      if (!fits || ending.endsWith('\x1a')) return rewrite();
      let text = ending === '' || ending.endsWith(format.lineEnd.slice(-1)) ? '' : format.lineEnd;
      for (const record of records) text += asLine(record, format);
      const bytes = encodeText(text, format);
      if (!staysRecognised(this, format, size, bytes)) return rewrite();
      const isNew = !this.exists();
      if (isNew) this.home.attributes?.set(this.hostName, attributesIfNew);
      try {
        this.home.volume.append(this.hostName, bytes);
      } catch (error) {
        if (isNew && this.exists()) this.remove();
        throw error;
      }
      this.openFile?.forget();
    });
  }

  /** Replaces the records by a function of them, keeping the attributes and holding off other processes. */
  rewrite(change: (old: Iterable<string>) => Iterable<string>, attributesIfNew = this.initialAttributes): void {
    this.requireWritable();
    this.withLock(() => {
      const exists = this.exists();
      writing(this.textWriter(exists ? this.attributes() : attributesIfNew), (writer) => {
        for (const record of change(exists ? this.records() : [])) writer.write(record);
      });
    });
  }

  /** The session's one handle for access by record number. `attributes` apply if the file is new. */
  open(attributes: Partial<FileAttributes> = {}): OpenFile {
    let file = this.openFile;
    if (!file) {
      file = new OpenFile(this, this.exists() ? this.attributes() : { ...this.initialAttributes, ...attributes });
      this.home.openFiles.set(this.hostName, file);
    }
    return file;
  }

  /** The handle from `open`, until it is closed. */
  get openFile(): OpenFile | undefined {
    return this.home.openFiles.get(this.hostName);
  }

  /** The host file's bytes. Each piece is overwritten by the next. */
  chunks(): Generator<Buffer, void> {
    this.openFile?.flush();
    return chunksOf(this.watchedSource());
  }

  /** Replaces the host file by exactly these bytes. */
  writeBytes(chunks: Iterable<Uint8Array>, attributes: Partial<FileAttributes> = {}): void {
    const replacement = this.replacement({ ...this.initialAttributes, ...attributes });
    try {
      for (const chunk of chunks) replacement.write(chunk);
      replacement.commit();
    } finally {
      replacement.abort();
    }
  }

  setAttributes(attributes: Partial<FileAttributes>): void {
    this.requireWritable();
    this.home.attributes?.set(this.hostName, { ...this.attributes(), ...attributes });
  }

  setModified(time: Date): void {
    this.requireWritable();
    this.home.volume.setModified(this.hostName, time);
  }

  erase(): void {
    this.requireWritable();
    this.openFile?.close();
    this.remove();
  }

  /** Takes the name of `target`, which must be on the same disk. */
  renameTo(target: RecordFile, changes: Partial<FileAttributes> = {}): void {
    this.requireWritable();
    this.openFile?.close();
    target.openFile?.close();
    if (this.isSameFile(target)) return this.setAttributes(changes);
    const { volume, attributes } = this.home;
    const move = (): void => volume.rename(this.hostName, target.hostName);
    if (!attributes) return move();
    attributes.setAlongWith(target.hostName, { ...this.attributes(), ...changes }, move);
    attributes.set(this.hostName, DEFAULT_ATTRIBUTES);
  }

  /** Runs `action` while no other process appends to or replaces this file. */
  withLock<T>(action: () => T): T {
    return this.home.volume.withLock(this.hostName, action);
  }

  /** Throws unless the session may change the file. */
  requireWritable(): void {
    // A file reached by host path is guarded by the host's permissions alone.
  }

  protected get initialAttributes(): FileAttributes {
    return DEFAULT_ATTRIBUTES;
  }

  private remove(): void {
    this.home.volume.remove(this.hostName);
    this.home.attributes?.set(this.hostName, DEFAULT_ATTRIBUTES);
  }

  private formatToWrite(size: number, alsoLook: Detection['alsoLook']): TextFormat {
    const former = this.home.formerFormats?.get(this.hostName);
    return former?.preamble.length === size && this.exists() ? former : probeFormat(this, size, alsoLook);
  }

  private textWriter(attributes: FileAttributes): RecordWriter {
    const format = this.formatToWrite(this.status()?.size ?? 0, 'everywhere');
    if (format.framed || isPlain(format)) this.home.formerFormats?.delete(this.hostName);
    else this.home.formerFormats?.set(this.hostName, format);
    return new TextWriter(
      () => this.replacement(attributes),
      format.framed ? PLAIN_TEXT : format,
      this.label,
      this.home.policy,
    );
  }

  private replacement(attributes: FileAttributes): Replacement {
    this.requireWritable();
    const replacement = this.home.volume.replace(this.hostName);
    const commit = (): void => {
      this.openFile?.flush();
      if (this.home.attributes) this.home.attributes.setAlongWith(this.hostName, attributes, replacement.commit);
      else replacement.commit();
      this.openFile?.forget();
    };
    return { ...replacement, commit: () => this.withLock(commit) };
  }

  private attributesAt(size: number): FileAttributes {
    const recorded = this.home.attributes?.get(this.hostName) ?? DEFAULT_ATTRIBUTES;
    const isRawCards = recorded.recfm === 'V' && holdsRawCards(this, size);
    return isRawCards ? { ...recorded, recfm: 'F', lrecl: CARD_LENGTH } : recorded;
  }

  private watchedSource(): ByteSource {
    const { volume, policy } = this.home;
    const source = volume.open(this.hostName);
    if (!policy.onRead) return source;
    const size = volume.status(this.hostName)?.size ?? 0;
    const read: ByteSource['read'] = (buffer, position) => {
      policy.onRead?.(this.label, position, size);
      return source.read(buffer, position);
    };
    return { read, close: () => source.close() };
  }
}

function fitting(writer: RecordWriter, lrecl: number): RecordWriter {
  return {
    write: (record) => writer.write(fitCharacters(record, lrecl)),
    close: () => writer.close(),
    abort: () => writer.abort(),
  };
}

function* chain(...parts: Iterable<string>[]): Generator<string, void> {
  for (const part of parts) yield* part;
}
