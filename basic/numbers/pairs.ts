// Numbers held as the sum of two doubles, which is good to 31 digits: enough to see how a 19-digit result rounds.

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
