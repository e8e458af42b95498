// How an exact number is held. Only the representation varies: no result depends on which one an operand has.
import { countBigDigits, countDigits } from './powers.js';

/** A number while it is a safe integer, and a BigInt only beyond that. It carries the sign. */
export type Coefficient = number | bigint;

/** coefficient × 10^exponent, never changed once made. Trailing zeros are kept, so 1.50 is 150 and -2. */
export class Decimal {
  declare readonly coefficient: Coefficient;
  declare readonly exponent: number;
  /** The digits in a BigInt coefficient, once they have been counted; otherwise 0. */
  declare knownDigits: number;
  /** For a language in which a number has a written form of its own. The arithmetic neither reads nor sets it. */
  declare text: string | undefined;

  constructor(coefficient: Coefficient, exponent: number, knownDigits: number) {
    this.coefficient = coefficient;
    this.exponent = exponent;
    this.knownDigits = knownDigits;
    this.text = undefined;
  }
}

// V8 would assume that these fields are constant and small until one was not, and then discard all the arithmetic that it
// had optimised.
Object.assign(new Decimal(1n, 0, 0), { knownDigits: 1, text: '' });

/** A JavaScript number here is always a safe integer, and never -0. Zero is always the number 0. */
export type Numeric = number | Decimal;

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const SAFE_DIGITS = 16;
const MAX_SAFE_BIG = 9007199254740991n;
const MIN_SAFE_BIG = -9007199254740991n;

export function fromSmall(coefficient: number, exponent: number): Numeric {
  if (coefficient === 0) return 0;
  return exponent === 0 ? coefficient : new Decimal(coefficient, exponent, 0);
}

export function fromBig(coefficient: bigint, exponent: number, knownDigits = 0): Numeric {
  // Even comparing two BigInts is a call, so known lengths are used wherever they can settle a question.
  if (knownDigits > SAFE_DIGITS || coefficient > MAX_SAFE_BIG || coefficient < MIN_SAFE_BIG)
    return new Decimal(coefficient, exponent, knownDigits);
  return fromSmall(Number(coefficient), exponent);
}

export function fromParts(coefficient: Coefficient, exponent: number): Numeric {
  return typeof coefficient === 'number' ? fromSmall(coefficient, exponent) : fromBig(coefficient, exponent);
}

export const coefficientOf = (value: Numeric): Coefficient => (typeof value === 'number' ? value : value.coefficient);

export const exponentOf = (value: Numeric): number => (typeof value === 'number' ? 0 : value.exponent);

/** The optimiser converts a number in line if it can see that it has 32 bits. */
export const toBig = (coefficient: Coefficient): bigint =>
  typeof coefficient === 'bigint'
    ? coefficient
    : (coefficient | 0) === coefficient
      ? BigInt(coefficient | 0)
      : BigInt(coefficient);

/** The digits in the coefficient, trailing zeros included. */
export function digitsOf(value: Numeric): number {
  if (typeof value === 'number') return countDigits(Math.abs(value));
  const { coefficient } = value;
  if (typeof coefficient === 'number') return countDigits(Math.abs(coefficient));
  return (value.knownDigits ||= countBigDigits(coefficient < 0n ? -coefficient : coefficient));
}

/** The exponent in scientific notation: 2 for 123.4. */
export const magnitudeOf = (value: Numeric): number => exponentOf(value) + digitsOf(value) - 1;

export function signOf(value: Numeric): number {
  if (typeof value === 'number') return Math.sign(value);
  const { coefficient } = value;
  return (typeof coefficient === 'number' ? coefficient < 0 : coefficient < 0n) ? -1 : 1;
}

export function negate(value: Numeric): Numeric {
  return typeof value === 'number' ? 0 - value : new Decimal(-value.coefficient, value.exponent, value.knownDigits);
}

export const abs = (value: Numeric): Numeric => (signOf(value) < 0 ? negate(value) : value);

/** Multiplies by 10^places, exactly. */
export function scale(value: Numeric, places: number): Numeric {
  return fromParts(coefficientOf(value), exponentOf(value) + places);
}
