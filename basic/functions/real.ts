// The numeric functions, computing in binary. Compiled code narrows the result for REAL SINGLE and checks its range.
import { POWERS } from '../../src/decimal/index.js';
import { ESTIMATE_DOUBT } from '../numbers/estimate.js';
import { fromDouble, toDouble } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import { decimalFunctions, LARGEST_ANGLE } from './decimal.js';

type RealFunction = (m: Machine, x: number, y: number) => number;

const angle = (m: Machine, x: number): number => (Math.abs(x) < LARGEST_ANGLE ? x : m.fail(-3008));
const positive = (m: Machine, x: number): number => (x > 0 ? x : m.fail(3004));
const ratio = (m: Machine, x: number): number => (Math.abs(x) <= 1 ? x : m.fail(3007));

/** These are about decimal places, so they work on the decimal that the real stands for. */
const viaDecimal =
  (name: string): RealFunction =>
  (m, x, y) =>
    toDouble(decimalFunctions[name](m, fromDouble(x), y));

const exactlyRounded = viaDecimal('ROUND');

function round(m: Machine, x: number, places = 0): number {
  const scale = POWERS[places] ?? NaN;
  const shifted = x * scale + 0.5;
  const units = Math.floor(shifted);
  const isClear = Math.abs(shifted - units - 0.5) < 0.5 - (Math.abs(shifted) + 1) * ESTIMATE_DOUBT;
  return isClear ? units / scale : exactlyRounded(m, x, places);
}

export const realFunctions: Readonly<Record<string, RealFunction>> = {
  ABS: (_m, x) => Math.abs(x),
  SGN: (_m, x) => Math.sign(x),
  INT: (_m, x) => Math.floor(x),
  CEIL: (_m, x) => Math.ceil(x),
  IP: (_m, x) => Math.trunc(x),
  FP: (_m, x) => x - Math.trunc(x),
  ROUND: round,
  TRUNCATE: viaDecimal('TRUNCATE'),
  MAX: (_m, x, y) => Math.max(x, y),
  MIN: (_m, x, y) => Math.min(x, y),
  MOD(_m, x, y) {
    const rest = y === 0 ? x : x % y;
    return rest * y < 0 ? rest + y : rest;
  },
  REM: (_m, x, y) => (y === 0 ? x : x % y),
  SQR: (m, x) => (x < 0 ? m.fail(3005) : Math.sqrt(x)),
  EXP: (_m, x) => Math.exp(x),
  LOG: (m, x) => Math.log(positive(m, x)),
  LOG2: (m, x) => Math.log2(positive(m, x)),
  LOG10: (m, x) => Math.log10(positive(m, x)),
  SIN: (m, x) => Math.sin(angle(m, x)),
  COS: (m, x) => Math.cos(angle(m, x)),
  TAN: (m, x) => Math.tan(angle(m, x)),
  CSC: (m, x) => 1 / Math.sin(angle(m, x)),
  SEC: (m, x) => 1 / Math.cos(angle(m, x)),
  COT: (m, x) => 1 / Math.tan(angle(m, x)),
  ASIN: (m, x) => Math.asin(ratio(m, x)),
  ACOS: (m, x) => Math.acos(ratio(m, x)),
  ATN: (_m, x) => Math.atan(x),
  // Adding 0 turns a negative zero, which would give -PI, into a plain one.
  ANGLE: (_m, x, y) => Math.atan2(y + 0, x + 0),
  SINH: (_m, x) => Math.sinh(x),
  COSH: (_m, x) => Math.cosh(x),
  TANH: (_m, x) => Math.tanh(x),
  DEG: (_m, x) => (x / Math.PI) * 180,
  RAD: (_m, x) => (x / 180) * Math.PI,
  CEN: viaDecimal('CEN'),
  FAH: viaDecimal('FAH'),
  PI: () => Math.PI,
  RND(m, seed?: number) {
    if (seed !== undefined) m.random.seed(seed);
    // 24 bits, so that narrowing to REAL SINGLE cannot make it 1.
    return Math.floor(m.random.nextReal() * 2 ** 24) / 2 ** 24;
  },
};
