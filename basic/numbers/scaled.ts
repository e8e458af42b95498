// How a DECIMAL value is held. BASIC never needs more than 19 digits, so a coefficient fits exactly in the sum of two
// doubles, and arithmetic can do without BigInt. The shared decimal core settles what doubles cannot.
import * as exact from '../../src/decimal/index.js';
import { MAX_SAFE, POWERS } from '../../src/decimal/index.js';
import { productError, REACH, TEN_HIGH, TEN_LOW } from './pairs.js';

/** The digits of an intermediate result. */
export const WORKING_DIGITS = 19;
/** The digits of a finished expression. */
export const STORED_DIGITS = 17;

/** (high + low) × 10^exponent, where `high` is the double nearest to the whole coefficient. Never changed. */
export class Scaled {
  declare readonly high: number;
  declare readonly low: number;
  declare readonly exponent: number;

  constructor(high: number, low: number, exponent: number) {
    this.high = high;
    this.low = low;
    this.exponent = exponent;
  }
}

/** A value is a JavaScript number exactly when it is a safe integer, so `===` can compare it with a whole number. */
export type Dec = number | Scaled;

export const highOf = (value: Dec): number => (typeof value === 'number' ? value : value.high);
export const lowOf = (value: Dec): number => (typeof value === 'number' ? 0 : value.low);
export const exponentOf = (value: Dec): number => (typeof value === 'number' ? 0 : value.exponent);

/** From a coefficient that is a safe integer. */
export function fromSmall(coefficient: number, exponent: number): Dec {
  if (exponent < -15 || exponent > 15) return coefficient === 0 ? 0 : new Scaled(coefficient, 0, exponent);
  const value = exponent < 0 ? coefficient / POWERS[-exponent] : coefficient * POWERS[exponent];
  const isWhole = value === Math.floor(value) && Math.abs(value) <= MAX_SAFE;
  return isWhole ? value : new Scaled(coefficient, 0, exponent);
}

/** The same, dropping trailing zeros so that later arithmetic stays short. */
export function fromPadded(coefficient: number, exponent: number): Dec {
  for (let zeros = 8; zeros > 0; zeros >>= 1) {
    const shorter = coefficient / POWERS[zeros];
    if (shorter !== Math.floor(shorter)) continue;
    coefficient = shorter;
    exponent += zeros;
  }
  return fromSmall(coefficient, exponent);
}

/** Splitting a coefficient here leaves two parts that doubles hold, and multiply back, exactly. */
export const SPLIT_DIGITS = 11;
export const SPLIT = 1e11;

/** From a whole coefficient `first + second` of 19 digits at most, where `first` is the larger part. */
export function fromSum(first: number, second: number, exponent: number): Dec {
  const high = first + second;
  const low = (second - (high - first)) | 0;
  if (Math.abs(high) <= MAX_SAFE) return fromSmall(high, exponent);
  const upper = Math.floor(high * 1e-11);
  const lower = high - upper * SPLIT + low;
  const shortened = lower / 1e4;
  if (shortened === Math.floor(shortened)) return fromPadded(upper * 1e7 + shortened, exponent + 4);
  if (exponent < 0 && exponent > -4 && lower % POWERS[-exponent] === 0) {
    return fromSum(upper * POWERS[SPLIT_DIGITS + exponent], lower / POWERS[-exponent], 0);
  }
  return new Scaled(high, low, exponent);
}

export function toExact(value: Dec): exact.Numeric {
  if (typeof value === 'number') return value + 0;
  const { high, low, exponent } = value;
  return Math.abs(high) <= MAX_SAFE
    ? exact.fromSmall(high, exponent)
    : exact.fromBig(BigInt(high) + BigInt(low), exponent);
}

/** Far outside BASIC's range, yet small enough for integer arithmetic. */
const EXPONENT_LIMIT = 1e6;

export function fromExact(value: exact.Numeric, digits = WORKING_DIGITS): Dec {
  const rounded = exact.round(value, digits);
  if (typeof rounded === 'number') return rounded;
  const { coefficient } = rounded;
  const exponent = Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, rounded.exponent)) | 0;
  if (typeof coefficient === 'number') return fromSmall(coefficient, exponent);
  const high = Number(coefficient);
  return fromSum(high, Number(coefficient - BigInt(high)), exponent);
}

/** Undefined unless the text is a numeric constant, with or without a sign. The exponent is not checked. */
export function parseDecimal(text: string, digits = STORED_DIGITS): Dec | undefined {
  const value = exact.parse(text);
  return value === undefined ? undefined : fromExact(value, digits);
}

/** The nearest double. */
export function toDouble(value: Dec): number {
  if (typeof value === 'number') return value;
  const { high, low, exponent } = value;
  if (low === 0 && Math.abs(exponent) <= 22) return exponent < 0 ? high / POWERS[-exponent] : high * POWERS[exponent];
  if (Math.abs(exponent) <= REACH) {
    const scale = TEN_HIGH[REACH + exponent];
    const product = high * scale;
    const rest = productError(high, scale, product) + (high * TEN_LOW[REACH + exponent] + low * scale);
    // The two sums differ only when the value is all but halfway between two doubles.
    const nearest = product + rest * (1 + 1e-9);
    if (nearest === product + rest * (1 - 1e-9)) return nearest;
  }
  return exact.toDouble(toExact(value));
}

/** The shortest decimal that stands for a finite double. */
export function fromDouble(value: number): Dec {
  return Number.isSafeInteger(value) ? value : (parseDecimal(String(value)) as Dec);
}

export const signOf = (value: Dec): number => Math.sign(typeof value === 'number' ? value : value.high);

export function negate(value: Dec): Dec {
  return typeof value === 'number' ? 0 - value : new Scaled(-value.high, -value.low | 0, value.exponent);
}

export const abs = (value: Dec): Dec => (signOf(value) < 0 ? negate(value) : value);

/** The exponent in scientific notation: 2 for 123.4. */
export function magnitudeOf(value: Dec): number {
  const magnitude = Math.abs(highOf(value));
  let power = 0;
  while (magnitude >= POWERS[power + 1]) power++;
  // A long coefficient just below a power of ten has that power as its high part.
  const isJustBelow = magnitude === POWERS[power] && lowOf(value) * signOf(value) < 0;
  return power - Number(isJustBelow) + exponentOf(value);
}

/** INF, which is .99999999999999999E+999. */
export const LARGEST = new Scaled(1e17, -1, 982);
/** EPS, which is .1E-999. */
export const SMALLEST = new Scaled(1, 0, -1000);
export const PI = new Scaled(31415926535897932, 0, -16);
