// Roots, exponentials and angles on pairs of doubles. Results are good to 26 digits or more, for ordinary arguments.
import { productError, REACH, roundPair, sumError, TEN_HIGH, TEN_LOW } from './pairs.js';
import type { Dec } from './scaled.js';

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
const tenTo = (power: number): Pair => new Pair(TEN_HIGH[REACH + power], TEN_LOW[REACH + power]);

export const ONE = pairOf(1);
export const LN_10 = new Pair(2.302585092994046, -2.1707562233822494e-16);
export const LN_2 = new Pair(0.6931471805599453, 2.3190468138462996e-17);
export const HALF_PI = new Pair(1.5707963267948966, 6.123233995736766e-17);

/** Undefined for a value that is too large or too small. */
export function toPair(value: Dec): Pair | undefined {
  if (typeof value === 'number') return pairOf(value);
  const { high, low, exponent } = value;
  return exponent < -40 || exponent > 20 ? undefined : new Pair(high, low).times(tenTo(exponent));
}

/** pair × 10^exponent to 19 digits; undefined when it is out of reach or too close to call. */
export function fromPair({ high, low }: Pair, exponent = 0): Dec | undefined {
  const magnitude = Math.abs(high);
  return magnitude > 1e-44 && magnitude < 1e60 ? roundPair(high, low, exponent, false) : undefined;
}

export function squareRoot({ high, low }: Pair): Pair {
  const root = Math.sqrt(high);
  const square = root * root;
  return new Pair(root, (high - square - productError(root, root, square) + low) / (2 * root));
}

const INVERSE_FACTORIALS = [ONE];
for (let n = 1; n < 30; n++) INVERSE_FACTORIALS.push(INVERSE_FACTORIALS[n - 1].over(pairOf(n)));

/** The sum of x^k / (first + k × stride)!, for k from 0 to `last`, by Horner's rule and without allocating. */
function series(x: Pair, first: number, stride: number, last: number): Pair {
  let [high, low] = [0, 0];
  for (let k = last; k >= 0; k--) {
    const term = INVERSE_FACTORIALS[first + k * stride];
    const product = high * x.high;
    const productLow = productError(high, x.high, product) + (high * x.low + low * x.high);
    high = product + term.high;
    low = sumError(product, term.high, high) + (productLow + term.low);
  }
  return new Pair(high, low);
}

/** e^x for x from -1.2 to 1.2. */
function smallExponential(x: Pair): Pair {
  let result = series(new Pair(x.high / 16, x.low / 16), 0, 1, 15);
  for (let squarings = 0; squarings < 4; squarings++) result = result.times(result);
  return result;
}

/** e^x as a pair and a power of ten. */
export function exponential(x: Pair): [pair: Pair, exponent: number] {
  const exponent = Math.round(x.high / LN_10.high) | 0;
  return [smallExponential(x.plus(LN_10.times(pairOf(exponent)), -1)), exponent];
}

/** The error is absolute, so the argument must not be very near 1. */
export function logarithm(x: Pair): Pair {
  const estimate = Math.log(x.high);
  const [inverse, exponent] = exponential(pairOf(-estimate));
  const excess = x.times(inverse).times(tenTo(exponent)).plus(ONE, -1);
  return pairOf(estimate).plus(new Pair(excess.high, excess.low - (excess.high * excess.high) / 2));
}

/** The sine of x plus that many right angles. The error is absolute, and grows with x. */
export function sine(x: Pair, rightAngles = 0): Pair {
  const turns = Math.round(x.high / HALF_PI.high);
  const angle = x.plus(HALF_PI.times(pairOf(turns)), -1);
  const square = angle.times(angle);
  const negated = new Pair(-square.high, -square.low);
  const quadrant = (turns + rightAngles) & 3;
  const value = quadrant & 1 ? series(negated, 0, 2, 13) : series(negated, 1, 2, 12).times(angle);
  return quadrant & 2 ? new Pair(-value.high, -value.low) : value;
}

/** The angle of the point (x, y), by one Newton step from the double's answer. */
export function angleOf(x: Pair, y: Pair): Pair {
  const estimate = pairOf(Math.atan2(y.high, x.high));
  const [sin, cos] = [sine(estimate), sine(estimate, 1)];
  const across = y.times(cos).plus(x.times(sin), -1);
  return estimate.plus(pairOf(across.high / (x.high * cos.high + y.high * sin.high)));
}
