import type { Diagnostic, ScriptSource } from '../../kernel/contracts.js';
import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import { upperCase } from '../../storage/characters.js';
import { Checker } from '../checker.js';
import { wholeNumber } from '../comparison.js';
import { isConstant, type Word } from '../words.js';
import { isOf, isPlace } from './assignment.js';
import { functions } from './functions.js';
import { statements } from './interpreter.js';
import { closingLabelLine, exec2Script, LONGEST_LINE } from './lines.js';
import { isLongerThan } from './operands.js';
import { TRACE_LEVELS } from './tracer.js';

const NEED_AN_OPERAND = ['&BUFFER', '&CALL', '&DUMP', '&GOTO', '&LOOP', '&SUBCOMMAND', '&UPPER'];

class Exec2Checker extends Checker {
  protected checkLine(words: readonly Word[]): void {
    const isTooLong = isLongerThan(this.script.line(this.number).text.trimEnd(), LONGEST_LINE);
    if (isTooLong) this.error(words[0], faults.fileFormat, `the line has more than ${LONGEST_LINE} characters`);
    else this.checkStatement(words);
  }

  protected checkOther(keyword: Word, operands: readonly Word[]): void {
    if (!statements.has(keyword.text)) return this.checkLeadingVariable(keyword);
    if (operands.length === 0 && NEED_AN_OPERAND.includes(keyword.text)) {
      return this.error(keyword, faults.missingArgument, `${keyword.text} needs an operand`);
    }
    switch (keyword.text) {
      case '&GOTO':
      case '&CALL':
        return this.checkPlace(operands[0], faults.labelNotFound);
      case '&LOOP':
        return this.checkLoop(keyword, operands);
      case '&BEGPRINT':
      case '&BEGTYPE':
      case '&BEGSTACK':
        return this.passData(operands.at(0));
      case '&TRACE':
        return this.checkKeyword(operands.at(0), [...TRACE_LEVELS, '*']);
      case '&CASE':
        return this.checkKeyword(operands.at(0), ['U', 'M']);
      case '&PRESUME':
        return this.checkKeyword(operands.at(0), ['&COMMAND', '&SUBCOMMAND']);
      case '&DUMP':
      case '&UPPER':
        return this.checkKeyword(operands[0], ['ARGS', 'VARS', 'VAR']);
      case '&READ':
        return this.checkRead(operands);
    }
  }

  private checkKeyword(word: Word | undefined, keywords: readonly string[]): void {
    if (!word || !isConstant(word) || keywords.includes(upperCase(word.text))) return;
    this.error(word, faults.invalidArgument, `${word.text} is not one of ${keywords.join(', ')}`);
  }

  private checkRead([form, ...targets]: readonly (Word | undefined)[]): void {
    if (!form || !['ARGS', 'STRING', 'VARS', 'VAR', '*'].includes(upperCase(form.text))) {
      return this.checkNumber(form);
    }
    if (!/^(VARS?|STRING)$/i.test(form.text)) return;
    const constant = targets.find((word) => word?.prefix !== '' && word?.text !== '*');
    if (constant) this.error(constant, faults.variableName, `${constant.text} does not start with &`);
  }

  private checkLoop(keyword: Word, [extent, ...words]: readonly Word[]): void {
    this.checkLoopExtent(extent);
    const form = words.at(0);
    if (!form) this.error(keyword, faults.missingArgument, 'a count, *, WHILE or UNTIL is needed');
    else if (/^(WHILE|UNTIL)$/i.test(form.text)) this.checkCondition(form, words.slice(1));
    else if (form.text !== '*') this.checkNumber(form, faults.loopCondition);
  }

  protected checkAssignment(_target: Word, words: readonly Word[]): void {
    const of = words.findIndex(({ text }, index) => index > 0 && isOf(text));
    if (of < 0) return this.checkSum(words, faults.assignment);
    const name = words[of - 1];
    const operands = words.slice(of + 1);
    const builtIn = functions.get(name.text);
    if (builtIn) {
      const { least, most } = builtIn;
      const surplus = operands.filter(isConstant).at(most);
      if (operands.length < least) this.error(name, faults.missingArgument, `${name.text} needs ${least} or more`);
      else if (surplus) this.error(surplus, faults.invalidArgument, `${name.text} takes ${most} at most`);
    } else if (isPlace(name.text)) {
      this.checkPlace(name, faults.labelNotFound);
    } else if (isConstant(name)) {
      this.error(name, faults.functionName, `${name.text} is not a function`);
    } else if (this.isNeverSet(name)) {
      this.warn(name, `${name.text} is not a function and is never set`);
    }
  }

  private passData(extent: Word | undefined): void {
    const text = extent?.text ?? '1';
    if (text === '*') {
      this.number = this.script.length;
    } else if (extent && isConstant(extent) && text.startsWith('-')) {
      const end = closingLabelLine(this.script, text, this.number);
      if (end === undefined) this.error(extent, faults.labelNotFound, `no line below holds only ${text}`);
      this.number = end ?? this.number;
    } else {
      this.checkNumber(extent);
      this.number += Math.max(wholeNumber(text) ?? 0, 0);
    }
  }
}

export const checkExec2 = (source: ScriptSource): Diagnostic[] => new Exec2Checker(exec2Script(source), faults).check();
