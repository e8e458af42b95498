// Arithmetic on constants. NUMERIC DIGITS is not known until run time, but a short exact result is the same at every
// precision from nine up, and that is when `ceiling` is positive.
import { digitsOf, type Numeric } from '../../src/decimal/index.js';
import { RexxError } from '../errors.js';
import { Arithmetic, DEFAULT_DIGITS } from '../numbers/arithmetic.js';
import { text, toNumber } from '../numbers/values.js';
import type { Code } from './code.js';
import type { Emitter } from './emitter.js';

/** Enough that nothing inexact which is made from nine-digit operands can round to nine digits by chance. */
const AMPLE_DIGITS = 40;

function arithmeticAt(digits: number): Arithmetic {
  const arithmetic = new Arithmetic(() => undefined);
  arithmetic.configure({ digits, fuzz: 0, form: 'SCIENTIFIC' }, false);
  return arithmetic;
}

const PRECISIONS = [DEFAULT_DIGITS, AMPLE_DIGITS].map(arithmeticAt);

type Operation = (arithmetic: Arithmetic, ...operands: Numeric[]) => Numeric;

function exactResult(operation: Operation, operands: readonly Code[]): Numeric | undefined {
  const numbers = operands.map(({ constant, usual }) => (constant === undefined ? usual : toNumber(constant)));
  if (!numbers.every((number): number is Numeric => number !== undefined && digitsOf(number) <= DEFAULT_DIGITS))
    return undefined;
  try {
    // Each is worked out afresh for its text, since a result that has been written is slower to compute with.
    const [short, ample] = PRECISIONS.map((arithmetic) => text(operation(arithmetic, ...numbers)));
    return short === ample && !short.includes('E') ? operation(PRECISIONS[0], ...numbers) : undefined;
  } catch (error) {
    if (error instanceof RexxError) return undefined;
    throw error;
  }
}

/** `general` is the code that does the operation at run time. */
export function folded(emitter: Emitter, general: string, operation: Operation, ...operands: Code[]): Code {
  const usual = emitter.inlines ? exactResult(operation, operands) : undefined;
  if (usual === undefined) return { js: general, type: 'number' };
  const known = typeof usual === 'number' ? `(${usual})` : emitter.constant(usual);
  return { js: `(ceiling > 0 ? ${known} : ${general})`, type: 'number', usual };
}
