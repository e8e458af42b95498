// Character expressions, conditions, and calls of defined functions.
import { compareEbcdic } from '../../src/storage/ebcdic.js';
import { isReal, type FunctionDefinition, type Typed, type TypedOf } from '../analysis/model.js';
import { comparisonType } from '../analysis/types.js';
import { compare } from '../numbers/arithmetic.js';
import { substring } from '../runtime/operations.js';
import type { Relation, ValueType } from '../syntax/tree.js';
import type { Body } from './context.js';
import { estimatedComparison } from './estimates.js';
import { divisibility } from './idioms.js';
import { generalIntrinsic } from './intrinsics.js';
import { quote, type Code } from './module.js';
import { isFraction, isWhole, numberAs, wholeNumber, wholeTests } from './numbers.js';
import { fitted, functionName, placeOf } from './places.js';

export const valueAs = (body: Body, typed: Typed, type: ValueType): Code =>
  type === 'string' ? textOf(body, typed) : numberAs(body, typed, type);

/** A string, or a number as a decimal: the form that output takes. A real is computed as one before it is converted. */
export function datum(body: Body, typed: Typed): Code {
  return valueAs(
    body,
    isReal(typed.type) ? { ...typed, isOpen: false } : typed,
    typed.type === 'string' ? 'string' : 'decimal',
  );
}

export function textOf(body: Body, typed: Typed): Code {
  switch (typed.kind) {
    case 'held':
      return typed.name;
    case 'string':
      return quote(typed.value);
    case 'group':
      return textOf(body, typed.operand);
    case 'concatenate':
      return `(${textOf(body, typed.left)} + ${textOf(body, typed.right)})`;
    case 'substring':
      return body.module.call(
        substring,
        'm',
        textOf(body, typed.of),
        wholeNumber(body, typed.from),
        wholeNumber(body, typed.to),
      );
    case 'intrinsic':
      return generalIntrinsic(body, typed);
    case 'call':
      return functionCall(body, typed);
    default:
      return placeOf(body, typed as TypedOf<'variable' | 'element' | 'each'>);
  }
}

export function functionCall(body: Body, { symbol, args }: TypedOf<'call' | 'element'>): Code {
  const { parameters } = symbol.definition as FunctionDefinition;
  const values = parameters.map((parameter, index) => {
    const value = valueAs(body, args[index], parameter.type);
    return parameter.type === 'string' ? fitted(body, value, parameter) : value;
  });
  return body.invoke(`${functionName(symbol)}(${values.join(', ')})`);
}

/** Whether leaving it unevaluated could go unnoticed: it calls nothing, and can raise no exception. */
function isInert(typed: Typed): boolean {
  if ('operand' in typed) return isInert(typed.operand);
  if (typed.kind === 'arithmetic' || !('left' in typed)) return ['number', 'string', 'variable'].includes(typed.kind);
  return isInert(typed.left) && isInert(typed.right);
}

export function condition(body: Body, typed: Typed): Code {
  switch (typed.kind) {
    case 'compare':
      return comparison(body, typed.operator, typed.left, typed.right);
    case 'and':
    case 'or': {
      // BASIC evaluates both operands.
      const operator = (typed.kind === 'and' ? '&' : '|').repeat(isInert(typed.right) ? 2 : 1);
      return `(${condition(body, typed.left)} ${operator} ${condition(body, typed.right)})`;
    }
    default: {
      const { kind, operand } = typed as TypedOf<'not' | 'group'>;
      return kind === 'not' ? `!${condition(body, operand)}` : condition(body, operand);
    }
  }
}

const OPERATORS: Readonly<Record<Relation, Code>> = {
  '=': '===',
  '<>': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

export function comparison(body: Body, relation: Relation, left: Typed, right: Typed): Code {
  const type = left.type === 'string' ? 'string' : comparisonType(left, right);
  const exactly = (a: Typed, b: Typed): Code => exactComparison(body, relation, type, a, b);
  if (type !== 'decimal') return exactly(left, right);
  const divides = isEquality(relation) && (divisibility(body, left, right) ?? divisibility(body, right, left));
  if (divides) return relation === '=' ? divides : `!${divides}`;
  return estimatedComparison(body, OPERATORS[relation], [left, right], exactly) ?? exactly(left, right);
}

const isEquality = (relation: Relation): boolean => relation === '=' || relation === '<>';

function exactComparison(body: Body, relation: Relation, type: ValueType, left: Typed, right: Typed): Code {
  const { module } = body;
  const operator = OPERATORS[relation];
  const [a, b] = [valueAs(body, left, type), valueAs(body, right, type)];
  if (type === 'string' && !isEquality(relation) && body.unit.options.collate === 'NATIVE')
    return `(${module.call(compareEbcdic, a, b)} ${operator} 0)`;
  // A whole number has only one representation.
  if (type !== 'decimal' || (isEquality(relation) && (isWhole(left) || isWhole(right))))
    return `(${a} ${operator} ${b})`;
  if (!body.isHot || isFraction(left) || isFraction(right)) return `(${module.call(compare, a, b)} ${operator} 0)`;
  return body.sharing([a, b], (x, y) => {
    const tests = wholeTests([left, right], [x, y]).join(isEquality(relation) ? ' || ' : ' && ') || 'true';
    return `${tests} ? ${x} ${operator} ${y} : ${module.call(compare, x, y)} ${operator} 0`;
  });
}

/** Computes an expression now, and gives a stand-in for it that may be used any number of times. */
export function computeInto(body: Body, name: Code, typed: Typed, type: ValueType = typed.type as ValueType): Typed {
  body.flow.code(`${name} = ${valueAs(body, typed, type)};`);
  return { kind: 'held', name, type };
}
