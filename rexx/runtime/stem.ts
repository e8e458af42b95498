// A tail is a string, but it is stored as a path of its period-separated parts. So `a.i.j` is two array lookups and
// builds no string, while a variable that holds `1.2` still finds the same element.
import { text, type Value } from '../numbers/values.js';
import { Table } from './table.js';

/** Null marks an element that has been dropped, which the stem's own value must not show through. */
type Element = Value | null;

const hasPeriod = (part: Value): boolean => typeof part !== 'number' && text(part).includes('.');

export const joinTail = (parts: readonly Value[]): string => parts.map(text).join('.');

const pathOf = (parts: readonly Value[]): readonly Value[] =>
  parts.some(hasPeriod) ? joinTail(parts).split('.') : parts;

function rowOf(table: Table<Element>, part: Value): Table<Element> {
  const rows = (table.rows ??= new Table());
  let row = rows.get(part);
  if (row === undefined) rows.set(part, (row = new Table()));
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

  get(part: Value): Element | undefined {
    const value = this.table.get(part);
    if (value !== undefined) return value;
    return this.table.rows !== undefined && hasPeriod(part) ? this.getPath([part]) : this.initial;
  }

  set(part: Value, value: Value): void {
    if (hasPeriod(part)) this.setPath([part], value);
    else this.table.set(part, value);
  }

  getPair(first: Value, second: Value): Element | undefined {
    const row = this.table.rows?.get(first);
    const value = row?.get(second);
    if (value !== undefined) return value;
    return (row === undefined && hasPeriod(first)) || hasPeriod(second) ? this.getPath([first, second]) : this.initial;
  }

  setPair(first: Value, second: Value, value: Value): void {
    // A part that already has a row is known to have no period.
    const row = this.table.rows?.get(first);
    if ((row === undefined && hasPeriod(first)) || hasPeriod(second)) this.setPath([first, second], value);
    else (row ?? rowOf(this.table, first)).set(second, value);
  }

  getPath(parts: readonly Value[]): Element | undefined {
    const path = pathOf(parts);
    const value = this.leafTable(path)?.get(path[path.length - 1]);
    return value === undefined ? this.initial : value;
  }

  /** Null drops the element. */
  setPath(parts: readonly Value[], value: Element): void {
    const path = pathOf(parts);
    const last = path.length - 1;
    if (value === null && this.initial === undefined) return this.leafTable(path)?.delete(path[last]);
    let { table } = this;
    for (let index = 0; index < last; index++) table = rowOf(table, path[index]);
    table.set(path[last], value);
  }

  /** Gives every element that value, or with undefined drops them all. */
  reset(value: Value | undefined): void {
    this.initial = value;
    this.table = new Table();
  }

  /** By tail. */
  entries(): Iterable<readonly [string, Value]> {
    return entriesOf(this.table, '');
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
