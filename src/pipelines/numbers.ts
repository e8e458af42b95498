import { digitString, exponentOf, parse, signOf, type Numeric } from '../decimal/index.js';
import { pipeMessages } from '../kernel/messages/pipelines.js';

/** The decimal number in a field, which may have blanks round it and after its sign. */
export function tryNumberIn(field: string): Numeric | undefined {
  if (/[eE][+-]?\d{5}/.test(field)) return undefined;
  return parse(field) ?? parse(field.trim().replace(/^([+-]) +/, '$1'));
}

/** A blank field counts as zero. */
export function numberIn(field: string): Numeric {
  const value = tryNumberIn(field) ?? (field.trim() === '' ? 0 : undefined);
  if (value === undefined) throw pipeMessages.notNumeric(field);
  return value;
}

/** Without an exponent. */
export function numberText(value: Numeric): string {
  const [sign, digits, exponent] = [signOf(value) < 0 ? '-' : '', digitString(value), exponentOf(value)];
  if (exponent >= 0) return sign + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}
