// The slow paths of compiled expressions: arithmetic with its exceptions, conversions, and string assignment.
import { MAX_SAFE } from '../../src/decimal/index.js';
import { characterCount, sliceCharacters } from '../../src/storage/characters.js';
import * as decimal from '../numbers/arithmetic.js';
import { power } from '../numbers/elementary.js';
import { roundAt, toStored } from '../numbers/rounding.js';
import {
  fromDouble,
  LARGEST,
  magnitudeOf,
  negate,
  signOf,
  toDouble,
  WORKING_DIGITS,
  type Dec,
} from '../numbers/scaled.js';
import type { NumericType, ValueType } from '../syntax/tree.js';
import type { Machine } from './machine.js';
import type { Value } from './storage.js';

export const MAX_INTEGER = 2 ** 31 - 1;
export const LARGEST_REAL = { single: 3.4028234663852886e38, double: Number.MAX_VALUE };

/** 1 for a value that overflows, -1 for one that underflows, and otherwise 0. */
export function rangeFault(value: Dec): number {
  if (typeof value === 'number' || (value.exponent < 980 && value.exponent >= -1000)) return 0;
  const magnitude = magnitudeOf(toStored(value));
  return magnitude > 998 ? 1 : magnitude < -1000 ? -1 : 0;
}

export const infinityLike = (value: Dec): Dec => (signOf(value) < 0 ? negate(LARGEST) : LARGEST);

export function inRange(m: Machine, value: Dec, overflow: number, underflow = -1010): Dec {
  const fault = rangeFault(value);
  if (fault === 0) return value;
  m.raise(fault > 0 ? overflow : underflow);
  return fault > 0 ? infinityLike(value) : 0;
}

/** Small enough to be inlined wherever it is used. */
function checked(m: Machine, value: Dec): Dec {
  return typeof value === 'number' || (value.exponent + 1000) >>> 0 < 1980 ? value : inRange(m, value, 1002);
}

export const add = (m: Machine, a: Dec, b: Dec, digits = WORKING_DIGITS): Dec =>
  checked(m, decimal.addSigned(a, b, 1, digits));
export const subtract = (m: Machine, a: Dec, b: Dec, digits = WORKING_DIGITS): Dec =>
  checked(m, decimal.addSigned(a, b, -1, digits));
export const multiply = (m: Machine, a: Dec, b: Dec, digits = WORKING_DIGITS): Dec =>
  checked(m, decimal.multiply(a, b, digits));

export function divide(m: Machine, a: Dec, b: Dec, digits = WORKING_DIGITS): Dec {
  if (!decimal.isZero(b)) return checked(m, decimal.divide(a, b, digits));
  m.raise(3001);
  return infinityLike(a);
}

export function raiseToPower(m: Machine, base: Dec, exponent: Dec): Dec {
  if (base === 0) {
    if (signOf(exponent) >= 0) return exponent === 0 ? 1 : 0;
    m.raise(3003);
    return LARGEST;
  }
  if (signOf(base) < 0 && typeof exponent !== 'number' && exponent.exponent < 0) m.fail(3002);
  return checked(m, power(base, exponent));
}

export function integerOverflow(m: Machine, value: number, code = 1002): number {
  m.raise(code);
  return value < 0 ? -MAX_INTEGER : MAX_INTEGER;
}

/** Rounds to a whole number. One beyond the safe integers becomes the largest of them, which no bound admits. */
export function wholeOf(value: Dec): number {
  const whole = roundAt(value, 0, 'nearest');
  return typeof whole === 'number' ? whole : signOf(whole) * MAX_SAFE;
}

export const wholeOfReal = (value: number): number => (value < 0 ? 0 - Math.round(-value) : Math.round(value));

function toInteger(m: Machine, whole: number, code = 1002): number {
  return (whole | 0) === whole ? whole | 0 : integerOverflow(m, whole, code);
}

export function realOverflow(m: Machine, value: number, type: 'single' | 'double', code = 1002): number {
  m.raise(code);
  return value < 0 ? -LARGEST_REAL[type] : LARGEST_REAL[type];
}

export function finiteReal(m: Machine, value: number, type: 'single' | 'double', code = 1002): number {
  const real = type === 'single' ? Math.fround(value) : value;
  return Number.isFinite(real) ? real : realOverflow(m, real, type, code);
}

export const realZeroDivide = (m: Machine, dividend: number, type: 'single' | 'double'): number =>
  realOverflow(m, dividend, type, 3001);

export function realPower(m: Machine, base: number, exponent: number, type: 'single' | 'double'): number {
  if (base === 0 && exponent < 0) return realOverflow(m, 1, type, 3003);
  if (base < 0 && !Number.isInteger(exponent)) m.fail(3002);
  return base ** exponent;
}

/** `overflow` is the exception if the value is too large for the type. */
export function convert(m: Machine, value: Dec, from: NumericType, to: NumericType, overflow = 1002): Dec {
  const isFromReal = from === 'single' || from === 'double';
  if (to === 'decimal') return isFromReal ? fromDouble(value as number) : toStored(value);
  if (to === 'integer') return toInteger(m, isFromReal ? wholeOfReal(value as number) : wholeOf(value), overflow);
  return finiteReal(m, toDouble(value), to, overflow);
}

/** Input and output see every number as a decimal. */
export const asDatum = (value: Value, type: ValueType): Value =>
  type === 'single' || type === 'double' ? fromDouble(value as number) : value;

/** The text, if it fits; otherwise a string overflow, which may be ignored. */
export function fitText(m: Machine, text: string, maxLength: number, code = 1051): string {
  if (text.length <= maxLength || characterCount(text) <= maxLength) return text;
  m.raise(code, `${characterCount(text)} CHARACTERS WHERE ${maxLength} FIT`);
  return sliceCharacters(text, 0, maxLength);
}

export function substring(m: Machine, text: string, from: number, to: number): string {
  const start = from < 1 ? 0 : from - 1;
  if (to <= start) return '';
  return m.hasWideText ? sliceCharacters(text, start, to) : text.slice(start, to);
}

export function replaceSubstring(m: Machine, text: string, from: number, to: number, replacement: string): string {
  const start = from < 1 ? 0 : from - 1;
  const end = Math.max(start, to);
  if (m.hasWideText) return sliceCharacters(text, 0, start) + replacement + sliceCharacters(text, end);
  return text.slice(0, start) + replacement + text.slice(end);
}
