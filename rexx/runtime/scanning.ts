// Finding words and patterns, for PARSE and for the word functions.
import { upperCase } from '../../src/storage/characters.js';

export const BLANK = 32;

export function skipBlanks(string: string, from: number, end: number): number {
  while (from < end && string.charCodeAt(from) === BLANK) from++;
  return from;
}

export function skipWord(string: string, from: number, end: number): number {
  while (from < end && string.charCodeAt(from) !== BLANK) from++;
  return from;
}

/** A pattern that is null or is not there matches the end of the string. */
export function findPattern(string: string, pattern: string, from: number): number {
  const found = pattern === '' ? -1 : string.indexOf(pattern, from);
  return found < 0 ? string.length : found;
}

export function findCaseless(string: string, pattern: string, from: number): number {
  return findPattern(upperCase(string), upperCase(pattern), from);
}
