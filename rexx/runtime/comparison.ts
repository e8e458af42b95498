import { compareEbcdic, TO_EBCDIC } from '../../src/storage/ebcdic.js';
import { quoted, RexxError } from '../errors.js';
import { text, toNumber, type Value } from '../numbers/values.js';
import type { Run } from './run.js';
import { BLANK, skipBlanks } from './scanning.js';

export function isTrue(value: Value): boolean {
  if (value === 1 || value === '1') return true;
  if (value === 0 || value === '0') return false;
  throw new RexxError(34, `${quoted(text(value))} is neither 0 nor 1`);
}

const rank = (code: number, ebcdic: boolean): number => (ebcdic && code < 256 ? TO_EBCDIC[code] : code);

/** Leading blanks are ignored, and the shorter string is padded with blanks. */
function compareLoosely(left: string, right: string, ebcdic: boolean): number {
  let i = skipBlanks(left, 0, left.length);
  let j = skipBlanks(right, 0, right.length);
  for (; i < left.length || j < right.length; i++, j++) {
    const a = i < left.length ? left.charCodeAt(i) : BLANK;
    const b = j < right.length ? right.charCodeAt(j) : BLANK;
    if (a !== b) return rank(a, ebcdic) - rank(b, ebcdic);
  }
  return 0;
}

/** The ordinary comparison: of numbers if both are, and otherwise of strings. */
export function compare(left: Value, right: Value, run: Run): number {
  const a = toNumber(left);
  const b = a === undefined ? undefined : toNumber(right);
  if (a !== undefined && b !== undefined) return run.arithmetic.compareNumbers(a, b);
  return compareLoosely(text(left), text(right), run.program.ebcdic);
}

export function isEqual(left: Value, right: Value, run: Run): boolean {
  // Testing the types first keeps === from being a call that has to allow for every type.
  return (typeof left === 'string' && typeof right === 'string' && left === right) || compare(left, right, run) === 0;
}

/** `=` with a constant that is not a number and has no blanks around it. */
export function equalsWord(value: Value, word: string): boolean {
  if (typeof value !== 'string') return false;
  if (value.length <= word.length) return value === word;
  const isPadded = value.charCodeAt(0) === BLANK || value.charCodeAt(value.length - 1) === BLANK;
  return isPadded && compareLoosely(value, word, false) === 0;
}

export function compareStrictly(left: string, right: string, run: Run): number {
  if (run.program.ebcdic) return compareEbcdic(left, right);
  return left < right ? -1 : left === right ? 0 : 1;
}
