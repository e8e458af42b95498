// Edits a number into a picture. An IMAGE field is turned into one too, with # as Z and % as #.
import { signOf, type Dec } from '../numbers/scaled.js';
import { exponentText, fixedDigits, scaledDigits } from './number-text.js';

export interface Picture {
  readonly width: number;
  /** The positions before the point. The first `headerLength` are where the floating symbol may go. */
  readonly whole: string;
  readonly headerLength: number;
  /** From the point on; empty if there is none. */
  readonly fraction: string;
  readonly places: number;
  /** What stands in for a suppressed zero. */
  readonly filler: string;
  /** Whether any position shows a digit even for zero. */
  readonly forcesDigit: boolean;
  readonly exponentWidth: number;
  readonly trailer: string;
  readonly isImage: boolean;
  /** The layouts of the whole part that have been needed so far, by its number of digits and its sign. */
  readonly layouts: (Layout | undefined)[];
}

/** The text before each run of digits, and the length of the run. */
type Layout = readonly { readonly before: string; readonly count: number }[];

const PICTURE = /^(([$+-])(?:[,/B]*\2)*,?)?([#Z*,/B]*)(\.[#Z*,/B$]*)?([\^\u00ac\u00aa]{3,})?(CR|DB|DR|[+-])?$/;
/** Stands for a significant digit while a layout is worked out. */
const DIGIT = 'D';
const INSERTIONS = ',/B.';

const digitPositions = (cells: string): number => [...cells].filter((cell) => !INSERTIONS.includes(cell)).length;

export function parsePicture(text: string, isImage = false): Picture | undefined {
  const [, header = '', , body, fraction = '', exponent = '', trailer = ''] = PICTURE.exec(text) ?? [];
  if (body === undefined || digitPositions(header + body + fraction) === 0) return undefined;
  const hasTwoSigns = trailer !== '' && /^[+-]/.test(header);
  if (!isImage && (hasTwoSigns || /^[,/]/.test(text) || (text.includes('Z') && text.includes('*')))) return undefined;
  const whole = header + body;
  return {
    width: text.length,
    whole,
    headerLength: header.length,
    fraction,
    places: digitPositions(fraction),
    filler: text.includes('*') ? '*' : ' ',
    forcesDigit: text.includes('#'),
    exponentWidth: exponent.length,
    trailer,
    isImage,
    layouts: [],
  };
}

/** Undefined when the number does not fit. */
export function editNumber(value: Dec, picture: Picture): string | undefined {
  const { whole, headerLength, fraction, exponentWidth, trailer } = picture;
  const { places, filler, forcesDigit } = picture;
  let digits = fixedDigits(value, places);
  let exponent = '';
  if (exponentWidth > 0) {
    const signs = Number(headerLength > 0) + Number(signOf(value) < 0 && needsOwnMinus(picture));
    const scaled = scaledDigits(value, Math.max(0, digitPositions(whole) - signs), places);
    [digits, exponent] = [scaled, exponentText(scaled.exponent, exponentWidth - 2)];
    if (exponent.length > exponentWidth) return undefined;
  }
  const isZero = digits.whole === '' && !/[1-9]/.test(digits.fraction);
  if (isZero && !picture.isImage && exponent === '' && !forcesDigit) return filler.repeat(picture.width);

  // An IMAGE shows a zero only if there is nothing else; a picture shows one before the point of any other value.
  const showsZero = digits.whole === '' && (picture.isImage ? places === 0 : !isZero);
  const withZero = showsZero ? editWhole('0', digits.isNegative, picture) : undefined;
  const left = withZero ?? editWhole(digits.whole, digits.isNegative, picture);
  if (left === undefined) return undefined;
  let place = 0;
  const right =
    fraction.length === places + 1
      ? `.${digits.fraction}`
      : fraction.replace(/[^.,/]/g, (cell) => (cell === 'B' ? ' ' : digits.fraction[place++]));
  const sign = digits.isNegative ? trailer.replace('+', '-') : trailer === '+' ? '+' : filler.repeat(trailer.length);
  return left + right + exponent + sign;
}

const needsOwnMinus = ({ whole, trailer }: Picture): boolean => trailer === '' && !/^[+-]/.test(whole);

/** The positions before the point, with the digits placed and the rest filled, but no sign. */
function placeDigits(count: number, cells: string): { shown: string[]; firstDigit: number } | undefined {
  const shown = [...cells];
  let remaining = count;
  let firstDigit = cells.length;
  for (let index = cells.length - 1; index >= 0; index--) {
    const cell = cells[index];
    if (INSERTIONS.includes(cell)) continue;
    if (remaining-- > 0) [shown[index], firstDigit] = [DIGIT, index];
    else shown[index] = cell === '#' ? '0' : cell === '*' ? '*' : ' ';
  }
  let filler: string | undefined = ' ';
  shown.forEach((cell, index) => {
    if (cell === 'B') shown[index] = ' ';
    else if (INSERTIONS.includes(cell)) shown[index] = filler ?? cell;
    else filler = cell === '*' || cell === ' ' ? cell : undefined;
  });
  return remaining > 0 ? undefined : { shown, firstDigit };
}

function wholePattern(count: number, isNegative: boolean, picture: Picture): string | undefined {
  const { whole, headerLength, isImage } = picture;
  const placed = placeDigits(count, whole);
  if (!placed) return undefined;
  const { shown, firstDigit } = placed;
  let start = shown.findIndex((cell) => cell !== ' ');
  if (start < 0) start = shown.length;
  if (isNegative && needsOwnMinus(picture)) {
    const replacesFiller = start < firstDigit && start <= headerLength && (!isImage || headerLength < 2);
    if (!replacesFiller) start--;
    if (start < 0) return undefined;
    shown[start] = '-';
  }
  const symbol = whole[0] === '$' ? '$' : isNegative ? '-' : whole[0] === '+' ? '+' : '';
  if (headerLength === 0 || symbol === '') return shown.join('');
  if (start === 0) return undefined;
  shown[Math.min(headerLength, start) - 1] = symbol;
  return shown.join('');
}

function layoutOf(pattern: string | undefined): Layout | undefined {
  if (pattern === undefined) return undefined;
  return [...pattern.matchAll(/([^D]*)(D*)/g)].map(([, before, run]) => ({ before, count: run.length }));
}

function editWhole(digits: string, isNegative: boolean, picture: Picture): string | undefined {
  if (digits.length > picture.whole.length) return undefined;
  const index = 2 * digits.length + Number(isNegative);
  const layout = (picture.layouts[index] ??= layoutOf(wholePattern(digits.length, isNegative, picture)));
  if (!layout) return undefined;
  let text = '';
  let used = 0;
  for (const { before, count } of layout) {
    text += before + digits.slice(used, used + count);
    used += count;
  }
  return text;
}
