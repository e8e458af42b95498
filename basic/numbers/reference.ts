// decimal.js, for the arguments that pairs of doubles do not cover. Loading it is slow, so that waits for a need.
import { createRequire } from 'node:module';
import type { Decimal } from 'decimal.js';
import { toExactString } from '../../src/decimal/index.js';
import { parseDecimal, toExact, WORKING_DIGITS, type Dec } from './scaled.js';

let Precise: Decimal.Constructor | undefined;

/** Applies a decimal.js function that has a finite result, and rounds that to 19 digits. */
export function viaReference(compute: (...args: Decimal[]) => Decimal, ...args: Dec[]): Dec {
  const Big = (Precise ??= (createRequire(import.meta.filename)('decimal.js') as Decimal.Constructor).clone({
    precision: 40,
  }));
  const result = compute(...args.map((value) => new Big(toExactString(toExact(value)))));
  return parseDecimal(result.toExponential(), WORKING_DIGITS) as Dec;
}
