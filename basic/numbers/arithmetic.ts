// The four operations, each giving the exact result rounded half up to 19 digits. The last one of an expression is asked for
// 17 `digits`, and rounds its 19 again to those. The exponent is not checked here.
// Each has three tiers: coefficients that fit one double, as money does; pairs of doubles; and the exact core.
import * as exact from '../../src/decimal/index.js';
import { MAX_SAFE, POWERS } from '../../src/decimal/index.js';
import { fromRounded, pending, roundPending } from './pair-rounding.js';
import { productError, REACH, sumError, TEN_HIGH, TEN_LOW } from './pairs.js';
import { toStored } from './rounding.js';
import {
  exponentOf,
  highOf,
  lowOf,
  fromExact,
  fromPadded,
  fromSmall,
  negate,
  signOf,
  toExact,
  WORKING_DIGITS,
  type Dec,
  type Scaled,
} from './scaled.js';

/** A term this many places below the other's last digit cannot change a 19-digit sum. */
const NEGLIGIBLE_SHIFT = 41;

type Operation = (a: exact.Numeric, b: exact.Numeric, digits: number) => exact.Numeric;

const cut = (value: Dec, digits: number): Dec => (digits === WORKING_DIGITS ? value : toStored(value));

const exactly = (operation: Operation, a: Dec, b: Dec, digits: number): Dec =>
  cut(fromExact(operation(toExact(a), toExact(b), WORKING_DIGITS)), digits);

/** Quicker than `value === 0`, which V8 leaves to a general routine when the value may be an object. */
export const isZero = (value: Dec): boolean => highOf(value) === 0;

const signed = (value: Dec, sign: number): Dec => (sign < 0 ? negate(value) : value);

/** a + sign × b, where `sign` is 1 or -1. */
export function addSigned(a: Dec, b: Dec, sign: number, digits: number): Dec {
  let x: number, y: number;
  let exponent = 0;
  let shift = 0;
  if (typeof a === 'number') x = a;
  else {
    x = a.high;
    shift = a.exponent;
  }
  if (typeof b === 'number') y = b * sign;
  else {
    y = b.high * sign;
    exponent = b.exponent;
  }
  shift -= exponent;
  if (shift > 0) x *= shift < 16 ? POWERS[shift] : Infinity;
  else if (shift < 0) {
    y *= shift > -16 ? POWERS[-shift] : Infinity;
    exponent += shift;
  }
  if (Math.abs(x) + Math.abs(y) <= MAX_SAFE) return fromSmall(x + y, exponent);
  return shift >= 0 ? addWide(a, 1, b, sign, digits) : addWide(b, sign, a, 1, digits);
}

/** `coarse` has the larger exponent. */
function addWide(coarse: Dec, coarseSign: number, fine: Dec, fineSign: number, digits: number): Dec {
  const exponent = exponentOf(fine);
  const shift = exponentOf(coarse) - exponent;
  if (isZero(coarse)) return cut(signed(fine, fineSign), digits);
  if (isZero(fine) || shift > NEGLIGIBLE_SHIFT) return cut(signed(coarse, coarseSign), digits);
  const high = highOf(coarse) * coarseSign;
  const y = highOf(fine) * fineSign;

  // A total that has all its digits, and a far smaller term: only how many units of the last place it adds is in doubt.
  const magnitude = Math.abs(high);
  const sign = high < 0 ? -1 : 1;
  const least = digits === WORKING_DIGITS ? 1e18 : 1e16;
  const term = y * sign * TEN_HIGH[REACH - shift];
  if (magnitude > least * 1.001 && magnitude < least * 9.999 && Math.abs(term) < 1e12) {
    const biased = term + (digits === WORKING_DIGITS ? 0.5 : 0.505);
    const units = Math.floor(biased);
    if (Math.abs(biased - units - 0.5) < 0.499) {
      const { low } = coarse as Scaled;
      return fromRounded(magnitude, low * coarseSign * sign + units, sign, exponent + shift);
    }
  }

  const scale = TEN_HIGH[REACH + shift];
  const x = high * scale;
  const sum = x + y;
  const scalingError = productError(high, scale, x) + high * TEN_LOW[REACH + shift];
  const rest = sumError(x, y, sum) + scalingError + (lowOf(coarse) * coarseSign * scale + lowOf(fine) * fineSign);
  if (Math.abs(rest) < Math.abs(sum) * 1e-15) {
    pending.first = sum;
    pending.second = rest;
  } else {
    // The terms have all but cancelled.
    pending.first = sum + rest;
    pending.second = sumError(sum, rest, sum + rest);
  }
  return (
    roundPending(exponent, true, digits) ??
    exactly(exact.add, signed(coarse, coarseSign), signed(fine, fineSign), digits)
  );
}

export const add = (a: Dec, b: Dec, digits = WORKING_DIGITS): Dec => addSigned(a, b, 1, digits);
export const subtract = (a: Dec, b: Dec, digits = WORKING_DIGITS): Dec => addSigned(a, b, -1, digits);

export function multiply(a: Dec, b: Dec, digits = WORKING_DIGITS): Dec {
  const x = highOf(a);
  const y = highOf(b);
  const product = x * y;
  const exponent = exponentOf(a) + exponentOf(b);
  if (Math.abs(product) <= MAX_SAFE) return fromSmall(product, exponent);
  pending.first = product;
  pending.second = productError(x, y, product) + (x * lowOf(b) + lowOf(a) * y + lowOf(a) * lowOf(b));
  return roundPending(exponent, true, digits) ?? exactly(exact.multiply, a, b, digits);
}

/** The divisor must not be zero. */
export function divide(a: Dec, b: Dec, digits = WORKING_DIGITS): Dec {
  const x = highOf(a);
  const y = highOf(b);
  const exponent = exponentOf(a) - exponentOf(b);
  const quotient = x / y;
  if (x === 0) return 0;
  if (Math.abs(x) <= MAX_SAFE && Math.abs(y) <= MAX_SAFE) {
    if (quotient === Math.floor(quotient)) return fromSmall(quotient, exponent);
    if (y === 100) return fromSmall(x, exponent - 2);
    // Halves, quarters, tenths and the like end within a few places.
    const longer = (x * 1e4) / y;
    if (Math.abs(x) < 9e11 && longer === Math.floor(longer)) return fromPadded(longer, exponent - 4);
  }
  const back = quotient * y;
  pending.first = quotient;
  pending.second = (x - back - productError(quotient, y, back) + lowOf(a) - quotient * lowOf(b)) / y;
  return roundPending(exponent, false, digits) ?? exactly(exact.divide, a, b, digits);
}

/** Negative, zero or positive. */
export function compare(a: Dec, b: Dec): number {
  const shift = exponentOf(a) - exponentOf(b);
  if (shift > 22 || shift < -22) return signOf(subtract(a, b));
  const x = shift > 0 ? highOf(a) * POWERS[shift] : highOf(a);
  const y = shift < 0 ? highOf(b) * POWERS[-shift] : highOf(b);
  const doubt = Math.abs(x) * 1e-15;
  if (x - y > doubt) return 1;
  return y - x > doubt ? -1 : signOf(subtract(a, b));
}

/** What is left of `a` after taking out a whole number of `b`, exactly, with the sign of `a`. `b` is not zero. */
export function remainder(a: Dec, b: Dec): Dec {
  if (typeof a === 'number' && typeof b === 'number') return a % b;
  // The quotient can span the whole range of exponents twice.
  return fromExact(exact.remainder(toExact(a), toExact(b), 2100) as exact.Numeric);
}

/** The same, with the sign of `b`. */
export function modulo(a: Dec, b: Dec): Dec {
  const rest = remainder(a, b);
  return signOf(rest) * signOf(b) < 0 ? add(rest, b) : rest;
}
