// How numeric types mix. The manuals settle INTEGER with DECIMAL; the rules for the REAL types are ours.
import type { NumericType } from '../syntax/tree.js';
import type { Typed } from './model.js';

/** The value of a constant that an INTEGER can hold, with any sign or parentheses. */
export function integerConstant(typed: Typed): number | undefined {
  if (typed.kind === 'number')
    return typeof typed.value === 'number' && typed.value < 2 ** 31 ? typed.value : undefined;
  if (typed.kind !== 'negate' && typed.kind !== 'group') return undefined;
  const value = integerConstant(typed.operand);
  return value !== undefined && typed.kind === 'negate' ? 0 - value : value;
}

export const isIntegral = (typed: Typed): boolean => typed.type === 'integer' || integerConstant(typed) !== undefined;

/** The type that holds both without loss, as nearly as one can. */
export function widerType(a: NumericType, b: NumericType): NumericType {
  if (a === b || b === 'integer') return a;
  return a === 'integer' ? b : 'double';
}

/** The type that the operands with a type of their own come to; undefined when all are open. */
export function commonType(operands: readonly Typed[]): NumericType | undefined {
  const types = operands.filter(({ isOpen }) => !isOpen).map(({ type }) => type as NumericType);
  return types.length > 0 ? types.reduce(widerType) : undefined;
}

/** The type in which two numbers are compared. */
export function comparisonType(left: Typed, right: Typed): NumericType {
  if (isIntegral(left) && isIntegral(right)) return 'integer';
  const type = commonType([left, right]);
  return type && type !== 'integer' ? type : ((left.isOpen ? left : right).type as NumericType);
}
