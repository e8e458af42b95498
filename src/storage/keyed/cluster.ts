// A VSAM cluster: records in the order of their keys, or of their numbers.
import { characterCount, sliceCharacters } from '../characters.js';
import { toEbcdicCodes } from '../ebcdic.js';
import { StorageError } from '../errors.js';
import type { CmsFile } from '../minidisk.js';
import { DatabaseFile, type DatabaseFormat, type Row } from './database-file.js';
import type { Access } from './sharing.js';

export const ORGANIZATIONS = ['INDEXED', 'NONINDEXED', 'NUMBERED'] as const;
export const LONGEST_RECORD = 32761;

export interface ClusterDefinition {
  readonly name: string;
  readonly organization: (typeof ORGANIZATIONS)[number];
  /** Both 0 unless it is INDEXED. */
  readonly keyLength: number;
  readonly keyOffset: number;
  readonly averageLength: number;
  readonly maximumLength: number;
  /** REUSE: whether REPRO may empty it. */
  readonly isReusable: boolean;
}

/** The key of a record in an INDEXED cluster, and otherwise its number. */
export type Key = string | number;

export interface Entry {
  readonly key: Key;
  readonly record: string;
}

const FORMAT: DatabaseFormat = {
  kind: 'keyed file',
  signature: 'CMSK',
  version: 1,
  // Once a file outgrows this, each change at a random key costs a page read and a page written.
  cacheKb: 128_000,
  schema: `
    CREATE TABLE definition (name TEXT, organization TEXT, keyLength INTEGER, keyOffset INTEGER,
      averageLength INTEGER, maximumLength INTEGER, isReusable INTEGER);
    CREATE TABLE records (key PRIMARY KEY, record BLOB NOT NULL) WITHOUT ROWID`,
};

/** A change after a pause is saved at once, and a run of them this often. */
const SAVING_INTERVAL_MS = 200;

/** UTF-8 keeps the order of codes, so these bytes sort as the key does in EBCDIC. */
const stored = (key: Key): Uint8Array | number => (typeof key === 'number' ? key : Buffer.from(toEbcdicCodes(key)));

const compareKeys = (a: Key, b: Key): number =>
  typeof a === 'number' ? a - Number(b) : Buffer.compare(stored(a) as Uint8Array, stored(b) as Uint8Array);

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class Cluster {
  /** Counts changes, so that a reader can tell when what it has read ahead is stale. */
  changes = 0;
  private readonly database: DatabaseFile;
  private known?: ClusterDefinition;
  private users = 0;
  private savedAt = -Infinity;

  constructor(
    readonly file: CmsFile,
    whileWaiting: () => void,
  ) {
    this.database = new DatabaseFile(file, FORMAT, whileWaiting);
  }

  /** False if the file exists. */
  define(definition: ClusterDefinition): boolean {
    const { name, organization, keyLength, keyOffset, averageLength, maximumLength, isReusable } = definition;
    const values = [name, organization, keyLength, keyOffset, averageLength, maximumLength, Number(isReusable)];
    return this.database.create(() => this.database.change('INSERT INTO definition VALUES (?,?,?,?,?,?,?)', values));
  }

  /** Each call needs its `close`. The users within a session share one connection, and see one another's changes. */
  open(access: Access): void {
    this.database.open(access);
    this.changes++;
    this.users++;
    try {
      this.known = this.readDefinition();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    if (this.users === 0) return;
    try {
      this.save();
    } finally {
      if (--this.users === 0) this.database.close();
    }
  }

  /** Runs `action` with the cluster open. */
  using<T>(access: Access, action: () => T): T {
    this.open(access);
    try {
      return action();
    } finally {
      this.close();
    }
  }

  get isOpen(): boolean {
    return this.users > 0;
  }

  erase(): void {
    this.database.erase();
  }

  /** Known once it has been opened. */
  get definition(): ClusterDefinition {
    return this.known as ClusterDefinition;
  }

  /** Undefined if the record ends before its key does. */
  keyOf(record: string): string | undefined {
    const { keyOffset, keyLength } = this.definition;
    const key = sliceCharacters(record, keyOffset, keyOffset + keyLength);
    return characterCount(key) === keyLength ? key : undefined;
  }

  count(): number {
    return Number(this.database.all('SELECT count(*) AS n FROM records')[0].n);
  }

  /** The highest record number in use, or 0. */
  lastNumber(): number {
    return Number(this.database.all('SELECT max(key) AS n FROM records')[0].n);
  }

  get(key: Key): string | undefined {
    const row = this.database.all('SELECT record FROM records WHERE key = ?', [stored(key)]).at(0);
    return row && this.recordIn(row);
  }

  /** Up to `limit` records in order, from the first whose key is above `key`, or equal to it if `inclusive`. */
  from(key: Key, inclusive: boolean, limit: number): Entry[] {
    const columns = typeof key === 'number' ? 'key, record' : 'record';
    const query = `SELECT ${columns} FROM records WHERE key ${inclusive ? '>=' : '>'} ? ORDER BY key LIMIT ?`;
    const entries = this.database.all(query, [stored(key), limit]).map((row) => {
      const record = this.recordIn(row);
      const found = typeof key === 'number' ? row.key : this.keyOf(record);
      if (typeof found !== typeof key) throw this.damaged();
      return { key: found as Key, record };
    });
    // Keys that are out of order would have a reader go round for ever.
    const last = entries.at(-1)?.key;
    if (last !== undefined && compareKeys(last, key) < (inclusive ? 0 : 1)) throw this.damaged();
    return entries;
  }

  /** False if the key is taken. */
  insert(key: Key, record: string): boolean {
    return this.change('INSERT OR IGNORE INTO records VALUES (?, ?)', [stored(key), Buffer.from(record)]);
  }

  /** False if there is no such record. */
  replace(key: Key, record: string): boolean {
    return this.change('UPDATE records SET record = ? WHERE key = ?', [Buffer.from(record), stored(key)]);
  }

  /** False if there is no such record. */
  delete(key: Key): boolean {
    return this.change('DELETE FROM records WHERE key = ?', [stored(key)]);
  }

  mayBeEmptied(): boolean {
    return this.definition.isReusable || this.database.all('SELECT 1 FROM records LIMIT 1').length === 0;
  }

  clear(): void {
    this.change('DELETE FROM records', []);
  }

  private change(sql: string, values: (Uint8Array | number)[]): boolean {
    if (!this.database.inTransaction) this.database.execute('BEGIN');
    const count = this.database.change(sql, values);
    this.changes++;
    if (performance.now() - this.savedAt > SAVING_INTERVAL_MS) this.save();
    return count > 0;
  }

  /** Brings the file itself up to date, for a command that copies it. */
  flush(): void {
    this.save();
    if (this.database.access === 'write') this.database.execute('PRAGMA wal_checkpoint(TRUNCATE)');
  }

  /** Keeps the changes from now on unsaved, until the function that it returns is told whether to keep them. */
  hold(): (keep: boolean) => void {
    this.save();
    this.savedAt = Infinity;
    return (keep) => {
      if (!keep && this.database.inTransaction) this.database.execute('ROLLBACK');
      this.savedAt = -Infinity;
      this.changes++;
    };
  }

  private save(): void {
    if (!this.database.inTransaction) return;
    this.database.execute('COMMIT');
    this.savedAt = performance.now();
  }

  private readDefinition(): ClusterDefinition {
    const row = this.database.all('SELECT * FROM definition').at(0);
    const sizes = [row?.keyLength, row?.keyOffset, row?.averageLength, row?.maximumLength];
    const isSound =
      typeof row?.name === 'string' &&
      ORGANIZATIONS.some((organization) => organization === row.organization) &&
      sizes.every((size) => typeof size === 'number' && size >= 0 && size <= LONGEST_RECORD);
    if (!isSound) throw this.damaged();
    return { ...(row as unknown as ClusterDefinition), isReusable: row.isReusable === 1 };
  }

  private recordIn({ record }: Row): string {
    if (!(record instanceof Uint8Array)) throw this.damaged();
    return decoder.decode(record);
  }

  private damaged(): StorageError {
    return new StorageError('read', this.file.label, 'the keyed file is damaged');
  }
}
