// Moves values between a program's variables and the database.
import * as exact from '../../src/decimal/index.js';
import { characterCount, sliceCharacters, trimBlanks } from '../../src/storage/characters.js';
import type { SqlValue } from '../../src/storage/keyed/database-file.js';
import { fromDouble, fromExact, STORED_DIGITS, toDouble, toExact, type Dec } from '../numbers/scaled.js';
import { BasicArray, type Storage, type Value } from '../runtime/storage.js';
import { SqlError } from './errors.js';
import { asUnits, isApproximate, trustedDigits, typeOf, type ValueType } from './values.js';
import type { Parameter } from './work.js';

/** The second element of the status array. Below 100 they are warnings, with return code 4; the rest have 8. */
export const REASONS = {
  truncated: 1,
  approximated: 2,
  noEffect: 3,
  endOfTable: 100,
  valueList: 201,
  rowCount: 202,
  tooManyQueries: 203,
  wrongType: 204,
  badOption: 205,
  tooLarge: 206,
} as const;

export type Reason = keyof typeof REASONS;

/** A fault in the call, rather than in its SQL. */
export class CallError extends Error {
  constructor(
    readonly reason: Reason,
    text: string,
  ) {
    super(text);
  }
}

export const valueAt = (storage: Storage, row: number): Value =>
  storage instanceof BasicArray ? storage.data[row] : storage.value;

export function storeAt(storage: Storage, row: number, value: Value): void {
  if (storage instanceof BasicArray) storage.data[row] = value;
  else storage.value = value;
}

const [TEXT, INTEGER, WHOLE_DECIMAL, FLOAT] = [typeOf('text'), typeOf('integer'), typeOf('decimal'), typeOf('float')];

export function parameterOf(storage: Storage, row: number, nullNumber: number): Parameter {
  const value = valueAt(storage, row);
  if (typeof value === 'string') {
    // The library would cut the string there.
    if (value.includes('\0')) throw new SqlError('nulCharacter', 'A string has a NUL character');
    return { type: TEXT, value: value === '' ? null : value };
  }
  if (typeof value === 'number') {
    const type = storage.type === 'integer' ? INTEGER : storage.type === 'decimal' ? WHOLE_DECIMAL : FLOAT;
    return { type, value: value === nullNumber ? null : value };
  }
  const held = asUnits(toExact(value));
  if (held) return { type: typeOf('decimal', held.scale), value: held.units };
  if (!Number.isFinite(toDouble(value))) throw new SqlError('outOfRange', 'A number is too large for the database');
  return { type: FLOAT, value: toDouble(value) };
}

type Warn = (reason: Reason, text: string) => void;

function decimalOf(value: number | bigint, { kind, scale }: ValueType, warn: Warn): Dec {
  if (kind === 'float' && Number.isFinite(Number(value))) return fromDouble(Number(value));
  if (!isApproximate(value)) return fromExact(exact.fromParts(value, 0 - scale), STORED_DIGITS);
  warn('approximated', 'A result had more than 18 digits, and is good to 15');
  return fromExact(exact.scale(trustedDigits(value as number), 0 - scale), STORED_DIGITS);
}

/** A value that is not null, as the variable is to hold it. */
export function received(value: SqlValue, type: ValueType, target: Storage, warn: Warn): Value {
  if (target.type === 'string') {
    const text = String(value);
    if (text.length <= target.maxLength) return text;
    if (characterCount(trimBlanks(text)) > target.maxLength) warn('truncated', 'A string was cut to fit its variable');
    return sliceCharacters(text, 0, target.maxLength);
  }
  if (typeof value !== 'number' && typeof value !== 'bigint') throw new SqlError('system', 'The database is damaged');
  const number = decimalOf(value, type, warn);
  if (target.type === 'decimal') return number;
  const real = toDouble(number);
  const rounded = {
    integer: Math.sign(real) * Math.round(Math.abs(real)) + 0,
    single: Math.fround(real),
    double: real,
  }[target.type];
  const fits = target.type === 'integer' ? (rounded | 0) === rounded : Number.isFinite(rounded);
  if (!fits) throw new CallError('tooLarge', 'A number is too large for its variable');
  return rounded;
}
