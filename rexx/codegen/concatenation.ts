import { text } from '../numbers/values.js';
import { stringLiteral, type Code } from './code.js';
import type { Emitter } from './emitter.js';

export const constantText = (constant: string): Code => ({
  js: stringLiteral(constant),
  type: 'string',
  constant,
  isStable: true,
});

/** Each further operand goes over the pieces again, so a very long chain is closed off and becomes one piece. */
const MOST_PIECES = 100;

/** Constants that come together are joined now, since each join at run time makes a node that must later be flattened. */
export function concatenate(emitter: Emitter, ...operands: Code[]): Code {
  const pieces: Code[] = [];
  for (const piece of operands.flatMap((operand) => operand.pieces ?? operand)) {
    const before = pieces.at(-1)?.constant;
    if (piece.constant === undefined || before === undefined) pieces.push(piece);
    else pieces[pieces.length - 1] = constantText(text(before) + text(piece.constant));
  }
  if (pieces.length === 1) return pieces[0];
  // Unlike `join`, adding does not copy the text of a long chain.
  const sum = pieces.map((piece) => emitter.asText(piece)).reduce((left, right) => `${left} + ${right}`);
  return {
    js: `(${sum})`,
    type: 'string',
    pieces: pieces.length < MOST_PIECES ? pieces : undefined,
  };
}
