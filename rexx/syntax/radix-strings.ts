// Hexadecimal and binary strings, as literals and as arguments. Blanks may only come between whole bytes or nibbles.

function digitsOf(text: string, allowed: RegExp, groupSize: number): string | undefined {
  if (!allowed.test(text)) return undefined;
  if (!/[ \t]/.test(text)) return text;
  const groups = text.split(/[ \t]+/);
  const isAligned = groups.every((group, index) => group !== '' && (index === 0 || group.length % groupSize === 0));
  return isAligned ? groups.join('') : undefined;
}

/** The digits without their blanks; undefined if the string is not valid. */
export const hexadecimalDigits = (text: string): string | undefined => digitsOf(text, /^[0-9A-Fa-f \t]*$/, 2);

export const binaryDigits = (text: string): string | undefined => digitsOf(text, /^[01 \t]*$/, 4);

export function binaryToHexadecimal(digits: string): string {
  if (digits === '') return '';
  const value = digits.length <= 52 ? parseInt(digits, 2) : BigInt(`0b${digits}`);
  return value
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(digits.length / 4), '0');
}

/** A character for each byte, with that byte as its code. */
export function hexadecimalToCodes(digits: string): string {
  if (digits.length === 2) return String.fromCharCode(parseInt(digits, 16));
  return Buffer.from(digits.length % 2 === 0 ? digits : `0${digits}`, 'hex').toString('latin1');
}
