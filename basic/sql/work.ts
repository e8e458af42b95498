// A unit of work: from a session's first statement to COMMIT or ROLLBACK. It holds the database for just that long.
import { definitionOf } from '../../src/kernel/data-labels.js';
import type { Session } from '../../src/kernel/session.js';
import { DatabaseFile, type Row, type SqlValue } from '../../src/storage/keyed/database-file.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { Catalog, DATABASE_FORMAT } from './catalog.js';
import { translateChange } from './changes.js';
import { define } from './definitions.js';
import { translateQuery, type TranslatedQuery } from './queries.js';
import { Scope, Translation } from './scope.js';
import type { Change, Definition, Query } from './tree.js';
import type { ValueType } from './values.js';

/** A value from the program. */
export interface Parameter {
  readonly type: ValueType;
  readonly value: SqlValue;
}

export interface Cursor {
  readonly columns: TranslatedQuery['columns'];
  rows: Iterator<Row, void>;
}

type Plan<Result> = Result & { readonly bound: readonly number[] };

const PLANS_KEPT = 200;

function databaseFileOf(session: Session): CmsFile {
  const { name, type, mode } = definitionOf('SQLDB', session)?.file ?? { name: 'SQL', type: 'DATABASE', mode: 'A' };
  const { disks } = session;
  return (
    (mode === '*' ? disks.find({ name, type, mode }) : undefined) ??
    disks.require(mode === '*' ? 'A' : mode).file(name, type)
  );
}

export class UnitOfWork {
  /** The active queries, by their text. */
  readonly cursors = new Map<string, Cursor>();
  private readonly database: DatabaseFile;
  private readonly catalog: Catalog;
  /** For each statement, its translations by the types of its values. */
  private readonly plans = new Map<object, Map<string, Plan<unknown>>>();
  private hasLiveCursors = false;

  constructor(session: Session) {
    this.database = new DatabaseFile(databaseFileOf(session), DATABASE_FORMAT, () => session.attention.check());
    this.catalog = new Catalog(this.database, session.userId);
  }

  openCursor(text: string, query: Query, parameters: readonly Parameter[]): Cursor {
    this.database.open('read');
    const { sql, columns, bound } = this.plan(query, parameters, (scope) => translateQuery(query, scope));
    const values = bound.map((index) => parameters[index].value);
    const cursor = { columns, rows: this.database.rows(sql, values) };
    this.cursors.set(text, cursor);
    this.hasLiveCursors = true;
    return cursor;
  }

  closeCursor(text: string): void {
    this.cursors.get(text)?.rows.return?.();
    this.cursors.delete(text);
  }

  /** Runs the statement once for each set of values, all or none. Returns the number of rows changed. */
  change(statement: Change, times: number, parametersFor: (row: number) => readonly Parameter[]): number {
    const once = (row: number): number => {
      const parameters = parametersFor(row);
      const { sql, bound } = this.plan(statement, parameters, (scope) => ({ sql: translateChange(statement, scope) }));
      const values = bound.map((index) => parameters[index].value);
      return this.database.change(sql, values);
    };
    this.beginWriting();
    if (times === 1) return once(0);
    return this.atomically(() => {
      let count = 0;
      for (let row = 0; row < times; row++) count += once(row);
      return count;
    });
  }

  define(statement: Definition): void {
    this.beginWriting();
    this.plans.clear();
    this.atomically(() => define(statement, this.catalog));
  }

  end(keep: boolean): void {
    try {
      for (const text of this.cursors.keys()) this.closeCursor(text);
      if (keep && this.database.inTransaction) this.database.execute('COMMIT');
    } finally {
      this.database.close();
    }
  }

  private beginWriting(): void {
    this.settleCursors();
    if (this.database.inTransaction) return;
    // Somebody else may change the tables between our reading and our writing.
    this.plans.clear();
    if (this.database.access !== 'write') this.database.create();
    this.database.open('write');
    this.database.execute('BEGIN');
  }

  /** Reads the rest of each active query, so that it gives the rows as they were whatever is now changed. */
  private settleCursors(): void {
    if (!this.hasLiveCursors) return;
    for (const cursor of this.cursors.values()) {
      if (!(cursor.rows instanceof SettledRows)) cursor.rows = new SettledRows(cursor.rows);
    }
    this.hasLiveCursors = false;
  }

  private atomically<T>(action: () => T): T {
    this.database.execute('SAVEPOINT statement');
    try {
      return action();
    } catch (error) {
      if (this.database.inTransaction) this.database.execute('ROLLBACK TO statement');
      throw error;
    } finally {
      if (this.database.inTransaction) this.database.execute('RELEASE statement');
    }
  }

  private plan<Result>(
    tree: object,
    parameters: readonly Parameter[],
    translate: (scope: Scope) => Result,
  ): Plan<Result> {
    if (this.plans.size > PLANS_KEPT) this.plans.clear();
    const variants = this.plans.get(tree) ?? new Map<string, Plan<unknown>>();
    this.plans.set(tree, variants);
    const key = parameters.map(({ type }) => type.kind[0] + type.scale).join('');
    let plan = variants.get(key) as Plan<Result> | undefined;
    if (!plan) {
      const types = parameters.map(({ type }) => type);
      const translation = new Translation(this.catalog, types);
      plan = { ...translate(new Scope(translation)), bound: translation.bound };
      if (variants.size < PLANS_KEPT) variants.set(key, plan);
    }
    return plan;
  }
}

/** A query's remaining rows, in memory. A failure among them is kept for the call that would have met it. */
class SettledRows implements Iterator<Row, void> {
  private readonly rows: Row[] = [];
  private failure?: unknown;

  constructor(live: Iterator<Row, void>) {
    try {
      for (let step; !(step = live.next()).done;) this.rows.push(step.value);
    } catch (error) {
      this.failure = error;
    }
    this.rows.reverse();
  }

  next(): IteratorResult<Row, void> {
    const value = this.rows.pop();
    if (!value && this.failure) throw this.failure;
    return value ? { done: false, value } : { done: true, value: undefined };
  }
}
