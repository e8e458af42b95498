import { upperCase } from '../../src/storage/characters.js';
import type { Literal, TailPart, Variable } from './tree.js';

/** The body of a regular expression's character class. The grammar has the same set. */
export const SYMBOL_CHARACTERS = 'A-Za-z0-9.!?_@#$¢';

const SYMBOL = new RegExp(`^(?:[${SYMBOL_CHARACTERS}]+|(?:\\d+\\.?\\d*|\\.\\d+)[Ee][+-]\\d+)$`);

export const isSymbol = (text: string): boolean => SYMBOL.test(text);

/** Whether a symbol, or a part of a tail, stands for itself. */
export function isConstant(symbol: string): boolean {
  if (symbol === '') return true;
  const first = symbol.charCodeAt(0);
  return first === 46 || (first >= 48 && first <= 57);
}

/** `name` is in upper case, and is not a constant. */
export function variableNamed(name: string): Variable {
  const point = name.indexOf('.');
  if (point < 0) return { kind: 'simple', name };
  if (point === name.length - 1) return { kind: 'stem', name };
  const tail = name.slice(point + 1).split('.');
  return { kind: 'compound', name: name.slice(0, point + 1), tail: tail.map(tailPart) };
}

const tailPart = (part: string): TailPart =>
  isConstant(part) ? { kind: 'literal', value: part } : { kind: 'simple', name: part };

/** What a symbol means as a term of an expression. */
export function symbolTerm(symbol: string): Literal | Variable {
  const name = upperCase(symbol);
  return isConstant(name) ? { kind: 'literal', value: name } : variableNamed(name);
}
