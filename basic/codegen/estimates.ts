// Comparisons, INT and ROUND of arithmetic on fractions. They seldom depend on the last digits, so the arithmetic is
// tried in doubles, along with a bound on its error, and is done in decimal only when the answer is within that bound.
import type { Typed, TypedOf } from '../analysis/model.js';
import { ESTIMATE_DOUBT, estimateOf, MAX_ESTIMATED_TERMS } from '../numbers/estimate.js';
import { fromSmall } from '../numbers/scaled.js';
import type { Body } from './context.js';
import { ungrouped } from './idioms.js';
import { numberCode, type Code } from './module.js';
import { isFraction, isWhole, workingDecimal } from './numbers.js';

interface Estimate {
  readonly value: Code;
  /** What the value would come to if no terms cancelled. The error is a share of this. */
  readonly size: Code;
}

/** A divisor is taken apart only if it is a product, whose error is a share of itself and whose zero is exact. */
function operationIn(typed: Typed, isDivisor: boolean): TypedOf<'arithmetic'> | undefined {
  const inner = ungrouped(typed);
  if (inner.kind !== 'arithmetic' || inner.type !== 'decimal' || inner.operator === '**') return undefined;
  return isDivisor && inner.operator !== '*' ? undefined : inner;
}

function termsOf(typed: Typed, isDivisor = false): Typed[] {
  const operation = operationIn(typed, isDivisor);
  if (!operation) return [typed];
  const { operator, left, right } = operation;
  return [...termsOf(left, isDivisor), ...termsOf(right, isDivisor || operator === '/')];
}

function hasPart(typed: Typed, test: (part: Typed) => boolean): boolean {
  let parts: readonly Typed[] = [];
  if ('args' in typed) parts = typed.args;
  else if ('left' in typed) parts = [typed.left, typed.right];
  else if ('operand' in typed) parts = [typed.operand];
  else if (typed.kind === 'substring') parts = [typed.of, typed.from, typed.to];
  return test(typed) || parts.some((part) => hasPart(part, test));
}

/** Every term is computed before any operation, which a defined function might notice. */
function canEstimate(body: Body, expressions: readonly Typed[]): boolean {
  const terms = expressions.flatMap((typed) => termsOf(typed));
  const hasArithmetic = terms.length > expressions.length;
  const hasCall = terms.some((term) => hasPart(term, ({ kind }) => kind === 'call'));
  return body.isHot && hasArithmetic && terms.length <= MAX_ESTIMATED_TERMS && !hasCall;
}

class Estimator {
  /** What has to be evaluated first, whether or not the estimate is used. */
  readonly steps: Code[] = [];
  /** What has to be evaluated before the estimate. */
  readonly estimateSteps: Code[] = [];
  private readonly fractionTests: Code[] = [];
  private hasFraction = false;

  constructor(private readonly body: Body) {}

  /** Tests that whole-number arithmetic, which is quicker still, will not do. */
  get guards(): Code[] {
    return this.hasFraction ? [] : [`(${this.fractionTests.join(' || ') || 'false'})`];
  }

  /** Also gives the expression again, made of the terms that have been computed. */
  take(typed: Typed, isDivisor = false): Estimate & { readonly exact: Typed } {
    const operation = operationIn(typed, isDivisor);
    if (!operation) return this.takeTerm(typed);
    const { operator } = operation;
    const left = this.take(operation.left, isDivisor);
    const right = this.take(operation.right, isDivisor || operator === '/');
    this.hasFraction ||= operator === '/';
    return {
      value: `(${left.value} ${operator} ${right.value})`,
      size: `(${left.size} ${operator === '-' ? '+' : operator} ${right.size})`,
      exact: { ...operation, left: left.exact, right: right.exact },
    };
  }

  private takeTerm(term: Typed): Estimate & { readonly exact: Typed } {
    const { body } = this;
    this.hasFraction ||= isFraction(term);
    if (term.kind === 'number') {
      const value = estimateOf(term.value);
      return { value: numberCode(value), size: numberCode(Math.abs(value)), exact: term };
    }
    const name = body.temporary();
    this.steps.push(`${name} = ${workingDecimal(body, term)}`);
    if (isWhole(term)) {
      return { value: name, size: `Math.abs(${name})`, exact: { kind: 'held', name, type: 'integer' } };
    }
    const value = body.temporary();
    this.fractionTests.push(`typeof ${name} !== 'number'`);
    this.estimateSteps.push(`${value} = ${body.module.call(estimateOf, name)}`);
    const isWorking = term.kind !== 'variable' && term.kind !== 'element';
    return { value, size: `Math.abs(${value})`, exact: { kind: 'held', name, type: 'decimal', isWorking } };
  }

  choose(finalSteps: readonly Code[], isSettled: Code, quick: Code, exact: Code): Code {
    const trial = `(${[...this.estimateSteps, ...finalSteps, isSettled].join(', ')})`;
    return `(${[...this.steps, `${[...this.guards, trial].join(' && ')} ? ${quick} : ${exact}`].join(', ')})`;
  }
}

export function estimatedComparison(
  body: Body,
  operator: Code,
  sides: readonly [Typed, Typed],
  exactly: (left: Typed, right: Typed) => Code,
): Code | undefined {
  if (!canEstimate(body, sides)) return undefined;
  const estimator = new Estimator(body);
  const [left, right] = sides.map((side) => estimator.take(side));
  const difference = body.temporary();
  return estimator.choose(
    [`${difference} = ${left.value} - ${right.value}`],
    `Math.abs(${difference}) > (${left.size} + ${right.size}) * ${ESTIMATE_DOUBT}`,
    `${difference} ${operator} 0`,
    exactly(left.exact, right.exact),
  );
}

/** INT, or with `places` ROUND. */
export function estimatedRounding(
  body: Body,
  typed: Typed,
  places: number | undefined,
  exactly: (typed: Typed) => Code,
): Code | undefined {
  if ((places ?? 0) > 15 || !canEstimate(body, [typed])) return undefined;
  const estimator = new Estimator(body);
  const { value, size, exact } = estimator.take(typed);
  const scale = 10 ** (places ?? 0);
  const [shifted, units] = [body.temporary(), body.temporary()];
  return estimator.choose(
    [`${shifted} = ${places === undefined ? value : `${value} * ${scale} + 0.5`}`, `${units} = Math.floor(${shifted})`],
    `Math.abs(${shifted} - ${units} - 0.5) < 0.5 - (${size} * ${scale} + 1) * ${ESTIMATE_DOUBT}`,
    places ? body.module.call(fromSmall, units, -places) : units,
    exactly(exact),
  );
}
