// Where it pays, an operator tests for small whole numbers and does the work in line; otherwise it calls the runtime.
// `ceiling` and `floor` are the arithmetic's fastLimit and its negative.
import { text, toNumber } from '../numbers/values.js';
import type { ArithmeticOperator, BinaryOperator, Relation, StrictRelation } from '../syntax/tree.js';
import { asValue, sequence, stringLiteral, type Code } from './code.js';
import { concatenate, constantText } from './concatenation.js';
import type { Emitter } from './emitter.js';
import { folded } from './folding.js';

const METHODS = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'integerDivide',
  '//': 'remainder',
  '**': 'power',
} as const;
const RELATIONS: Readonly<Record<Relation, string>> = {
  '=': '===',
  '\\=': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};
const STRICT_ORDERINGS: Readonly<Partial<Record<StrictRelation, string>>> = {
  '<<': '<',
  '<<=': '<=',
  '>>': '>',
  '>>=': '>=',
};

/** Below any fastLimit but 0. */
const SMALL_CONSTANT = 500_000_000;

const isSmall = ({ constant }: Code): boolean => typeof constant === 'number' && Math.abs(constant) < SMALL_CONSTANT;

const mayBeSmall = (code: Code): boolean =>
  code.constant === undefined ? code.type !== 'string' && typeof code.usual !== 'object' : isSmall(code);

const canInline = (emitter: Emitter, left: Code, right: Code): boolean =>
  emitter.inlines && mayBeSmall(left) && mayBeSmall(right) && !(isSmall(left) && isSmall(right));

const isNumberTests = (code: Code): string[] =>
  code.type === 'count' || isSmall(code) ? [] : [`typeof ${code.js} === "number"`];

function isSmallTests(code: Code, lowerBound = '> floor'): string[] {
  if (isSmall(code) && lowerBound === '> floor') return [];
  const below = isSmall(code) ? [] : [`${code.js} < ceiling`];
  const isImplied = code.type === 'count' && lowerBound !== '> 0';
  return [...isNumberTests(code), ...below, ...(isImplied ? [] : [`${code.js} ${lowerBound}`])];
}

const choose = (setups: string[], tests: string[], quick: string, general: string): string =>
  sequence(...setups, tests.length === 0 ? quick : `${tests.join(' && ')} ? ${quick} : ${general}`);

function arithmetic(emitter: Emitter, operator: ArithmeticOperator, left: Code, right: Code): string {
  const general = (a: Code, b: Code): string => `arithmetic.${METHODS[operator]}(${asValue(a)}, ${asValue(b)})`;
  const isSquare = operator === '**' && right.constant === 2;
  if (!canInline(emitter, left, right) || (operator === '**' && !isSquare)) return general(left, right);
  const [[first, a], [second, b]] = [emitter.hold(left), emitter.hold(right)];
  const inline = (tests: string[], quick: string): string => choose([first, second], tests, quick, general(a, b));

  if (operator === '+' || operator === '-')
    return inline([...isSmallTests(a), ...isSmallTests(b)], `${a.js} ${operator} ${b.js}`);
  if (operator === '*' || operator === '**') {
    const product = emitter.temporary();
    const bounds = [`(${product} = ${a.js} * ${(isSquare ? a : b).js}) < ceiling`, `${product} > floor`];
    return inline([...isNumberTests(a), ...isNumberTests(b), ...bounds], product);
  }
  const tests = [...isSmallTests(a, '>= 0'), ...isSmallTests(b, '> 0')];
  if (operator === '//') return inline(tests, `${a.js} % ${b.js}`);
  if (operator === '%') return inline(tests, `(${a.js} - ${a.js} % ${b.js}) / ${b.js}`);
  return inline([...tests, `${a.js} % ${b.js} === 0`], `${a.js} / ${b.js}`);
}

const isWord = ({ constant }: Code): boolean => constant !== undefined && toNumber(constant) === undefined;

const isNumeric = ({ type }: Code): boolean => type === 'number' || type === 'count';

function comparison(emitter: Emitter, operator: Relation, left: Code, right: Code): string {
  const isEquality = operator === '=' || operator === '\\=';
  const not = operator === '\\=' ? '!' : '';
  if (isEquality && (isWord(left) || isWord(right))) {
    const [word, other] = isWord(right) ? [right, left] : [left, right];
    const trimmed = text(word.constant ?? '').replace(/^ +| +$/g, '');
    return `${not}${emitter.helper('equalsWord')}(${asValue(other)}, ${stringLiteral(trimmed)})`;
  }
  const general = (a: Code, b: Code): string => {
    const operands = `${asValue(a)}, ${asValue(b)}, run`;
    if (isEquality && !isNumeric(a) && !isNumeric(b)) return `${not}${emitter.helper('isEqual')}(${operands})`;
    return `(${emitter.helper('compare')}(${operands}) ${RELATIONS[operator]} 0)`;
  };
  if (!canInline(emitter, left, right)) return general(left, right);
  const [[first, a], [second, b]] = [emitter.hold(left), emitter.hold(right)];
  // A number that is too large for the precision is far from any small constant, so rounding cannot make the two equal.
  const hasConstant = isSmall(a) || isSmall(b);
  const tests = hasConstant
    ? [...isNumberTests(a), ...isNumberTests(b), 'ceiling > 0']
    : [...isSmallTests(a), ...isSmallTests(b)];
  return choose([first, second], tests, `${a.js} ${RELATIONS[operator]} ${b.js}`, general(a, b));
}

function identity(emitter: Emitter, left: Code, right: Code): string {
  if (isWord(left) || isWord(right) || (left.type === 'string' && right.type === 'string')) {
    return `(${asValue(left)} === ${asValue(right)})`;
  }
  const general = (a: Code, b: Code): string => `${emitter.helper('isIdentical')}(${asValue(a)}, ${asValue(b)})`;
  if (left.type === 'string' || right.type === 'string')
    return `(${emitter.asText(left)} === ${emitter.asText(right)})`;
  if (!canInline(emitter, left, right)) return general(left, right);
  const [[first, a], [second, b]] = [emitter.hold(left), emitter.hold(right)];
  return choose([first, second], [...isNumberTests(a), ...isNumberTests(b)], `${a.js} === ${b.js}`, general(a, b));
}

/** Both sides are always evaluated. */
function logical(emitter: Emitter, operator: string, left: Code, right: Code): string {
  const [a, b] = [emitter.temporary(), emitter.temporary()];
  return sequence(
    `${a} = ${emitter.asCondition(left)}`,
    `${b} = ${emitter.asCondition(right)}`,
    `${a} ${operator} ${b}`,
  );
}

export function binary(emitter: Emitter, operator: BinaryOperator, left: Code, right: Code): Code {
  const truth = (js: string): Code => ({ js, type: 'boolean' });
  switch (operator) {
    case '||':
      return concatenate(emitter, left, right);
    case ' ':
      return concatenate(emitter, left, constantText(' '), right);
    case '&':
      return truth(logical(emitter, '&&', left, right));
    case '|':
      return truth(logical(emitter, '||', left, right));
    case '&&':
      return truth(logical(emitter, '!==', left, right));
    case '==':
      return truth(identity(emitter, left, right));
    case '\\==':
      return truth(`!${identity(emitter, left, right)}`);
    case '<<':
    case '<<=':
    case '>>':
    case '>>=': {
      const order = `${emitter.helper('compareStrictly')}(${emitter.asText(left)}, ${emitter.asText(right)}, run)`;
      return truth(`(${order} ${STRICT_ORDERINGS[operator]} 0)`);
    }
    default: {
      if (operator in RELATIONS) return truth(comparison(emitter, operator as Relation, left, right));
      const method = METHODS[operator as ArithmeticOperator];
      const general = arithmetic(emitter, operator as ArithmeticOperator, left, right);
      return folded(emitter, general, (numbers, a, b) => numbers[method](a, b), left, right);
    }
  }
}

export function prefix(emitter: Emitter, operator: '+' | '-' | '\\', operand: Code): Code {
  if (operator === '\\') return { js: `!${emitter.asCondition(operand)}`, type: 'boolean' };
  const method = operator === '+' ? 'plus' : 'minus';
  const general = (code: Code): string => `arithmetic.${method}(${asValue(code)})`;
  const quick = (code: Code): string => (operator === '+' ? code.js : `0 - ${code.js}`);
  // One digit is safe at any precision.
  if (typeof operand.constant === 'number' && Math.abs(operand.constant) < 10) {
    const constant = operator === '+' ? operand.constant : 0 - operand.constant;
    return { js: `(${constant})`, type: constant < 0 ? 'number' : 'count', constant, isStable: true };
  }
  if (!emitter.inlines || !mayBeSmall(operand) || isSmall(operand) || operand.usual !== undefined)
    return folded(emitter, general(operand), (numbers, value) => numbers[method](value), operand);
  const [setup, held] = emitter.hold(operand);
  return { js: choose([setup], isSmallTests(held), quick(held), general(held)), type: 'number' };
}
