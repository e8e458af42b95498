import * as decimal from '../../src/decimal/index.js';
import type { Numeric } from '../../src/decimal/index.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { RexxError } from '../errors.js';
import type { Arithmetic } from '../numbers/arithmetic.js';
import { plainText, shownExponent, text, toNumber, type Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { binaryDigits, hexadecimalDigits } from '../syntax/radix-strings.js';
import { isSymbol } from '../syntax/symbols.js';
import { anyValue, inRun, nonNegative, number, option, optional, type Builtin } from './definition.js';

const WIDEST_RANDOM_RANGE = 100_000;

/** With exactly that many decimal places, and no exponent. It stays a number where it can, since sums often follow. */
function withPlaces(value: Numeric, places: number, mode: decimal.RoundingMode): Value {
  const rounded = decimal.roundAt(value, 0 - places, mode);
  if (decimal.exponentOf(rounded) === -places && (typeof rounded === 'number' || rounded.text === undefined))
    return rounded;
  if (rounded === 0) return `0.${'0'.repeat(places)}`;
  const shift = decimal.exponentOf(rounded) + places;
  const coefficient = decimal.coefficientOf(rounded);
  if (typeof coefficient === 'number' && decimal.digitsOf(rounded) + shift <= 15) {
    return decimal.fromSmall(coefficient * decimal.POWERS[shift], 0 - places);
  }
  const written = plainText(rounded);
  return places === 0 ? written : written + (written.includes('.') ? '0'.repeat(shift) : `.${'0'.repeat(places)}`);
}

function alignPoint(value: Value, before: number | undefined): Value {
  if (before === undefined) return value;
  const written = text(value);
  const point = written.indexOf('.');
  const spare = before - (point < 0 ? written.length : point);
  if (spare < 0) throw new RexxError(40, `FORMAT needs more than ${before} places before the point of ${written}`);
  return ' '.repeat(spare) + written;
}

function exponentPart(exponent: number, width: number | undefined): string {
  if (exponent === 0) return width === undefined ? '' : ' '.repeat(width + 2);
  const digits = String(Math.abs(exponent));
  if (width !== undefined && digits.length > width)
    throw new RexxError(40, `FORMAT needs more than ${width} places for the exponent ${exponent}`);
  return `E${exponent < 0 ? '-' : '+'}${digits.padStart(width ?? 0, '0')}`;
}

function format(
  run: Run,
  given: Numeric,
  before?: number,
  after?: number,
  exponentWidth?: number,
  trigger?: number,
): Value {
  const { arithmetic } = run;
  const value = arithmetic.rounded(given);
  const isOrdinary = typeof value === 'number' || (value.exponent <= 0 && value.text === undefined);
  if (isOrdinary && after !== undefined && exponentWidth === undefined && trigger === undefined) {
    return alignPoint(withPlaces(value, after, 'half-up'), before);
  }
  return formatInFull(arithmetic, value, before, after, exponentWidth, trigger);
}

function formatInFull(
  arithmetic: Arithmetic,
  value: Numeric,
  before?: number,
  after?: number,
  exponentWidth?: number,
  trigger?: number,
): Value {
  const limit = trigger ?? arithmetic.digits;
  const magnitude = decimal.magnitudeOf(value);
  const laidOut = (part: Numeric): Value =>
    alignPoint(after === undefined ? plainText(part) : withPlaces(part, after, 'half-up'), before);
  // Given a trigger, the standard's rule for small numbers applies: more than five zeros after the point.
  const isTiny = trigger === undefined ? -decimal.exponentOf(value) > 2 * limit : magnitude < (trigger === 0 ? 0 : -6);
  const carried = after === undefined || trigger === undefined ? value : decimal.roundAt(value, 0 - after);
  const isExponential =
    exponentWidth !== 0 && (isTiny || (carried !== 0 && decimal.magnitudeOf(carried) >= limit) || limit === 0);
  if (!isExponential) return laidOut(value);

  let exponent = shownExponent(magnitude, arithmetic.isEngineering);
  // Rounding may carry into a new leading digit.
  const rounded = after === undefined ? value : decimal.roundAt(value, exponent - after);
  if (rounded !== 0) exponent = shownExponent(decimal.magnitudeOf(rounded), arithmetic.isEngineering);
  return text(laidOut(decimal.scale(rounded, -exponent))) + exponentPart(exponent, exponentWidth);
}

/** `sign` is 1 for the greatest. Of equal numbers, the first is the result. */
function extreme(sign: number): Builtin {
  const choose = ({ arithmetic }: Run, ...numbers: Numeric[]): Numeric => {
    let best = numbers[0];
    for (let index = 1; index < numbers.length; index++) {
      if (arithmetic.compareNumbers(numbers[index], best) * sign > 0) best = numbers[index];
    }
    return arithmetic.rounded(best);
  };
  return inRun('number', [number], choose, { repeatsLast: true });
}

/** A small generator (mulberry32) that can be given a seed, which Math.random cannot. */
const generators = sessionState(() => ({ state: Math.floor(Math.random() * 2 ** 32) | 0 }));

function random(run: Run, first?: number, second?: number, seed?: number): number {
  const isOnlyMaximum = second === undefined && seed === undefined;
  const lowest = isOnlyMaximum ? 0 : (first ?? 0);
  const highest = (isOnlyMaximum ? first : second) ?? 999;
  if (highest < lowest || highest - lowest > WIDEST_RANDOM_RANGE) {
    throw new RexxError(40, `RANDOM needs a range of 0 to ${WIDEST_RANDOM_RANGE}, not ${lowest} to ${highest}`);
  }
  const generator = generators(run.session);
  let mixed = (generator.state = ((seed ?? generator.state) + 0x6d2b79f5) | 0);
  mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
  mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
  return lowest + Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * (highest - lowest + 1));
}

const isNumber = (value: Value): boolean => toNumber(value) !== undefined;

function isAllWithin(string: string, lowest: number, highest: number): boolean {
  for (let index = 0; index < string.length; index++) {
    const code = string.charCodeAt(index);
    if (code < lowest || code > highest) return false;
  }
  return string !== '';
}

function hasType(run: Run, value: Value, type: string): boolean {
  switch (type) {
    case 'N':
      return isNumber(value);
    case 'W':
      return run.arithmetic.asWhole(value) !== undefined;
    case 'A':
      return /^[A-Za-z0-9]+$/.test(text(value));
    case 'L':
      return isAllWithin(text(value), 97, 122);
    case 'M':
      return /^[A-Za-z]+$/.test(text(value));
    case 'U':
      return isAllWithin(text(value), 65, 90);
    case 'S':
      return isSymbol(text(value));
    case 'B':
      return binaryDigits(text(value)) !== undefined;
    case 'X':
      return hexadecimalDigits(text(value)) !== undefined;
    default:
      // C and D ask about double-byte strings, and no string here is one.
      return false;
  }
}

const places = optional(nonNegative);

export const numberFunctions = {
  ABS: inRun('number', [number], (run, value) => run.arithmetic.rounded(decimal.abs(value))),
  DATATYPE: inRun('any', [anyValue, optional(option('ABCDLMNSUWX'))], (run, value, type) => {
    if (type === undefined) return isNumber(value) ? 'NUM' : 'CHAR';
    return hasType(run, value, type) ? 1 : 0;
  }),
  FORMAT: inRun('any', [number, places, places, places, places], format),
  MAX: extreme(1),
  MIN: extreme(-1),
  RANDOM: inRun('count', [places, places, places], random),
  SIGN: inRun('number', [number], (_run, value) => decimal.signOf(value)),
  TRUNC: inRun('any', [number, optional(nonNegative, 0)], (run, value, count) =>
    withPlaces(run.arithmetic.rounded(value), count, 'down'),
  ),
};
