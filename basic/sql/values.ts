// How SQL values are held in SQLite. A DECIMAL is the whole number of its smallest units, so 18357.50 is 1835750 with a
// scale of 2: SQLite then compares, indexes and sums it exactly. Scales are known when a statement is translated.
import { bigPower, coefficientOf, exponentOf, parse, toBig, type Numeric } from '../../src/decimal/index.js';
import { characterCount, fitCharacters, trimBlanks } from '../../src/storage/characters.js';
import { fromEbcdicCodes, toEbcdicCodes } from '../../src/storage/ebcdic.js';
import type { SqlValue } from '../../src/storage/keyed/database-file.js';
import { SqlError } from './errors.js';

export interface ValueType {
  /** `null` is the type of the word NULL, and `truth` that of a condition. */
  readonly kind: 'integer' | 'decimal' | 'float' | 'text' | 'null' | 'truth';
  /** 0 for all but a decimal. */
  readonly scale: number;
}

export const typeOf = (kind: ValueType['kind'], scale = 0): ValueType => ({ kind, scale });

/** What a 64-bit integer always holds, and what a float does. */
export const [EXACT_DIGITS, FLOAT_DIGITS] = [18, 15];
export const LARGEST_SCALE = 60;

/** Undefined for a number that is too large or too small to be held as units. */
export function asUnits(value: Numeric): { units: bigint; scale: number } | undefined {
  const exponent = exponentOf(value);
  if (exponent > EXACT_DIGITS || -exponent > LARGEST_SCALE) return undefined;
  const units = toBig(coefficientOf(value)) * bigPower(Math.max(exponent, 0));
  return fitsDigits(units, EXACT_DIGITS) ? { units, scale: Math.max(-exponent, 0) } : undefined;
}

const fitsDigits = (units: bigint, digits: number): boolean => (units < 0 ? -units : units) < bigPower(digits);

/** A float, or units that SQLite had to make a float because they outgrew 64 bits. Exact large units are a BigInt. */
export const isApproximate = (value: SqlValue): boolean => typeof value === 'number' && !Number.isSafeInteger(value);

/** The digits of a float that can be trusted. */
export function trustedDigits(value: number): Numeric {
  if (!Number.isFinite(value)) throw new SqlError('arithmetic', 'A result is too large');
  return parse(value.toExponential(FLOAT_DIGITS - 1)) as Numeric;
}

/** The whole part of value × 10^places. */
function shifted(value: SqlValue, places: number): bigint {
  const number = isApproximate(value) ? trustedDigits(value as number) : undefined;
  const coefficient = toBig(number === undefined ? (value as bigint | number) : coefficientOf(number));
  const shift = places + exponentOf(number ?? 0);
  return shift < 0 ? coefficient / bigPower(-shift) : coefficient * bigPower(shift);
}

const unlessNull = (value: SqlValue, compute: () => SqlValue): SqlValue => (value === null ? null : compute());

function requireDivisor(divisor: SqlValue): SqlValue {
  if (divisor === 0) throw new SqlError('arithmetic', 'Division by zero');
  return divisor;
}

/** A LIKE pattern as one for GLOB, which minds letter case. */
function globFor(pattern: string, escape: string): string {
  let [glob, isEscaped] = ['', false];
  for (const character of pattern) {
    const isWild: boolean = !isEscaped && (character === '%' || character === '_');
    isEscaped = !isEscaped && character === escape;
    if (isEscaped) continue;
    if (isWild) glob += character === '%' ? '*' : '?';
    else glob += '*?['.includes(character) ? `[${character}]` : character;
  }
  return glob;
}

/** Translated statements call these. Views are stored translated, so the names and meanings are part of the format. */
export const FUNCTIONS: Readonly<Record<string, (...args: SqlValue[]) => SqlValue>> = {
  cms_divisor: requireDivisor,

  cms_divide(dividend, divisor, places) {
    if (dividend === null || requireDivisor(divisor) === null) return null;
    const quotient = shifted(dividend, places as number) / shifted(divisor, 0);
    return fitsDigits(quotient, EXACT_DIGITS) ? quotient : Number(quotient);
  },

  /** Moves the point, drops the fraction, and checks the range: that of a binary integer if `limit` is not 0. */
  cms_number: (value, places, digits, limit, column) =>
    unlessNull(value, () => {
      const units = shifted(value, places as number);
      const bound = BigInt(limit as number);
      const fits = bound === 0n ? fitsDigits(units, digits as number) : units >= -bound && units < bound;
      if (!fits) throw new SqlError('outOfRange', `A number is too large for ${column}`);
      if (isApproximate(value) && !fitsDigits(units, FLOAT_DIGITS)) {
        throw new SqlError('arithmetic', `A number for ${column} is not known to enough digits`);
      }
      return units;
    }),

  cms_string: (value, length, isFixed, column) =>
    unlessNull(value, () => {
      const [text, most] = [String(value), length as number];
      if (characterCount(trimBlanks(text)) > most) throw new SqlError('tooLong', `A string is too long for ${column}`);
      return isFixed || characterCount(text) > most ? fitCharacters(text, most) : text;
    }),

  /** Text that SQLite sorts as the value sorts in EBCDIC, and its inverse. */
  cms_order: (value) => unlessNull(value, () => toEbcdicCodes(trimBlanks(String(value)))),
  cms_unorder: (value) => unlessNull(value, () => fromEbcdicCodes(String(value))),

  cms_glob: (pattern, escape) => unlessNull(pattern, () => globFor(String(pattern), String(escape))),

  cms_only(count, value) {
    if (Number(count) > 1) throw new SqlError('severalRows', 'A subquery that stands for one value gave several rows');
    return value;
  },
};
