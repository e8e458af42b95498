import { asCanonicalInteger, text, type Value } from '../numbers/values.js';

/** The array may be this many times longer than the number of entries that justify it. */
const SPARSENESS = 16;
const FIRST_LENGTH = 8;
const LONGEST_ROW = 16_384;
const LONGEST_ARRAY = 30_000_000;

/** Storing undefined makes it an array of any values from the start, so that all tables look alike to the optimiser. */
function emptyItems<T>(length = FIRST_LENGTH): (T | undefined)[] {
  const items = new Array<T | undefined>(length);
  items[0] = undefined;
  return items;
}

/** Shared by the tables that have no numbered entries yet. */
const NO_ITEMS = emptyItems<never>();
NO_ITEMS.length = 0;

/** One level of a stem: a map from one part of a tail. Small whole numbers, however they are held, index an array. */
export class Table<T> {
  private items: (T | undefined)[] = NO_ITEMS;
  /** For the tails that have further parts. */
  rows: Table<Table<T>> | undefined = undefined;
  private named: Map<string, T> | undefined = undefined;
  /** The whole numbers that lie beyond `items`, or below zero. */
  private sparse: Map<number, T> | undefined = undefined;
  private lowestSparse = Infinity;
  private nextReview = 8;
  /** False from when the array is found too empty to double, until the scattered numbers come to justify it. */
  private mayGrow = true;

  /** The rows of a matrix are filled one after another, and each is as long as the last. */
  static after<T>(previous: Table<T> | undefined): Table<T> {
    const table = new Table<T>();
    const count = previous && previous.items.length <= LONGEST_ROW ? previous.countItems() : 0;
    if (count >= FIRST_LENGTH) table.items = emptyItems(count + 2);
    return table;
  }

  get(key: Value): T | undefined {
    if (typeof key !== 'number') return this.getByText(text(key));
    return key >= 0 && key < this.items.length ? this.items[key] : this.sparse?.get(key);
  }

  set(key: Value, value: T): void {
    if (typeof key !== 'number') this.setByText(text(key), value);
    else if (key >= 0 && key < this.items.length) this.items[key] = value;
    else this.setBeyond(key, value);
  }

  delete(key: Value): void {
    const canonical = asCanonicalInteger(text(key));
    if (typeof canonical === 'string') this.named?.delete(canonical);
    else if (canonical >= 0 && canonical < this.items.length) this.items[canonical] = undefined;
    else this.sparse?.delete(canonical);
  }

  *entries(): Generator<readonly [string, T]> {
    for (const [index, value] of this.items.entries()) if (value !== undefined) yield [String(index), value];
    for (const [index, value] of this.sparse ?? []) yield [String(index), value];
    yield* this.named ?? [];
  }

  private getByText(name: string): T | undefined {
    const key = asCanonicalInteger(name);
    return typeof key === 'number' ? this.get(key) : this.named?.get(key);
  }

  private setByText(name: string, value: T): void {
    const key = asCanonicalInteger(name);
    if (typeof key === 'number') this.set(key, value);
    else (this.named ??= new Map()).set(key, value);
  }

  private setBeyond(key: number, value: T): void {
    if (this.items === NO_ITEMS) {
      this.items = emptyItems();
      return this.set(key, value);
    }
    const { length } = this.items;
    if (key >= 0 && key < 2 * length + 64 && key < this.lowestSparse && key < LONGEST_ARRAY && this.mayGrow) {
      this.mayGrow = length < 256 || this.countItems() * SPARSENESS >= length;
      if (this.mayGrow) {
        this.items.length = Math.min(Math.max(key + 1, 2 * length), this.lowestSparse, LONGEST_ARRAY);
        this.items[key] = value;
        return;
      }
    }
    const sparse = (this.sparse ??= new Map());
    sparse.set(key, value);
    if (key >= 0 && key < this.lowestSparse) this.lowestSparse = key;
    if (sparse.size >= this.nextReview) this.absorb(sparse);
  }

  private countItems(): number {
    const { items } = this;
    let count = 0;
    for (let index = 0; index < items.length; index++) if (items[index] !== undefined) count++;
    return count;
  }

  /** Moves into the array as many of the scattered numbers as keep it reasonably full. */
  private absorb(sparse: Map<number, T>): void {
    const keys = Float64Array.from(sparse.keys())
      .filter((key) => key >= 0)
      .sort();
    const allowance = this.countItems() * SPARSENESS + 256;
    const last = keys.findLastIndex((key, index) => key < LONGEST_ARRAY && key < allowance + index * SPARSENESS);
    this.mayGrow = last >= 0;
    if (last >= 0) this.items.length = keys[last] + 1;
    for (const key of keys.subarray(0, last + 1)) {
      this.items[key] = sparse.get(key);
      sparse.delete(key);
    }
    this.lowestSparse = keys[last + 1] ?? Infinity;
    this.nextReview = Math.max(8, sparse.size * 3);
  }
}
