// An SQLite database in a CMS file, for keyed files and CALL SQL.
//
// The library locks by making a directory, which says nothing of its owner, shuts out other readers, and stops SQLite
// from ever playing back the rollback journal of a killed process. So users are kept apart by sharing.ts, readers go
// through a private link, and changes go through a write-ahead log, whose recovery does not depend on that lock.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import type * as Sqlite from 'node-sqlite3-wasm';
import { guarded, StorageError } from '../errors.js';
import type { RecordFile } from '../record-file.js';
import { claim, type Access } from './sharing.js';

export type SqlValue = Sqlite.SQLiteValue;
export type Row = Record<string, SqlValue>;

export interface DatabaseFormat {
  /** For messages: `keyed file`. */
  readonly kind: string;
  /** Four letters, kept as SQLite's application id. */
  readonly signature: string;
  readonly version: number;
  readonly schema: string;
  /** The most memory for its pages, which is taken only as they are used. */
  readonly cacheKb?: number;
  readonly functions?: Readonly<Record<string, (...args: SqlValue[]) => SqlValue>>;
}

const MAGIC = 'SQLite format 3\0';
const [VERSION_OFFSET, SIGNATURE_OFFSET] = [60, 68];
const STATEMENTS_KEPT = 100;
const USUAL_CACHE_KB = 16_000;

let library: typeof Sqlite | undefined;
const sqlite = (): typeof Sqlite => (library ??= createRequire(import.meta.filename)('node-sqlite3-wasm'));

export class DatabaseFile {
  /** Undefined while it is closed. */
  access?: Access;
  private connection?: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();
  /** What closing has to do, last first. */
  private readonly undoings: (() => void)[] = [];

  constructor(
    readonly file: RecordFile,
    private readonly format: DatabaseFormat,
    private readonly whileWaiting: () => void,
  ) {}

  /** Makes the file, unless there is one, and says whether it did. Nobody sees it before `fill` has finished. */
  create(fill: () => void = () => {}): boolean {
    this.file.requireWritable();
    return this.file.withLock(() => {
      if (this.file.exists()) return false;
      try {
        this.guard('write', () => {
          const draft = this.scratchPath();
          this.connect(draft, 'write');
          this.execute('PRAGMA synchronous = OFF');
          this.writeSchema();
          fill();
          this.disconnect();
          this.removeLog();
          this.file.writeBytes([fs.readFileSync(draft)]);
        });
      } finally {
        this.close();
      }
      return true;
    });
  }

  /** Opens it, unless it is already open for as much. For reading, a file that does not exist is an empty database. */
  open(access: Access): void {
    if (this.access === access || this.access === 'write') return;
    if (access === 'write') this.file.requireWritable();
    this.close();
    try {
      this.guard(access, () => {
        if (access === 'read' && !this.file.exists()) {
          this.connect(':memory:', 'write');
          return this.writeSchema();
        }
        this.claim(access);
        this.checkHeader();
        this.connect(this.workingPath(access), access);
      });
      this.access = access;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Gives up whatever has not been committed. */
  close(): void {
    this.access = undefined;
    try {
      this.guard('write', () => this.disconnect());
    } finally {
      for (const undo of this.undoings.splice(0).reverse()) undo();
    }
  }

  /** Erases the file once nobody else is using it. */
  erase(): void {
    this.file.requireWritable();
    this.close();
    try {
      this.guard('write', () => {
        this.claim('write');
        this.file.erase();
        this.removeLog();
      });
    } finally {
      this.close();
    }
  }

  get inTransaction(): boolean {
    return this.connection?.inTransaction ?? false;
  }

  /** Runs statements that have no values. */
  execute(sql: string): void {
    this.guard('write', () => this.database.exec(sql));
  }

  /** Returns the number of rows changed. */
  change(sql: string, values: SqlValue[] = []): number {
    return this.using(sql, 'write', (statement) => statement.run(values).changes);
  }

  all(sql: string, values: SqlValue[] = []): Row[] {
    return this.using(sql, 'read', (statement) => statement.all(values) as Row[]);
  }

  /** Rows as they are asked for. The caller finishes with them, or calls `return`, before the file is closed. */
  *rows(sql: string, values: SqlValue[]): Generator<Row, void> {
    const statement = this.statements.get(sql) ?? this.guard('read', () => this.database.prepare(sql));
    this.statements.delete(sql);
    let isSpent = false;
    try {
      yield* statement.iterate(values) as Iterable<Row>;
      isSpent = true;
    } catch (error) {
      throw this.translate('read', error);
    } finally {
      // One that is left half read would hold its table.
      if (isSpent && !this.statements.has(sql)) this.keep(sql, statement);
      else discard(statement);
    }
  }

  private get database(): Sqlite.Database {
    if (!this.connection) throw new StorageError('read', this.file.label, 'it is not open');
    return this.connection;
  }

  private using<T>(sql: string, access: Access, action: (statement: Sqlite.Statement) => T): T {
    let statement = this.statements.get(sql);
    try {
      if (!statement) this.keep(sql, (statement = this.database.prepare(sql)));
      return action(statement);
    } catch (error) {
      // The library cannot run a statement again once it has failed.
      this.statements.delete(sql);
      if (statement) discard(statement);
      throw this.translate(access, error);
    }
  }

  private keep(sql: string, statement: Sqlite.Statement): void {
    if (this.statements.size >= STATEMENTS_KEPT) this.forgetStatements();
    this.statements.set(sql, statement);
  }

  private forgetStatements(): void {
    this.statements.forEach(discard);
    this.statements.clear();
  }

  private claim(access: Access): void {
    const { path: hostPath, label } = this.file;
    if (hostPath !== undefined) this.undoings.push(claim(hostPath, label, access, this.whileWaiting));
  }

  private checkHeader(): void {
    const { kind, signature, version } = this.format;
    const refusal = (reason: string): StorageError => new StorageError('read', this.file.label, reason);
    const [header = Buffer.alloc(0)] = this.file.chunks();
    const text = (start: number, length: number): string => header.toString('latin1', start, start + length);
    if (text(0, MAGIC.length) !== MAGIC || text(SIGNATURE_OFFSET, 4) !== signature) {
      throw refusal(`it is not a cms-host ${kind}`);
    }
    const found = header.readUInt32BE(VERSION_OFFSET);
    if (found !== version) throw refusal(`${kind} version ${found} needs a newer cms-host`);
  }

  /** The path to give SQLite, which puts its lock and its log beside it. */
  private workingPath(access: Access): string {
    const { file } = this;
    if (file.path !== undefined && access === 'write') {
      // Since the claim is ours, this can only be a killed writer's.
      fs.rmSync(`${file.path}.lock`, { recursive: true, force: true });
      return file.path;
    }
    const scratch = this.scratchPath();
    if (file.path === undefined) {
      for (const chunk of file.chunks()) fs.appendFileSync(scratch, chunk);
      if (access === 'write') this.undoings.push(() => file.writeBytes([fs.readFileSync(scratch)], file.attributes()));
      return scratch;
    }
    // Windows lets few users make links.
    if (process.platform === 'win32') fs.copyFileSync(file.path, scratch);
    else fs.symlinkSync(file.path, scratch);
    if (fs.existsSync(`${file.path}-wal`)) fs.copyFileSync(`${file.path}-wal`, `${scratch}-wal`);
    return scratch;
  }

  private scratchPath(): string {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cms-database-'));
    this.undoings.push(() => fs.rmSync(folder, { recursive: true, force: true }));
    return path.join(folder, 'data');
  }

  /** A log that outlived its database must not be applied to another. */
  private removeLog(): void {
    if (this.file.path === undefined) return;
    for (const suffix of ['-wal', '.lock']) fs.rmSync(this.file.path + suffix, { recursive: true, force: true });
  }

  private connect(hostPath: string, access: Access): void {
    const connection = (this.connection = new (sqlite().Database)(hostPath, { readOnly: access === 'read' }));
    // The library has no shared memory, and only an exclusive connection can keep a log without it.
    connection.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = NORMAL');
    connection.exec(`PRAGMA cache_size = -${this.format.cacheKb ?? USUAL_CACHE_KB}`);
    for (const [name, body] of Object.entries(this.format.functions ?? {})) {
      connection.function(name, body, { deterministic: true });
    }
  }

  private writeSchema(): void {
    const { signature, version, schema } = this.format;
    const applicationId = Buffer.from(signature, 'latin1').readUInt32BE();
    this.execute('PRAGMA journal_mode = WAL');
    this.execute(`PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${version}; ${schema}`);
  }

  private disconnect(): void {
    const { connection } = this;
    this.connection = undefined;
    this.forgetStatements();
    connection?.close();
  }

  private guard<T>(access: Access, action: () => T): T {
    try {
      return guarded(access, this.file.label, action);
    } catch (error) {
      throw this.translate(access, error);
    }
  }

  private translate(access: Access, error: unknown): unknown {
    if (!library || !(error instanceof library.SQLite3Error)) return error;
    const isDamage = /malformed|not a database/.test(error.message);
    const reason = isDamage ? `the ${this.format.kind} is damaged` : error.message;
    return new StorageError(isDamage ? 'read' : access, this.file.label, reason);
  }
}

function discard(statement: Sqlite.Statement): void {
  try {
    statement.finalize();
  } catch {
    // It only repeats the failure of its last run, which has been reported.
  }
}
