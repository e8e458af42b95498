import { trimBlanks } from '../../src/storage/characters.js';
import { bytesOf, textOf } from '../runtime/codes.js';
import { BLANK, skipBlanks, skipWord } from '../runtime/scanning.js';
import { builtin, nonNegative, optional, pad, positional, positive, string } from './definition.js';
import { countWords, lookUpWord, numberOfWordAt, startOfWord, wordAt } from './word-index.js';

/** The search comes first because it flattens a text that was built in pieces sooner than reading a character would. */
const hasSingleBlanks = (text: string): boolean =>
  !text.includes('  ') && text.charCodeAt(0) !== BLANK && text.charCodeAt(text.length - 1) !== BLANK;

function joinWords(text: string, separator: string): string {
  const { length } = text;
  if (length === 0 || (separator === ' ' ? hasSingleBlanks(text) : !text.includes(' '))) return text;
  const bytes = separator.length <= 1 && separator <= '\xff' ? bytesOf(text) : undefined;
  if (bytes) return textOf(bytes, squeeze(bytes, length, separator));
  let joined = '';
  for (let start = skipBlanks(text, 0, length); start < length;) {
    const end = skipWord(text, start, length);
    joined = joined === '' ? text.slice(start, end) : joined + separator + text.slice(start, end);
    start = skipBlanks(text, end, length);
  }
  return joined;
}

/** Joins the words where they lie, with a separator of one byte or none. Returns their new length. */
function squeeze(bytes: Buffer, length: number, separator: string): number {
  const between = separator === '' ? -1 : separator.charCodeAt(0);
  let kept = 0;
  for (let index = 0, previous = 0; index < length; index++) {
    const code = bytes[index];
    if (code !== BLANK) {
      if (previous === BLANK && kept > 0 && between >= 0) bytes[kept++] = between;
      bytes[kept++] = code;
    }
    previous = code;
  }
  return kept;
}

function findPhrase(phrase: string, text: string, first: number): number {
  const hasBlanks = phrase.includes(' ');
  const sought = hasBlanks ? joinWords(phrase, ' ') : phrase;
  if (sought === '') return 0;
  const known = hasBlanks || first > 1 ? undefined : lookUpWord(sought, text);
  if (known !== undefined) return known;
  const searched = hasBlanks ? joinWords(text, ' ') : text;
  const from = first === 1 ? 0 : startOfWord(searched, first);
  for (let found = searched.indexOf(sought, from); found >= 0; found = searched.indexOf(sought, found + 1)) {
    const end = found + sought.length;
    const startsWord = found === 0 || searched.charCodeAt(found - 1) === BLANK;
    if (startsWord && (end === searched.length || searched.charCodeAt(end) === BLANK))
      return numberOfWordAt(searched, found);
  }
  return 0;
}

function justify(text: string, length: number, filler: string): string {
  const line = trimBlanks(joinWords(text, ' ').slice(0, length));
  const gaps = countWords(line) - 1;
  if (gaps <= 0) return line.padEnd(length, filler);
  const spare = length - line.length + gaps;
  const narrow = filler.repeat(Math.floor(spare / gaps));
  let justified = '';
  let start = 0;
  for (let gap = 0; gap < gaps; gap++) {
    const end = line.indexOf(' ', start);
    justified += line.slice(start, end) + (gap < spare % gaps ? narrow + filler : narrow);
    start = end + 1;
  }
  return justified + line.slice(start);
}

export const wordFunctions = {
  DELWORD: builtin('string', [string, positive, optional(nonNegative)], (text, first, count) => {
    const kept = text.slice(0, startOfWord(text, first));
    return count === undefined ? kept : kept + text.slice(startOfWord(text, first + count));
  }),
  FIND: builtin('count', [string, string, optional(positive, 1)], (text, phrase, first) =>
    findPhrase(phrase, text, first),
  ),
  JUSTIFY: positional('string', [string, nonNegative, pad], justify),
  SPACE: builtin('string', [string, optional(nonNegative, 1), pad], (text, width, filler) =>
    joinWords(text, width === 1 ? filler : filler.repeat(width)),
  ),
  SUBWORD: builtin('string', [string, positive, optional(nonNegative)], (text, first, count) => {
    const start = startOfWord(text, first);
    let end = count === undefined ? text.length : startOfWord(text, first + count);
    while (end > start && text.charCodeAt(end - 1) === BLANK) end--;
    return text.slice(start, end);
  }),
  WORD: builtin('string', [string, positive], wordAt),
  WORDINDEX: positional('count', [string, positive], (text, number) => {
    const start = startOfWord(text, number);
    return start < text.length ? start + 1 : 0;
  }),
  WORDLENGTH: positional('count', [string, positive], (text, number) => wordAt(text, number).length),
  WORDPOS: builtin('count', [string, string, optional(positive, 1)], findPhrase),
  WORDS: builtin('count', [string], countWords),
};
