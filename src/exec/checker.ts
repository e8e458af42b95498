import type { Diagnostic } from '../kernel/contracts.js';
import type { ExecFault } from '../kernel/messages/exec.js';
import { characterCount } from '../storage/characters.js';
import { comparisonFor, wholeNumber } from './comparison.js';
import type { Script } from './script.js';
import { isConstant, isVariable, type Word } from './words.js';

/**
 * What `--check` does for both languages. A variable can stand for any word or for none, so only what is wrong
 * whatever the variables hold is an error.
 */
export abstract class Checker {
  /** The line being checked. A statement that takes lines as data moves it past them. */
  protected number = 0;
  private readonly found: Diagnostic[] = [];
  private uses?: Set<string>;

  constructor(
    protected readonly script: Script,
    private readonly faults: Readonly<Record<'condition' | 'conversion' | 'endInLoop', ExecFault>>,
  ) {}

  protected abstract checkLine(words: readonly Word[]): void;

  protected abstract checkAssignment(target: Word, value: readonly Word[]): void;

  /** A command, or a control statement that the two languages do not share. */
  protected abstract checkOther(first: Word, operands: readonly Word[]): void;

  check(): Diagnostic[] {
    while (++this.number <= this.script.length) {
      const { words } = this.script.line(this.number);
      if (words.length > 0) this.checkLine(words);
    }
    return this.found;
  }

  protected checkStatement(words: readonly Word[]): void {
    if (words.length === 0) return;
    const [first, ...operands] = words;
    if (first.isTarget) this.checkAssignment(first, operands.slice(1));
    else if (first.text === '&IF') this.checkStatement(this.checkCondition(first, operands));
    else if (first.text === '&ERROR') this.checkStatement(operands);
    else if (first.text === '&EXIT' || first.text === '&SKIP') this.checkNumber(operands.at(0));
    else this.checkOther(first, operands);
  }

  protected error(word: Word, { text, returnCode }: ExecFault, detail: string): void {
    this.found.push({ ...this.placeOf(word), message: `Error ${returnCode}, ${text.toLowerCase()}: ${detail}` });
  }

  protected warn(word: Word, message: string): void {
    this.found.push({ ...this.placeOf(word), message, isWarning: true });
  }

  /** Reports a constant that is not a whole number. */
  protected checkNumber(word: Word | undefined, fault = this.faults.conversion): void {
    if (word && isConstant(word) && wholeNumber(word.text) === undefined) {
      this.error(word, fault, `${word.text} is not a whole number`);
    }
  }

  /** The target of a jump. */
  protected checkPlace(word: Word, fault: ExecFault): void {
    if (!isConstant(word)) return;
    const number = wholeNumber(word.text);
    const exists = word.text.startsWith('-')
      ? this.script.findLabel(word.text, this.number) !== undefined
      : number !== undefined && number >= 1 && number <= this.script.length;
    if (!exists) this.error(word, fault, `there is no ${number === undefined ? 'label' : 'line'} ${word.text}`);
  }

  /** The first operand of &LOOP. */
  protected checkLoopExtent(word: Word): void {
    if (!isConstant(word)) return;
    if (word.text.startsWith('-')) {
      const isMissing = this.script.labelBelow(word.text, this.number) === undefined;
      if (isMissing) this.error(word, this.faults.endInLoop, `there is no label ${word.text} below`);
    } else if (this.number + (wholeNumber(word.text) ?? 0) > this.script.length) {
      this.error(word, this.faults.endInLoop, `fewer than ${word.text} lines follow`);
    } else {
      this.checkNumber(word);
    }
  }

  /** Returns the words that follow the condition, or none when it cannot be told where that ends. */
  protected checkCondition(keyword: Word, words: readonly Word[]): readonly Word[] {
    const isOperator = (word: Word): boolean => comparisonFor(word.text) !== undefined;
    if (words.length < 3) {
      this.error(keyword, this.faults.condition, 'two operands and an operator are needed');
    } else if (isOperator(words[1])) {
      return words.slice(3);
    } else if (isConstant(words[1]) && (isConstant(words[0]) || !isOperator(words[2]))) {
      this.error(words[1], this.faults.condition, `${words[1].text} is not a comparison operator`);
    }
    return [];
  }

  /** Terms joined by plus and minus. */
  protected checkSum(words: readonly Word[], badForm: ExecFault): void {
    const isSign = ({ text }: Word): boolean => text === '+' || text === '-';
    for (let index = 1; index < words.length; index += 2) {
      const [left, operator, right] = [words[index - 1], words[index], words.at(index + 1)];
      if (!isSign(operator)) {
        const isCertain = isConstant(operator) && (index > 1 || isConstant(left));
        if (isCertain) this.error(operator, badForm, `+ or - must come before ${operator.text}`);
        return;
      }
      if (!right) return this.error(operator, badForm, `a number must follow ${operator.text}`);
      if (index === 1) this.checkNumber(left);
      this.checkNumber(right);
    }
  }

  /** A misspelt control word is an unset variable, so it vanishes and the rest of its line runs as a command. */
  protected checkLeadingVariable(word: Word): void {
    if (!this.isNeverSet(word)) return;
    this.warn(word, `${word.text} is not a control word and is never set, so the rest of the line is a command`);
  }

  protected isNeverSet(word: Word): boolean {
    if (!isVariable(word) || word.names.length > 1 || wholeNumber(word.names[0]) !== undefined) return false;
    this.uses ??= this.wordsThatMaySet();
    return !this.uses.has(word.text) && !this.uses.has(word.names[0]);
  }

  /** The targets of assignments and &READ, and every constant, since EXECIO and GLOBALV take bare names. */
  private wordsThatMaySet(): Set<string> {
    const texts = new Set<string>();
    for (let number = 1; number <= this.script.length; number++) {
      const { words } = this.script.line(number);
      const isRead = words.some(({ text }) => text === '&READ');
      for (const word of words) if (isRead || isConstant(word) || word.isTarget) texts.add(word.text);
    }
    return texts;
  }

  private placeOf({ start }: Word): { line: number; column: number } {
    return { line: this.number, column: characterCount(this.script.texts[this.number - 1].slice(0, start)) + 1 };
  }
}
