// Functions of pairs, as Taylor series about the nearest multiple of 1/256. So close to its point a series is short, and
// only its first terms need more than a double. The series of a point is worked out when an argument first comes near.
import { Pair, pairOf } from './extended.js';
import { productError, sumError } from './pairs.js';

const POINTS_PER_UNIT = 256;
/** Arguments are from -1.5 to 1.5. */
const LAST_POINT = 1.5 * POINTS_PER_UNIT;
const TERMS = 11;
const PAIRED_TERMS = 4;

/** Gives coefficient n of the series about a point, from those before it. */
type Recurrence = (point: Pair, n: number, earlier: readonly Pair[]) => Pair;

export class TaylorTable {
  /** For each point, the high and low parts of each coefficient in turn. */
  private readonly series = new Array<Float64Array | undefined>(2 * LAST_POINT + 1);

  constructor(private readonly coefficient: Recurrence) {}

  at(x: Pair): Pair {
    const point = Math.floor(x.high * POINTS_PER_UNIT + 0.5);
    const terms = (this.series[LAST_POINT + point] ??= this.expand(pairOf(point / POINTS_PER_UNIT)));
    const offset = x.high - point / POINTS_PER_UNIT;
    const step = offset + x.low;
    const stepLow = sumError(offset, x.low, step);
    let high = 0;
    let low = 0;
    for (let n = TERMS - 1; n >= PAIRED_TERMS; n--) high = high * step + terms[2 * n];
    for (let n = PAIRED_TERMS - 1; n >= 0; n--) {
      const product = high * step;
      const productLow = productError(high, step, product) + (high * stepLow + low * step);
      high = product + terms[2 * n];
      low = sumError(product, terms[2 * n], high) + (productLow + terms[2 * n + 1]);
    }
    return new Pair(high, low);
  }

  private expand(point: Pair): Float64Array {
    const coefficients: Pair[] = [];
    for (let n = 0; n < TERMS; n++) coefficients.push(this.coefficient(point, n, coefficients));
    return Float64Array.from(coefficients.flatMap(({ high, low }) => [high, low]));
  }
}
