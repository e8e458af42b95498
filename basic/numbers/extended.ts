// Arithmetic on pairs of doubles, for the functions that need more digits than one double has.
import { pending, roundPending } from './pair-rounding.js';
import { productError, REACH, sumError, TEN_HIGH, TEN_LOW } from './pairs.js';
import { WORKING_DIGITS, type Dec } from './scaled.js';

export class Pair {
  declare readonly high: number;
  declare readonly low: number;

  /** `first` must be the larger part. */
  constructor(first: number, second: number) {
    this.high = first + second;
    this.low = second - (this.high - first);
  }

  plus(other: Pair, sign = 1): Pair {
    const high = other.high * sign;
    const sum = this.high + high;
    return new Pair(sum, sumError(this.high, high, sum) + (this.low + other.low * sign));
  }

  plusMultiple({ high, low }: Pair, count: number): Pair {
    const product = high * count;
    const sum = this.high + product;
    const rest = sumError(this.high, product, sum) + (this.low + productError(high, count, product) + low * count);
    return new Pair(sum, rest);
  }

  negated(): Pair {
    return new Pair(-this.high, -this.low);
  }

  times({ high, low }: Pair): Pair {
    const product = this.high * high;
    return new Pair(product, productError(this.high, high, product) + (this.high * low + this.low * high));
  }

  over({ high, low }: Pair): Pair {
    const quotient = this.high / high;
    const back = quotient * high;
    const rest = this.high - back - productError(quotient, high, back) + this.low - quotient * low;
    return new Pair(quotient, rest / high);
  }
}

export const pairOf = (value: number): Pair => new Pair(value, 0);

export const ONE = pairOf(1);
export const LN_10 = new Pair(2.302585092994046, -2.1707562233822494e-16);
export const LN_2 = new Pair(0.6931471805599453, 2.3190468138462996e-17);
export const HALF_PI = new Pair(1.5707963267948966, 6.123233995736766e-17);

/** Undefined for a value that is too large or too small. */
export function toPair(value: Dec): Pair | undefined {
  if (typeof value === 'number') return pairOf(value);
  const { high, low, exponent } = value;
  if (exponent < -40 || exponent > 20) return undefined;
  const scale = TEN_HIGH[REACH + exponent];
  const product = high * scale;
  return new Pair(product, productError(high, scale, product) + (high * TEN_LOW[REACH + exponent] + low * scale));
}

/** pair × 10^exponent to 19 digits; undefined when it is out of reach or too close to call. */
export function fromPair({ high, low }: Pair, exponent = 0): Dec | undefined {
  const magnitude = Math.abs(high);
  pending.first = high;
  pending.second = low;
  return magnitude > 1e-44 && magnitude < 1e60 ? roundPending(exponent, false, WORKING_DIGITS) : undefined;
}

export function squareRoot({ high, low }: Pair): Pair {
  if (high === 0) return pairOf(0);
  const root = Math.sqrt(high);
  const square = root * root;
  return new Pair(root, (high - square - productError(root, root, square) + low) / (2 * root));
}
