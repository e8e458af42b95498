import { upperCase } from '../storage/characters.js';
import { compareEbcdic } from '../storage/ebcdic.js';

/** A whole number with an optional sign, of any size; undefined for any other word. */
export function wholeNumber(word: string): number | undefined {
  const sign = word.charCodeAt(0);
  const first = sign === 45 || sign === 43 ? 1 : 0;
  if (first === word.length) return undefined;
  let value = 0;
  for (let index = first; index < word.length; index++) {
    const digit = word.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return sign === 45 ? 0 - value : value;
}

/** A whole number that fits in 32 bits. */
export function fullword(word: string): number | undefined {
  const value = wholeNumber(word);
  return value !== undefined && (value | 0) === value ? value : undefined;
}

/** By value if both words are numbers; otherwise in EBCDIC order, the shorter being padded with blanks. */
function compare(left: string, right: string): number {
  const leftNumber = fullword(left);
  const rightNumber = leftNumber === undefined ? undefined : fullword(right);
  if (leftNumber !== undefined && rightNumber !== undefined) return leftNumber - rightNumber;
  return compareEbcdic(left.padEnd(right.length), right.padEnd(left.length));
}

export type Comparison = (left: string, right: string) => boolean;

const spellings: [readonly string[], Comparison][] = [
  [['=', 'EQ'], (left, right) => compare(left, right) === 0],
  [['¬=', 'NE'], (left, right) => compare(left, right) !== 0],
  [['<', 'LT'], (left, right) => compare(left, right) < 0],
  [['<=', '¬>', 'LE', 'NG'], (left, right) => compare(left, right) <= 0],
  [['>', 'GT'], (left, right) => compare(left, right) > 0],
  [['>=', '¬<', 'GE', 'NL'], (left, right) => compare(left, right) >= 0],
];
const comparisons = new Map(spellings.flatMap(([names, test]) => names.map((name) => [name, test] as const)));

/** What file transfers have turned the not sign into. */
const NOT_SIGN = /^[\^\\~ª]/;

export function comparisonFor(operator: string): Comparison | undefined {
  return comparisons.get(operator) ?? comparisons.get(upperCase(operator).replace(NOT_SIGN, '¬'));
}
