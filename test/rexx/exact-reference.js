// REXX arithmetic done the slow way, on decimal.js and straight from the rules, for the fast paths to be held to.
// A number is its value and the exponent of its last digit, which is how trailing zeros are remembered.
import Decimal from 'decimal.js';

const Exact = Decimal.clone({ precision: 1000, rounding: Decimal.ROUND_HALF_UP });

class Refusal extends Error {}

const at = (value, last, mode) => ({ value: value.toNearest(`1e${last}`, mode), last });

function read(text, digits) {
  const [, fraction = '', exponent = 0] = /^[^.E]*(?:\.(\d*))?(?:E(.*))?$/.exec(text);
  const number = { value: new Exact(text), last: exponent - fraction.length };
  return number.value.isZero() ? { ...number, last: 0 } : shorten(number, digits + 1, Exact.ROUND_DOWN);
}

function shorten(number, digits, mode = Exact.ROUND_HALF_UP) {
  if (number.value.isZero() || number.value.e - number.last < digits) return number;
  const value = number.value.toSD(digits, mode);
  return { value, last: value.e - digits + 1 };
}

const stripped = ({ value }) => ({ value, last: value.e - value.sd() + 1 });

function add(a, b, digits) {
  if (a.value.isZero() || b.value.isZero()) return shorten(a.value.isZero() ? b : a, digits);
  const top = Math.max(a.value.e, b.value.e);
  const last = Math.max(top - digits, Math.min(a.last, b.last));
  const value = at(a.value, last, Exact.ROUND_DOWN).value.plus(at(b.value, last, Exact.ROUND_DOWN).value);
  const roundsAt = Math.max(top, value.isZero() ? top : value.e) - digits + 1;
  return shorten(last < roundsAt ? at(value, roundsAt, Exact.ROUND_HALF_UP) : { value, last }, digits);
}

const negated = ({ value, last }) => ({ value: value.neg(), last });
const times = (a, b, digits) => shorten({ value: a.value.times(b.value), last: a.last + b.last }, digits);

function divide(a, b, digits) {
  if (b.value.isZero()) throw new Refusal('42');
  return stripped({ value: a.value.div(b.value).toSD(digits) });
}

function quotient(a, b, digits) {
  if (b.value.isZero()) throw new Refusal('42');
  const value = a.value.divToInt(b.value);
  if (value.abs().gte(`1e${digits}`)) throw new Refusal('26');
  return { value, last: 0 };
}

function power(base, { value }, digits) {
  const count = value.abs().toNumber();
  if (String(count).length > digits) throw new Refusal('26');
  const precision = digits + String(count).length + 1;
  const one = { value: new Exact(1), last: 0 };
  let result = one;
  for (const bit of count.toString(2)) {
    result = times(result, result, precision);
    if (bit === '1') result = times(result, base, precision);
  }
  return stripped(shorten(value.lt(0) ? divide(one, result, precision) : result, digits));
}

function remainder(a, b, digits) {
  if (quotient(a, b, digits).value.isZero()) return shorten(a, digits);
  const value = a.value.minus(quotient(a, b, digits).value.times(b.value));
  return shorten({ value, last: Math.min(a.last, b.last) }, digits);
}

function write({ value, last }, digits) {
  if (value.isZero()) return '0';
  if (value.e < digits && -last <= 2 * digits) return value.toFixed(Math.max(0, -last));
  return value
    .toExponential(value.e - last)
    .toUpperCase()
    .replace(/E\+0$/, '');
}

const OPERATIONS = {
  '+': add,
  '-': (a, b, digits) => add(a, negated(b), digits),
  '*': times,
  '/': divide,
  '%': quotient,
  '//': remainder,
  '**': power,
};

/** The text of the result, or `Error n`. */
export function calculate(left, operator, right, digits, fuzz = 0) {
  const [a, b] = [read(left, digits), read(right, digits)];
  const difference = () => add(a, negated(b), digits - fuzz).value;
  if (operator === '=') return String(Number(difference().isZero()));
  if (operator === '<') return String(Number(difference().lt(0)));
  try {
    return write(OPERATIONS[operator](a, b, digits), digits);
  } catch (error) {
    if (error instanceof Refusal) return `Error ${error.message}`;
    throw error;
  }
}
