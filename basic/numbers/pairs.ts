// Numbers held as the sum of two doubles, which is good to 31 digits: enough to see how a 19-digit result rounds.
import { fromSum, Scaled, WORKING_DIGITS, type Dec } from './scaled.js';

/** What the rounded product `a * b` leaves out, exactly (Dekker's method). */
export function productError(a: number, b: number, product: number): number {
  const aSpread = a * 134217729;
  const bSpread = b * 134217729;
  const aHigh = aSpread - (aSpread - a);
  const bHigh = bSpread - (bSpread - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** What the rounded sum `a + b` leaves out, exactly. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** 10^k is `TEN_HIGH[REACH + k] + TEN_LOW[REACH + k]`, for k from -REACH to REACH. */
export const REACH = 66;
export const TEN_HIGH = new Float64Array(2 * REACH + 1);
export const TEN_LOW = new Float64Array(2 * REACH + 1);

for (let k = 0, power = 1n; k <= REACH; k++, power *= 10n) {
  const high = Number(power);
  const low = Number(power - BigInt(high));
  const inverse = 1 / high;
  const one = inverse * high;
  TEN_HIGH[REACH + k] = high;
  TEN_LOW[REACH + k] = low;
  TEN_HIGH[REACH - k] = inverse;
  TEN_LOW[REACH - k] = (1 - one - productError(inverse, high, one) - inverse * low) / high;
}

const double = new Float64Array(1);
const words = new Uint32Array(double.buffer);
/** Which half of a double has its exponent, on this machine. */
const UPPER_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** The exponent of the largest power of two that is not above a positive number. */
export function binaryExponentOf(value: number): number {
  double[0] = value;
  return (words[UPPER_WORD] >>> 20) - 1023;
}

/**
 * The pair that `roundPending` rounds. V8 allocates every double that is passed to a function which it has not inlined,
 * but changes a field in place. `second` is no more than a few units in the last place of `first`.
 */
export const pending = { first: 0.5, second: 0.5 };

/** A thousand times the error that a pair can have, in units of the 19th digit. */
const DOUBT = 2e-9;

/**
 * Rounds the pending sum × 10^exponent half up to 19 digits, and that to 17 if `digits` says so. `isWhole` says that
 * the sum stands for a whole number, and is exact if that is below 1E27; otherwise it is between 1E-45 and 1E65.
 * Undefined means that it is too close to a half to call.
 */
export function roundPending(exponent: number, isWhole: boolean, digits: number): Dec | undefined {
  const { first, second } = pending;
  const sign = first < 0 ? -1 : 1;
  let upper = Math.abs(first);
  let lower = second * sign;
  const isWorking = digits === WORKING_DIGITS;
  if (!isWhole || upper > (isWorking ? 9.9e18 : 9.9e16)) {
    // The binary exponent gives the digits before the point, or one fewer.
    let length = ((binaryExponentOf(upper) * 1233 - 1) >> 12) + 1;
    const excess = upper - TEN_HIGH[REACH + length];
    if (Math.abs(excess) > upper * 1e-14) length += +(excess > 0);
    else length += +(excess + (lower - TEN_LOW[REACH + length]) >= 0);

    const dropped = length - digits;
    const scale = TEN_HIGH[REACH - dropped];
    const kept = upper * scale;
    // The 17th digit goes up when the next two round to 50 or more, which is when the rest is .495 or more.
    const bias = (isWorking ? 0.5 : 0.505) + DOUBT;
    const rest = productError(upper, scale, kept) + (upper * TEN_LOW[REACH - dropped] + lower * scale + bias);
    const units = Math.floor(rest);
    // With eight digits or fewer dropped from a whole number, only a true half can come this close.
    if (rest - units < 2 * DOUBT && !(isWhole && dropped <= 8)) return undefined;
    upper = kept;
    lower = units;
    exponent += dropped;
  }
  const high = upper + lower;
  const low = lower - (high - upper);
  // Few coefficients end in four zeros: they would be multiples of 16, which the last bits show without dividing.
  const lastBits = (high - Math.floor(high * 0.0625) * 16 + low) & 15;
  if (lastBits !== 0 && exponent < -3 && high >= 1e16) return new Scaled(high * sign, (low * sign) | 0, exponent);
  return fromSum(high * sign, low * sign, exponent);
}
