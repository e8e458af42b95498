// The expressions of SET, PRINT, IF and WHILE, compiled to closures by precedence climbing.
import * as decimal from '../../decimal/index.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { upperCase } from '../../storage/characters.js';
import { Collation } from '../codes.js';
import { numberIn } from '../numbers.js';
import { COMPARISON, comparisonFor } from '../syntax/comparisons.js';
import type { Operands } from '../syntax/operands.js';
import { findFunction } from './functions.js';
import { levelOf, type Machine } from './machine.js';
import { asNumber, asText, isTrue, type Value } from './values.js';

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

const CHOICE = /\?/y;
const OR = /[|!](?!\|)/y;
/** From the loosest to the tightest. */
const LEVELS = [/;/y, CHOICE, OR, /&/y, COMPARISON, /\|\|/y, /[+-]/y, /\/\/|[*/%]/y];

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
    if (LEVELS[level] === CHOICE) return this.take(CHOICE) ? this.choice(left) : left;
    for (let operator; (operator = this.take(LEVELS[level])?.[0]);) {
      left = this.combine(operator, level, left, this.parse(level + 1));
    }
    return left;
  }

  /** One that can be an argument, and so has no semicolon outside parentheses. */
  single(): Expression {
    return this.parse(1);
  }

  private choice(condition: Expression): Expression {
    const ifTrue = this.single();
    if (!this.take(/:/y)) throw pipeMessages.badExpression(this.operands.rest());
    const ifFalse = this.single();
    return (machine) => (isTrue(condition(machine)) ? ifTrue : ifFalse)(machine);
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const { operands } = this;
    const isOver = this.size > 0 && this.depth === 0 && !this.takesBlanks && operands.text[operands.position] === ' ';
    return isOver ? undefined : operands.tryPattern(pattern);
  }

  private combine(operator: string, level: number, left: Expression, right: Expression): Expression {
    if (operator === ';') return (machine) => (left(machine), right(machine));
    if (operator === '&') return (machine) => Number(isTrue(left(machine)) && isTrue(right(machine)));
    if (LEVELS[level] === OR) return (machine) => Number(isTrue(left(machine)) || isTrue(right(machine)));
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
    const value = this.single();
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
      do values.push(this.single());
      while (this.take(/,/y));
    }
    const [least, most, body] = findFunction(name) ?? [1, 0];
    if (!body || values.length < least || values.length > most) throw pipeMessages.badExpression(`${name}(`);
    this.references.usesEof ||= name === 'EOF';
    return (machine) =>
      body(
        values.map((value) => value(machine)),
        machine,
      );
  }
}
