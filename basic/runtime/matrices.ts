// The MAT statements and functions that are not computed element by element.
import { compareEbcdic } from '../../src/storage/ebcdic.js';
import { isReal } from '../analysis/model.js';
import { widerType } from '../analysis/types.js';
import { compare } from '../numbers/arithmetic.js';
import { toStored } from '../numbers/rounding.js';
import { abs, fromDouble, fromSmall, toDouble, type Dec } from '../numbers/scaled.js';
import type { UnitOptions } from '../options.js';
import type { NumericType, ValueType } from '../syntax/tree.js';
import type { Machine } from './machine.js';
import { add, convert, divide, finiteReal, fitText, multiply, subtract } from './operations.js';
import { extentsFor, sizeOf, type BasicArray, type Value } from './storage.js';

export interface ArrayResult {
  readonly type: ValueType;
  readonly extents: readonly number[];
  readonly values: ArrayLike<Value>;
}

type Operation = (m: Machine, a: Dec, b: Dec) => Dec;

/** Arithmetic in one type, on elements that `admit` has converted to it. */
interface Field extends Record<'add' | 'subtract' | 'multiply' | 'divide', Operation> {
  readonly type: 'decimal' | 'double';
  admit(value: Dec): Dec;
  /** Below this share of the terms that it came from, a difference is only rounding error. */
  readonly noise: Dec;
}

const decimals: Field = {
  type: 'decimal',
  admit: (value) => value,
  add,
  subtract,
  multiply,
  divide,
  noise: fromSmall(1, -17),
};
const reals: Field = {
  type: 'double',
  admit: toDouble,
  add: (_m, a, b) => (a as number) + (b as number),
  subtract: (_m, a, b) => (a as number) - (b as number),
  multiply: (_m, a, b) => (a as number) * (b as number),
  divide: (_m, a, b) => (a as number) / (b as number),
  noise: 1e-15,
};

function fieldFor(...arrays: BasicArray[]): Field {
  return isReal(arrays.map(({ type }) => type as NumericType).reduce(widerType)) ? reals : decimals;
}

const valuesOf = ({ data, size }: BasicArray): Value[] => Array.prototype.slice.call(data, 0, size);
const numbersOf = (array: BasicArray, field: Field): Dec[] => (valuesOf(array) as Dec[]).map(field.admit);

const asDecimal = (m: Machine, value: Dec, field: Field): Dec =>
  field === reals ? fromDouble(finiteReal(m, value as number, 'double', 1003)) : toStored(value);

/** Stores a result. Nothing is changed unless all of it can be converted. */
export function assignArray(
  m: Machine,
  target: BasicArray,
  result: ArrayResult,
  base: number,
  bounds?: readonly number[],
): void {
  const extents = bounds ? extentsFor(m, target, base, bounds) : result.extents;
  const count = Math.min(result.values.length, target.data.length);
  if (sizeOf(extents) > target.data.length) m.fail(-6009);
  const { type, maxLength, data } = target;
  const from = result.type as NumericType;
  const values = new Array<Value>(count);
  for (let offset = 0; offset < count; offset++) {
    const value = result.values[offset];
    if (type === 'string') values[offset] = fitText(m, value as string, maxLength, 1052);
    else
      values[offset] = convert(
        m,
        isReal(from) ? finiteReal(m, value as number, from, 1005) : (value as Dec),
        from,
        type,
        1005,
      );
  }
  for (let offset = 0; offset < count; offset++) data[offset] = values[offset];
  target.reshape(extents);
}

/** The value is already of the array's type. */
export function fillArray(
  m: Machine,
  target: BasicArray,
  value: Value,
  base: number,
  bounds?: readonly number[],
): void {
  const fitted = typeof value === 'string' ? fitText(m, value, target.maxLength, 1052) : value;
  if (bounds) target.reshape(extentsFor(m, target, base, bounds));
  target.data.fill(fitted, 0, target.size);
}

export function fillDiagonal(
  m: Machine,
  target: BasicArray,
  value: Value,
  base: number,
  bounds?: readonly number[],
): void {
  const extents = bounds ?? target.extents;
  if (extents.length !== 2 || extents[0] !== extents[1]) m.fail(6005);
  fillArray(m, target, 0, base, bounds);
  for (let row = 0; row < target.rows; row++) target.data[row * (target.columns + 1)] = value;
}

/** The extents that the operands of an element-by-element expression must all have. */
export function sharedExtents(m: Machine, [first, ...others]: readonly BasicArray[]): readonly number[] {
  if (others.some(({ extents }) => String(extents) !== String(first.extents)))
    m.fail(first.type === 'string' ? 6101 : 6001);
  return first.extents;
}

function product(m: Machine, _options: UnitOptions, left: BasicArray, right: BasicArray): ArrayResult {
  const { rows, columns: inner } = left;
  const { columns } = right;
  if (rows === 0 || inner !== right.rows) m.fail(6001);
  if (rows * columns > 2 ** 25) m.fail(-5004);
  const field = fieldFor(left, right);
  const [a, b] = [numbersOf(left, field), numbersOf(right, field)];
  const values = new Array<Dec>(rows * columns).fill(0);
  for (let row = 0; row < rows; row++) {
    if (m.session.attention.word[0] !== 0) m.poll();
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = dotProduct(m, field, a, row * inner, b, column, columns, inner);
    }
  }
  return { type: field.type, extents: [rows, columns], values };
}

/** The terms of `a` are adjacent, and those of `b` are `stride` apart. */
function dotProduct(
  m: Machine,
  field: Field,
  a: Dec[],
  aStart: number,
  b: Dec[],
  bStart: number,
  stride: number,
  count: number,
): Dec {
  // Reals, and whole numbers while they stay exact, are summed directly.
  const limit = field === reals ? Infinity : 2 ** 52;
  let quick = 0;
  let term = 0;
  for (; term < count; term++) {
    const x = a[aStart + term];
    const y = b[bStart + term * stride];
    if (typeof x !== 'number' || typeof y !== 'number' || Math.abs(x * y) + Math.abs(quick) > limit) break;
    quick += x * y;
  }
  let sum: Dec = quick;
  for (; term < count; term++) sum = field.add(m, sum, field.multiply(m, a[aStart + term], b[bStart + term * stride]));
  return sum;
}

/** Gauss-Jordan elimination with row exchanges. A singular matrix gives a determinant of 0 and no inverse. */
function eliminate(m: Machine, matrix: BasicArray, field: Field): { determinant: Dec; inverse?: Dec[] } {
  const order = matrix.rows;
  const values = numbersOf(matrix, field);
  const rows = Array.from({ length: order }, (_, row) => [
    ...values.slice(row * order, (row + 1) * order),
    ...Array.from({ length: order }, (_, column) => (column === row ? 1 : 0)),
  ]);
  let determinant: Dec = 1;
  for (let column = 0; column < order; column++) {
    if (m.session.attention.word[0] !== 0) m.poll();
    let best = column;
    for (let row = column + 1; row < order; row++) {
      if (compareNumbers(abs(rows[row][column]), abs(rows[best][column])) > 0) best = row;
    }
    const pivot = rows[best][column];
    if (pivot === 0) return { determinant: 0 };
    determinant = field.multiply(m, determinant, best === column ? pivot : field.subtract(m, 0, pivot));
    const leading = rows[best].map((value) => field.divide(m, value, pivot));
    rows[best] = rows[column];
    rows[column] = leading;
    for (const row of rows) if (row !== leading) subtractRow(m, field, row, leading, column);
  }
  return { determinant: asDecimal(m, determinant, field), inverse: rows.flatMap((row) => row.slice(order)) };
}

function subtractRow(m: Machine, field: Field, row: Dec[], leading: readonly Dec[], start: number): void {
  const factor = row[start];
  if (factor === 0) return;
  for (let column = start; column < row.length; column++) {
    const difference = field.subtract(m, row[column], field.multiply(m, factor, leading[column]));
    const isNoise = compareNumbers(abs(difference), field.multiply(m, abs(row[column]), field.noise)) < 0;
    row[column] = isNoise ? 0 : difference;
  }
}

function inverse(m: Machine, _options: UnitOptions, matrix: BasicArray): ArrayResult {
  if (matrix.rows === 0 || matrix.rows !== matrix.columns) m.fail(6004);
  const field = fieldFor(matrix);
  const result = eliminate(m, matrix, field);
  m.determinant = result.determinant;
  return { type: field.type, extents: matrix.extents, values: result.inverse ?? m.fail(-6008) };
}

function transpose(m: Machine, _options: UnitOptions, { rows, columns, size, data, type }: BasicArray): ArrayResult {
  if (rows === 0) m.fail(-6007);
  const values = Array.from(
    { length: size },
    (_, offset) => data[(offset % rows) * columns + Math.floor(offset / rows)],
  );
  return { type, extents: [columns, rows], values };
}

const compareNumbers = (a: Dec, b: Dec): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compare(a, b);

function comparer({ type }: BasicArray, { collate }: UnitOptions): (a: Value, b: Value) => number {
  if (type !== 'string') return compareNumbers as (a: Value, b: Value) => number;
  return collate === 'NATIVE'
    ? (a, b) => compareEbcdic(a as string, b as string)
    : (a, b) => (a < b ? -1 : a > b ? 1 : 0);
}

type ArrayOperation = (m: Machine, options: UnitOptions, ...arrays: BasicArray[]) => ArrayResult;

const sorting =
  (sign: number): ArrayOperation =>
  (_m, options, array) => {
    const order = comparer(array, options);
    return { type: array.type, extents: array.extents, values: valuesOf(array).sort((a, b) => sign * order(a, b)) };
  };

const indexing =
  (sign: number): ArrayOperation =>
  (m, options, array) => {
    const { data, size, extents } = array;
    if (extents.length !== 1) m.fail(-6006);
    const order = comparer(array, options);
    const offsets = Array.from({ length: size }, (_, offset) => offset).sort((a, b) => sign * order(data[a], data[b]));
    return { type: 'integer', extents, values: offsets.map((offset) => offset + options.base) };
  };

export const arrayOperations = {
  product,
  INV: inverse,
  TRN: transpose,
  ASORT: sorting(1),
  DSORT: sorting(-1),
  AIDX: indexing(1),
  DIDX: indexing(-1),
} satisfies Record<string, ArrayOperation>;

function fold(m: Machine, array: BasicArray, operation: 'add' | 'multiply', start: number): Dec {
  const field = fieldFor(array);
  return asDecimal(
    m,
    numbersOf(array, field).reduce((total, value) => field[operation](m, total, value), start),
    field,
  );
}

function extentOf(m: Machine, { extents }: BasicArray, dimension: number): number {
  return extents[dimension - 1] ?? m.fail(4004);
}

/** The intrinsic functions of arrays. Each gives a decimal, which compiled code converts. */
export const arrayFunctions = {
  SUM: (m: Machine, _options: UnitOptions, array: BasicArray): Dec => fold(m, array, 'add', 0),
  PRD: (m: Machine, _options: UnitOptions, array: BasicArray): Dec => fold(m, array, 'multiply', 1),
  DOT(m: Machine, _options: UnitOptions, a: BasicArray, b: BasicArray): Dec {
    if (a.vectorLength === 0 || a.vectorLength !== b.vectorLength) m.fail(6001);
    const field = fieldFor(a, b);
    return asDecimal(m, dotProduct(m, field, numbersOf(a, field), 0, numbersOf(b, field), 0, 1, a.size), field);
  },
  DET(m: Machine, _options: UnitOptions, matrix?: BasicArray): Dec {
    if (!matrix) return m.determinant ?? m.fail(6003);
    if (matrix.rows === 0 || matrix.rows !== matrix.columns) m.fail(6002);
    return eliminate(m, matrix, fieldFor(matrix)).determinant;
  },
  SIZE: (m: Machine, _options: UnitOptions, array: BasicArray, dimension?: number): number =>
    dimension === undefined ? array.size : extentOf(m, array, dimension),
  UDIM: (m: Machine, { base }: UnitOptions, array: BasicArray, dimension: number): number =>
    extentOf(m, array, dimension) - 1 + base,
  SRCH(m: Machine, options: UnitOptions, array: BasicArray, wanted: Value, start: number = options.base): number {
    if (array.vectorLength === 0) m.fail(-6006);
    const order = comparer(array, options);
    for (let offset = Math.max(0, start - options.base); offset < array.size; offset++) {
      if (order(array.data[offset], wanted) === 0) return offset + options.base;
    }
    return -1;
  },
};
