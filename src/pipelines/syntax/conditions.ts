import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { Operands } from './operands.js';

export type Test = (record: string) => boolean;

const DEEPEST = 100;
const OR = /[!|]|OR(?![^ (])/iy;
const AND = /&|AND(?![^ (])/iy;

/** Tests joined by AND and OR, with NOT and parentheses, as ALL and PICK have them. AND binds more tightly. */
export function condition(operands: Operands, simpleTest: () => Test, depth = 0): Test {
  if (depth > DEEPEST) throw pipeMessages.overLimit('nested parentheses', DEEPEST);

  function term(): Test {
    let isNegated = false;
    while (operands.tryPattern(/[¬ª^\\]/y)) isNegated = !isNegated;
    const isGroup = operands.tryPattern(/\(/y) !== undefined;
    const test = isGroup ? condition(operands, simpleTest, depth + 1) : simpleTest();
    if (isGroup && !operands.tryPattern(/\)/y)) throw operands.unexpected('a right parenthesis');
    return isNegated ? (record) => !test(record) : test;
  }

  function series(joint: RegExp, part: () => Test): Test {
    const tests = [part()];
    while (operands.tryPattern(joint)) tests.push(part());
    if (tests.length === 1) return tests[0];
    return joint === OR
      ? (record) => tests.some((test) => test(record))
      : (record) => tests.every((test) => test(record));
  }

  return series(OR, () => series(AND, term));
}
