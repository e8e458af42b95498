import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { findKeyword, fullName, type FullName } from '../../kernel/syntax/keywords.js';
import { characterCount, upperCase } from '../../storage/characters.js';
import { Collation, fromBytes, type Codes } from '../codes.js';
import type { Plan } from '../plan.js';
import type { Program } from '../stage.js';
import { UnitIndex } from './unit-index.js';

/** Where a stage stands in its specification. */
export interface Setting {
  readonly codes: Codes;
  readonly isFirst: boolean;
  /** One for each stream: its identifier, or the null string. */
  readonly streamIds: readonly string[];
  /** For an operand that is itself a stage, and takes this one's place. */
  parseStage(text: string, streamIds?: readonly string[]): Program;
  /** For an operand that is a subroutine pipeline, whose last stage writes to this one's output. */
  parseSubroutine(text: string): Plan;
}

const NAMED_CHARACTERS = { BLANK: ' ', SPACE: ' ', TABulate: '\t' };
const LARGEST_NUMBER = 2 ** 31 - 1;
const WORD = /[^ \t]*/y;

export const isBlank = (character: string | undefined): boolean => character === ' ' || character === '\t';

/** Reads a stage's operands from left to right. A `try` method takes nothing unless it finds what it looks for. */
export class Operands {
  position = 0;
  /** WORDSEPARATOR and FIELDSEPARATOR hold for the ranges that follow them. */
  wordSeparator = ' ';
  fieldSeparator = '\t';
  private readonly unitIndexes = new Map<string, UnitIndex>();

  constructor(
    /** All that follows the one blank after the stage's name. */
    readonly text: string,
    readonly setting: Setting,
  ) {}

  get codes(): Codes {
    return this.setting.codes;
  }

  get streams(): number {
    return this.setting.streamIds.length;
  }

  /** For a range of that kind, with the separator that is now in force. */
  unitIndex(kind: 'words' | 'fields'): UnitIndex {
    const separator = kind === 'words' ? this.wordSeparator : this.fieldSeparator;
    const index = this.unitIndexes.get(kind + separator) ?? new UnitIndex(separator, kind === 'fields');
    this.unitIndexes.set(kind + separator, index);
    return index;
  }

  /** A reader of other text, for the same stage. */
  withText(text: string): Operands {
    return new Operands(text, this.setting);
  }

  /** The next character that is not a blank. */
  peekCharacter(): string | undefined {
    while (isBlank(this.text[this.position])) this.position++;
    const code = this.text.codePointAt(this.position);
    return code === undefined ? undefined : String.fromCodePoint(code);
  }

  get atEnd(): boolean {
    return this.peekCharacter() === undefined;
  }

  /** The next word, or the null string. */
  peek(): string {
    this.peekCharacter();
    WORD.lastIndex = this.position;
    return WORD.exec(this.text)?.[0] ?? '';
  }

  word(what: string): string {
    const word = this.peek();
    if (word === '') throw pipeMessages.missingOperand(what);
    this.position += word.length;
    return word;
  }

  /** Takes what a sticky expression matches at the next word. */
  tryPattern(pattern: RegExp): RegExpExecArray | undefined {
    this.peekCharacter();
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.position += match[0].length;
    return match;
  }

  /** The remainder, blanks and all. */
  rest(): string {
    const rest = this.text.slice(this.position);
    this.position = this.text.length;
    return rest;
  }

  /** The complaint about the next word, where `what` was wanted. */
  unexpected(what: string): Error {
    return this.atEnd ? pipeMessages.missingOperand(what) : pipeMessages.badOperand(this.peek());
  }

  finish(): void {
    if (!this.atEnd) throw pipeMessages.extraOperands(this.rest().trimEnd());
  }

  tryKeyword<const K extends string>(...keywords: K[]): FullName<K> | undefined {
    const word = this.peek();
    const found = word === '' ? undefined : findKeyword(upperCase(word), keywords);
    if (found === undefined) return undefined;
    this.position += word.length;
    return fullName(found) as FullName<K>;
  }

  keyword<const K extends string>(...keywords: K[]): FullName<K> {
    const found = this.tryKeyword(...keywords);
    if (found === undefined) throw this.unexpected(keywords.map(fullName).join(' or '));
    return found;
  }

  has(keyword: string): boolean {
    return this.tryKeyword(keyword) !== undefined;
  }

  anyCase(): boolean {
    return this.has('ANYcase|CASEANY|CASEIGNORE|IGNORECASE|CASELESS');
  }

  /** `[NOPAD | PAD xorc] [ANYCASE]`, in either order. */
  collation(): Collation {
    const anyCaseFirst = this.anyCase();
    const pad = this.tryKeyword('PAD', 'NOPAD') === 'PAD' ? this.character() : undefined;
    return new Collation(this.codes, anyCaseFirst || this.anyCase(), pad);
  }

  tryNumber(least = 0): number | undefined {
    const word = this.peek();
    if (!/^[+-]?\d+$/.test(word)) return undefined;
    const value = Number(word);
    if (value < least || Math.abs(value) > LARGEST_NUMBER) throw pipeMessages.numberOutOfRange(word);
    this.position += word.length;
    return value;
  }

  number(least = 0): number {
    const value = this.tryNumber(least);
    if (value === undefined) throw pipeMessages.badNumber(this.word('a number'));
    return value;
  }

  /** An asterisk is infinity. */
  tryNumberOrStar(least = 0): number | undefined {
    return this.has('*') ? Infinity : this.tryNumber(least);
  }

  /** The character that a word stands for: itself, two hex digits, BLANK, SPACE or TAB. */
  characterFor(word: string): string | undefined {
    if (characterCount(word) === 1) return word;
    if (/^[0-9a-f]{2}$/i.test(word)) return fromBytes(Buffer.from(word, 'hex'), this.codes);
    const names = Object.keys(NAMED_CHARACTERS) as (keyof typeof NAMED_CHARACTERS)[];
    const name = word === '' ? undefined : findKeyword(upperCase(word), names);
    return name && NAMED_CHARACTERS[name];
  }

  tryCharacter(): string | undefined {
    const character = this.characterFor(this.peek());
    if (character !== undefined) this.word('a character');
    return character;
  }

  character(): string {
    const character = this.tryCharacter();
    if (character === undefined) throw pipeMessages.badCharacter(this.word('a character'));
    return character;
  }

  /** `/text/` with any delimiter, `Xhex`, `Hhex` or `Bbits`. After STRING, X, H and B are delimiters too. */
  string(): string {
    const isDelimited = this.has('STRing');
    if (this.atEnd) throw pipeMessages.missingOperand('a delimited string');
    if (!isDelimited && /^[xhb]/i.test(this.peek())) return this.codedString();
    const delimiter = this.peekCharacter() as string;
    this.position += delimiter.length;
    return this.upTo(delimiter);
  }

  tryString(): string | undefined {
    return this.atEnd ? undefined : this.string();
  }

  /** The text before the next delimiter, which is taken too. */
  upTo(delimiter: string): string {
    const end = this.text.indexOf(delimiter, this.position);
    if (end < 0) throw pipeMessages.unclosedString(this.rest());
    const text = this.text.slice(this.position, end);
    this.position = end + delimiter.length;
    return text;
  }

  /** A stream, by number or identifier. */
  stream(): number {
    const word = this.word('a stream');
    const stream = findStream(word, this.setting.streamIds);
    if (stream === undefined) throw pipeMessages.undefinedStream(word);
    return stream;
  }

  private codedString(): string {
    const word = this.tryPattern(/[xhb]\w*/iy)?.[0] as string;
    const digits = word.slice(1);
    if (!/^b/i.test(word)) {
      if (!/^([0-9a-f]{2})+$/i.test(digits)) throw pipeMessages.badDigits(word, 'pairs of hexadecimal digits');
      return fromBytes(Buffer.from(digits, 'hex'), this.codes);
    }
    if (!/^([01]{8})+$/.test(digits)) throw pipeMessages.badDigits(word, 'bits in groups of eight');
    const bytes = (digits.match(/.{8}/g) ?? []).map((bits) => Number.parseInt(bits, 2));
    return fromBytes(Buffer.from(bytes), this.codes);
  }
}

export function findStream(word: string, streamIds: readonly string[]): number | undefined {
  const stream = /^\d+$/.test(word) ? Number(word) : streamIds.indexOf(word);
  return stream >= 0 && stream < streamIds.length ? stream : undefined;
}
