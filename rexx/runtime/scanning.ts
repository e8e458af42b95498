// Finding words and patterns, for PARSE and for the word functions.
import { upperCase } from '../../src/storage/characters.js';
import { codeSpace, textOf } from './codes.js';

export const BLANK = 32;
const SHORT_WORD = 12;

export function skipBlanks(string: string, from: number, end: number): number {
  while (from < end && string.charCodeAt(from) === BLANK) from++;
  return from;
}

export function skipWord(string: string, from: number, end: number): number {
  // A search is quickest, but would not stop at the end of a short field.
  if (end - from > SHORT_WORD) {
    const blank = string.indexOf(' ', from);
    return blank < 0 || blank > end ? end : blank;
  }
  while (from < end && string.charCodeAt(from) !== BLANK) from++;
  return from;
}

/** A short string is often in upper case already. If not, converting it here costs less than calling out to do it. */
export function toUpper(string: string): string {
  const { length } = string;
  if (length > SHORT_WORD) return upperCase(string);
  let index = 0;
  while (index < length && string.charCodeAt(index) < 97) index++;
  if (index === length) return string;
  const codes = codeSpace(length);
  for (index = 0; index < length; index++) {
    const code = string.charCodeAt(index);
    codes[index] = code >= 97 && code <= 122 ? code - 32 : code;
  }
  return textOf(codes, length);
}

/** A pattern that is null or is not there matches the end of the string. */
export function findPattern(string: string, pattern: string, from: number): number {
  const found = pattern === '' ? -1 : string.indexOf(pattern, from);
  return found < 0 ? string.length : found;
}

export function findCaseless(string: string, pattern: string, from: number): number {
  return findPattern(upperCase(string), upperCase(pattern), from);
}
