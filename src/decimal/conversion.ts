// Between exact numbers, text and doubles. How a number is laid out for a reader is each language's own affair.
import { coefficientOf, exponentOf, fromBig, fromSmall, type Numeric } from './decimal.js';
import { POWERS } from './powers.js';

const ZERO = 48;
const POINT = 46;
const PLUS = 43;
const MINUS = 45;
const UPPER_E = 69;
const LOWER_E = 101;

/** Reads `[sign]digits[.digits][E[sign]digits]` exactly, with no blanks. Undefined for anything else. */
export function parse(text: string, start = 0, end = text.length): Numeric | undefined {
  if (start >= end) return undefined;
  const sign = text.charCodeAt(start);
  const first = sign === PLUS || sign === MINUS ? start + 1 : start;
  let coefficient = 0;
  let point = -1;
  let position = first;
  for (; position < end; position++) {
    const code = text.charCodeAt(position);
    if (code >= ZERO && code <= ZERO + 9) coefficient = coefficient * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = position;
    else break;
  }
  if (position - first === (point < 0 ? 0 : 1)) return undefined;

  const written = position < end ? parseExponent(text, position, end) : 0;
  if (written === undefined) return undefined;
  const exponent = point < 0 ? written : written - (position - point - 1);
  if (coefficient < 9e15) return fromSmall(sign === MINUS ? -coefficient : coefficient, exponent);
  const digits = point < 0 ? text.slice(first, position) : text.slice(first, point) + text.slice(point + 1, position);
  return fromBig(sign === MINUS ? -BigInt(digits) : BigInt(digits), exponent, digits[0] === '0' ? 0 : digits.length);
}

function parseExponent(text: string, start: number, end: number): number | undefined {
  const letter = text.charCodeAt(start);
  if (letter !== UPPER_E && letter !== LOWER_E) return undefined;
  const written = text.slice(start + 1, end);
  if (!/^[+-]?\d+$/.test(written)) return undefined;
  // Far beyond any language's range, but still exact in sums.
  return Math.max(-1e15, Math.min(1e15, Number(written))) + 0;
}

/** The coefficient's digits, without a sign. */
export function digitString(value: Numeric): string {
  const coefficient = coefficientOf(value);
  return String(coefficient < 0 ? -coefficient : coefficient);
}

/** A form that `parse`, JavaScript and decimal.js all read, such as `-15e-1`. */
export function toExactString(value: Numeric): string {
  return typeof value === 'number' ? String(value) : `${value.coefficient}e${value.exponent}`;
}

/** The nearest double. */
export function toDouble(value: Numeric): number {
  const coefficient = coefficientOf(value);
  const exponent = exponentOf(value);
  if (typeof coefficient !== 'number' || Math.abs(exponent) > 22) return Number(toExactString(value));
  return exponent < 0 ? coefficient / POWERS[-exponent] : coefficient * POWERS[exponent];
}

/** The shortest decimal that reads back as this double; undefined if it is not finite. */
export function fromDouble(value: number): Numeric | undefined {
  return Number.isSafeInteger(value) ? value + 0 : parse(String(value));
}
