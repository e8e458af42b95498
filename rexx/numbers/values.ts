// Every REXX value is a string, but a computed number stays a number until its text is wanted.
import {
  Decimal,
  digitsOf,
  digitString,
  fromSmall,
  magnitudeOf,
  parse,
  POWERS,
  signOf,
  simplify,
  type Numeric,
} from '../../src/decimal/index.js';

/**
 * A JavaScript number is a safe integer, written in the usual way. A Decimal is written as its `text` if it has one.
 * Otherwise it is written in scientific notation if its exponent is positive, and plainly if not.
 */
export type Value = string | Numeric;

/** As a Decimal's `text`: it is too small to be written plainly, and its scientific form has yet to be needed. */
export const SCIENTIFIC_PENDING = '';

export const EXPONENT_LIMIT = 999_999_999;

export function text(value: Value): string {
  return typeof value === 'string' ? value : numberText(value);
}

const SHORT_NUMBERS = Array.from({ length: 1000 }, (_, number) => String(number));
const THREE_DIGITS = SHORT_NUMBERS.map((digits, number) => (number < 100 ? digits.padStart(3, '0') : digits));

/** For a number below 1e9. V8 keeps each one that it converts in a cache, which the collector then has to carry. */
function shortDigits(whole: number): string {
  if (whole < 1000) return SHORT_NUMBERS[whole];
  const thousands = (whole / 1000) | 0;
  const last = THREE_DIGITS[whole - thousands * 1000];
  if (thousands < 1000) return SHORT_NUMBERS[thousands] + last;
  return SHORT_NUMBERS[(thousands / 1000) | 0] + THREE_DIGITS[thousands % 1000] + last;
}

function numberText(value: Numeric): string {
  if (typeof value !== 'number') return decimalText(value);
  return value >= 0 && value < 1e9 ? shortDigits(value) : `${value}`;
}

/** Counting the digits of a long number is far quicker than writing them. */
export function lengthOf(value: Value): number {
  if (typeof value === 'string') return value.length;
  const digits = digitsOf(value);
  const sign = signOf(value) < 0 ? 1 : 0;
  if (typeof value === 'number') return sign + digits;
  if (value.text !== undefined || value.exponent > 0) return decimalText(value).length;
  return sign + (value.exponent === 0 ? digits : Math.max(digits, 1 - value.exponent) + 1);
}

function decimalText(value: Decimal): string {
  if (value.text) return value.text;
  const isScientific = value.exponent > 0 || value.text === SCIENTIFIC_PENDING;
  return (value.text = isScientific ? exponentialText(value, false) : plainText(value));
}

/** By their number of places: the texts of short fractions, such as cents, as far as they have been needed. */
const FRACTIONS = [0, 10, 100, 1000].map((count) => new Array<string | undefined>(count));

/** Written without an exponent, however many zeros that takes. */
export function plainText(value: Numeric): string {
  if (typeof value === 'number') return `${value}`;
  const { coefficient, exponent } = value;
  const sign = coefficient < 0 ? '-' : '';
  if (typeof coefficient === 'number' && exponent < 0 && exponent > -FRACTIONS.length && Math.abs(coefficient) < 1e9) {
    const unit = POWERS[-exponent];
    const whole = Math.floor(Math.abs(coefficient) / unit);
    const fraction = Math.abs(coefficient) - whole * unit;
    return sign + shortDigits(whole) + (FRACTIONS[-exponent][fraction] ??= `.${shortDigits(unit + fraction).slice(1)}`);
  }
  const digits = digitString(value);
  if (exponent >= 0) return sign + digits + '0'.repeat(exponent);
  const point = digits.length + exponent;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** The exponent that is shown for a number of that magnitude. */
export const shownExponent = (magnitude: number, isEngineering: boolean): number =>
  isEngineering ? Math.floor(magnitude / 3) * 3 : magnitude;

export function exponentialText(value: Decimal, isEngineering: boolean): string {
  const digits = digitString(value);
  const magnitude = value.exponent + digits.length - 1;
  const exponent = shownExponent(magnitude, isEngineering);
  const point = magnitude - exponent + 1;
  const mantissa =
    digits.length > point ? `${digits.slice(0, point)}.${digits.slice(point)}` : digits.padEnd(point, '0');
  const suffix = exponent === 0 ? '' : `E${exponent > 0 ? '+' : ''}${exponent}`;
  return (value.coefficient < 0 ? '-' : '') + mantissa + suffix;
}

const BLANK = 32;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;
const LONG_NUMBER = 30;

/** Undefined if the value is not a number. */
export function toNumber(value: Value): Numeric | undefined {
  return typeof value === 'string' ? readNumber(value) : value;
}

function readNumber(string: string): Numeric | undefined {
  const { length } = string;
  if (length > 15) return readLong(string);
  let coefficient = 0;
  let point = -1;
  for (let index = 0; index < length; index++) {
    const code = string.charCodeAt(index);
    if (code >= ZERO && code <= NINE) coefficient = coefficient * 10 + (code - ZERO);
    else if (code === POINT && point < 0 && length > 1) point = index;
    else return code > NINE && (index === 0 || (code | 32) !== LOWER_E) ? undefined : readPadded(string);
  }
  if (point >= 0) return fromSmall(coefficient, point + 1 - length);
  return length === 0 ? undefined : coefficient;
}

/** What has too large an exponent is not a number. */
function parseInRange(string: string, start?: number, end?: number): Numeric | undefined {
  const number = parse(string, start, end);
  if (typeof number !== 'object' || Math.abs(number.exponent) < 1e8) return number;
  return Math.abs(magnitudeOf(number)) <= EXPONENT_LIMIT ? number : undefined;
}

/** Blanks may surround a number, and follow its sign. */
function readPadded(string: string): Numeric | undefined {
  let start = 0;
  let end = string.length;
  while (start < end && string.charCodeAt(start) === BLANK) start++;
  while (end > start && string.charCodeAt(end - 1) === BLANK) end--;
  const hasLooseSign = end - start > 2 && string.charCodeAt(start + 1) === BLANK && '+-'.includes(string[start]);
  return hasLooseSign
    ? parseInRange(string[start] + string.slice(start + 1, end).replace(/^ +/, ''))
    : parseInRange(string, start, end);
}

// A long constant, such as pi, tends to be used again and again, and converting it costs more than the arithmetic.
let lastLongText = '';
let lastLongNumber: Numeric | undefined;

function readLong(string: string): Numeric | undefined {
  if (string.charCodeAt(0) > NINE || string.charCodeAt(string.length - 1) > NINE) return undefined;
  if (string.length < LONG_NUMBER) return readPadded(string);
  if (string !== lastLongText) {
    lastLongNumber = readPadded(string);
    lastLongText = string;
  }
  return lastLongNumber;
}

/** The value as a JavaScript number, if it is a whole number that one holds exactly. */
export function toSafeInteger(value: Value): number | undefined {
  const number = toNumber(value);
  if (typeof number !== 'object') return number;
  const simplified = simplify(number);
  return typeof simplified === 'number' ? simplified : undefined;
}

/** The number whose usual text is exactly this string, if there is one; otherwise the string. */
export function asCanonicalInteger(string: string): string | number {
  const { length } = string;
  const start = length > 1 && string.charCodeAt(0) === 45 ? 1 : 0;
  if (length === 0 || length > 17 || (string.charCodeAt(start) === ZERO && length > 1)) return string;
  let whole = 0;
  for (let index = start; index < length; index++) {
    const digit = string.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return string;
    whole = whole * 10 + digit;
  }
  if (whole >= POWERS[15] && !Number.isSafeInteger(whole)) return string;
  return start === 1 ? -whole : whole;
}

/** The quickest value that has this text. */
export function literalValue(string: string): Value {
  const integer = asCanonicalInteger(string);
  const number = typeof integer === 'string' ? parseInRange(string) : integer;
  // Only strings have lower case, so PARSE UPPER can pass any number on as it is.
  if (typeof number !== 'object' || string.includes('e')) return integer;
  number.text = string;
  return number;
}

/** The == operator. */
export function isIdentical(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left === 'string') return typeof right !== 'string' && left === numberText(right);
  if (typeof right === 'string') return numberText(left) === right;
  if (typeof left === 'number' || typeof right === 'number') return false;
  if (left.exponent !== right.exponent && left.text === undefined && right.text === undefined) return false;
  if (left.exponent === right.exponent && left.coefficient !== right.coefficient) return false;
  return (left.text === undefined && right.text === undefined) || numberText(left) === numberText(right);
}
