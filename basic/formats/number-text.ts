// Numbers as PRINT and STR$ show them, and the digits that the edited forms start from.
import { digitString, MAX_SAFE, POWERS } from '../../src/decimal/index.js';
import { roundAt } from '../numbers/rounding.js';
import { exponentOf, highOf, magnitudeOf, signOf, toExact, type Dec } from '../numbers/scaled.js';
import type { UnitOptions } from '../options.js';

interface FixedDigits {
  readonly isNegative: boolean;
  /** Empty when the value is below 1. */
  readonly whole: string;
  readonly fraction: string;
}

/** The value times 10^shift, rounded to that many decimal places. */
export function fixedDigits(value: Dec, places: number, shift = 0): FixedDigits {
  const rounded = roundAt(value, -places - shift, 'nearest');
  if (rounded === 0) return { isNegative: false, whole: '', fraction: '0'.repeat(places) };
  const zeros = exponentOf(rounded) + shift + places;
  const magnitude = Math.abs(highOf(rounded));
  const coefficient = magnitude <= MAX_SAFE ? String(magnitude) : digitString(toExact(rounded));
  const digits = (zeros >= 0 ? coefficient + '0'.repeat(zeros) : coefficient.slice(0, zeros)).padStart(places, '0');
  const point = digits.length - places;
  return { isNegative: signOf(rounded) < 0, whole: digits.slice(0, point), fraction: digits.slice(point) };
}

/** The same with `wholeDigits` before the point, and the exponent that makes up for it. */
export function scaledDigits(value: Dec, wholeDigits: number, places: number): FixedDigits & { exponent: number } {
  if (value === 0) return { ...fixedDigits(0, places), exponent: 0 };
  const rounded = roundAt(value, magnitudeOf(value) + 1 - Math.max(1, wholeDigits + places), 'nearest');
  const exponent = magnitudeOf(rounded) + 1 - wholeDigits;
  return { ...fixedDigits(rounded, places, -exponent), exponent };
}

export const exponentText = (exponent: number, digits: number): string =>
  `E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(digits, '0')}`;

/** OPTION INVP. */
export const invertPunctuation = (text: string): string => text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));

/** The digits up to the last that is not zero, and the exponent in scientific notation. The value is not zero. */
function significantDigits(value: Dec, width: number): { digits: string; exponent: number } {
  const rounded = roundAt(value, magnitudeOf(value) + 1 - width, 'nearest');
  let coefficient = Math.abs(highOf(rounded));
  let exponent = exponentOf(rounded);
  for (; Number.isInteger(coefficient / 10); exponent++) coefficient /= 10;
  const digits = String(coefficient);
  return { digits, exponent: exponent + digits.length - 1 };
}

function shortestForm(value: Dec, width: number): string {
  const { digits, exponent } = significantDigits(value, width);
  const sign = signOf(value) < 0 ? '-' : '';
  if (exponent >= width || digits.length - exponent - 1 > width) {
    return `${sign}${digits[0]}.${digits.slice(1)}${exponentText(exponent, 2)}`;
  }
  if (exponent < 0) return `${sign}.${'0'.repeat(-exponent - 1)}${digits}`;
  const rest = digits.slice(exponent + 1);
  return sign + digits.slice(0, exponent + 1).padEnd(exponent + 1, '0') + (rest && `.${rest}`);
}

/** With no blanks. An INTEGER is shown in full, whatever the precision. */
export function formatNumber(value: Dec, { precision, places, invert }: UnitOptions, isInteger: boolean): string {
  const width = precision === 'LPREC' ? 12 : 6;
  if (typeof value === 'number' && (isInteger || (places === undefined && Math.abs(value) < POWERS[width]))) {
    return String(value);
  }
  const text = places === undefined ? shortestForm(value, width) : roundedForm(value, width, places);
  return invert ? invertPunctuation(text) : text;
}

/** OPTION RD. */
function roundedForm(value: Dec, width: number, places: number): string {
  const scaled = magnitudeOf(value) >= width ? scaledDigits(value, 1, places) : undefined;
  const { isNegative, whole, fraction } = scaled ?? fixedDigits(value, places);
  const sign = isNegative ? '-' : '';
  if (scaled) return `${sign}${whole}.${fraction}${exponentText(scaled.exponent, 2)}`;
  return sign + (places > 0 ? `${whole}.${fraction}` : whole || '0');
}
