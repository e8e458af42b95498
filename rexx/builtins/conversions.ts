// The functions that see the codes of characters: Latin-1, or code page 1047 under --ebcdic.
import { coefficientOf, digitsOf, fromBig, toBig, type Numeric } from '../../src/decimal/index.js';
import { fromEbcdicCodes, toEbcdicCodes } from '../../src/storage/ebcdic.js';
import { quoted, RexxError } from '../errors.js';
import type { Value } from '../numbers/values.js';
import { codeSpace, isLatin1, textOf } from '../runtime/codes.js';
import type { Run } from '../runtime/run.js';
import { binaryToHexadecimal, digitCode, digitValue, hexadecimalToCodes } from '../syntax/radix-strings.js';
import {
  anyValue,
  binary,
  builtin,
  character,
  hexadecimal,
  inRun,
  nonNegative,
  optional,
  refuse,
  string,
  type Builtin,
} from './definition.js';
import { allCharacters } from './strings.js';

const BYTES = Array.from({ length: 256 }, (_, code) => code.toString(16).toUpperCase().padStart(2, '0'));
const NIBBLES = Array.from({ length: 16 }, (_, code) => code.toString(2).padStart(4, '0'));

function refuseCharacter(text: string): never {
  const found = [...text].find((character) => !isLatin1(character)) as string;
  throw new RexxError(40, `The character ${quoted(found)} has no one-byte code`);
}

/** A string in which each character's code is the byte that the program sees, if it has one. */
const uncheckedCodes = (run: Run, text: string): string => (run.program.ebcdic ? toEbcdicCodes(text) : text);

function toCodes(run: Run, text: string): string {
  if (text.length === 1 ? text.charCodeAt(0) > 255 : !isLatin1(text)) refuseCharacter(text);
  return uncheckedCodes(run, text);
}

export const fromCodes = (run: Run, codes: string): string => (run.program.ebcdic ? fromEbcdicCodes(codes) : codes);

function toHexadecimal(run: Run, text: string): string {
  if (text.length === 1) return BYTES[toCodes(run, text).charCodeAt(0)];
  const bytes = uncheckedCodes(run, text);
  const digits = codeSpace(2 * bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes.charCodeAt(index);
    if (byte > 255) refuseCharacter(text);
    digits[2 * index] = digitCode(byte >> 4);
    digits[2 * index + 1] = digitCode(byte & 15);
  }
  return textOf(digits, 2 * bytes.length);
}

/** For a number that is not negative and is below 2 ** 31. */
const shortHexadecimal = (whole: number): string =>
  whole > 255 ? shortHexadecimal(whole >> 8) + BYTES[whole & 255] : whole > 15 ? BYTES[whole] : BYTES[whole][1];

/** For at most 13 digits, which a double holds. */
function readShortHexadecimal(digits: string): number {
  let whole = 0;
  for (let index = 0; index < digits.length; index++) whole = whole * 16 + digitValue(digits.charCodeAt(index));
  return whole;
}

/** Given a length, the number is in two's complement in that many hexadecimal digits. */
function hexadecimalToNumber(run: Run, digits: string, length: number | undefined): Numeric {
  const isSigned = length !== undefined && length <= digits.length;
  const used = isSigned ? digits.slice(digits.length - length) : digits;
  if (used === '') return 0;
  const isNegative = isSigned && used[0] >= '8';
  const value =
    used.length <= 13
      ? readShortHexadecimal(used) - (isNegative ? 16 ** used.length : 0)
      : fromBig(BigInt(`0x${used}`) - (isNegative ? 1n << BigInt(4 * used.length) : 0n), 0);
  if (digitsOf(value) <= run.arithmetic.digits) return value;
  throw new RexxError(40, `The result has more than ${run.arithmetic.digits} digits`);
}

function numberToHexadecimal(run: Run, name: string, value: Value, length: number | undefined): string {
  const whole = run.arithmetic.asWhole(value) ?? refuse(`Argument 1 of ${name}`, 'a whole number', value);
  const coefficient = coefficientOf(whole);
  if (coefficient < 0 && length === undefined) throw new RexxError(40, `${name} needs a length for a negative number`);
  const unsigned = coefficient < 0 ? BigInt.asUintN(4 * (length ?? 0), toBig(coefficient)) : coefficient;
  const digits = unsigned < 2 ** 31 ? shortHexadecimal(Number(unsigned)) : unsigned.toString(16).toUpperCase();
  return length === undefined ? digits : digits.padStart(length, '0').slice(Math.max(0, digits.length - length));
}

/** Each operation is made of the bits that both bytes have and those that only one has, as far as these masks let them in. */
function bitwise(both: number, onlyOne: number): Builtin {
  return inRun('string', [string, optional(string, ''), optional(character)], (run, first, second, filler) => {
    const isFirstLonger = first.length >= second.length;
    const longer = uncheckedCodes(run, isFirstLonger ? first : second);
    const shorter = uncheckedCodes(run, isFirstLonger ? second : first);
    const padding = filler === undefined ? 0 : toCodes(run, filler).charCodeAt(0);
    const { length } = filler === undefined ? shorter : longer;
    const codes = codeSpace(length);
    for (let index = 0; index < length; index++) {
      const one = longer.charCodeAt(index);
      const other = index < shorter.length ? shorter.charCodeAt(index) : padding;
      if ((one | other) > 255) refuseCharacter(first + second);
      codes[index] = (one & other & both) | ((one ^ other) & onlyOne);
    }
    const combined = fromCodes(run, textOf(codes, length));
    if (length === longer.length) return combined;
    const rest = (isFirstLonger ? first : second).slice(length);
    return isLatin1(rest) ? combined + rest : refuseCharacter(rest);
  });
}

const length = optional(nonNegative);
const inDigits = (bytes: number | undefined): number | undefined => (bytes === undefined ? undefined : 2 * bytes);

export const conversionFunctions = {
  B2X: builtin('string', [binary], binaryToHexadecimal),
  BITAND: bitwise(0xff, 0),
  BITOR: bitwise(0xff, 0xff),
  BITXOR: bitwise(0, 0xff),
  C2D: inRun('number', [string, length], (run, text, bytes) => {
    if (text.length === 1 && bytes === undefined && run.arithmetic.digits > 2) return toCodes(run, text).charCodeAt(0);
    return hexadecimalToNumber(run, toHexadecimal(run, text), inDigits(bytes));
  }),
  C2X: inRun('string', [string], toHexadecimal),
  D2C: inRun('string', [anyValue, length], (run, value, bytes) => {
    const isOneByte = typeof value === 'number' && value >= 0 && value < 256 && (bytes ?? 1) === 1;
    if (isOneByte) return fromCodes(run, String.fromCharCode(value));
    return fromCodes(run, hexadecimalToCodes(numberToHexadecimal(run, 'D2C', value, inDigits(bytes))));
  }),
  D2X: inRun('string', [anyValue, length], (run, value, digits) => numberToHexadecimal(run, 'D2X', value, digits)),
  X2B: builtin('string', [hexadecimal], (digits) => {
    let bits = '';
    for (let index = 0; index < digits.length; index++) bits += NIBBLES[digitValue(digits.charCodeAt(index))];
    return bits;
  }),
  X2C: inRun('string', [hexadecimal], (run, digits) => fromCodes(run, hexadecimalToCodes(digits))),
  X2D: inRun('number', [hexadecimal, length], hexadecimalToNumber),
  XRANGE: inRun('string', [optional(character), optional(character)], (run, first, last) => {
    const start = first === undefined ? 0 : toCodes(run, first).charCodeAt(0);
    const end = (last === undefined ? 255 : toCodes(run, last).charCodeAt(0)) + 1;
    const all = allCharacters(run.program.ebcdic);
    return start < end ? all.slice(start, end) : all.slice(start) + all.slice(0, end);
  }),
};
