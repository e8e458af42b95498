// The tables and views of a database, with the SQL/DS types of their columns, which SQLite does not keep.
import type { DatabaseFile, DatabaseFormat } from '../../src/storage/keyed/database-file.js';
import { SqlError } from './errors.js';
import { isNumeric, quoteText, widened, type Fragment } from './fragments.js';
import type { ColumnDefinition, TableName } from './tree.js';
import { EXACT_DIGITS, FUNCTIONS, typeOf, type ValueType } from './values.js';

export const DATABASE_FORMAT: DatabaseFormat = {
  kind: 'SQL database',
  signature: 'CMSQ',
  version: 1,
  schema: `
    CREATE TABLE cms_columns (tableName TEXT, position INTEGER, name TEXT, type TEXT, length INTEGER, scale INTEGER,
      PRIMARY KEY (tableName, position)) WITHOUT ROWID;
    CREATE TABLE cms_synonyms (name TEXT PRIMARY KEY, tableName TEXT) WITHOUT ROWID`,
  functions: FUNCTIONS,
};

export interface Column {
  readonly name: string;
  readonly type: ColumnDefinition['type'];
  /** In characters or digits. */
  readonly length: number;
  readonly scale: number;
}

export interface Table {
  /** `STAFF` if it is the user's own, and otherwise `Q.STAFF`. */
  readonly name: string;
  readonly isView: boolean;
  readonly columns: readonly Column[];
}

export const LONGEST_STRING = 32767;

/** `limit` bounds a binary integer. */
const TYPES: Record<Column['type'], { kind: ValueType['kind']; length: number; longest: number; limit?: number }> = {
  SMALLINT: { kind: 'integer', length: 5, longest: 0, limit: 2 ** 15 },
  INTEGER: { kind: 'integer', length: 10, longest: 0, limit: 2 ** 31 },
  BIGINT: { kind: 'integer', length: EXACT_DIGITS, longest: 0 },
  DECIMAL: { kind: 'decimal', length: 5, longest: 31 },
  FLOAT: { kind: 'float', length: 53, longest: 53 },
  CHAR: { kind: 'text', length: 1, longest: LONGEST_STRING },
  VARCHAR: { kind: 'text', length: LONGEST_STRING, longest: LONGEST_STRING },
};

export const valueTypeOf = ({ type, scale }: Column): ValueType => typeOf(TYPES[type].kind, scale);

export function declaredColumn({ name, type, sizes }: Omit<ColumnDefinition, 'rules'>): Column {
  const [length = TYPES[type].length, scale = 0] = sizes;
  const isScaleSound = sizes.length < 2 || (type === 'DECIMAL' && scale <= Math.min(length, EXACT_DIGITS));
  if (sizes.length > 0 && (length < 1 || length > TYPES[type].longest || !isScaleSound)) {
    throw new SqlError('badSize', `${type}(${sizes.join(',')}) is not a valid type for ${name}`);
  }
  return { name, type, length, scale };
}

/** A column of a view. */
export function computedColumn(name: string, { kind, scale }: ValueType): Column {
  const type = kind === 'integer' ? 'BIGINT' : kind === 'decimal' ? 'DECIMAL' : kind === 'float' ? 'FLOAT' : 'VARCHAR';
  return { name, type, length: kind === 'decimal' ? EXACT_DIGITS : TYPES[type].length, scale };
}

/** SQL that gives the value as the column holds it, or fails if it does not fit. */
export function assigned(value: Fragment, column: Column): string {
  const [type, name] = [valueTypeOf(column), quoteText(column.name)];
  if (value.type.kind === 'null') return value.sql;
  if (isNumeric(value.type) !== isNumeric(type)) {
    throw new SqlError('wrongType', `${column.name} holds ${isNumeric(type) ? 'numbers' : 'strings'}`);
  }
  if (type.kind === 'float') return widened(value, type);
  if (type.kind === 'text')
    return `cms_string(${value.sql}, ${column.length}, ${Number(column.type === 'CHAR')}, ${name})`;
  const range = `${Math.min(column.length, EXACT_DIGITS)}, ${TYPES[column.type].limit ?? 0}`;
  return `cms_number(${value.sql}, ${type.scale - value.type.scale}, ${range}, ${name})`;
}

export function columnNamed(table: Table, name: string): Column {
  const column = table.columns.find((one) => one.name === name);
  if (!column) throw new SqlError('noSuchColumn', `${table.name} has no column ${name}`);
  return column;
}

export class Catalog {
  constructor(
    readonly database: DatabaseFile,
    readonly userId: string,
  ) {}

  /** The user's own tables are stored without an owner, so that a database can be handed to somebody else. */
  nameOf({ owner = this.userId, name }: TableName): string {
    return owner === this.userId ? name : `${owner}.${name}`;
  }

  find(tableName: TableName): Table | undefined {
    const given = this.nameOf(tableName);
    const synonym = this.database.all('SELECT tableName FROM cms_synonyms WHERE name = ?', [given]).at(0);
    const name = String(synonym?.tableName ?? given);
    const query = 'SELECT name, type, length, scale FROM cms_columns WHERE tableName = ? ORDER BY position';
    const columns = this.database.all(query, [name]) as unknown as Column[];
    if (columns.length === 0) return undefined;
    if (!columns.every(isSound)) throw new SqlError('system', `File ${this.database.file.label}: it is damaged`);
    const isView = this.database.all("SELECT 1 FROM sqlite_schema WHERE type = 'view' AND name = ?", [name]).length > 0;
    return { name, isView, columns };
  }

  require(tableName: TableName): Table {
    const table = this.find(tableName);
    if (!table) throw new SqlError('noSuchTable', `Table ${this.nameOf(tableName)} was not found`);
    return table;
  }

  requireBaseTable(tableName: TableName): Table {
    const table = this.require(tableName);
    if (table.isView) throw new SqlError('readOnlyView', `${table.name} is a view, which can only be read`);
    return table;
  }

  addColumns(tableName: string, columns: readonly Column[], first = 0): void {
    for (const [index, { name, type, length, scale }] of columns.entries()) {
      const values = [tableName, first + index, name, type, length, scale];
      this.database.change('INSERT INTO cms_columns VALUES (?, ?, ?, ?, ?, ?)', values);
    }
  }

  forget(tableName: string): void {
    this.database.change('DELETE FROM cms_columns WHERE tableName = ?', [tableName]);
    this.database.change('DELETE FROM cms_synonyms WHERE tableName = ?', [tableName]);
  }
}

const isSound = ({ name, type, length, scale }: Column): boolean =>
  typeof name === 'string' &&
  Object.hasOwn(TYPES, type) &&
  [length, scale].every((size) => Number.isInteger(size) && size >= 0 && size <= LONGEST_STRING);
