// From a pair of doubles to the decimal that it rounds to.
import { binaryExponentOf, productError, REACH, TEN_HIGH, TEN_LOW } from './pairs.js';
import { fromSum, Scaled, WORKING_DIGITS, type Dec } from './scaled.js';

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
  return fromRounded(upper, lower, sign, exponent);
}

/** From the whole coefficient `upper + lower`, which is positive. */
export function fromRounded(upper: number, lower: number, sign: number, exponent: number): Dec {
  const high = upper + lower;
  const low = lower - (high - upper);
  // Few coefficients end in four zeros: they would be multiples of 16, which the last bits show without dividing.
  const lastBits = (high - Math.floor(high * 0.0625) * 16 + low) & 15;
  if (lastBits !== 0 && exponent < -3 && high >= 1e16) return new Scaled(high * sign, (low * sign) | 0, exponent);
  return fromSum(high * sign, low * sign, exponent);
}
