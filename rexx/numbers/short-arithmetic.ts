// The four operations for the usual case: operands with no more than DIGITS digits, at a precision that doubles can hold.
// Each works in doubles from start to finish without calling out, because a double that is passed to another function
// has to be boxed. Undefined leaves the work to the general code, which is also the reference for the tests.
import { Decimal, type Numeric } from '../../src/decimal/index.js';

/** The most digits at which these functions apply. */
export const SHORT_DIGITS = 14;

const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** A product or quotient is good to a few units in its last place, so one this close to a half cannot be rounded. */
const DOUBT = 5e-16;
const SAFE = 9e15;

/** For a magnitude below 1e16. A number's digits are only needed if it has come to have many. */
function countDigits(magnitude: number, most: number): number {
  let count = most;
  while (magnitude < POWERS[count - 1]) count--;
  return count;
}

const make = (coefficient: number, exponent: number): Numeric =>
  exponent === 0 ? coefficient : new Decimal(coefficient, exponent, 0);

/** -1, 0 or 1, for numbers that are both below `limit` once they are lined up. */
export function compareShort(left: Numeric, right: Numeric, limit: number): number | undefined {
  const a = typeof left === 'number' ? left : left.coefficient;
  const b = typeof right === 'number' ? right : right.coefficient;
  const shift = (typeof left === 'number' ? 0 : left.exponent) - (typeof right === 'number' ? 0 : right.exponent);
  if (typeof a !== 'number' || typeof b !== 'number' || shift > 22 || shift < -22) return undefined;
  const x = a * POWERS[shift > 0 ? shift : 0];
  const y = b * POWERS[shift < 0 ? 0 - shift : 0];
  if (Math.abs(x) >= limit || Math.abs(y) >= limit) return undefined;
  return x < y ? -1 : x > y ? 1 : 0;
}

export function addShort(left: Numeric, right: Numeric, sign: number, digits: number): Numeric | undefined {
  const a = typeof left === 'number' ? left : left.coefficient;
  const b = typeof right === 'number' ? right : right.coefficient;
  const limit = POWERS[digits];
  if (typeof a !== 'number' || typeof b !== 'number' || a === 0 || b === 0) return undefined;
  if (Math.abs(a) >= limit || Math.abs(b) >= limit) return undefined;
  const leftExponent = typeof left === 'number' ? 0 : left.exponent;
  const rightExponent = typeof right === 'number' ? 0 : right.exponent;
  const isLeftHigher = leftExponent > rightExponent;
  const gap = isLeftHigher ? leftExponent - rightExponent : rightExponent - leftExponent;
  if (gap > 22) return undefined;
  // The term with the higher exponent is lengthened, as far as the guard digit, and the other loses what is beyond that.
  let high = isLeftHigher ? a : sign * b;
  let low = isLeftHigher ? sign * b : a;
  let exponent = isLeftHigher ? rightExponent : leftExponent;
  let hasGuardDigit = false;
  if (Math.abs(high) * POWERS[gap] < limit) {
    high *= POWERS[gap];
  } else {
    const room = digits + 1 - countDigits(Math.abs(high), digits);
    high *= POWERS[room];
    low = Math.trunc(low / POWERS[gap - room]);
    exponent += gap - room;
    hasGuardDigit = true;
  }
  const sum = high + low;
  let kept = Math.abs(sum);
  if (hasGuardDigit || kept >= limit) {
    const dropped = kept >= limit * 10 ? 2 : 1;
    kept = Math.floor((kept + POWERS[dropped] / 2) / POWERS[dropped]);
    exponent += dropped;
    if (kept === limit) return undefined;
  }
  return kept === 0 ? 0 : make(sum < 0 ? -kept : kept, exponent);
}

export function multiplyShort(left: Numeric, right: Numeric, digits: number): Numeric | undefined {
  const a = typeof left === 'number' ? left : left.coefficient;
  const b = typeof right === 'number' ? right : right.coefficient;
  const limit = POWERS[digits];
  if (typeof a !== 'number' || typeof b !== 'number' || Math.abs(a) >= limit || Math.abs(b) >= limit) return undefined;
  const exponent = (typeof left === 'number' ? 0 : left.exponent) + (typeof right === 'number' ? 0 : right.exponent);
  const product = a * b;
  const magnitude = Math.abs(product);
  if (magnitude < limit) return magnitude === 0 ? 0 : make(product, exponent);

  let dropped = digits;
  if (magnitude < limit * POWERS[digits >> 1]) dropped = digits >> 1;
  while (dropped > 1 && magnitude < limit * POWERS[dropped - 1]) dropped--;
  const unit = POWERS[dropped];
  const estimate = magnitude / unit;
  let kept = Math.floor(estimate);
  if (magnitude < SAFE) {
    if ((magnitude - kept * unit) * 2 >= unit) kept++;
  } else {
    const pastHalf = estimate - kept - 0.5;
    if (Math.abs(pastHalf) <= estimate * DOUBT) return undefined;
    if (pastHalf > 0) kept++;
  }
  return kept >= limit || kept * 10 <= limit ? undefined : make(product < 0 ? -kept : kept, exponent + dropped);
}

export function divideShort(left: Numeric, right: Numeric, digits: number): Numeric | undefined {
  const a = typeof left === 'number' ? left : left.coefficient;
  const b = typeof right === 'number' ? right : right.coefficient;
  const limit = POWERS[digits];
  if (typeof a !== 'number' || typeof b !== 'number' || a === 0 || b === 0) return undefined;
  if (Math.abs(a) >= limit || Math.abs(b) >= limit) return undefined;
  const ratio = a / b;
  const magnitude = Math.abs(ratio);
  let exponent = (typeof left === 'number' ? 0 : left.exponent) - (typeof right === 'number' ? 0 : right.exponent);
  let kept = Math.floor(magnitude);
  if (kept !== magnitude) {
    let shift = magnitude < 1 ? digits : 0;
    while (shift < 22 && magnitude * POWERS[shift + 1] < limit) shift++;
    const estimate = magnitude * POWERS[shift];
    kept = Math.floor(estimate);
    const pastHalf = estimate - kept - 0.5;
    if (shift === 22 || Math.abs(pastHalf) <= estimate * DOUBT) return undefined;
    if (pastHalf > 0) kept++;
    exponent -= shift;
  } else if (exponent === 0) {
    return ratio;
  }
  for (let tenth = kept / 10; tenth === Math.floor(tenth); tenth = kept / 10) {
    kept = tenth;
    exponent++;
  }
  return make(ratio < 0 ? -kept : kept, exponent);
}
