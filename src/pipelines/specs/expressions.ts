// The expressions of SET, PRINT, IF and WHILE, compiled to closures by precedence climbing.
import * as decimal from '../../decimal/index.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, fitCharacters, sliceCharacters, upperCase } from '../../storage/characters.js';
import { Collation } from '../codes.js';
import { numberIn, numberText } from '../numbers.js';
import { stripBlanks } from '../stages/editing.js';
import { COMPARISON, comparisonFor } from '../syntax/comparisons.js';
import type { Operands } from '../syntax/operands.js';
import { countWords } from '../syntax/unit-index.js';
import { levelOf, type Machine } from './machine.js';

export type Value = decimal.Numeric | string;
export type Expression = (machine: Machine) => Value;

/** What the expressions of a stage refer to, which the stage must then provide. */
export interface References {
  readonly fields: Set<string>;
  readonly breaks: Set<string>;
  usesEof: boolean;
}

const DIGITS = 31;
const LARGEST_MAGNITUDE = 9999;
const MOST_OPERANDS = 1000;
const MOST_COUNTERS = 10_000;

export const asNumber = (value: Value): decimal.Numeric => (typeof value === 'string' ? numberIn(value) : value);
export const asText = (value: Value): string => (typeof value === 'string' ? value : numberText(value));
export const isTrue = (value: Value): boolean => asNumber(value) !== 0;
const asCount = (value: Value): number => Math.max(Math.trunc(decimal.toDouble(asNumber(value))), 0);

type Arithmetic = (a: decimal.Numeric, b: decimal.Numeric, digits: number) => decimal.Numeric | undefined;

const ARITHMETIC: Record<string, Arithmetic> = {
  '+': decimal.add,
  '-': decimal.subtract,
  '*': decimal.multiply,
  '/': (a, b, digits) => (b === 0 ? undefined : decimal.stripZeros(decimal.divide(a, b, digits))),
  '%': (a, b, digits) => (b === 0 ? undefined : decimal.integerDivide(a, b, digits)),
  '//': (a, b, digits) => (b === 0 ? undefined : decimal.remainder(a, b, digits)),
};

function operate(operator: string, left: Value, right: Value): Value {
  if (operator === '||') return asText(left) + asText(right);
  const result = ARITHMETIC[operator](asNumber(left), asNumber(right), DIGITS);
  const isHuge = typeof result === 'object' && Math.abs(decimal.magnitudeOf(result)) > LARGEST_MAGNITUDE;
  if (result === undefined || isHuge) throw pipeMessages.badArithmetic();
  return result;
}

const extreme = (sign: number) => (_: Machine, values: Value[]) =>
  values.map(asNumber).reduce((best, value) => (decimal.compare(value, best) === sign ? value : best));

/** Each with its least and most arguments. */
const FUNCTIONS: Record<string, [number, number, (machine: Machine, values: Value[]) => Value]> = {
  FIRST: [0, 0, (machine) => Number(machine.cycles === 1 && !machine.isRunOut)],
  EOF: [0, 0, (machine) => Number(machine.isRunOut)],
  NUMBER: [0, 0, (machine) => machine.cycles],
  RECORD: [0, 0, (machine) => machine.source],
  ABS: [1, 1, (_, [value]) => decimal.abs(asNumber(value))],
  SIGN: [1, 1, (_, [value]) => decimal.signOf(asNumber(value))],
  MAX: [1, Infinity, extreme(1)],
  MIN: [1, Infinity, extreme(-1)],
  LENGTH: [1, 1, (_, [text]) => characterCount(asText(text))],
  WORDS: [1, 1, (_, [text]) => countWords(asText(text))],
  STRIP: [1, 1, (_, [text]) => stripBlanks(asText(text))],
  LEFT: [2, 2, (_, [text, length]) => fitCharacters(asText(text), asCount(length))],
  SUBSTR: [
    2,
    3,
    (_, [text, start, length]) => {
      const rest = sliceCharacters(asText(text), Math.max(asCount(start) - 1, 0));
      return length === undefined ? rest : fitCharacters(rest, asCount(length));
    },
  ],
};

/** From the loosest to the tightest. */
const LEVELS = [/;/y, /[|!](?!\|)/y, /&/y, COMPARISON, /\|\|/y, /[+-]/y, /\/\/|[*/%]/y];

export class ExpressionParser {
  private depth = 0;
  private size = 0;

  constructor(
    private readonly operands: Operands,
    private readonly references: References,
    /** Otherwise a blank outside parentheses ends the expression. */
    private readonly takesBlanks: boolean,
  ) {}

  parse(level = 0): Expression {
    if (level === LEVELS.length) return this.term();
    let left = this.parse(level + 1);
    for (let operator; (operator = this.take(LEVELS[level])?.[0]);) {
      left = this.combine(operator, level, left, this.parse(level + 1));
    }
    return left;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const { operands } = this;
    const isOver = this.size > 0 && this.depth === 0 && !this.takesBlanks && operands.text[operands.position] === ' ';
    return isOver ? undefined : operands.tryPattern(pattern);
  }

  private combine(operator: string, level: number, left: Expression, right: Expression): Expression {
    if (operator === ';') return (machine) => (left(machine), right(machine));
    if (operator === '&') return (machine) => Number(isTrue(left(machine)) && isTrue(right(machine)));
    if (level === 1) return (machine) => Number(isTrue(left(machine)) || isTrue(right(machine)));
    if (LEVELS[level] !== COMPARISON) return (machine) => operate(operator, left(machine), right(machine));
    const { isStrict, holds } = comparisonFor(operator);
    const collation = new Collation(this.operands.codes, false);
    return isStrict
      ? (machine) => Number(holds(collation.compare(asText(left(machine)), asText(right(machine)))))
      : (machine) => Number(holds(decimal.compare(asNumber(left(machine)), asNumber(right(machine)))));
  }

  private term(): Expression {
    const { operands } = this;
    if (++this.size > MOST_OPERANDS) throw pipeMessages.overLimit('terms in an expression', MOST_OPERANDS);
    const [token] = operands.tryPattern(/[-+¬ª^\\(]|#\d+|\d+\.?\d*|\.\d+|"[^"]*"|'[^']*'|[a-z]\w*\(|[a-z]\b/iy) ?? [];
    if (token === undefined) throw pipeMessages.badExpression(operands.rest());
    if (token === '(') return this.enclosed(() => this.parse());
    if (token.startsWith('#')) return this.counter(Number(token.slice(1)));
    if (/^["']/.test(token)) return () => token.slice(1, -1);
    if (token.endsWith('(')) return this.enclosed(() => this.call(upperCase(token.slice(0, -1))));
    if (/^[\d.]/.test(token)) {
      const value = numberIn(token);
      return () => value;
    }
    if (/^[a-z]/i.test(token)) {
      this.references.fields.add(token);
      return (machine) => machine.fields.get(token) ?? '';
    }
    const operand = this.term();
    if ('+-'.includes(token)) return (machine) => operate(token, 0, operand(machine));
    return (machine) => Number(!isTrue(operand(machine)));
  }

  private enclosed(parse: () => Expression): Expression {
    if (++this.depth > 100) throw pipeMessages.overLimit('nested parentheses', 100);
    const inner = parse();
    if (!this.take(/\)/y)) throw pipeMessages.badExpression(this.operands.rest());
    this.depth--;
    return inner;
  }

  private counter(number: number): Expression {
    if (number >= MOST_COUNTERS) throw pipeMessages.overLimit('counters', MOST_COUNTERS);
    const current: Expression = (machine) => machine.counters[number] ?? 0;
    const operator = this.take(/(:|\/\/|\|\||[-+*/%])=(?!=)/y)?.[1];
    if (operator === undefined) return current;
    const value = this.parse(1);
    if (operator === ':') return (machine) => (machine.counters[number] = value(machine));
    return (machine) => (machine.counters[number] = operate(operator, current(machine), value(machine)));
  }

  private call(name: string): Expression {
    if (name === 'BREAK') {
      const [identifier] = this.take(/[a-z]/iy) ?? [];
      if (identifier === undefined) throw pipeMessages.badExpression(this.operands.rest());
      this.references.breaks.add(identifier);
      return (machine) => Number(machine.breakLevel >= levelOf(identifier));
    }
    const values: Expression[] = [];
    if (this.operands.peekCharacter() !== ')') {
      do values.push(this.parse(1));
      while (this.take(/,/y));
    }
    const [least, most, body] = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : [1, 0];
    if (!body || values.length < least || values.length > most) throw pipeMessages.badExpression(`${name}(`);
    this.references.usesEof ||= name === 'EOF';
    return (machine) =>
      body(
        machine,
        values.map((value) => value(machine)),
      );
  }
}
