import { fitCharacters } from './characters.js';
import { StorageError } from './errors.js';
import type { RecordFile } from './record-file.js';
import { revisitedRecords } from './revisited-files.js';
import type { FileAttributes, RecordReader } from './records.js';

/** Held-back writes go to the disk when they reach this many characters. */
const APPEND_BATCH = 1 << 18;
const CHANGE_BATCH = 1 << 25;
/** A file up to this many bytes is kept in memory once a read goes backwards; a larger one is read again. */
const CACHE_LIMIT = 1 << 26;

/**
 * Access to a file by record number, counted from 1, for EXECIO, REXX streams and BASIC. Reading in order streams.
 * Writes are held back and applied in batches: on `flush`, on `close`, and before anything else looks at the file.
 */
export class OpenFile {
  /** The next record for a sequential read, as CMS keeps it between commands. */
  readPosition = 1;
  /** The next record for a sequential write; undefined means the end of the file. */
  writePosition?: number;

  private appended: string[] = [];
  private changed = new Map<number, string>();
  private heldCharacters = 0;
  /** How many records the disk has, once that has been needed. */
  private stored?: number;
  private cache?: string[];
  /** Whether other handles may use the cache too, so that it must not be changed. */
  private isCacheShared = false;
  private reader?: RecordReader;
  private readerPosition = 1;
  private lastRead = '';
  private isFlushing = false;

  constructor(
    readonly file: RecordFile,
    private currentAttributes: FileAttributes,
  ) {}

  get attributes(): FileAttributes {
    return this.currentAttributes;
  }

  get hasPendingWrites(): boolean {
    return this.appended.length > 0 || this.changed.size > 0;
  }

  count(): number {
    return this.storedCount() + this.appended.length;
  }

  /** The record, or undefined beyond the end. */
  read(number: number): string | undefined {
    const record = this.changed.get(number) ?? this.readStored(number);
    return record ?? (this.appended.length > 0 ? this.appended[number - this.storedCount() - 1] : undefined);
  }

  append(record: string): void {
    this.appended.push(this.fit(record));
    this.hold(record);
  }

  /** Replaces or adds a record. A gap before it fills with blank records. */
  write(number: number, record: string): void {
    while (this.count() < number - 1) this.append('');
    if (number > this.count()) return this.append(record);
    const stored = this.storedCount();
    if (number > stored) this.appended[number - stored - 1] = this.fit(record);
    else this.changed.set(number, this.fit(record));
    this.hold(record);
  }

  /** Drops every record after the first `count`. */
  truncate(count: number): void {
    if (count >= this.count()) return;
    const stored = this.storedCount();
    if (count >= stored) this.appended.length = count - stored;
    else this.store(count);
  }

  flush(): void {
    if (!this.isFlushing && this.hasPendingWrites) this.store(Infinity);
  }

  /** Drops what is known of the file, because it has been written some other way. */
  forget(): void {
    if (this.isFlushing) return;
    this.closeReader();
    this.stored = this.cache = undefined;
    this.currentAttributes = this.file.attributes();
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.closeReader();
      this.stored = this.cache = undefined;
      if (this.file.openFile === this) this.file.home.openFiles.delete(this.file.hostName);
    }
  }

  private fit(record: string): string {
    return this.attributes.recfm === 'F' ? fitCharacters(record, this.attributes.lrecl) : record;
  }

  private hold(record: string): void {
    // Whoever kept this handle through a FINIS may go on using it, and must still be flushed.
    if (this.heldCharacters === 0 && !this.file.openFile) this.file.home.openFiles.set(this.file.hostName, this);
    this.heldCharacters += record.length + 1;
    if (this.heldCharacters >= (this.changed.size > 0 ? CHANGE_BATCH : APPEND_BATCH)) this.flush();
  }

  private store(limit: number): void {
    const { appended, changed } = this;
    const onlyAppends = changed.size === 0 && limit === Infinity;
    [this.appended, this.changed, this.heldCharacters] = [[], new Map(), 0];
    function* updated(old: Iterable<string>): Generator<string, void> {
      let number = 0;
      for (const record of old) {
        if (++number > limit) return;
        yield changed.get(number) ?? record;
      }
      yield* appended;
    }
    try {
      this.onDisk(() =>
        onlyAppends ? this.file.append(appended, this.attributes) : this.file.rewrite(updated, this.attributes),
      );
    } catch (error) {
      if (error instanceof StorageError) error.losesAcceptedRecords = true;
      throw error;
    }
    this.closeReader();
    if (this.stored !== undefined) this.stored = Math.min(this.stored + appended.length, limit);
    if (!this.cache) return;
    if (this.isCacheShared) [this.cache, this.isCacheShared] = [[...this.cache], false];
    for (const [number, record] of changed) this.cache[number - 1] = record;
    for (const record of appended) this.cache.push(record);
    this.cache.length = Math.min(this.cache.length, limit);
  }

  /** Looks at the file as the disk has it, without the flush that looking would otherwise cause. */
  private onDisk<T>(action: () => T): T {
    this.isFlushing = true;
    try {
      return action();
    } finally {
      this.isFlushing = false;
    }
  }

  private storedCount(): number {
    return (this.stored ??= this.onDisk(() => (this.file.exists() ? this.file.summary().records : 0)));
  }

  private readStored(number: number): string | undefined {
    if (this.cache) return this.cache[number - 1];
    if (this.stored !== undefined && number > this.stored) return undefined;
    if (this.reader && number === this.readerPosition - 1) return this.lastRead;
    if (!this.reader || number < this.readerPosition) {
      const size = this.onDisk(() => this.file.status())?.size;
      const isSecondPass = this.readerPosition > 1;
      this.closeReader();
      if (size === undefined) return undefined;
      const shared = number > 1 ? this.onDisk(() => revisitedRecords(this.file)) : undefined;
      if (shared || (isSecondPass && size <= CACHE_LIMIT)) {
        this.cache = shared ?? this.onDisk(() => this.file.readAll());
        this.isCacheShared = shared !== undefined;
        this.stored = this.cache.length;
        return this.cache[number - 1];
      }
      this.reader = this.onDisk(() => this.file.reader());
      this.readerPosition = 1;
    }
    for (; this.readerPosition <= number; this.readerPosition++) {
      const record = this.reader.read();
      if (record === undefined) {
        this.stored = this.readerPosition - 1;
        return undefined;
      }
      this.lastRead = record;
    }
    return this.lastRead;
  }

  private closeReader(): void {
    this.reader?.close();
    this.reader = undefined;
  }
}
