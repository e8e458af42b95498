// Input ranges: columns, words and fields, counted from either end, and substrings of those.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, hasWideCharacters } from '../../storage/characters.js';
import type { Operands } from './operands.js';
import { NO_LIMIT, type UnitIndex } from './unit-index.js';

/** A part of a record. */
export abstract class Range {
  /** Where `of` last found it, as string indexes. A part that is not there is null, at the end of the record. */
  start = 0;
  end = 0;

  /** `isNarrow` says that each character of the record is known to be one code unit, which saves finding out. */
  abstract of(record: string, isNarrow?: boolean): string;
}

/** Units are numbered from 1, or from -1 at the end. */
abstract class CountedRange extends Range {
  protected readonly countsFromEnd: boolean;

  constructor(
    protected readonly first: number,
    protected readonly last: number,
  ) {
    super();
    this.countsFromEnd = first < 0 || last < 0;
  }

  protected firstOf(count: number): number {
    return this.first < 0 ? Math.max(count + this.first + 1, 1) : this.first;
  }

  protected lastOf(count: number): number {
    return this.last < 0 ? count + this.last + 1 : Math.min(this.last, count);
  }

  protected missing(record: string): string {
    this.start = this.end = record.length;
    return '';
  }
}

/** The index that lies a number of characters after another, or before it; never outside the text. */
export function advance(text: string, index: number, characters: number): number {
  if (!hasWideCharacters(text)) return Math.max(0, Math.min(index + characters, text.length));
  const isWideAt = (at: number): boolean => (text.codePointAt(at) ?? 0) > 0xffff;
  for (; characters > 0 && index < text.length; characters--) index += isWideAt(index) ? 2 : 1;
  for (; characters < 0 && index > 0; characters++) index -= isWideAt(index - 2) ? 2 : 1;
  return index;
}

class Columns extends CountedRange {
  of(record: string, isNarrow = false): string {
    const count = isNarrow ? record.length : characterCount(record);
    const first = this.firstOf(count);
    const last = this.lastOf(count);
    if (last < first) return this.missing(record);
    const isPlain = count === record.length;
    this.start = isPlain ? first - 1 : advance(record, 0, first - 1);
    this.end = isPlain ? last : advance(record, 0, last);
    return record.slice(this.start, this.end);
  }
}

/** Words or fields. */
class Units extends CountedRange {
  /** The first range of a stage is as a rule the first to see each record. */
  private readonly isFirstUser: boolean;

  constructor(
    first: number,
    last: number,
    private readonly index: UnitIndex,
  ) {
    super(first, last);
    this.isFirstUser = index.users++ === 0;
  }

  of(record: string): string {
    const { index } = this;
    const count = index.scan(record, this.countsFromEnd ? NO_LIMIT : this.last, this.isFirstUser);
    const first = this.firstOf(count);
    const last = this.lastOf(count);
    if (last < first) return this.missing(record);
    this.start = index.starts[first - 1];
    this.end = index.ends[last - 1];
    return record.slice(this.start, this.end);
  }
}

class Substring extends Range {
  constructor(
    private readonly part: Range,
    private readonly whole: Range,
  ) {
    super();
  }

  of(record: string, isNarrow?: boolean): string {
    const text = this.part.of(this.whole.of(record, isNarrow), isNarrow);
    this.start = this.whole.start + this.part.start;
    this.end = this.whole.start + this.part.end;
    return text;
  }
}

class WholeRecord extends Range {
  of(record: string): string {
    this.end = record.length;
    return record;
  }
}

export const wholeRecord = (): Range => new WholeRecord();

const RANGE =
  /(?:(w(?:o(?:r(?:ds?)?)?)?|f(?:i(?:e(?:l(?:ds?)?)?)?)?) *)?(-?\d+|\*)(?:([-;.])(-?\d+|\*))?(?![^ \t(),=<>\\^¬ª])/iy;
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
  let last = to === '*' ? NO_LIMIT : Number(to);
  if (joint === '.') {
    if (last <= 0) throw pipeMessages.badRange(text);
    last += first - 1;
    if (first < 0 && last >= 0) last = -1;
  }
  if (first === 0 || last === 0 || (first * last > 0 && last < first)) throw pipeMessages.badRange(text);
  last = Math.min(last, NO_LIMIT);
  if (unit !== '') return new Units(first, last, operands.unitIndex(/^w/i.test(unit) ? 'words' : 'fields'));
  return first === 1 && last === NO_LIMIT ? wholeRecord() : new Columns(first, last);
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
