// Holds the pairs of doubles to decimal.js.
import test from 'ava';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { realFunctions } from '../../basic/functions/real.js';
import * as arithmetic from '../../basic/numbers/arithmetic.js';
import * as elementary from '../../basic/numbers/elementary.js';
import { roundAt, toStored } from '../../basic/numbers/rounding.js';
import { magnitudeOf, parseDecimal, toDouble, toExact } from '../../basic/numbers/scaled.js';
import { sumOfThree } from '../../basic/runtime/fused.js';
import { toExactString } from '../../src/decimal/index.js';
import { fuzzOptions } from '../support/fuzzing.js';

const Exact = Decimal.clone({ precision: 120, rounding: Decimal.ROUND_HALF_UP });
const Precise = Exact.clone({ precision: 45 });
const runs = (count) => fuzzOptions(17, count);

// Runs of 0, 5 and 9 make ties, carries and cancellations common.
const digits = fc.oneof(
  ...['0123456789', '09', '05'].map((set) =>
    fc.string({ unit: fc.constantFrom(...set), minLength: 1, maxLength: 19, size: 'max' }),
  ),
);
const numeral = (exponent) =>
  fc.tuple(fc.constantFrom('', '-'), digits, exponent).map(([sign, text, power]) => `${sign}${text}E${power}`);
const anyNumber = numeral(
  fc.oneof(fc.integer({ min: -4, max: 1 }), fc.integer({ min: -20, max: 3 }), fc.integer({ min: -50, max: 30 })),
);
const ours = (text) => parseDecimal(text, 19);

/** Equal in value, and a JavaScript number exactly when it is a safe integer. */
function agrees(value, expected) {
  const isSafe = expected.isInteger() && expected.abs().lte(Number.MAX_SAFE_INTEGER);
  return expected.eq(toExactString(toExact(value))) && (typeof value === 'number') === isSafe;
}

const holds = (t, property, count) => t.notThrows(() => fc.assert(property, runs(count)));

for (const [name, method] of Object.entries({
  add: 'plus',
  subtract: 'minus',
  multiply: 'times',
  divide: 'div',
  remainder: 'mod',
})) {
  test(name, (t) => {
    const check = (a, b) =>
      ours(b) === 0 || agrees(arithmetic[name](ours(a), ours(b)), new Exact(a)[method](b).toSD(19));
    holds(t, fc.property(anyNumber, anyNumber, check), 3000);
  });
}

for (const [name, method] of Object.entries({ add: 'plus', multiply: 'times', divide: 'div' })) {
  test(`${name}, finishing an expression`, (t) => {
    const check = (a, b) =>
      ours(b) === 0 || agrees(arithmetic[name](ours(a), ours(b), 17), new Exact(a)[method](b).toSD(19).toSD(17));
    holds(t, fc.property(anyNumber, anyNumber, check), 3000);
  });
}

test('a small term is added to a full total', (t) => {
  const full = (length) =>
    fc
      .tuple(fc.constantFrom('1', '-1', '5', '-9'), digits)
      .map(([lead, rest]) => `${(lead + rest).padEnd(20, '7').slice(0, length + Number(lead < 0))}E-12`);
  const term = numeral(fc.integer({ min: -34, max: -12 }));
  for (const length of [17, 19]) {
    const check = (a, b) =>
      agrees(arithmetic.add(ours(a), ours(b), length), new Exact(a).plus(b).toSD(19).toSD(length)) &&
      agrees(arithmetic.subtract(ours(b), ours(a), length), new Exact(b).minus(a).toSD(19).toSD(length));
    holds(t, fc.property(full(length), term, check), 3000);
  }
});

test('magnitude', (t) =>
  holds(
    t,
    fc.property(anyNumber, (a) => magnitudeOf(ours(a)) === new Exact(a).e),
    3000,
  ));

test('the nearest double', (t) => {
  const check = (a) => toDouble(ours(a)) + 0 === Number(a) + 0;
  t.true(check('4503599627370497.5'));
  holds(t, fc.property(anyNumber, check), 3000);
});

test('ROUND of a real rounds the decimal that it stands for', (t) => {
  const check = (a, places) =>
    realFunctions.ROUND(undefined, Number(a), places) ===
    new Exact(Number(a)).toNearest(`1E${-places}`, Exact.ROUND_HALF_CEIL).toNumber();
  holds(t, fc.property(anyNumber, fc.integer({ min: -2, max: 5 }), check), 1000);
});

test('a quotient just below 1 keeps 19 digits', (t) => {
  const [a, b] = ['9999999999999999996', '9999999999999999999'];
  t.true(agrees(arithmetic.divide(ours(a), ours(b)), new Exact(a).div(b).toSD(19)));
});

test('fused operations', (t) => {
  const check = (a, b, c) =>
    agrees(sumOfThree(undefined, ours(a), 1, ours(b), -1, ours(c)), new Exact(a).plus(b).toSD(19).minus(c).toSD(19));
  const money = fc.oneof(
    anyNumber,
    fc.integer({ min: -99999, max: 99999 }).map((cents) => `${cents * 5}E-2`),
  );
  holds(t, fc.property(money, money, money, check), 3000);
});

test('compare', (t) =>
  holds(
    t,
    fc.property(anyNumber, anyNumber, (a, b) => arithmetic.compare(ours(a), ours(b)) === new Exact(a).cmp(b)),
    3000,
  ));

test('rounding to 17 digits', (t) =>
  holds(
    t,
    fc.property(anyNumber, (a) => agrees(toStored(ours(a)), new Exact(a).toSD(17))),
    3000,
  ));

test('rounding at a place', (t) => {
  const modes = {
    nearest: Exact.ROUND_HALF_UP,
    upward: Exact.ROUND_HALF_CEIL,
    truncate: Exact.ROUND_DOWN,
    floor: Exact.ROUND_FLOOR,
    ceiling: Exact.ROUND_CEIL,
  };
  const check = (a, place, mode) =>
    agrees(roundAt(ours(a), place, mode), new Exact(a).toNearest(`1E${place}`, modes[mode]));
  holds(
    t,
    fc.property(anyNumber, fc.integer({ min: -18, max: 4 }), fc.constantFrom(...Object.keys(modes)), check),
    3000,
  );
});

const FUNCTIONS = {
  sqr: ['sqrt', (x) => x.gte(0)],
  exp: ['exp', (x) => x.abs().lt(2000)],
  log: ['ln', (x) => x.gt(0)],
  log10: ['log', (x) => x.gt(0)],
  sin: ['sin', (x) => x.abs().lt(1e15)],
  cos: ['cos', (x) => x.abs().lt(1e15)],
  atn: ['atan', (x) => x.abs().lt(0.5) || x.abs().gt(2)],
  acos: ['acos', (x) => x.abs().lt(0.9) || x.eq(-1)],
  asin: ['asin', (x) => x.abs().lt(0.9)],
  sinh: ['sinh', (x) => x.abs().lt(50)],
};
for (const [name, [method, isInDomain]] of Object.entries(FUNCTIONS)) {
  test(name, (t) => {
    const check = (a) =>
      !isInDomain(new Precise(a)) || agrees(elementary[name](ours(a)), new Precise(a)[method]().toSD(19));
    holds(t, fc.property(numeral(fc.integer({ min: -19, max: 0 })), check), 150);
  });
}

test('powers', (t) => {
  const power = fc.oneof(
    fc.integer({ min: -30, max: 30 }).map(String),
    fc.integer({ min: -999, max: 999 }).map((n) => `${n}E-2`),
  );
  const check = (a, b) =>
    !(Number(a) > 0) || agrees(elementary.power(ours(a), ours(b)), new Precise(a).pow(b).toSD(19));
  holds(t, fc.property(numeral(fc.integer({ min: -19, max: 0 })), power, check), 300);
});
