// Numbers held as the sum of two doubles, which is good to 31 digits: enough to see how a 19-digit result rounds.
import { fromSum, WORKING_DIGITS, type Dec } from './scaled.js';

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

/** The digits before the point of a positive pair between 1E-45 and 1E65: 0 for .5, and -1 for .05. */
export function digitsBeforePoint(high: number, low: number): number {
  // The estimate from the binary exponent is never too large, except just below 1.
  if (high === 1 && low < 0) return 0;
  double[0] = high;
  const estimate = ((((words[UPPER_WORD] >>> 20) - 1023) * 1233) >> 12) + 1;
  const power = TEN_HIGH[REACH + estimate];
  return high > power || (high === power && low >= TEN_LOW[REACH + estimate]) ? estimate + 1 : estimate;
}

/** A thousand times the error that a pair can have, in units of the 19th digit. */
const DOUBT = 2e-9;

/**
 * Rounds (first + second) × 10^exponent, which is not zero, half up to 19 digits. `isWhole` says that the sum stands
 * for a whole number, and is exact if that is below 1E27. Undefined means that it is too close to a half to call.
 */
export function roundPair(first: number, second: number, exponent: number, isWhole: boolean): Dec | undefined {
  const sum = first + second;
  const sign = sum < 0 ? -1 : 1;
  const high = sum * sign;
  const low = sumError(first, second, sum) * sign;
  if (isWhole && high < 1e19) return fromSum(sum, low * sign, exponent);
  const dropped = digitsBeforePoint(high, low) - WORKING_DIGITS;
  const scale = TEN_HIGH[REACH - dropped];
  const kept = high * scale;
  const rest = productError(high, scale, kept) + (high * TEN_LOW[REACH - dropped] + low * scale) + (0.5 + DOUBT);
  const units = Math.floor(rest);
  // With eight digits or fewer dropped from a whole number, only a true half can come this close.
  if (rest - units < 2 * DOUBT && !(isWhole && dropped <= 8)) return undefined;
  return fromSum(kept * sign, units * sign, exponent + dropped);
}
