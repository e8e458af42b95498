// Doubles that are nearly a decimal's value. They settle a comparison or a rounding unless it is too close to call.
import { REACH, TEN_HIGH } from './pairs.js';
import type { Dec } from './scaled.js';

/** With no more terms than this, and each from 1E-25 to 1E24, no product leaves the range of a double. */
export const MAX_ESTIMATED_TERMS = 12;

/** More than the error that so many terms can gather, as a share of the sum of their magnitudes. */
export const ESTIMATE_DOUBT = 1e-14;

/** NaN, which settles nothing, for a value outside that range. */
export function estimateOf(value: Dec): number {
  if (typeof value === 'number') return value;
  const { high, exponent } = value;
  return exponent >= -25 && exponent <= 5 ? high * TEN_HIGH[REACH + exponent] : NaN;
}
