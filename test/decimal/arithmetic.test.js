// Holds every representation and fast path to decimal.js.
import test from 'ava';
import Reference from 'decimal.js';
import fc from 'fast-check';
import * as decimal from '../../src/decimal/index.js';
import { fuzzOptions } from '../support/fuzzing.js';

const options = fuzzOptions(1987, 4000);
const Exact = Reference.clone({ precision: 2000, rounding: Reference.ROUND_HALF_UP });

// Runs of 9, 0 and 5 are where carries and ties happen.
const digit = fc.constantFrom(...'01234567899990005');
const digits = fc.oneof(...[3, 9, 17, 40].map((maxLength) => fc.string({ unit: digit, minLength: 1, maxLength })));
const exponent = fc.oneof(fc.constant(0), fc.integer({ min: -6, max: 3 }), fc.integer({ min: -90, max: 90 }));
const text = fc
  .tuple(fc.constantFrom('', '-'), digits, exponent)
  .map(([sign, body, power]) => `${sign}${body}e${power}`);
const precision = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constantFrom(9, 17, 19, 50, 100));

function agrees(actual, expected) {
  if (typeof actual === 'number' && (!Number.isSafeInteger(actual) || Object.is(actual, -0))) return false;
  return expected.eq(decimal.toExactString(actual)) && decimal.digitsOf(actual) === decimal.digitString(actual).length;
}

function holds(title, check) {
  test(title, (t) => {
    const property = fc.property(text, text, precision, (a, b, places) =>
      check(decimal.parse(a), decimal.parse(b), places, new Exact(a), new Exact(b)),
    );
    t.notThrows(() => fc.assert(property, options));
  });
}

for (const [name, method] of Object.entries({ add: 'plus', subtract: 'minus', multiply: 'times', divide: 'div' })) {
  holds(`${name} is the exact result, rounded`, (a, b, places, x, y) => {
    if (name === 'divide' && b === 0) return true;
    const result = decimal[name](a, b, places);
    return agrees(result, x[method](y).toSD(places)) && decimal.digitsOf(result) <= places;
  });
}

holds('integer division and remainder are exact, or refuse a long quotient', (a, b, places, x, y) => {
  if (b === 0) return true;
  const [quotient, rest] = [decimal.integerDivide(a, b, places), decimal.remainder(a, b, places)];
  if (x.divToInt(y).abs().gte(`1e${places}`)) return quotient === undefined && rest === undefined;
  return agrees(quotient, x.divToInt(y)) && agrees(rest, x.mod(y).toSD(places));
});

holds('compare is exact', (a, b, places, x, y) => decimal.compare(a, b) === x.cmp(y));

holds('each rounding mode rounds its own way', (a, b, places, x) => {
  const modes = {
    'half-up': Exact.ROUND_HALF_UP,
    down: Exact.ROUND_DOWN,
    floor: Exact.ROUND_FLOOR,
    ceiling: Exact.ROUND_CEIL,
  };
  return Object.entries(modes).every(([mode, theirs]) =>
    agrees(decimal.roundAt(a, 1 - places, mode), x.toDecimalPlaces(places - 1, theirs)),
  );
});

holds('changes of form keep the value', (a, b, places, x) => {
  const isKept = agrees(decimal.stripZeros(a), x) && agrees(decimal.simplify(a), x);
  return isKept && decimal.isWhole(a) === x.isInteger() && decimal.toDouble(a) === x.toNumber() + 0;
});

test('digits are counted on both sides of a huge power of ten', (t) => {
  for (const power of [308, 309, 1024, 5000, 70_001]) {
    t.is(decimal.countBigDigits(10n ** BigInt(power) - 1n), power);
    t.is(decimal.countBigDigits(10n ** BigInt(power)), power + 1);
    t.is(decimal.countBigDigits(3n * 10n ** BigInt(power)), power + 1);
  }
});

test('parse refuses what is not a number', (t) => {
  for (const bad of ['', '.', '-', '1e', '1e+', ' 1', '1 ', '1.2.3', 'e5', '0x10']) t.is(decimal.parse(bad), undefined);
});
