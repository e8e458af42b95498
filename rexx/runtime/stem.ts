// A tail is a string, but it is stored as a path of its period-separated parts. So `a.i.j` is two array lookups and
// builds no string, while a variable that holds `1.2` still finds the same element.
//
// In `employee.i.name` the last part is a field, and a row for each employee would be mostly overhead. So the first few
// names to end a tail of two parts get a column each instead, which is indexed by the first part.
import { text, type Value } from '../numbers/values.js';
import { Table } from './table.js';

/** Null marks an element that has been dropped, which the stem's own value must not show through. */
type Element = Value | null;

const MOST_COLUMNS = 32;

/** Digits are quicker to read as a number than to look up as a name. */
const isName = (part: Value): part is string => typeof part === 'string' && part !== '' && part.charCodeAt(0) > 57;

const hasPeriod = (part: Value): boolean => typeof part !== 'number' && text(part).includes('.');

export const joinTail = (parts: readonly Value[]): string => parts.map(text).join('.');

const pathOf = (parts: readonly Value[]): readonly Value[] =>
  parts.some(hasPeriod) ? joinTail(parts).split('.') : parts;

function rowOf(table: Table<Element>, part: Value): Table<Element> {
  const rows = (table.rows ??= new Table());
  let row = rows.get(part);
  if (row === undefined) rows.set(part, (row = Table.after(typeof part === 'number' ? rows.get(part - 1) : undefined)));
  return row;
}

function* entriesOf(table: Table<Element>, prefix: string): Generator<readonly [string, Value]> {
  for (const [part, value] of table.entries()) if (value !== null) yield [prefix + part, value];
  for (const [part, row] of table.rows?.entries() ?? []) yield* entriesOf(row, `${prefix}${part}.`);
}

/** The getters give null or undefined for an element that has no value. */
export class Stem {
  /** What was assigned to the stem as a whole. */
  initial: Value | undefined = undefined;
  private table = new Table<Element>();
  private columns: Map<string, Table<Element>> | undefined = undefined;
  /** A loop mostly stays in one row, and finding a row by its name is most of the cost of an element. */
  private lastRow: Table<Element> | undefined = undefined;
  private lastRowName = '';

  get(part: Value): Element | undefined {
    const value = this.table.get(part);
    if (value !== undefined) return value;
    const hasLongerTails = this.table.rows !== undefined || this.columns !== undefined;
    return hasLongerTails && hasPeriod(part) ? this.getPath([part]) : this.initial;
  }

  set(part: Value, value: Value): void {
    if (hasPeriod(part)) this.setPath([part], value);
    else this.table.set(part, value);
  }

  getPair(first: Value, second: Value): Element | undefined {
    const column = this.column(second);
    const row = column ? undefined : this.row(first);
    const value = column ? column.get(first) : row?.get(second);
    if (value !== undefined) return value;
    return (row === undefined && hasPeriod(first)) || hasPeriod(second) ? this.getPath([first, second]) : this.initial;
  }

  setPair(first: Value, second: Value, value: Value): void {
    // A part that already has a row or a column is known to have no period.
    const row = typeof second === 'number' ? this.row(first) : undefined;
    if (row !== undefined) return row.set(second, value);
    const column = this.column(second);
    if (hasPeriod(first) || (column === undefined && hasPeriod(second))) this.setPath([first, second], value);
    else if (column) column.set(first, value);
    else this.addPair(first, second, value);
  }

  getPath(parts: readonly Value[]): Element | undefined {
    const path = pathOf(parts);
    const column = path.length === 2 ? this.column(path[1]) : undefined;
    const value = column ? column.get(path[0]) : this.leafTable(path)?.get(path[path.length - 1]);
    return value === undefined ? this.initial : value;
  }

  /** Null drops the element. */
  setPath(parts: readonly Value[], value: Element): void {
    const path = pathOf(parts);
    const last = path.length - 1;
    const column = last === 1 ? this.column(path[1]) : undefined;
    if (value === null && this.initial === undefined)
      return column ? column.delete(path[0]) : this.leafTable(path)?.delete(path[last]);
    if (last === 1) return column ? column.set(path[0], value) : this.addPair(path[0], path[1], value);
    let { table } = this;
    for (let index = 0; index < last; index++) table = rowOf(table, path[index]);
    table.set(path[last], value);
  }

  /** Gives every element that value, or with undefined drops them all. */
  reset(value: Value | undefined): void {
    this.initial = value;
    this.table = new Table();
    this.columns = this.lastRow = undefined;
  }

  /** By tail. */
  *entries(): Generator<readonly [string, Value]> {
    yield* entriesOf(this.table, '');
    for (const [name, column] of this.columns ?? [])
      for (const [part, value] of entriesOf(column, '')) yield [`${part}.${name}`, value];
  }

  private row(part: Value): Table<Element> | undefined {
    if (!isName(part)) return this.table.rows?.get(part);
    if (this.lastRow === undefined || part !== this.lastRowName) {
      this.lastRow = this.table.rows?.get(part);
      this.lastRowName = part;
    }
    return this.lastRow;
  }

  private column(part: Value): Table<Element> | undefined {
    return this.columns !== undefined && isName(part) ? this.columns.get(part) : undefined;
  }

  /** Neither part has a period, and the second has no column yet. */
  private addPair(first: Value, second: Value, value: Element): void {
    if (!isName(second) || this.columns?.size === MOST_COLUMNS) return rowOf(this.table, first).set(second, value);
    const column = new Table<Element>();
    (this.columns ??= new Map()).set(second, column);
    column.set(first, value);
  }

  private leafTable(path: readonly Value[]): Table<Element> | undefined {
    let table: Table<Element> | undefined = this.table;
    for (let index = 0; table !== undefined && index < path.length - 1; index++) table = table.rows?.get(path[index]);
    return table;
  }
}

/** A procedure's own stem, of which single elements are exposed and so belong to the caller's. */
export class PartlyExposedStem extends Stem {
  readonly exposedTails = new Set<string>();

  constructor(private readonly outer: Stem) {
    super();
  }

  override get(part: Value): Element | undefined {
    return this.getPath([part]);
  }

  override set(part: Value, value: Value): void {
    this.setPath([part], value);
  }

  override getPair(first: Value, second: Value): Element | undefined {
    return this.getPath([first, second]);
  }

  override setPair(first: Value, second: Value, value: Value): void {
    this.setPath([first, second], value);
  }

  override getPath(parts: readonly Value[]): Element | undefined {
    return this.exposedTails.has(joinTail(parts)) ? this.outer.getPath(parts) : super.getPath(parts);
  }

  override setPath(parts: readonly Value[], value: Element): void {
    if (this.exposedTails.has(joinTail(parts))) this.outer.setPath(parts, value);
    else super.setPath(parts, value);
  }

  override reset(value: Value | undefined): void {
    super.reset(value);
    for (const tail of this.exposedTails) this.outer.setPath([tail], value ?? null);
  }

  override *entries(): Generator<readonly [string, Value]> {
    yield* super.entries();
    for (const tail of this.exposedTails) {
      const value = this.outer.getPath([tail]);
      if (value !== undefined && value !== null) yield [tail, value];
    }
  }
}
