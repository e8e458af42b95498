import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import { fail } from '../script-error.js';
import type { Word } from '../words.js';
import { functions } from './functions.js';
import type { Exec2Interpreter } from './interpreter.js';
import { checkedNumber, checkedWord, toNumber, type Operands } from './operands.js';

export const isOf = (word: string | undefined): boolean => word === 'OF' || word === 'of';

/** Whether the word is a label or a line number, and so can name a function of the script's own. */
export const isPlace = (word: string): boolean => word[0] === '-' || /^\d+$/.test(word);

/** `&X = term [+|- term] ...`, where the last term may be a function call. A lone term need not be a number. */
export function assign(operands: Operands, run: Exec2Interpreter): void {
  const name = operands.nameOf(operands.nextWord() as Word);
  operands.nextWord();
  let sum: number | undefined;
  let sign = 1;
  let term = operands.next() ?? '';
  let following = operands.next();
  while (following === '+' || following === '-') {
    sum = add(sum ?? 0, sign, term);
    sign = following === '+' ? 1 : -1;
    term = operands.next() ?? fail(faults.assignment);
    following = operands.next();
  }

  if (following === undefined) return run.variables.assign(name, total(sum, sign, term));
  if (!isOf(following)) fail(faults.assignment);
  const store = (value: string): void => run.variables.assign(name, total(sum, sign, value));
  const builtIn = functions.get(term);
  if (builtIn) store(checkedWord(builtIn.evaluate(operands)));
  else if (isPlace(term)) run.call(term, operands.rest(), store);
  else fail(faults.functionName);
}

const add = (sum: number, sign: number, term: string): number => checkedNumber(sum + sign * toNumber(term));

const total = (sum: number | undefined, sign: number, lastTerm: string): string =>
  sum === undefined ? lastTerm : String(add(sum, sign, lastTerm));
