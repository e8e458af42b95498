// Translates INSERT, UPDATE and DELETE.
import { assigned, columnNamed, type Column } from './catalog.js';
import { SqlError } from './errors.js';
import { translateCondition, translateValue } from './expressions.js';
import { quoteName, type Fragment } from './fragments.js';
import { addTable, resultName, translateQuery } from './queries.js';
import type { Scope } from './scope.js';
import type { Change } from './tree.js';

function assignedRow(values: readonly Fragment[], columns: readonly Column[]): string {
  if (values.length !== columns.length) {
    throw new SqlError('valueCount', `${columns.length} values are needed, not ${values.length}`);
  }
  return values.map((value, index) => assigned(value, columns[index])).join(', ');
}

export function translateChange(change: Change, scope: Scope): string {
  const table = scope.translation.catalog.requireBaseTable(change.table);
  if (change.kind === 'insert') {
    const columns = change.columns?.map((name) => columnNamed(table, name)) ?? table.columns;
    if (new Set(columns).size < columns.length) throw new SqlError('duplicateColumn', 'A column is named twice');
    const into = `INSERT INTO ${quoteName(table.name)} (${columns.map(({ name }) => quoteName(name)).join(', ')})`;
    if (Array.isArray(change.values)) {
      const rows = change.values.map((row) => row.map((value) => translateValue(value, scope)));
      return `${into} VALUES ${rows.map((row) => `(${assignedRow(row, columns)})`).join(', ')}`;
    }
    const query = translateQuery(change.values, scope);
    const row = query.columns.map(({ type }, index) => ({ sql: resultName(index), type }));
    return `${into} SELECT ${assignedRow(row, columns)} FROM (${query.sql})`;
  }

  const target = addTable(table, change.table, change.alias, scope);
  const where = change.where ? `WHERE ${translateCondition(change.where, scope)}` : '';
  if (change.kind === 'delete') return `DELETE FROM ${target} ${where}`;
  const settings = change.assignments.map(
    ({ column, value }) =>
      `${quoteName(column)} = ${assigned(translateValue(value, scope), columnNamed(table, column))}`,
  );
  return `UPDATE ${target} SET ${settings.join(', ')} ${where}`;
}
