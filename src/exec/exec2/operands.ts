import { exec2Faults as faults, type ExecFault } from '../../kernel/messages/exec.js';
import { characterCount } from '../../storage/characters.js';
import { comparisonFor, wholeNumber } from '../comparison.js';
import { fail } from '../script-error.js';
import { isVariable, substitute, targetName, WordReader, type Line, type Values, type Word } from '../words.js';
import { LONGEST_STATEMENT, LONGEST_WORD } from './lines.js';

export const isLongerThan = (text: string, limit: number): boolean =>
  text.length > limit && characterCount(text) > limit;

export const checkedWord = (word: string): string =>
  isLongerThan(word, LONGEST_WORD) ? fail(faults.wordTooLong) : word;

export const checkedNumber = (value: number): number => ((value | 0) === value ? value : fail(faults.overflow));

export const toNumber = (word: string): number => checkedNumber(wholeNumber(word) ?? fail(faults.conversion));

export function toCount(word: string, least = 0): number {
  const count = toNumber(word);
  return count >= least ? count : fail(faults.invalidArgument);
}

/** The words of an EXEC 2 statement, substituted as they are asked for. */
export class Operands extends WordReader {
  constructor(
    line: Line,
    index: number,
    readonly values: Values,
  ) {
    super(line, index);
  }

  protected get badKeyword(): ExecFault {
    return faults.invalidArgument;
  }

  next(): string | undefined {
    const { words } = this.line;
    while (this.index < words.length) {
      const word = substitute(words[this.index++], this.values);
      if (word !== '') return checkedWord(word);
    }
    return undefined;
  }

  required(): string {
    return this.next() ?? fail(faults.missingArgument);
  }

  /** The remaining words, after `first` if that is given, with one blank between each two. */
  joined(first?: string): string {
    let text = first ?? this.next() ?? '';
    for (let word; (word = this.next()) !== undefined;) text += ` ${word}`;
    return isLongerThan(text, LONGEST_STATEMENT) ? fail(faults.statementTooLong) : text;
  }

  /** The rest of the line with its spacing, less the blank that ends the previous word. */
  spaced(spelling: (word: Word) => string): string {
    const previous = this.line.words[this.index - 1];
    let position = previous.start + previous.text.length + 1;
    let text = '';
    for (let word; (word = this.nextWord());) {
      text += this.line.text.slice(position, word.start) + spelling(word);
      position = word.start + word.text.length;
    }
    return text;
  }

  /** The name of the variable that a word of this statement denotes. */
  nameOf(word: Word): string {
    return isVariable(word) ? checkedWord(targetName(word, this.values)) : fail(faults.variableName);
  }

  /** Reads `left operator right`, and says whether it holds. */
  condition(): boolean {
    const left = this.next();
    const operator = this.next();
    const right = this.next();
    if (left === undefined || operator === undefined || right === undefined) fail(faults.condition);
    return (comparisonFor(operator) ?? fail(faults.condition))(left, right);
  }
}
