// Exponentials, logarithms and angles on pairs of doubles. Results are good to 25 digits or more, for ordinary arguments.
import { HALF_PI, LN_10, LN_2, ONE, Pair, pairOf } from './extended.js';
import { binaryExponentOf } from './pairs.js';
import { TaylorTable } from './taylor.js';

/** The sum of x^k / (first + k × stride)!, to the last digit of a pair. It is slow, and only fills the tables. */
function factorialSeries(x: Pair, first: 0 | 1, stride: 1 | 2): Pair {
  let sum = ONE;
  for (let n = 30 + first; n > first; n -= stride) {
    sum = ONE.plus(sum.times(x).over(pairOf(stride === 1 ? n : n * (n - 1))));
  }
  return sum;
}

const slowExponential = (x: Pair): Pair => factorialSeries(x, 0, 1);
const slowCosine = (x: Pair): Pair => factorialSeries(x.times(x).negated(), 0, 2);
const slowSine = (x: Pair): Pair => factorialSeries(x.times(x).negated(), 1, 2).times(x);

/** This and the next take one Newton step from the double's answer. */
function slowLogarithm(x: Pair): Pair {
  const estimate = pairOf(Math.log(x.high));
  return estimate.plus(x.over(slowExponential(estimate)).plus(ONE, -1));
}

function slowArctangent(x: Pair): Pair {
  const estimate = pairOf(Math.atan(x.high));
  const cosine = slowCosine(estimate);
  return estimate.plus(x.times(cosine).plus(slowSine(estimate), -1).times(cosine));
}

const exponentials = new TaylorTable((point, n, earlier) =>
  n === 0 ? slowExponential(point) : earlier[n - 1].over(pairOf(n)),
);

const waveTable = (value: (x: Pair) => Pair, slope: (x: Pair) => Pair): TaylorTable =>
  new TaylorTable((point, n, earlier) => {
    if (n < 2) return n === 0 ? value(point) : slope(point);
    return earlier[n - 2].over(pairOf(-n * (n - 1)));
  });
const sines = waveTable(slowSine, slowCosine);
const cosines = waveTable(slowCosine, (x) => slowSine(x).negated());

const logarithms = new TaylorTable((point, n, earlier) => {
  if (n < 2) return n === 0 ? slowLogarithm(point) : ONE.over(point);
  return earlier[n - 1].times(pairOf(1 - n)).over(pairOf(n * point.high));
});

/** The recurrence follows from (1 + x²) × slope = 1. */
const arctangents = new TaylorTable((point, n, earlier) => {
  if (n === 0) return slowArctangent(point);
  const divisor = pairOf(n * (1 + point.high * point.high));
  if (n === 1) return ONE.over(divisor);
  const previous = earlier[n - 1].times(pairOf(2 * point.high * (1 - n)));
  return previous.plusMultiple(earlier[n - 2], 2 - n).over(divisor);
});

/** The power of ten that is nearest to e^x. */
export const decadeOfExponential = (x: Pair): number => Math.floor(x.high / LN_10.high + 0.5) | 0;

/** e^x divided by that power of ten. */
export const exponential = (x: Pair, decade: number): Pair => exponentials.at(x.plusMultiple(LN_10, 0 - decade));

/** `toPair` gives nothing beyond 2 to this power. A table is several times quicker than `**`. */
const MOST_OCTAVES = 140;
const POWERS_OF_HALF = Float64Array.from({ length: 2 * MOST_OCTAVES }, (_, index) => 2 ** (MOST_OCTAVES - index));

/** The error is absolute, so the argument must not be very near 1. */
export function logarithm({ high, low }: Pair): Pair {
  const octaves = binaryExponentOf(high / 0.75);
  const scale = POWERS_OF_HALF[MOST_OCTAVES + octaves];
  return logarithms.at(new Pair(high * scale, low * scale)).plusMultiple(LN_2, octaves);
}

/** The sine of x plus that many right angles. The error is absolute, and grows with x. */
export function sine(x: Pair, rightAngles = 0): Pair {
  const turns = Math.floor(x.high / HALF_PI.high + 0.5);
  const quadrant = (turns + rightAngles) & 3;
  const value = (quadrant & 1 ? cosines : sines).at(x.plusMultiple(HALF_PI, 0 - turns));
  return quadrant & 2 ? value.negated() : value;
}

export function arctangent(x: Pair): Pair {
  if (Math.abs(x.high) <= 1) return arctangents.at(x);
  return arctangents.at(ONE.over(x)).negated().plusMultiple(HALF_PI, Math.sign(x.high));
}

/** The angle of the point (x, y), which is not the origin. */
export function angleOf(x: Pair, y: Pair): Pair {
  const side = y.high < 0 ? -1 : 1;
  if (Math.abs(y.high) > Math.abs(x.high)) return arctangent(x.over(y)).negated().plusMultiple(HALF_PI, side);
  return arctangent(y.over(x)).plusMultiple(HALF_PI, x.high < 0 ? 2 * side : 0);
}
