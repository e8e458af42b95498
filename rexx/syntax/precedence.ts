import type { BinaryOperator, Expression } from './tree.js';

const COMPARISON = 3;
const PRECEDENCE: Partial<Record<BinaryOperator, number>> = {
  '|': 1,
  '&&': 1,
  '&': 2,
  '||': 4,
  ' ': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  '%': 6,
  '//': 6,
  '**': 7,
};

/** Builds the tree for a run of terms and operators. Every operator groups from the left. */
export function applyPrecedence(first: Expression, rest: readonly [BinaryOperator, Expression][]): Expression {
  let next = 0;
  const climb = (left: Expression, lowest: number): Expression => {
    while (next < rest.length) {
      const [operator, term] = rest[next];
      const precedence = PRECEDENCE[operator] ?? COMPARISON;
      if (precedence < lowest) break;
      next++;
      left = { kind: 'binary', operator, left, right: climb(term, precedence + 1) };
    }
    return left;
  };
  return climb(first, 0);
}
