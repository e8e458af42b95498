import { toDouble, type Numeric } from '../../decimal/index.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { numberIn, numberText } from '../numbers.js';

export type Value = Numeric | string;

export const LAST_COLUMN = 2 ** 28;

export const asNumber = (value: Value): Numeric => (typeof value === 'string' ? numberIn(value) : value);
export const asText = (value: Value): string => (typeof value === 'string' ? value : numberText(value));
export const isTrue = (value: Value): boolean => asNumber(value) !== 0;

/** A length or a position. Any fraction is dropped. */
export function asCount(value: Value, least = 0): number {
  const count = Math.trunc(toDouble(asNumber(value)));
  if (count < least || count > LAST_COLUMN) throw pipeMessages.numberOutOfRange(asText(value));
  return count;
}
