// The functions in SPECS expressions. Those on strings are as in REXX.
import { abs, compare, signOf } from '../../decimal/index.js';
import { characterCount, fitCharacters, sliceCharacters } from '../../storage/characters.js';
import { reversed, stripBlanks } from '../stages/editing.js';
import type { Machine } from './machine.js';
import { asCount, asNumber, asText, type Value } from './values.js';

type Body = (values: Value[], machine: Machine) => Value;
type Definition = [leastArguments: number, mostArguments: number, body: Body];

function extreme(sign: number): Body {
  return (values) => values.map(asNumber).reduce((best, value) => (compare(value, best) === sign ? value : best));
}

const wordsOf = (text: Value): string[] => asText(text).match(/[^ ]+/g) ?? [];
const padOf = (pad: Value = ' '): string => fitCharacters(asText(pad), 1);

/** From a string index, or -1, to a column, or 0. */
const columnAt = (text: string, index: number): number => (index < 0 ? 0 : characterCount(text.slice(0, index)) + 1);

const substring: Body = ([text, start, length, pad]) => {
  const rest = sliceCharacters(asText(text), asCount(start, 1) - 1);
  return length === undefined ? rest : fitCharacters(rest, asCount(length), padOf(pad));
};

const position: Body = ([needle, haystack, start = 1]) => {
  const [sought, text] = [asText(needle), asText(haystack)];
  const from = sliceCharacters(text, 0, asCount(start, 1) - 1).length;
  return sought === '' ? 0 : columnAt(text, text.indexOf(sought, from));
};

const lastPosition: Body = ([needle, haystack]) => {
  const [sought, text] = [asText(needle), asText(haystack)];
  return sought === '' ? 0 : columnAt(text, text.lastIndexOf(sought));
};

const FUNCTIONS: Record<string, Definition> = {
  FIRST: [0, 0, (_, machine) => Number(machine.cycles === 1 && !machine.isRunOut)],
  EOF: [0, 0, (_, machine) => Number(machine.isRunOut)],
  NUMBER: [0, 0, (_, machine) => machine.cycles],
  RECORD: [0, 0, (_, machine) => machine.source],
  ABS: [1, 1, ([value]) => abs(asNumber(value))],
  SIGN: [1, 1, ([value]) => signOf(asNumber(value))],
  MAX: [1, Infinity, extreme(1)],
  MIN: [1, Infinity, extreme(-1)],
  LENGTH: [1, 1, ([text]) => characterCount(asText(text))],
  STRIP: [1, 1, ([text]) => stripBlanks(asText(text))],
  REVERSE: [1, 1, ([text]) => reversed(asText(text))],
  COPIES: [2, 2, ([text, count]) => asText(text).repeat(asCount(count))],
  LEFT: [2, 3, ([text, length, pad]) => fitCharacters(asText(text), asCount(length), padOf(pad))],
  RIGHT: [2, 3, ([text, length, pad]) => reversed(fitCharacters(reversed(asText(text)), asCount(length), padOf(pad)))],
  SUBSTR: [2, 4, substring],
  POS: [2, 3, position],
  LASTPOS: [2, 2, lastPosition],
  WORDS: [1, 1, ([text]) => wordsOf(text).length],
  WORD: [2, 2, ([text, number]) => wordsOf(text)[asCount(number, 1) - 1] ?? ''],
  SPACE: [1, 3, ([text, count = 1, pad]) => wordsOf(text).join(padOf(pad).repeat(asCount(count)))],
};

export const functionNames = (): string[] => Object.keys(FUNCTIONS);

export function findFunction(name: string): Definition | undefined {
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
}
