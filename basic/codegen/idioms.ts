// Decimal expressions that programs are full of, and that need less work as a whole than one operation at a time.
import { isDeepStrictEqual } from 'node:util';
import type { Typed, TypedOf } from '../analysis/model.js';
import { decimalFunctions } from '../functions/decimal.js';
import { compare } from '../numbers/arithmetic.js';
import { roundAt } from '../numbers/rounding.js';
import { STORED_DIGITS } from '../numbers/scaled.js';
import { sumOfThree } from '../runtime/fused.js';
import { divide } from '../runtime/operations.js';
import type { ArithmeticOperator } from '../syntax/tree.js';
import type { Body } from './context.js';
import type { Code } from './module.js';
import { isFraction, wholeTests, workingDecimal } from './numbers.js';

export const ungrouped = (typed: Typed): Typed => (typed.kind === 'group' ? ungrouped(typed.operand) : typed);

function decimalOperation(typed: Typed, ...operators: ArithmeticOperator[]): TypedOf<'arithmetic'> | undefined {
  const inner = ungrouped(typed);
  return inner.kind === 'arithmetic' && inner.type === 'decimal' && operators.includes(inner.operator)
    ? inner
    : undefined;
}

/** The operands of a division, if they could both be whole. */
function quotientParts(typed: Typed): readonly Typed[] | undefined {
  const division = decimalOperation(typed, '/');
  const parts = division && [division.left, division.right];
  return parts?.some(isFraction) ? undefined : parts;
}

/** `quick` has the quotient of two whole numbers as a double, and `slow` the decimal quotient of any others. */
function withQuotient(
  body: Body,
  parts: readonly Typed[],
  quick: (ratio: Code) => Code,
  slow: (quotient: Code) => Code,
): Code {
  const { module } = body;
  return body.sharing(
    parts.map((part) => workingDecimal(body, part)),
    (a, b) => {
      const tests = [...wholeTests(parts, [a, b]), `${b} !== 0`];
      return `${tests.join(' && ')} ? ${quick(`${a} / ${b}`)} : ${slow(module.call(divide, 'm', a, b, STORED_DIGITS))}`;
    },
  );
}

/** INT(A/B) is how BASIC divides whole numbers, and has no need of the digits after the point. */
export function wholeQuotient(body: Body, { name, args }: TypedOf<'intrinsic'>): Code | undefined {
  const parts = body.isHot && (name === 'INT' || name === 'IP') ? quotientParts(args[0]) : undefined;
  const quick = (ratio: Code): Code => `Math.${name === 'INT' ? 'floor' : 'trunc'}(${ratio})`;
  return (
    parts && withQuotient(body, parts, quick, (quotient) => body.module.call(decimalFunctions[name], 'm', quotient))
  );
}

/** A/B = INT(A/B), which asks whether B divides A. A and B are simple, so computing them once is as good as twice. */
export function divisibility(body: Body, plain: Typed, rounded: Typed): Code | undefined {
  if (rounded.kind !== 'intrinsic' || rounded.name !== 'INT') return undefined;
  const parts = quotientParts(plain);
  const isSimple = parts?.every(({ kind }) => kind === 'variable' || kind === 'number');
  if (!parts || !isSimple || !isDeepStrictEqual(parts, quotientParts(rounded.args[0]))) return undefined;
  const { module } = body;
  return withQuotient(
    body,
    parts,
    (ratio) => body.sharing([ratio], (name) => `${name} === Math.floor(${name})`),
    (quotient) => `${module.call(compare, quotient, module.call(roundAt, quotient, 0, "'floor'"))} === 0`,
  );
}

/** A+B-C and its like, where a constant with a fraction shows that the terms are not whole numbers. */
export function threeTerms(body: Body, outer: Typed): Code | undefined {
  const last = decimalOperation(outer, '+', '-');
  const first = last && decimalOperation(last.left, '+', '-');
  if (!first) return undefined;
  const terms = [first.left, first.right, last.right];
  // The third term is computed before the first sum, so it must not be able to raise an exception of its own.
  if (!terms.some(isFraction) || !['variable', 'number'].includes(last.right.kind)) return undefined;
  const [a, b, c] = terms.map((term) => workingDecimal(body, term));
  return body.module.call(sumOfThree, 'm', a, `${first.operator}1`, b, `${last.operator}1`, c);
}
