// Hexadecimal and binary strings, as literals and as arguments. Blanks may only come between whole bytes or nibbles.
import { byteSpace, textOf } from '../runtime/bytes.js';

const NOT_A_DIGIT = 16;
const VALUES = Uint8Array.from({ length: 128 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? NOT_A_DIGIT : value;
});

export const digitValue = (code: number): number => (code < VALUES.length ? VALUES[code] : NOT_A_DIGIT);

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

/** The value of each group of digits. The first group may be short. */
function groupValues(digits: string, radix: number, groupSize: number): Buffer {
  const bytes = byteSpace(digits.length);
  for (
    let index = 0, group = 0, end = digits.length % groupSize || groupSize;
    index < digits.length;
    end += groupSize
  ) {
    let value = 0;
    for (; index < end; index++) value = value * radix + digitValue(digits.charCodeAt(index));
    bytes[group++] = value;
  }
  return bytes;
}

export function binaryToHexadecimal(digits: string): string {
  const bytes = groupValues(digits, 2, 4);
  const length = Math.ceil(digits.length / 4);
  for (let index = 0; index < length; index++) bytes[index] += bytes[index] < 10 ? 48 : 55;
  return textOf(bytes, length);
}

/** A character for each byte, with that byte as its code. */
export const hexadecimalToCodes = (digits: string): string =>
  textOf(groupValues(digits, 16, 2), Math.ceil(digits.length / 2));
