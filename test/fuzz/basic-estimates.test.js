// Inside a loop, comparisons, INT and ROUND are first tried in doubles. They must give what decimal.js gives.
import test from 'ava';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { runBasic } from '../basic/support.js';
import { fuzzOptions } from '../support/fuzzing.js';

const Working = Decimal.clone({ precision: 19, rounding: Decimal.ROUND_HALF_UP });
const METHODS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div' };

// Few values, and those related, make ties and cancellations common.
const VALUES = [
  '0',
  '3',
  '10',
  '.1',
  '.3',
  '.005',
  '-2.5',
  '1.15',
  '.33333333333333333',
  '1E-30',
  '99999999999999.999',
];
const term = fc.tuple(fc.nat(VALUES.length - 1), fc.boolean()).map(([index, isConstant]) => ({
  text: isConstant && index > 2 ? `(${VALUES[index]})` : `V(${index})`,
  value: new Working(VALUES[index]),
}));
const operation = (operand) =>
  fc
    .tuple(operand, fc.constantFrom(...Object.keys(METHODS)), operand)
    .filter(([, operator, right]) => operator !== '/' || !right.value.isZero())
    .map(([left, operator, right]) => ({
      text: `(${left.text} ${operator} ${right.text})`,
      value: left.value[METHODS[operator]](right.value),
    }));
const expression = operation(fc.oneof(term, operation(fc.oneof(term, operation(term)))));

function checksOf({ text, value }) {
  const finished = value.toSD(17);
  return [
    `IF ${text} <> (${finished}) THEN PRINT "${text} COMPARED"`,
    `X = INT(${text}) : IF X <> (${finished.floor()}) THEN PRINT "INT${text}"`,
    `X = ROUND(${text}, 2) : IF X <> (${finished.toDP(2, Working.ROUND_HALF_CEIL)}) THEN PRINT "ROUND${text}"`,
    `IF ${text} ${finished.gt(0) ? '<=' : '>'} 0 THEN PRINT "${text} SIGN"`,
  ];
}

test('estimates change no result', (t) => {
  const samples = fc.sample(expression, fuzzOptions(5, 200));
  for (let start = 0; start < samples.length; start += 20) {
    const checks = samples.slice(start, start + 20).flatMap(checksOf);
    const program = [
      'MAT READ V',
      `DIM V(${VALUES.length - 1})`,
      `DATA ${VALUES}`,
      'ONCE = 1 : FOR I = 1 TO ONCE',
      ...checks,
      'NEXT I',
    ];
    t.deepEqual(runBasic(t, [...program, 'END'].join('\n')).lines, []);
  }
});

test('an estimate does not hide a division by zero', (t) => {
  const { lines } = runBasic(
    t,
    'A = .5 : ONCE = 1\nFOR I = 1 TO ONCE\nIF 5 / (1 / Z) + A < 1 THEN PRINT "LESS"\nNEXT I\nEND',
  );
  t.regex(lines[0], /DIVISION BY ZERO/);
  t.is(lines.at(-1), 'LESS');
});
