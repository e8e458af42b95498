// Translates SELECT.
import { computedColumn, type Table } from './catalog.js';
import { SqlError } from './errors.js';
import { translateCondition, translateValue } from './expressions.js';
import { commonType, forEquality, forOrdering, quoteName, type Fragment } from './fragments.js';
import { Scope, type NamedFragment } from './scope.js';
import type { Expression, Query, Select, SelectItem, Source, TableName } from './tree.js';
import type { ValueType } from './values.js';

export interface TranslatedQuery {
  readonly sql: string;
  readonly columns: readonly { readonly name: string; readonly type: ValueType }[];
}

/** SQLite's name for a column of a result. The library keys a row by name, so each must have its own. */
export const resultKey = (index: number): string => `#${index + 1}`;
export const resultName = (index: number): string => quoteName(resultKey(index));

/** Brings a table into scope, and gives the SQL that names it. */
export function addTable(table: Table, given: TableName, alias: string | null, scope: Scope): string {
  const qualifiers = alias === null ? [table.name, given.name] : [alias];
  return `${quoteName(table.name)} AS ${scope.add(qualifiers, table.columns)}`;
}

function addSource({ from, alias }: Source, scope: Scope, outer: Scope): string {
  if (!('selects' in from)) return addTable(scope.translation.catalog.require(from), from, alias, scope);
  const { sql, columns } = translateQuery(from, outer);
  const computed = columns.map(({ name, type }) => computedColumn(name, type));
  const storedNames = columns.map((_, index) => resultName(index));
  return `(${sql}) AS ${scope.add(alias === null ? [] : [alias], computed, storedNames)}`;
}

function itemColumns(item: SelectItem, scope: Scope): NamedFragment[] {
  if ('value' in item) {
    const name = item.alias ?? (item.value.kind === 'column' ? item.value.path.at(-1) : undefined) ?? '';
    return [{ ...translateValue(item.value, scope), name }];
  }
  const columns = scope.columnsOf(item.allOf);
  if (columns.length === 0) throw new SqlError('noSuchTable', `${[...item.allOf, '*'].join('.')} names no table`);
  return columns;
}

/** The index of the result column that a number or a name stands for, if it is one. */
function resultIndex(key: Expression, columns: readonly NamedFragment[]): number | undefined {
  if (key.kind === 'column' && key.path.length === 1) {
    const index = columns.findIndex(({ name }) => name === key.path[0]);
    return index < 0 ? undefined : index;
  }
  if (key.kind !== 'number') return undefined;
  const index = Number(key.text) - 1;
  if (!(index in columns)) throw new SqlError('badOrder', `The result has no column ${key.text}`);
  return index;
}

/** SQLite would take a key such as -1 for the number of a column. */
const asKey = (sql: string): string => (/^[-( \d)]+$/.test(sql) ? `(${sql} + 0)` : sql);

function translateSelect(select: Select, outer: Scope): { scope: Scope; columns: NamedFragment[]; clauses: string } {
  const scope = new Scope(outer.translation, outer);
  const clauses = select.sources.map((source, index) => {
    const named = `${index === 0 ? 'FROM' : source.join} ${addSource(source, scope, outer)}`;
    return source.on ? `${named} ON ${translateCondition(source.on, scope)}` : named;
  });
  const columns = select.items.flatMap((item) => itemColumns(item, scope));
  if (select.where) clauses.push(`WHERE ${translateCondition(select.where, scope)}`);
  const groups = select.groups?.map((key) => {
    const isTableColumn = key.kind === 'column' && scope.columnsOf([]).some(({ name }) => name === key.path[0]);
    const index = isTableColumn ? undefined : resultIndex(key, columns);
    if (index !== undefined) return String(index + 1);
    const value = translateValue(key, scope);
    return asKey(forEquality(value, value.type));
  });
  if (groups) clauses.push(`GROUP BY ${groups.join(', ')}`);
  if (select.having) clauses.push(`HAVING ${translateCondition(select.having, scope)}`);
  return { scope, columns, clauses: clauses.join(' ') };
}

export function translateQuery({ selects, connectives, order, limit }: Query, outer: Scope): TranslatedQuery {
  const parts = selects.map((select) => translateSelect(select, outer));
  const [first] = parts;
  if (parts.some(({ columns }) => columns.length !== first.columns.length)) {
    throw new SqlError('unionColumns', `The parts of the ${connectives[0]} have different numbers of columns`);
  }
  const columns = first.columns.map(({ name }, index) => ({
    name,
    sql: resultName(index),
    type: commonType(parts.map((part) => part.columns[index].type)),
  }));
  const texts = parts.map((part, at) => {
    const items = part.columns.map(
      (column, index) => `${forEquality(column, columns[index].type)} AS ${columns[index].sql}`,
    );
    return `${connectives[at - 1] ?? ''} SELECT ${selects[at].isDistinct ? 'DISTINCT ' : ''}${items.join(', ')} ${part.clauses}`;
  });
  let sql = parts.length > 1 ? `SELECT * FROM (${texts.join(' ')})` : texts[0];

  const sortKey = (key: Expression): Fragment => {
    const index = resultIndex(key, columns);
    if (index !== undefined) return columns[index];
    if (parts.length > 1) throw new SqlError('badOrder', `A ${connectives[0]} is ordered only by its own columns`);
    return translateValue(key, first.scope);
  };
  // In SQL/DS a null is higher than any value.
  const keys = order?.map(
    ({ key, isDescending }) =>
      `${asKey(forOrdering(sortKey(key)))} ${isDescending ? 'DESC NULLS FIRST' : 'NULLS LAST'}`,
  );
  if (keys) sql += ` ORDER BY ${keys.join(', ')}`;
  return { sql: limit === null ? sql : `${sql} LIMIT ${limit}`, columns };
}
