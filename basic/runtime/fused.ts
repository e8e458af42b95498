// Two operations on short decimals with nothing allocated in between. Longer ones take the steps one at a time.
import { MAX_SAFE, POWERS } from '../../src/decimal/index.js';
import { exponentOf, fromSmall, highOf, type Dec } from '../numbers/scaled.js';
import type { Machine } from './machine.js';
import { add, subtract } from './operations.js';

/** The value's coefficient at an exponent that is not above its own. */
function aligned(value: Dec, exponent: number): number {
  const shift = exponentOf(value) - exponent;
  return shift < 16 ? highOf(value) * POWERS[shift] : Infinity;
}

/** a + bSign × b + cSign × c */
export function sumOfThree(m: Machine, a: Dec, bSign: number, b: Dec, cSign: number, c: Dec): Dec {
  const exponent = Math.min(exponentOf(a), exponentOf(b), exponentOf(c));
  const x = aligned(a, exponent);
  const y = aligned(b, exponent);
  const z = aligned(c, exponent);
  const isShort = Math.abs(exponent) < 900 && Math.abs(x) + Math.abs(y) + Math.abs(z) <= MAX_SAFE;
  if (isShort) return fromSmall(x + bSign * y + cSign * z, exponent);
  const sum = bSign > 0 ? add(m, a, b) : subtract(m, a, b);
  return cSign > 0 ? add(m, sum, c) : subtract(m, sum, c);
}
