// Character ranges, and the targets that CHOP, SPLIT and STRIP look for.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { lowerCase, upperCase } from '../../storage/characters.js';
import type { Operands } from './operands.js';

const RANGE = /^(.+?)([-.])(.+)$/su;
const CODES = 256;
const MOST_CHARACTERS = 65536;

/** The characters of `c`, `c-c` or `c.count`, in the order of their codes. Byte codes wrap round from FF to 00. */
export function characterRange(operands: Operands): string[] {
  const word = operands.word('a character or a range of them');
  const single = operands.characterFor(word);
  if (single !== undefined) return [single];

  const codeOf = (text: string): number => {
    const character = operands.characterFor(text);
    if (character === undefined) throw pipeMessages.badCharacter(word);
    return operands.codes.encode(character).codePointAt(0) as number;
  };
  const [, from = '', joint, to] = RANGE.exec(word) ?? [];
  const first = codeOf(from);
  let count = joint === '.' ? Number(/^\d+$/.exec(to)?.[0]) : codeOf(to) - first + 1;
  const isBytes = first < CODES && (joint === '.' || first + count <= CODES);
  if (isBytes && joint === '-' && count <= 0) count += CODES;
  const most = isBytes ? CODES : Math.min(MOST_CHARACTERS, 0x110000 - first);
  if (!(count > 0 && count <= most)) throw pipeMessages.badRange(word);
  const codeAt = (offset: number): number => (isBytes ? (first + offset) % CODES : first + offset);
  return Array.from({ length: count }, (_, offset) => operands.codes.decode(String.fromCodePoint(codeAt(offset))));
}

function isCharacterRange(operands: Operands): boolean {
  const word = operands.peek();
  const [, from = word, joint, to] = RANGE.exec(word) ?? [];
  const isCharacter = (text: string): boolean => operands.characterFor(text) !== undefined;
  return isCharacter(from) && (joint === undefined || (joint === '-' ? isCharacter(to) : /^\d+$/.test(to)));
}

const escaped = (text: string): string =>
  [...text].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`).join('');

/** The source of a Unicode regular expression for any one of the characters. */
export const anyOfPattern = (characters: string, anyCase = false, isNegated = false): string =>
  `[${isNegated ? '^' : ''}${escaped(anyCase ? upperCase(characters) + lowerCase(characters) : characters)}]`;

/** The source of a Unicode regular expression for the text. */
const stringPattern = (text: string, anyCase = false): string =>
  anyCase ? [...text].map((character) => anyOfPattern(character, true)).join('') : escaped(text);

/** A string, or one character of a set. When it is negated, it is any character at which that does not match. */
export class Target {
  private readonly anywhere: RegExp;
  private readonly here: RegExp;
  /** The string index after the last match. */
  end = 0;

  constructor(
    pattern: string,
    /** In characters. */
    readonly length = 1,
  ) {
    this.anywhere = new RegExp(pattern, 'gu');
    this.here = new RegExp(pattern, 'yu');
  }

  /** The index of the next match, or -1. */
  search(record: string, from: number): number {
    this.anywhere.lastIndex = from;
    const match = this.anywhere.exec(record);
    this.end = this.anywhere.lastIndex;
    return match ? match.index : -1;
  }

  isAt(record: string, index: number): boolean {
    this.here.lastIndex = index;
    const isThere = this.here.test(record);
    this.end = this.here.lastIndex;
    return isThere;
  }
}

const LONGEST_TARGET = 4096;

/** `xrange`, `[STRING] /text/` or `ANYOF /characters/`; a blank when the operands have run out. */
export function target(operands: Operands, anyCase: boolean, isNegated: boolean): Target {
  if (operands.atEnd) return new Target(anyOfPattern(' ', false, isNegated));
  const kind = operands.tryKeyword('STRing', 'ANYof') ?? (isCharacterRange(operands) ? undefined : 'STRING');
  const text = kind ? operands.string() : characterRange(operands).join('');
  if (kind !== 'STRING') return new Target(anyOfPattern(text, anyCase, isNegated));
  if (text === '') throw pipeMessages.missingOperand('a string that is not null');
  if (text.length > LONGEST_TARGET) throw pipeMessages.overLimit('characters in a target', LONGEST_TARGET);
  const pattern = stringPattern(text, anyCase);
  return isNegated ? new Target(`(?!${pattern})[^]`) : new Target(pattern, [...text].length);
}
