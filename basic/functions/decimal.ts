// The numeric functions, computing in DECIMAL. INTEGER arguments come here too.
import * as arithmetic from '../numbers/arithmetic.js';
import { compare } from '../numbers/arithmetic.js';
import * as elementary from '../numbers/elementary.js';
import { roundAt } from '../numbers/rounding.js';
import { abs, fromSum, LARGEST, parseDecimal, PI, signOf, SMALLEST, toDouble, type Dec } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import { add, divide, infinityLike, inRange, multiply, subtract } from '../runtime/operations.js';

type DecimalFunction = (m: Machine, x: Dec, y: Dec) => Dec;

export const LARGEST_ANGLE = Math.PI * 2 ** 50;
/** Pi to 19 digits, so that RAD(180) rounds to PI. */
const WORKING_PI = fromSum(3141592653e9, 589793238, -18);
/** More decimal places than any value has, in either direction. */
const MAX_PLACES = 2000;

const overflowing =
  (compute: (x: Dec) => Dec): DecimalFunction =>
  (m, x) =>
    inRange(m, compute(x), 1003);
const logarithmic =
  (compute: (x: Dec) => Dec): DecimalFunction =>
  (m, x) =>
    signOf(x) > 0 ? compute(x) : m.fail(3004);
const arc =
  (compute: (x: Dec) => Dec): DecimalFunction =>
  (m, x) =>
    compare(abs(x), 1) <= 0 ? compute(x) : m.fail(3007);

const circular =
  (compute: (x: Dec) => Dec): DecimalFunction =>
  (m, x) => {
    const isModest = typeof x !== 'number' && x.exponent < -4;
    return isModest || Math.abs(toDouble(x)) < LARGEST_ANGLE ? compute(x) : m.fail(-3008);
  };

const reciprocal =
  (compute: DecimalFunction): DecimalFunction =>
  (m, x) => {
    const value = compute(m, x, 0);
    if (value !== 0) return inRange(m, arithmetic.divide(1, value), 1003);
    m.raise(-3009);
    return infinityLike(value);
  };

const exponentFor = (places: Dec): number => (0 - Math.max(-MAX_PLACES, Math.min(MAX_PLACES, places as number))) | 0;

export function numberIn(m: Machine, text: string): Dec {
  return inRange(m, parseDecimal(text.trim()) ?? m.fail(4001), 1004, -1012);
}

/** MAX and MIN take two arguments here, and are folded over more. */
export const decimalFunctions: Readonly<Record<string, DecimalFunction>> = {
  ABS: (_m, x) => abs(x),
  SGN: (_m, x) => signOf(x),
  INT: (_m, x) => roundAt(x, 0, 'floor'),
  CEIL: (_m, x) => roundAt(x, 0, 'ceiling'),
  IP: (_m, x) => roundAt(x, 0, 'truncate'),
  FP: (_m, x) => arithmetic.subtract(x, roundAt(x, 0, 'truncate')),
  ROUND: (_m, x, places = 0) => roundAt(x, exponentFor(places), 'upward'),
  TRUNCATE: (_m, x, places) => roundAt(x, exponentFor(places), 'truncate'),
  MAX: (_m, x, y) => (compare(x, y) < 0 ? y : x),
  MIN: (_m, x, y) => (compare(x, y) > 0 ? y : x),
  MOD: (_m, x, y) => (y === 0 ? x : arithmetic.modulo(x, y)),
  REM: (_m, x, y) => (y === 0 ? x : arithmetic.remainder(x, y)),
  SQR: (m, x) => (signOf(x) < 0 ? m.fail(3005) : elementary.sqr(x)),
  EXP: overflowing(elementary.exp),
  LOG: logarithmic(elementary.log),
  LOG2: logarithmic(elementary.log2),
  LOG10: logarithmic(elementary.log10),
  SIN: circular(elementary.sin),
  COS: circular(elementary.cos),
  TAN: circular(elementary.tan),
  CSC: reciprocal(circular(elementary.sin)),
  SEC: reciprocal(circular(elementary.cos)),
  COT: reciprocal(circular(elementary.tan)),
  ASIN: arc(elementary.asin),
  ACOS: arc(elementary.acos),
  ATN: (_m, x) => elementary.atn(x),
  ANGLE: (m, x, y) => inRange(m, elementary.angle(x, y), 1003),
  SINH: overflowing(elementary.sinh),
  COSH: overflowing(elementary.cosh),
  TANH: (_m, x) => elementary.tanh(x),
  DEG: (m, x) => multiply(m, divide(m, x, WORKING_PI), 180),
  RAD: (m, x) => multiply(m, divide(m, x, 180), WORKING_PI),
  CEN: (m, x) =>
    toDouble(x) < -459.67 ? m.fail(-3010, 'BELOW ABSOLUTE ZERO') : divide(m, multiply(m, subtract(m, x, 32), 5), 9),
  FAH: (m, x) =>
    toDouble(x) < -273.15 ? m.fail(-3010, 'BELOW ABSOLUTE ZERO') : add(m, divide(m, multiply(m, x, 9), 5), 32),
  PI: () => PI,
  INF: () => LARGEST,
  EPS: () => SMALLEST,
  RND(m, seed?: Dec) {
    if (seed !== undefined) m.random.seed(toDouble(seed));
    return m.random.nextDecimal();
  },
};
