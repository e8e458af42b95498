// Arrays, and the variables that have to be shared: parameters, COMMON, and everything in debug mode.
import type { Shape } from '../analysis/model.js';
import type { Dec } from '../numbers/scaled.js';
import type { ValueType } from '../syntax/tree.js';
import type { Machine } from './machine.js';

/** An INTEGER or a REAL is a JavaScript number, and a DECIMAL is a `Dec`. */
export type Value = string | Dec;

/** A variable that is passed by reference. */
export interface Variable {
  value: Value;
  readonly type: ValueType;
  readonly maxLength: number;
}

export type Storage = Variable | BasicArray;

export const initialValue = (type: ValueType): Value => (type === 'string' ? '' : 0);

export class Cell implements Variable {
  declare value: Value;
  declare readonly type: ValueType;
  declare readonly maxLength: number;

  constructor(value: Value, type: ValueType, maxLength: number) {
    this.value = value;
    this.type = type;
    this.maxLength = maxLength;
  }
}

export class ElementCell implements Variable {
  constructor(
    private readonly array: BasicArray,
    private readonly offset: number,
  ) {}

  get value(): Value {
    return this.array.data[this.offset];
  }

  set value(value: Value) {
    this.array.data[this.offset] = value;
  }

  get type(): ValueType {
    return this.array.type;
  }

  get maxLength(): number {
    return this.array.maxLength;
  }
}

/** Beyond this, a JavaScript array turns into a slow dictionary. */
const MAX_ELEMENTS = 32_000_000;

export interface Elements {
  [offset: number]: Value;
  readonly length: number;
  fill(value: Value, start?: number, end?: number): unknown;
}

const TYPED_ARRAYS = { integer: Int32Array, single: Float32Array, double: Float64Array };

export const sizeOf = (extents: readonly number[]): number => extents.reduce((size, extent) => size * extent, 1);

export class BasicArray implements Shape {
  readonly type: ValueType;
  readonly maxLength: number;
  /** Row by row. It is never replaced, so compiled code may keep it. */
  readonly data: Elements;
  extents: readonly number[] = [];
  size = 0;
  /** For inlined subscript checks: the extents when there are that many dimensions, and otherwise 0. */
  vectorLength = 0;
  rows = 0;
  columns = 0;

  constructor(m: Machine, { type, maxLength, extents }: Shape) {
    const size = sizeOf(extents);
    if (size > MAX_ELEMENTS) m.fail(-5008, `THE LIMIT IS ${MAX_ELEMENTS} ELEMENTS`);
    this.type = type;
    this.maxLength = maxLength;
    if (type === 'string') this.data = new Array<Value>(size).fill('');
    else this.data = type === 'decimal' ? new Array<Value>(size).fill(0) : new TYPED_ARRAYS[type](size);
    this.reshape(extents);
  }

  /** The caller has checked that they fit. */
  reshape(extents: readonly number[]): void {
    this.extents = extents;
    this.size = sizeOf(extents);
    this.vectorLength = extents.length === 1 ? extents[0] : 0;
    this.rows = extents.length === 2 ? extents[0] : 0;
    this.columns = extents.length === 2 ? extents[1] : 0;
  }
}

export function allocate(m: Machine, shape: Shape): Storage {
  const { type, maxLength, extents } = shape;
  return extents.length > 0 ? new BasicArray(m, shape) : new Cell(initialValue(type), type, maxLength);
}

/** The place in `data` of an element, with every check. */
export function offsetOf(m: Machine, { extents }: BasicArray, base: number, subscripts: readonly number[]): number {
  if (subscripts.length !== extents.length) m.fail(-2003);
  let offset = 0;
  for (let dimension = 0; dimension < extents.length; dimension++) {
    const index = subscripts[dimension] - base;
    if (!(index >= 0 && index < extents[dimension])) m.fail(2001);
    offset = offset * extents[dimension] + index;
  }
  return offset;
}

/** The extents for new upper bounds, which must fit the array's storage. */
export function extentsFor(m: Machine, array: BasicArray, base: number, bounds: readonly number[]): number[] {
  const extents = bounds.map((bound) => bound - base + 1);
  if (extents.some((extent) => extent < 1)) m.fail(2002);
  if (sizeOf(extents) > array.data.length) m.fail(5001);
  return extents;
}

function hasShape(storage: Storage, { type, maxLength, extents }: Shape): boolean {
  const capacity = storage instanceof BasicArray ? storage.data.length : undefined;
  const wanted = extents.length > 0 ? sizeOf(extents) : undefined;
  return storage.type === type && storage.maxLength === maxLength && capacity === wanted;
}

/** COMMON is matched by position. The first unit that has any decides how much there is. */
export function commonArea(m: Machine, shapes: readonly Shape[]): Storage[] {
  const area = (m.common ??= shapes.map((shape) => allocate(m, shape)));
  if (shapes.length > area.length || !shapes.every((shape, index) => hasShape(area[index], shape))) m.fail(-4101);
  return area;
}

/** USE is matched by name. Gives what CHAIN passed, or else new storage. */
export function received(m: Machine, name: string, shape: Shape): Storage {
  const storage = m.passed.get(name) ?? allocate(m, shape);
  const extents = storage instanceof BasicArray ? storage.extents : [];
  if (!hasShape(storage, shape) || String(extents) !== String(shape.extents)) m.fail(-4102, name);
  return storage;
}
