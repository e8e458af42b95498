// Input ranges: columns, words and fields, counted from either end, and substrings of those.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { hasWideCharacters } from '../../storage/characters.js';
import type { Operands } from './operands.js';

/** A part of a record. */
export abstract class Range {
  /** Where `find` found it, as string indexes. A part that is not there is null, at the end of the record. */
  start = 0;
  end = 0;

  abstract find(record: string): void;

  of(record: string): string {
    this.find(record);
    return record.slice(this.start, this.end);
  }
}

/** Units are numbered from 1, or from -1 at the end. */
abstract class CountedRange extends Range {
  private readonly countsFromEnd: boolean;

  constructor(
    readonly first: number,
    readonly last: number,
  ) {
    super();
    this.countsFromEnd = first < 0 || last < 0;
  }

  find(record: string): void {
    let { first, last } = this;
    if (this.countsFromEnd) {
      const count = this.count(record);
      if (first < 0) first = Math.max(count + first + 1, 1);
      if (last < 0) last = count + last + 1;
    }
    if (last < first) this.start = this.end = record.length;
    else this.span(record, first, last);
  }

  protected abstract count(record: string): number;
  protected abstract span(record: string, first: number, last: number): void;
}

/** The index that lies a number of characters after another, or before it; never outside the text. */
export function advance(text: string, index: number, characters: number): number {
  if (!hasWideCharacters(text)) return Math.max(0, Math.min(index + characters, text.length));
  const isWideAt = (at: number): boolean => (text.codePointAt(at) ?? 0) > 0xffff;
  for (; characters > 0 && index < text.length; characters--) index += isWideAt(index) ? 2 : 1;
  for (; characters < 0 && index > 0; characters++) index -= isWideAt(index - 2) ? 2 : 1;
  return index;
}

export class Columns extends CountedRange {
  protected count(record: string): number {
    return hasWideCharacters(record) ? [...record].length : record.length;
  }

  protected span(record: string, first: number, last: number): void {
    this.start = first === 1 ? 0 : advance(record, 0, first - 1);
    this.end = last >= record.length ? record.length : advance(record, 0, last);
  }
}

class Words extends CountedRange {
  constructor(
    first: number,
    last: number,
    private readonly separator: string,
  ) {
    super(first, last);
  }

  protected count(record: string): number {
    return countWords(record, this.separator);
  }

  protected span(record: string, first: number, last: number): void {
    const { length } = record;
    this.start = this.end = length;
    for (let word = 1, index = 0; word <= last; word++) {
      index = skipSeparators(record, index, this.separator);
      if (index === length) return;
      if (word === first) this.start = index;
      index = endOfUnit(record, index, this.separator);
      if (word >= first) this.end = index;
    }
  }
}

function skipSeparators(record: string, index: number, separator: string): number {
  const code = separator.codePointAt(0);
  while (index < record.length && record.codePointAt(index) === code) index += separator.length;
  return index;
}

function endOfUnit(record: string, index: number, separator: string): number {
  const end = record.indexOf(separator, index);
  return end < 0 ? record.length : end;
}

export function countWords(record: string, separator = ' '): number {
  let count = 0;
  for (let index = 0; (index = skipSeparators(record, index, separator)) < record.length; count++) {
    index = endOfUnit(record, index, separator);
  }
  return count;
}

class Fields extends CountedRange {
  constructor(
    first: number,
    last: number,
    private readonly separator: string,
  ) {
    super(first, last);
  }

  protected count(record: string): number {
    return record.split(this.separator).length;
  }

  protected span(record: string, first: number, last: number): void {
    this.start = this.end = record.length;
    for (let field = 1, index = 0; field <= last && index <= record.length; field++) {
      if (field === first) this.start = index;
      index = endOfUnit(record, index, this.separator);
      if (field >= first) this.end = index;
      index += this.separator.length;
    }
  }
}

class Substring extends Range {
  constructor(
    private readonly part: Range,
    private readonly whole: Range,
  ) {
    super();
  }

  find(record: string): void {
    this.part.find(this.whole.of(record));
    this.start = this.whole.start + this.part.start;
    this.end = this.whole.start + this.part.end;
  }
}

class WholeRecord extends Range {
  find(record: string): void {
    this.end = record.length;
  }

  override of(record: string): string {
    this.end = record.length;
    return record;
  }
}

export const wholeRecord = (): Range => new WholeRecord();

const RANGE =
  /(?:(w(?:o(?:r(?:ds?)?)?)?|f(?:i(?:e(?:l(?:ds?)?)?)?)?) *)?(-?\d+|\*)(?:([-;.])(-?\d+|\*))?(?![^ \t(),=<>\\^¬])/iy;
const MOST_SUBSTRINGS = 100;

export function trySeparator(operands: Operands): boolean {
  // CMS looks at only eight letters of a keyword, and so scripts have FIELDSEPERATOR.
  const [keyword] = operands.tryPattern(/(?:ws|fs|wordsep[a-z]*|fieldse[a-z]*)(?= |$)/iy) ?? [];
  if (keyword === undefined) return false;
  operands[/^w/i.test(keyword) ? 'wordSeparator' : 'fieldSeparator'] = operands.character();
  return true;
}

function trySimpleRange(operands: Operands): Range | undefined {
  while (trySeparator(operands));
  const match = operands.tryPattern(RANGE);
  if (!match) return undefined;
  const [text, unit = '', from, joint, to = from] = match;
  const first = from === '*' ? 1 : Number(from);
  let last = to === '*' ? Infinity : Number(to);
  if (joint === '.') {
    if (last <= 0) throw pipeMessages.badRange(text);
    last += first - 1;
    if (first < 0 && last >= 0) last = -1;
  }
  if (first === 0 || last === 0 || (first * last > 0 && last < first)) throw pipeMessages.badRange(text);
  if (/^w/i.test(unit)) return new Words(first, last, operands.wordSeparator);
  if (/^f/i.test(unit)) return new Fields(first, last, operands.fieldSeparator);
  return first === 1 && last === Infinity ? wholeRecord() : new Columns(first, last);
}

export function tryRange(operands: Operands, depth = 0): Range | undefined {
  if (depth > MOST_SUBSTRINGS) throw pipeMessages.overLimit('substrings in a range', MOST_SUBSTRINGS);
  const start = operands.position;
  while (trySeparator(operands));
  if (!operands.has('SUBSTRing')) {
    const hasSeparator = operands.text.slice(start, operands.position).trim() !== '';
    const found = trySimpleRange(operands);
    if (!found && hasSeparator) throw pipeMessages.badRange(operands.word('a range'));
    return found;
  }
  const part = range(operands, depth + 1);
  operands.keyword('OF');
  return new Substring(part, range(operands, depth + 1));
}

export function range(operands: Operands, depth = 0): Range {
  const found = tryRange(operands, depth);
  if (!found) throw pipeMessages.badRange(operands.word('a range'));
  return found;
}

/** One range, or several in parentheses. Empty when there is none. */
export function tryRanges(operands: Operands): Range[] {
  const start = operands.position;
  if (!operands.tryPattern(/\(/y)) {
    const one = tryRange(operands);
    return one ? [one] : [];
  }
  const ranges: Range[] = [];
  for (let next; (next = tryRange(operands));) ranges.push(next);
  if (ranges.length === 0) operands.position = start;
  else if (!operands.tryPattern(/\)/y)) throw pipeMessages.badRange(operands.word('a right parenthesis'));
  return ranges;
}

/** Like `tryRanges`, with the whole record as the default. */
export function rangesOrRecord(operands: Operands): Range[] {
  const ranges = tryRanges(operands);
  return ranges.length > 0 ? ranges : [wholeRecord()];
}
