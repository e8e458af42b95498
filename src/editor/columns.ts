// Work on one line by column. Columns count characters, from 1.
import { characterCount, fitCharacters, padCharacters, sliceCharacters, upperCase } from '../storage/characters.js';
import type { Settings } from './settings.js';

export const LONGEST_RECORD = 65_535;

export const before = (text: string, column: number): string => fitCharacters(text, column - 1);
export const from = (text: string, column: number): string => sliceCharacters(text, column - 1);
export const between = (text: string, first: number, last: number): string => sliceCharacters(text, first - 1, last);

/** Puts `added` at the column in place of `count` characters. */
export const splice = (text: string, column: number, count: number, added: string): string =>
  before(text, column) + added + from(text, column + count);

/** A blank in the pattern keeps what is under it, and an underscore blanks it. */
export function overlay(text: string, pattern: string, column = 1): string {
  const characters = [...padCharacters(text, column - 1 + characterCount(pattern))];
  for (const [index, character] of [...pattern].entries()) {
    if (character !== ' ') characters[column - 1 + index] = character === '_' ? ' ' : character;
  }
  return characters.join('');
}

/** Text as it enters the file, under SET CASE and SET IMAGE. */
export function asEntered(text: string, { isUpperCase, image, tabs }: Settings): string {
  const cased = isUpperCase ? upperCase(text) : text;
  if (image !== 'ON') return cased;
  const characters: string[] = [];
  let index = tabs[0] - 1;
  for (const character of cased) {
    if (character === '\t') index = (tabs.find((tab) => tab > index + 1) ?? index + 2) - 1;
    else if (character === '\b') index = Math.max(index - 1, 0);
    else characters[index++] = character;
  }
  return Array.from(characters, (character) => character ?? ' ').join('');
}

export const indentOf = (text: string): number => Math.max(text.search(/[^ ]/), 0);
