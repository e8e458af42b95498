// Hexadecimal and binary strings, as literals and as arguments. Blanks may only come between whole bytes or nibbles.
import { codeSpace, textOf } from '../runtime/codes.js';

const NOT_A_DIGIT = 16;
const VALUES = Uint8Array.from({ length: 128 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? NOT_A_DIGIT : value;
});

export const digitValue = (code: number): number => (code < VALUES.length ? VALUES[code] : NOT_A_DIGIT);

export const digitCode = (value: number): number => value + (value < 10 ? 48 : 55);

function isAllDigits(text: string, radix: number): boolean {
  for (let index = 0; index < text.length; index++) if (digitValue(text.charCodeAt(index)) >= radix) return false;
  return true;
}

function digitsOf(text: string, radix: number, groupSize: number): string | undefined {
  if (isAllDigits(text, radix)) return text;
  const groups = text.split(/[ \t]+/);
  const isValid = (group: string, index: number): boolean =>
    group !== '' && (index === 0 || group.length % groupSize === 0) && isAllDigits(group, radix);
  return groups.every(isValid) ? groups.join('') : undefined;
}

/** The digits without their blanks; undefined if the string is not valid. */
export const hexadecimalDigits = (text: string): string | undefined => digitsOf(text, 16, 2);

export const binaryDigits = (text: string): string | undefined => digitsOf(text, 2, 4);

export function binaryToHexadecimal(digits: string): string {
  const length = (digits.length + 3) >> 2;
  const codes = codeSpace(length);
  for (let group = 0, index = 0, end = digits.length % 4 || 4; group < length; group++, end += 4) {
    let value = 0;
    for (; index < end; index++) value = 2 * value + digitValue(digits.charCodeAt(index));
    codes[group] = digitCode(value);
  }
  return textOf(codes, length);
}

/** A character for each byte, with that byte as its code. */
export function hexadecimalToCodes(digits: string): string {
  const length = (digits.length + 1) >> 1;
  const codes = codeSpace(length);
  for (let byte = 0, high = 0 - (digits.length & 1); byte < length; byte++, high += 2)
    codes[byte] = (high < 0 ? 0 : 16 * digitValue(digits.charCodeAt(high))) + digitValue(digits.charCodeAt(high + 1));
  return textOf(codes, length);
}
