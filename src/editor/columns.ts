// Work on one line by column. Columns count characters, from 1.
import {
  characterCount,
  fitCharacters,
  padCharacters,
  sliceCharacters,
  trimBlanks,
  upperCase,
} from '../storage/characters.js';
import type { Settings } from './settings.js';

export const LONGEST_RECORD = 65_535;

export const before = (text: string, column: number): string => fitCharacters(text, column - 1);
export const from = (text: string, column: number): string => sliceCharacters(text, column - 1);
export const between = (text: string, first: number, last: number): string => sliceCharacters(text, first - 1, last);

/** Puts `added` at the column in place of `count` characters. */
export const splice = (text: string, column: number, count: number, added: string): string =>
  before(text, column) + added + from(text, column + count);

/** A blank in the pattern keeps what is under it, and the eraser, if there is one, blanks it. */
export function overlay(text: string, pattern: string, column = 1, eraser = '_'): string {
  const characters = [...padCharacters(text, column - 1 + characterCount(pattern))];
  for (const [index, character] of [...pattern].entries()) {
    if (character !== ' ') characters[column - 1 + index] = character === eraser ? ' ' : character;
  }
  return characters.join('');
}

/** Text as it enters the file, under SET CASE and SET IMAGE. */
export function asEntered(text: string, settings: Settings): string {
  const cased = settings.isUpperCase ? upperCase(text) : text;
  return settings.image === 'ON' ? expandTabs(cased, settings, settings.tabs[0]) : cased;
}

/** Lays text out from the column `start`, obeying its tabs and backspaces. */
export function expandTabs(text: string, { tabs, filler }: Settings, start = 1): string {
  const characters = Array<string>(start - 1).fill(' ');
  let index = start - 1;
  for (const character of text) {
    if (character === '\t') index = (tabs.find((tab) => tab > index + 1) ?? index + 2) - 1;
    else if (character === '\b') index = Math.max(index - 1, 0);
    else characters[index++] = character;
  }
  return Array.from(characters, (character) => character ?? filler).join('');
}

/** The reverse of `expandTabs`. */
export function compressTabs(text: string, { tabs, filler }: Settings): string {
  const characters = [...trimBlanks(text)];
  let [compressed, start] = ['', 0];
  for (const tab of tabs.filter((column) => column > 1 && column <= characters.length)) {
    let end = tab - 1;
    while (end > start && characters[end - 1] === filler) end--;
    compressed += characters.slice(start, end).join('') + (end < tab - 1 ? '\t' : '');
    start = tab - 1;
  }
  return compressed + characters.slice(start).join('');
}

export const indentOf = (text: string): number => Math.max(text.search(/[^ ]/), 0);
