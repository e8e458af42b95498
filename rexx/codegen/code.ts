import type { Numeric } from '../../src/decimal/index.js';
import type { Value } from '../numbers/values.js';

/** What is known of a value: a `count` is a JavaScript number that is not negative, and a `boolean` stands for 0 or 1. */
export type ValueType = 'count' | 'number' | 'string' | 'boolean' | 'any';

/** A JavaScript expression for a REXX one. */
export interface Code {
  readonly js: string;
  readonly type: ValueType;
  /** For a variable: `js` is null or undefined when it has no value, and this gives the value then. */
  readonly otherwise?: string;
  readonly constant?: Value;
  /** For arithmetic on constants: its result whenever `ceiling` is positive. */
  readonly usual?: Numeric;
  /** For a concatenation: what it joins. */
  readonly pieces?: readonly Code[];
  /** Whether `js` costs nothing to repeat, and cannot change while the clause runs. */
  readonly isStable?: boolean;
}

/** The only way in which a user's text enters generated code. */
export const stringLiteral = (text: string): string => JSON.stringify(text);

export function asValue({ js, type, otherwise }: Code): string {
  if (type === 'boolean') return `(${js} ? 1 : 0)`;
  return otherwise === undefined ? js : `(${js} ?? ${otherwise})`;
}

/** Joins the steps of one expression, leaving out the empty ones. */
export const sequence = (...steps: string[]): string => `(${steps.filter((step) => step !== '').join(', ')})`;
