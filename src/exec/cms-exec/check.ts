import type { Diagnostic, ScriptSource } from '../../kernel/contracts.js';
import { cmsExecFaults as faults } from '../../kernel/messages/exec.js';
import { upperCase } from '../../storage/characters.js';
import { Checker } from '../checker.js';
import { isConstant, type Word } from '../words.js';
import { functions } from './assignment.js';
import { isEndOfData } from './console-statements.js';
import { hasBadFormat, statements } from './interpreter.js';
import { CONTROL_OPERANDS } from './summary.js';
import { cmsExecScript, LONGEST_RECORD, MOST_TOKENS } from './tokens.js';
import { faultInSetting } from './variables.js';

const KEYWORDS: Readonly<Record<string, readonly string[] | undefined>> = {
  '&CONTROL': Object.keys(CONTROL_OPERANDS),
  '&HEX': ['ON', 'OFF'],
  '&TIME': ['ON', 'OFF', 'RESET', 'TYPE'],
  '&BEGEMSG': ['ALL'],
  '&BEGPUNC': ['ALL'],
  '&BEGSTAC': ['FIFO', 'LIFO', 'ALL'],
  '&BEGTYPE': ['ALL'],
};

/** &LITERAL with its token, and a hexadecimal token, are each one value that is not known here. */
function withoutLiterals(words: readonly Word[]): Word[] {
  return words
    .filter((_, index) => words[index - 1]?.text !== '&LITERAL')
    .map((word) => (word.text.startsWith("X'") ? { ...word, names: [''] } : word));
}

class CmsExecChecker extends Checker {
  protected checkLine(words: readonly Word[]): void {
    const surplus = words.at(MOST_TOKENS);
    if (surplus) this.error(surplus, faults.tooManyTokens, `${MOST_TOKENS} are allowed`);
    else this.checkStatement(withoutLiterals(words));
  }

  protected checkOther(keyword: Word, operands: readonly Word[]): void {
    if (!statements.has(keyword.text))
      return keyword.text === '&LITERAL' ? undefined : this.checkLeadingVariable(keyword);
    this.checkKeywords(keyword, operands);
    if (keyword.text.startsWith('&BEG')) return this.passData(keyword);
    switch (keyword.text) {
      case '&GOTO':
        if (operands.length === 0) return this.error(keyword, faults.syntax, '&GOTO needs an operand');
        return upperCase(operands[0].text) === 'TOP' ? undefined : this.checkPlace(operands[0], faults.badJump);
      case '&SPACE':
        return this.checkNumber(operands.at(0));
      case '&LOOP':
        return this.checkLoop(keyword, operands);
      case '&READ':
        return /^(ARGS|VARS)$/i.test(operands[0]?.text) ? undefined : this.checkNumber(operands[0]);
    }
  }

  private checkKeywords({ text }: Word, operands: readonly Word[]): void {
    const keywords = KEYWORDS[text];
    const stray = keywords && operands.find((word) => isConstant(word) && !keywords.includes(upperCase(word.text)));
    if (stray) this.error(stray, faults.syntax, `${stray.text} is not one of ${keywords.join(', ')}`);
  }

  protected checkAssignment(target: Word, words: readonly Word[]): void {
    const fault = target.names.length === 1 ? faultInSetting(target.names[0]) : undefined;
    if (fault) this.error(target, fault, `${target.text} cannot be set`);
    if (!functions.has(words.at(0)?.text ?? '')) this.checkSum(words, faults.assignment);
  }

  private checkLoop(keyword: Word, operands: readonly Word[]): void {
    if (operands.length < 2)
      return this.error(keyword, faults.syntax, '&LOOP needs its lines, and a count or condition');
    this.checkLoopExtent(operands[0]);
    if (operands.length === 2) this.checkNumber(operands[1]);
    else this.checkCondition(keyword, operands.slice(1));
  }

  private passData(keyword: Word): void {
    const { texts } = this.script;
    let end = this.number;
    while (end < texts.length && !isEndOfData(texts[end])) end++;
    if (end === texts.length) this.warn(keyword, 'no &END in column 1 follows, so the rest of the file is data');
    this.number = end + 1;
  }
}

export function checkCmsExec(source: ScriptSource): Diagnostic[] {
  if (!hasBadFormat(source)) return new CmsExecChecker(cmsExecScript(source), faults).check();
  return [
    { line: 1, column: 1, message: `Error 803, bad file format: fixed records are longer than ${LONGEST_RECORD}` },
  ];
}
