import { compare } from '../../decimal/index.js';
import { upperCase } from '../../storage/characters.js';
import type { Collation } from '../codes.js';
import { numberIn, tryNumberIn } from '../numbers.js';
import { defineStage, example, selection, statefulSelection, type Program } from '../stage.js';
import { COMPARISON, comparisonFor } from '../syntax/comparisons.js';
import { condition, type Test } from '../syntax/conditions.js';
import type { Operands } from '../syntax/operands.js';
import { tryRange } from '../syntax/ranges.js';
import { stripBlanks } from './editing.js';
import { fromTarget, toTarget } from './partitions.js';

interface Value {
  (record: string): string;
  /** Whether it is a string that is not a number. */
  isText?: boolean;
}

function value(operands: Operands): Value {
  const number = operands.tryPattern(/([+-]?\d+(?:\.\d+)?)\+(?![^ ),])/y)?.[1];
  const range = number === undefined ? tryRange(operands) : undefined;
  if (range) return (record) => range.of(record);
  const text = number ?? operands.string();
  return Object.assign(() => text, { isText: tryNumberIn(text) === undefined });
}

function relation(operands: Operands, collation: Collation): Test {
  const left = value(operands);
  const membership = operands.tryKeyword('IN', 'NOTIN');
  if (membership) {
    const set = value(operands);
    return (record) => {
      const characters = collation.fold(set(record));
      return [...collation.fold(left(record))].every((one) => characters.includes(one)) === (membership === 'IN');
    };
  }
  const operator = operands.tryPattern(COMPARISON)?.[0];
  if (operator === undefined) throw operands.unexpected('a comparison operator');
  const { isStrict, holds } = comparisonFor(operator);
  const isEquality = holds(-1) === holds(1);
  const testAgainst = (right: Value): Test => {
    if (!isStrict && (left.isText || right.isText)) {
      const loosely = (text: string): string => upperCase(stripBlanks(text));
      return (record) => holds(collation.compare(loosely(left(record)), loosely(right(record))));
    }
    if (!isStrict) return (record) => holds(compare(numberIn(left(record)), numberIn(right(record))));
    if (!isEquality) return (record) => holds(collation.compare(left(record), right(record)));
    const wanted = holds(0);
    return (record) => (collation.identity(left(record)) === collation.identity(right(record))) === wanted;
  };
  const tests = [testAgainst(value(operands))];
  while (isEquality && operands.tryPattern(/,/y)) tests.push(testAgainst(value(operands)));
  if (tests.length === 1) return tests[0];
  return (record) => (holds(0) ? tests.some((test) => test(record)) : tests.every((test) => test(record)));
}

function parsePick(operands: Operands): Program {
  const collation = operands.collation();
  const list = (): Test => condition(operands, () => relation(operands, collation));
  const form = operands.tryKeyword('FROM', 'TO', 'WHILE');
  if (!form) return selection(list());
  const isAfter = form !== 'WHILE' && operands.has('AFTER');
  const test = list();
  if (form === 'WHILE') return statefulSelection(() => toTarget((record) => !test(record)));
  if (form === 'TO') return statefulSelection(() => toTarget(test, isAfter));

  const ending = operands.tryKeyword('TO', 'COUNT');
  if (!ending) return statefulSelection(() => fromTarget(test, isAfter));
  const count = ending === 'COUNT' ? operands.number(1) : Infinity;
  const endsAfter = ending === 'TO' && operands.has('AFTER');
  const ends = ending === 'TO' ? list() : (): boolean => false;
  return statefulSelection(() => {
    let left = 0;
    return {
      test(record) {
        if (left > 0 && ends(record)) {
          left = 0;
          if (endsAfter) return true;
        }
        if (left === 0) {
          if (!test(record)) return false;
          left = count;
          if (isAfter) return false;
        }
        left--;
        return true;
      },
    };
  });
}

export const pick = defineStage({
  name: 'PICK',
  operands: '[NOPAD | PAD xorc] [ANYcase] [FROM | TO [AFTER] | WHILE] tests [TO [AFTER] tests | COUNT n]',
  summary: 'Select records by comparing fields and strings.',
  notes: [
    'A test is two ranges or delimited strings with an operator between them. == ¬== << <<= >> >>= compare characters, and = ¬= < <= > >= compare numbers; a number can be written as 10+. Against a string that is no number, they compare text without its outer blanks or letter case. IN asks whether every character on the left is on the right, and NOTIN whether any is not.',
    'Tests are joined by AND and OR, and grouped in parentheses. An equality may have a list of values with commas between.',
    'FROM selects from the first record that passes, TO up to it, and WHILE up to the first that fails. AFTER moves the boundary past that record. FROM with TO or COUNT selects each such group.',
  ],
  streams: 2,
  examples: [
    example('Compare numbers', 'literal a 9,b 10| split , | pick w2 > 9+ | console', ['b 10']),
    example('Compare characters', 'literal a 9,b 10| split , | pick w2 >> /5/ or w1 == /z/ | console', ['a 9']),
  ],
  parse: parsePick,
});
