// Powers of ten and digit counts, on which all rounding rests.

/** Every power of ten that a double holds exactly. */
export const POWERS: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

const TABLE_LIMIT = 1024;
/** A larger power would take minutes, during which nothing could interrupt it. */
const LARGEST_EXPONENT = 25_000_000;
const CACHED_DIGITS_LIMIT = 40_000_000;
const table: bigint[] = [1n];
const largePowers = new Map<number, bigint>();
let cachedDigits = 0;

export function bigPower(exponent: number): bigint {
  if (exponent < table.length) return table[exponent];
  if (exponent > TABLE_LIMIT) return largePowers.get(exponent) ?? computeLargePower(exponent);
  while (table.length <= exponent) table.push(table[table.length - 1] * 10n);
  return table[exponent];
}

function computeLargePower(exponent: number): bigint {
  if (exponent > LARGEST_EXPONENT) throw new RangeError('The number is too big');
  // Neighbouring powers are asked for together, and each is one short multiplication from a round one.
  const excess = exponent % 128;
  const power =
    excess === 0 ? (5n ** BigInt(exponent)) << BigInt(exponent) : bigPower(exponent - excess) * bigPower(excess);
  cachedDigits += exponent;
  if (cachedDigits > CACHED_DIGITS_LIMIT) {
    largePowers.clear();
    cachedDigits = exponent;
  }
  largePowers.set(exponent, power);
  return power;
}

/** The digits in a whole number that is not negative and is below 1e22. Zero has one. */
export function countDigits(magnitude: number): number {
  if (magnitude < 1e4) return magnitude < 100 ? (magnitude < 10 ? 1 : 2) : magnitude < 1e3 ? 3 : 4;
  if (magnitude < 1e8) return magnitude < 1e6 ? (magnitude < 1e5 ? 5 : 6) : magnitude < 1e7 ? 7 : 8;
  let count = magnitude < 1e12 ? 9 : magnitude < 1e16 ? 13 : 17;
  while (count < 22 && magnitude >= POWERS[count]) count++;
  return count;
}

/** The digits in a positive BigInt. `atMost`, when the caller knows such a bound, usually saves measuring it. */
export function countBigDigits(magnitude: bigint, atMost = 0): number {
  for (let count = atMost; count > 0 && count > atMost - 3; count--) {
    if (magnitude >= bigPower(count - 1)) return count;
  }
  const approximate = Number(magnitude);
  const logarithm = approximate < Infinity ? Math.log10(approximate) : logarithmOfHuge(magnitude);
  const nearest = Math.round(logarithm);
  if (Math.abs(logarithm - nearest) > 1e-6) return Math.floor(logarithm) + 1;
  return magnitude >= bigPower(nearest) ? nearest + 1 : nearest;
}

/** Finds the leading bits by shifting. A shift that leaves little costs little, so the search starts from above. */
function logarithmOfHuge(magnitude: bigint): number {
  let shift = 0;
  let leading = magnitude;
  for (let step = 1 << 24; step >= 512; step >>= 1) {
    for (let rest = leading >> BigInt(step); rest >= 0x10000000000000000n; rest = leading >> BigInt(step)) {
      leading = rest;
      shift += step;
    }
  }
  return Math.log10(Number(leading)) + shift * Math.LOG10E * Math.LN2;
}

/** Whether a BigInt that is not negative has at most `digits` digits, without building a power far larger than it. */
export function fitsDigits(magnitude: bigint, digits: number): boolean {
  for (let smaller = TABLE_LIMIT; smaller < digits; smaller *= 4) {
    if (magnitude < bigPower(smaller)) return true;
  }
  return magnitude < bigPower(digits);
}
