import { BLANK, skipBlanks, skipWord } from '../runtime/scanning.js';
import { builtin, nonNegative, optional, pad, positional, positive, string } from './definition.js';

/** Where the words of a string start, as far as they have been needed. */
class WordIndex {
  text = '';
  readonly starts: number[] = [];
  known = 0;
  /** Just past the last word that is known. */
  scanned = 0;

  /** The text's length if it has no such word. */
  startOf(number: number): number {
    const { text, starts } = this;
    while (this.known < number) {
      const start = skipBlanks(text, this.scanned, text.length);
      if (start === text.length) return start;
      starts[this.known++] = start;
      this.scanned = skipWord(text, start, text.length);
    }
    return starts[number - 1];
  }
}

// A loop over the words of a list would be quadratic if each call started again, so the latest few lists are indexed.
const INDEXED_LENGTH = 24;
const indexes = [new WordIndex(), new WordIndex(), new WordIndex(), new WordIndex()];
let oldest = 0;

function indexOf(text: string): WordIndex {
  for (let slot = 0; slot < indexes.length; slot++) if (indexes[slot].text === text) return indexes[slot];
  const index = indexes[oldest];
  oldest = (oldest + 1) % indexes.length;
  index.text = text;
  index.known = index.scanned = 0;
  return index;
}

/** Where the word starts, or the text's length if there is none. */
function startOfWord(text: string, number: number): number {
  const { length } = text;
  if (length > INDEXED_LENGTH && number > 2) return indexOf(text).startOf(number);
  let start = skipBlanks(text, 0, length);
  for (let passed = 1; passed < number && start < length; passed++)
    start = skipBlanks(text, skipWord(text, start, length), length);
  return start;
}

/** The words that start before `end`. */
function countWords(text: string, end: number): number {
  let count = 0;
  for (let index = 0, previous = BLANK; index < end; index++) {
    const code = text.charCodeAt(index);
    if (previous === BLANK && code !== BLANK) count++;
    previous = code;
  }
  return count;
}

function numberOfWordAt(text: string, start: number): number {
  if (start <= INDEXED_LENGTH) return countWords(text, start) + 1;
  const index = indexOf(text);
  while (index.scanned <= start) index.startOf(index.known + 1);
  let low = 0;
  for (let high = index.known - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (index.starts[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low + 1;
}

function word(text: string, number: number): string {
  const start = startOfWord(text, number);
  return text.slice(start, skipWord(text, start, text.length));
}

const hasSingleBlanks = (text: string): boolean =>
  text.charCodeAt(0) !== BLANK && text.charCodeAt(text.length - 1) !== BLANK && !text.includes('  ');

function joinWords(text: string, separator: string): string {
  const { length } = text;
  if (length === 0 || (separator === ' ' && hasSingleBlanks(text))) return text;
  let joined = '';
  for (let start = skipBlanks(text, 0, length); start < length;) {
    const end = skipWord(text, start, length);
    joined = joined === '' ? text.slice(start, end) : joined + separator + text.slice(start, end);
    start = skipBlanks(text, end, length);
  }
  return joined;
}

function findPhrase(phrase: string, text: string, first: number): number {
  const hasBlanks = phrase.includes(' ');
  const sought = hasBlanks ? joinWords(phrase, ' ') : phrase;
  if (sought === '') return 0;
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
  const words = joinWords(text, ' ').slice(0, length).trimEnd().split(' ');
  const gaps = words.length - 1;
  if (gaps === 0) return words[0].padEnd(length, filler);
  const spare = length - words.join('').length;
  const widthAfter = (index: number): number => Math.floor(spare / gaps) + (index < spare % gaps ? 1 : 0);
  return words.map((one, index) => (index < gaps ? one + filler.repeat(widthAfter(index)) : one)).join('');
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
  WORD: builtin('string', [string, positive], word),
  WORDINDEX: positional('count', [string, positive], (text, number) => {
    const start = startOfWord(text, number);
    return start < text.length ? start + 1 : 0;
  }),
  WORDLENGTH: positional('count', [string, positive], (text, number) => word(text, number).length),
  WORDPOS: builtin('count', [string, string, optional(positive, 1)], findPhrase),
  WORDS: builtin('count', [string], (text) => {
    if (text.length <= INDEXED_LENGTH) return countWords(text, text.length);
    const index = indexOf(text);
    index.startOf(text.length);
    return index.known;
  }),
};
