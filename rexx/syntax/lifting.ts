// Strings for INTERPRET are often built around changing values and names. Lifting those out leaves a shape, and all the
// strings of one shape can share one function. A numbered mark stands where each was.
import { literalValue, text, type Value } from '../numbers/values.js';
import { toUpper } from '../runtime/scanning.js';
import { isConstant, SYMBOL_CHARACTERS } from './symbols.js';

const LITERAL_MARK = '\ufffe';
/** A name's mark is a symbol itself, so that it parses wherever a variable does. */
const NAME_MARK = '¢¢';
const MOST_LIFTED = 32;
const LITERAL_MARKS = Array.from({ length: MOST_LIFTED }, (_, index) => `${LITERAL_MARK}${index}${LITERAL_MARK}`);
const NAME_MARKS = Array.from({ length: MOST_LIFTED }, (_, index) => `${NAME_MARK}${index}`);

/** Where a literal may be a name rather than a term, may be part of a longer token, or would be shown in a trace. */
const UNLIFTABLE = /address|signal|trace|numeric|\/\*|--|\n|\ufffe[xb(]/i;
/** Any other word is a variable, unless it is the name of a routine. */
const KEYWORDS = new Set(
  `ARG CASELESS DROP ELSE EXIT EXTERNAL IF INTERPRET LINEIN LOWER NOP OTHERWISE PARSE PULL PUSH QUEUE RETURN SAY SELECT
  SOURCE THEN UPPER VALUE VAR VERSION WHEN WITH`.split(/\s+/),
);
/** From one of these on, names stay: a loop is quicker with its own, and the others have keywords of their own. */
const LAST_KEYWORDS = new Set('ADDRESS DO END ITERATE LEAVE NUMERIC OFF ON OPTIONS PROCEDURE SIGNAL TRACE'.split(' '));

const SYMBOL_CHARACTER = new RegExp(`[${SYMBOL_CHARACTERS}]`);
const IS_IN_SYMBOL = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(SYMBOL_CHARACTER.test(String.fromCharCode(code))),
);

/** Just past the string that starts at `start`, or -1 if it has no end. */
function endOfString(source: string, start: number): number {
  let close = source.indexOf(source[start], start + 1);
  while (close >= 0 && source[close + 1] === source[start]) close = source.indexOf(source[start], close + 2);
  return close < 0 ? -1 : close + 1;
}

const followsExponentSign = (source: string, start: number): boolean =>
  start > 2 &&
  (source[start - 1] === '+' || source[start - 1] === '-') &&
  (source[start - 2] === 'E' || source[start - 2] === 'e');

const isInSymbol = (code: number): boolean => code < 256 && IS_IN_SYMBOL[code] === 1;

function endOfSymbol(source: string, start: number): number {
  let end = start + 1;
  while (end < source.length && isInSymbol(source.charCodeAt(end))) end++;
  return end;
}

/** Whether the string has nothing in it that could be taken for a mark. */
export const canLift = (source: string): boolean => !source.includes(LITERAL_MARK) && !source.includes(NAME_MARK);

export const isSoundShape = (shape: string): boolean => !UNLIFTABLE.test(shape);

/** The shape of the string. Its literals are added to `lifted`, and their places to `spans`. */
export function liftLiterals(source: string, lifted: Value[], spans?: string[]): string {
  let shape = '';
  let copied = 0;
  for (let start = 0, end; start < source.length && lifted.length < MOST_LIFTED; start = end) {
    const code = source.charCodeAt(start);
    let value: Value | undefined;
    end = start + 1;
    if (code === 34 || code === 39) {
      end = endOfString(source, start);
      if (end < 0) break;
      const body = source.slice(start + 1, end - 1);
      value = literalValue(
        body.includes(source[start]) ? body.replaceAll(source[start].repeat(2), source[start]) : body,
      );
    } else if (isInSymbol(code)) {
      end = endOfSymbol(source, start);
      // The two halves of a number such as 1E+5 are left where they are.
      const isNumeral = code >= 48 && code <= 57 && source.charCodeAt(end - 1) <= 57;
      if (isNumeral && !followsExponentSign(source, start)) value = literalValue(toUpper(source.slice(start, end)));
    }
    if (value === undefined) continue;
    shape += source.slice(copied, start) + LITERAL_MARKS[lifted.push(value) - 1];
    spans?.push(`${start}-${end}`);
    copied = end;
  }
  return shape + source.slice(copied);
}

/** Goes on to lift the variables out of a shape that has no strings left in it. */
export function liftNames(shape: string, lifted: Value[]): string {
  let general = '';
  let copied = 0;
  for (let start = 0, end, previous = ''; start < shape.length && lifted.length < MOST_LIFTED; start = end) {
    const code = shape.charCodeAt(start);
    end = start + 1;
    if (code === 34 || code === 39) break;
    if (!isInSymbol(code)) continue;
    end = endOfSymbol(shape, start);
    const written = shape.slice(start, end);
    const word = toUpper(written);
    const isRoutine = word === 'CALL' || previous === 'CALL' || shape[end] === '(';
    previous = word;
    if (LAST_KEYWORDS.has(word)) break;
    if (isRoutine || isConstant(word) || shape[start - 1] === LITERAL_MARK || word.endsWith('.') || KEYWORDS.has(word))
      continue;
    general += shape.slice(copied, start) + NAME_MARKS[lifted.push(written) - 1];
    copied = end;
  }
  return general + shape.slice(copied);
}

/** Undefined unless the name is the mark of a variable. */
export const liftedNameIndex = (name: string): number | undefined =>
  name.startsWith(NAME_MARK) ? Number(name.slice(NAME_MARK.length)) : undefined;

/** A part of a shape as it was written. */
export const restoreLifted = (shape: string, lifted: readonly Value[]): string =>
  shape.replace(/\ufffe(\d+)\ufffe|¢¢(\d+)/g, (_, literal?: string, name?: string) => {
    const value = lifted[Number(literal ?? name)] ?? '';
    return typeof value === 'string' && name === undefined ? `'${value.replaceAll("'", "''")}'` : text(value);
  });
