// Finding words and patterns, for PARSE and for the word functions.
import { upperCase } from '../../src/storage/characters.js';

export const BLANK = 32;

export function skipBlanks(string: string, from: number, end: number): number {
  while (from < end && string.charCodeAt(from) === BLANK) from++;
  return from;
}

export function skipWord(string: string, from: number, end: number): number {
  if (from >= end) return from;
  const blank = string.indexOf(' ', from);
  return blank < 0 || blank > end ? end : blank;
}

const SHORT_WORD = 12;

/** A short string is often in upper case already, and looking costs less than converting. */
export function toUpper(string: string): string {
  if (string.length > SHORT_WORD) return upperCase(string);
  let hasLowerCase = false;
  for (let index = 0; index < string.length; index++) {
    const code = string.charCodeAt(index);
    if (code > 127) return upperCase(string);
    if (code >= 97) hasLowerCase = true;
  }
  return hasLowerCase ? string.toUpperCase() : string;
}

/** A pattern that is null or is not there matches the end of the string. */
export function findPattern(string: string, pattern: string, from: number): number {
  const found = pattern === '' ? -1 : string.indexOf(pattern, from);
  return found < 0 ? string.length : found;
}

export function findCaseless(string: string, pattern: string, from: number): number {
  return findPattern(upperCase(string), upperCase(pattern), from);
}
