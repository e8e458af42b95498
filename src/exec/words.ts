import type { ExecFault } from '../kernel/messages/exec.js';
import { upperCase } from '../storage/characters.js';
import { fail } from './script-error.js';

/** A word as written, split at its ampersands ahead of time: `A&B&C` is the prefix `A` and the names `B` and `C`. */
export interface Word {
  readonly text: string;
  /** Where it starts in its line. */
  readonly start: number;
  readonly prefix: string;
  readonly names: readonly string[];
  /** Whether it starts with an ampersand and an equal sign follows it, written as such. */
  readonly isTarget: boolean;
}

export interface Line {
  readonly text: string;
  readonly label: string | undefined;
  /** The statement, without its label. A comment has no words. */
  readonly words: readonly Word[];
}

/** Names here have no ampersand. A variable with no value is the null string. */
export interface Values {
  value(name: string): string;
}

export function toLine(text: string, pieces: readonly Pick<Word, 'text' | 'start'>[]): Line {
  const allWords = pieces.map(({ text, start }, index): Word => {
    const [prefix, ...names] = text.split('&');
    return { text, start, prefix, names, isTarget: prefix === '' && pieces.at(index + 1)?.text === '=' };
  });
  const label = allWords.at(0)?.text.startsWith('-') ? allWords[0].text : undefined;
  const words = label === undefined ? allWords : allWords.slice(1);
  return { text, label, words: words.at(0)?.text.startsWith('*') ? [] : words };
}

/** Works from the right, so each value becomes the end of the name to its left. Values are not scanned again. */
function substituteFrom(first: number, { names }: Word, values: Values): string {
  if (names.length === first) return '';
  let tail = values.value(names[names.length - 1]);
  for (let index = names.length - 2; index >= first; index--) tail = values.value(names[index] + tail);
  return tail;
}

export const isConstant = (word: Word): boolean => word.names.length === 0;

export const isVariable = (word: Word): boolean => word.prefix === '' && word.names.length > 0;

export const substitute = (word: Word, values: Values): string =>
  isConstant(word) ? word.text : word.prefix + substituteFrom(0, word, values);

/** The name of the variable that a word stands for as a target: all but its first ampersand are substituted. */
export const targetName = (word: Word, values: Values): string => word.names[0] + substituteFrom(1, word, values);

/** A place in a statement. */
export abstract class WordReader {
  constructor(
    readonly line: Line,
    public index: number,
  ) {}

  /** The next word after substitution, passing over those that become null. */
  abstract next(): string | undefined;

  protected abstract get badKeyword(): ExecFault;

  get atAssignment(): boolean {
    return this.index < this.line.words.length && this.line.words[this.index].isTarget;
  }

  /** The next word as written. */
  nextWord(): Word | undefined {
    return this.index < this.line.words.length ? this.line.words[this.index++] : undefined;
  }

  peek(): string | undefined {
    const { index } = this;
    const word = this.next();
    this.index = index;
    return word;
  }

  /** One of the keywords, in either case, or undefined at the end of the statement. */
  keyword<const Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    const word = this.next();
    if (word === undefined) return undefined;
    return keywords.find((keyword) => keyword === upperCase(word)) ?? fail(this.badKeyword);
  }

  rest(): string[] {
    const words: string[] = [];
    for (let word; (word = this.next()) !== undefined;) words.push(word);
    return words;
  }
}
