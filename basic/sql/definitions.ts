// Carries out CREATE, ALTER and DROP, keeping the catalog in step.
import type { SqlValue } from '../../src/storage/keyed/database-file.js';
import { assigned, columnNamed, computedColumn, declaredColumn, valueTypeOf, type Catalog } from './catalog.js';
import { asSqlError, SqlError } from './errors.js';
import { translateValue } from './expressions.js';
import { quoteName, quoteText } from './fragments.js';
import { translateQuery } from './queries.js';
import { Scope, Translation } from './scope.js';
import type { ColumnDefinition, Definition, KeyDefinition, TableName } from './tree.js';

type Of<Kind extends Definition['kind']> = Definition & { kind: Kind };

/** INT rather than INTEGER, which as a primary key would number a row that was given none. */
const STORED_TYPES: Partial<Record<string, string>> = { text: 'TEXT COLLATE RTRIM', float: 'REAL' };

const emptyScope = (catalog: Catalog): Scope => new Scope(new Translation(catalog, []));
const nameList = (names: readonly string[]): string => `(${names.map(quoteName).join(', ')})`;
const literal = (value: SqlValue): string => (typeof value === 'string' ? quoteText(value) : String(value));

function columnText(definition: ColumnDefinition, isInPrimaryKey: boolean, catalog: Catalog): string {
  const column = declaredColumn(definition);
  const rules = definition.rules.map((rule) => {
    if (typeof rule === 'string') return rule;
    const sql = assigned(translateValue(rule.default, emptyScope(catalog)), column);
    return `DEFAULT ${literal(catalog.database.all(`SELECT ${sql} AS value`)[0].value)}`;
  });
  if (isInPrimaryKey || rules.includes('PRIMARY KEY')) rules.push('NOT NULL');
  return [quoteName(column.name), STORED_TYPES[valueTypeOf(column).kind] ?? 'INT', ...rules].join(' ');
}

function newName(table: TableName, catalog: Catalog): string {
  if (catalog.find(table)) throw new SqlError('exists', `${catalog.nameOf(table)} already exists`);
  return catalog.nameOf(table);
}

function createTable({ table, parts }: Of<'createTable'>, catalog: Catalog): void {
  const name = newName(table, catalog);
  const definitions = parts.filter((part): part is ColumnDefinition => 'type' in part);
  const keys = parts.filter((part): part is KeyDefinition => 'key' in part);
  const columns = definitions.map(declaredColumn);
  for (const column of keys.flatMap((key) => key.columns)) columnNamed({ name, isView: false, columns }, column);
  const primary = keys.find(({ key }) => key === 'PRIMARY KEY')?.columns ?? [];
  const texts = [
    ...definitions.map((definition) => columnText(definition, primary.includes(definition.name), catalog)),
    ...keys.map((key) => `${key.key} ${nameList(key.columns)}`),
  ];
  catalog.database.execute(`CREATE TABLE ${quoteName(name)} (${texts.join(', ')})`);
  catalog.addColumns(name, columns);
}

function createView({ table, columns, query }: Of<'createView'>, catalog: Catalog): void {
  const name = newName(table, catalog);
  const { sql, columns: results } = translateQuery(query, emptyScope(catalog));
  const names = columns ?? results.map((result) => result.name);
  if (names.length !== results.length || names.includes('') || new Set(names).size < names.length) {
    throw new SqlError('viewColumns', `Each column of ${name} needs a name of its own`);
  }
  catalog.database.execute(`CREATE VIEW ${quoteName(name)} ${nameList(names)} AS ${sql}`);
  const viewColumns = results.map(({ type }, index) => computedColumn(names[index], type));
  catalog.addColumns(name, viewColumns);
}

/** As in SQL/DS, a view goes with what it is made from. Its scales would be wrong for a new table of that name. */
function dropOrphanedViews(catalog: Catalog): void {
  const { database } = catalog;
  for (const { name } of database.all("SELECT name FROM sqlite_schema WHERE type = 'view'")) {
    try {
      database.execute(`SELECT 1 FROM ${quoteName(String(name))} LIMIT 0`);
    } catch (error) {
      if (asSqlError(error)?.fault !== 'noSuchTable') throw error;
      database.execute(`DROP VIEW ${quoteName(String(name))}`);
      catalog.forget(String(name));
    }
  }
}

/** SQLite keeps indexes and tables under one set of names. */
const indexName = (index: TableName, catalog: Catalog): string => quoteName(`INDEX ${catalog.nameOf(index)}`);

function drop({ what, table }: Of<'drop'>, catalog: Catalog): void {
  const { database } = catalog;
  const name = catalog.nameOf(table);
  const missing = new SqlError('noSuchTable', `${what} ${name} was not found`);
  if (what === 'INDEX') return database.execute(`DROP INDEX ${indexName(table, catalog)}`);
  if (what === 'SYNONYM') {
    if (database.change('DELETE FROM cms_synonyms WHERE name = ?', [name]) === 0) throw missing;
    return;
  }
  const found = catalog.find(table);
  if (!found || found.isView !== (what === 'VIEW')) throw missing;
  database.execute(`DROP ${what} ${quoteName(found.name)}`);
  catalog.forget(found.name);
  dropOrphanedViews(catalog);
}

export function define(definition: Definition, catalog: Catalog): void {
  const { database } = catalog;
  switch (definition.kind) {
    case 'createTable':
      return createTable(definition, catalog);
    case 'createView':
      return createView(definition, catalog);
    case 'drop':
      return drop(definition, catalog);
    case 'addColumn': {
      const { name, columns } = catalog.requireBaseTable(definition.table);
      database.execute(`ALTER TABLE ${quoteName(name)} ADD ${columnText(definition.column, false, catalog)}`);
      return catalog.addColumns(name, [declaredColumn(definition.column)], columns.length);
    }
    case 'createIndex': {
      const table = catalog.requireBaseTable(definition.table);
      const columns = nameList(definition.columns.map((name) => columnNamed(table, name).name));
      const index = `${definition.isUnique ? 'UNIQUE ' : ''}INDEX ${indexName(definition.index, catalog)}`;
      return database.execute(`CREATE ${index} ON ${quoteName(table.name)} ${columns}`);
    }
    case 'createSynonym': {
      const values = [newName({ name: definition.synonym }, catalog), catalog.require(definition.table).name];
      return void database.change('INSERT INTO cms_synonyms VALUES (?, ?)', values);
    }
    case 'lock':
      // Opening the database for writing has locked all of it.
      return void catalog.require(definition.table);
    case 'statistics':
      return database.execute('ANALYZE');
  }
}
