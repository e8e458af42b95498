// Finds words by their numbers. A loop over the words of a list would be quadratic if each call started again, so the
// latest few lists are indexed.
import { bytesOf } from '../runtime/codes.js';
import { BLANK, skipBlanks, skipWord } from '../runtime/scanning.js';

const INDEXED_LENGTH = 24;
/** From this length, it pays to copy a text to bytes in order to read all of it. */
const COPIED_LENGTH = 64;

/** A list that is this long, and has been searched this often, is being used as a set. */
const SET_LENGTH = 200;
const SET_SEARCHES = 40;

const wordFrom = (text: string, start: number): string => text.slice(start, skipWord(text, start, text.length));

/** Where the words of a string start, as far as they have been needed. */
class WordIndex {
  text = '';
  fingerprint = 0;
  readonly starts: number[] = [];
  known = 0;
  /** Just past the last word that is known. */
  scanned = 0;

  /** How often a word has been sought in it, and after enough of that, the number of each word's first occurrence. */
  searches = 0;
  numbers: Map<string, number> | undefined = undefined;

  /** The text's length if it has no such word. */
  startOf(number: number): number {
    return number <= this.known ? this.starts[number - 1] : this.scanTo(number);
  }

  word(number: number): string {
    const { text, starts } = this;
    if (number >= this.known) return wordFrom(text, this.startOf(number));
    let end = starts[number] - 1;
    while (text.charCodeAt(end - 1) === BLANK) end--;
    return text.slice(starts[number - 1], end);
  }

  count(): number {
    const { text, starts } = this;
    const bytes = text.length - this.scanned > COPIED_LENGTH ? bytesOf(text) : undefined;
    if (bytes === undefined) this.scanTo(text.length);
    else {
      let { known } = this;
      for (let index = this.scanned, previous = BLANK; index < text.length; previous = bytes[index++])
        if (previous === BLANK && bytes[index] !== BLANK) starts[known++] = index;
      this.known = known;
    }
    this.scanned = text.length;
    return this.known;
  }

  private scanTo(number: number): number {
    const { text, starts } = this;
    while (this.known < number) {
      const start = skipBlanks(text, this.scanned, text.length);
      if (start === text.length) return start;
      starts[this.known++] = start;
      this.scanned = skipWord(text, start + 1, text.length);
    }
    return starts[number - 1];
  }
}

const indexes = [new WordIndex(), new WordIndex(), new WordIndex(), new WordIndex()];
let oldest = 0;

/** Comparing texts of one length is a call out, and a few of their characters nearly always tell them apart. */
function indexOf(text: string): WordIndex {
  const { length } = text;
  const fingerprint =
    text.charCodeAt(length >> 3) + (text.charCodeAt(length >> 1) << 7) + (text.charCodeAt(length - 1) << 14);
  for (let slot = 0; slot < indexes.length; slot++) {
    const index = indexes[slot];
    if (index.fingerprint === fingerprint && index.text === text) return index;
  }
  const index = indexes[oldest];
  oldest = (oldest + 1) % indexes.length;
  index.text = text;
  index.fingerprint = fingerprint;
  index.known = index.scanned = index.searches = 0;
  index.numbers = undefined;
  return index;
}

/** Where the word starts, or the text's length if there is none. */
export function startOfWord(text: string, number: number): number {
  const { length } = text;
  if (length > INDEXED_LENGTH && number > 2) return indexOf(text).startOf(number);
  let start = skipBlanks(text, 0, length);
  for (let passed = 1; passed < number && start < length; passed++)
    start = skipBlanks(text, skipWord(text, start + 1, length), length);
  return start;
}

export function wordAt(text: string, number: number): string {
  if (text.length > INDEXED_LENGTH && number > 2) return indexOf(text).word(number);
  return wordFrom(text, startOfWord(text, number));
}

function countWordsBefore(text: string, end: number): number {
  let count = 0;
  for (let index = 0, previous = BLANK; index < end; index++) {
    const code = text.charCodeAt(index);
    if (previous === BLANK && code !== BLANK) count++;
    previous = code;
  }
  return count;
}

export const countWords = (text: string): number =>
  text.length <= INDEXED_LENGTH ? countWordsBefore(text, text.length) : indexOf(text).count();

export function numberOfWordAt(text: string, start: number): number {
  if (start <= INDEXED_LENGTH) return countWordsBefore(text, start) + 1;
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

/** 0 if the word is not there. Undefined if the list has yet to be worth a table of its words. */
export function lookUpWord(word: string, text: string): number | undefined {
  if (text.length < SET_LENGTH) return undefined;
  const index = indexOf(text);
  if (index.numbers === undefined) {
    if (++index.searches < SET_SEARCHES) return undefined;
    index.numbers = new Map();
    for (let number = index.count(); number > 0; number--) index.numbers.set(index.word(number), number);
  }
  return index.numbers.get(word) ?? 0;
}
