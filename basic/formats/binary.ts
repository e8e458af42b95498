// Numbers in System/370's forms. A byte is held as the character that it stands for in code page 1047, so zoned
// decimal reads as digits, as it does on the mainframe.
import * as exact from '../../src/decimal/index.js';
import { FROM_EBCDIC, TO_EBCDIC } from '../../src/storage/ebcdic.js';
import { fromDouble, fromExact, magnitudeOf, STORED_DIGITS, toDouble, type Dec } from '../numbers/scaled.js';
import { fixedDigits } from './number-text.js';

export function fromHex(hex: string): string {
  let text = '';
  for (let index = 0; index < hex.length; index += 2) {
    text += String.fromCharCode(FROM_EBCDIC[parseInt(hex.slice(index, index + 2), 16)]);
  }
  return text;
}

/** A character beyond the code page gives `??`, which no form accepts. */
export function toHex(text: string): string {
  let hex = '';
  for (const character of text) hex += TO_EBCDIC[character.charCodeAt(0)]?.toString(16).padStart(2, '0') ?? '??';
  return hex;
}

/** Both directions work in hexadecimal, and give undefined for a value that does not fit or bytes that are not valid. */
export interface Codec {
  encode(value: Dec, width: number, places: number): string | undefined;
  decode(hex: string, places: number): Dec | undefined;
}

function signedDigits(value: Dec, count: number, places: number): { digits: string; sign: string } | undefined {
  const { isNegative, whole, fraction } = fixedDigits(value, places);
  const digits = (whole + fraction).padStart(count, '0');
  return digits.length > count ? undefined : { digits, sign: isNegative ? 'd' : 'c' };
}

function fromDigits(digits: string, sign: string, exponent: number): Dec | undefined {
  if (!/^\d+$/.test(digits) || !/^[a-f]$/.test(sign)) return undefined;
  return fromExact(
    exact.fromBig(BigInt(sign === 'b' || sign === 'd' ? `-${digits}` : digits), exponent),
    STORED_DIGITS,
  );
}

export const packed: Codec = {
  encode(value, width, places) {
    const parts = signedDigits(value, 2 * width - 1, places);
    return parts && parts.digits + parts.sign;
  },
  decode: (hex, places) => fromDigits(hex.slice(0, -1), hex.slice(-1), 0 - places),
};

export const zoned: Codec = {
  encode(value, width, places) {
    const parts = signedDigits(value, width, places);
    return parts && parts.digits.slice(0, -1).replace(/\d/g, 'f$&') + parts.sign + parts.digits.slice(-1);
  },
  decode: (hex, places) =>
    /^(f\d)*.\d$/.test(hex) ? fromDigits(hex.replace(/.(.)/g, '$1'), hex.slice(-2, -1), 0 - places) : undefined,
};

export const fixedBinary: Codec = {
  encode(value, width) {
    const { isNegative, whole } = fixedDigits(value, 0);
    const integer = isNegative ? -BigInt(whole) : BigInt(whole);
    if (BigInt.asIntN(width * 8, integer) !== integer) return undefined;
    return BigInt.asUintN(width * 8, integer)
      .toString(16)
      .padStart(width * 2, '0');
  },
  decode: (hex) =>
    hex.includes('?')
      ? undefined
      : fromExact(exact.fromBig(BigInt.asIntN(hex.length * 4, BigInt(`0x${hex}`)), 0), STORED_DIGITS),
};

/** A sign bit, a power of 16 in excess 64, and a fraction. */
export const hexadecimalFloat: Codec = {
  encode(value, width) {
    const real = toDouble(value);
    const digits = 2 * width - 2;
    if (Math.abs(real) < 16 ** -65) return '00'.repeat(width);
    for (let power = Math.floor(Math.log2(Math.abs(real)) / 4); power < 64; power++) {
      const fraction = Math.round(Math.abs(real) * 2 ** (4 * (digits - power)));
      if (fraction >= 16 ** digits || power < -64) continue;
      return (
        ((real < 0 ? 192 : 64) + power).toString(16).padStart(2, '0') +
        BigInt(fraction).toString(16).padStart(digits, '0')
      );
    }
    return undefined;
  },
  decode(hex) {
    if (hex.includes('?')) return undefined;
    const head = parseInt(hex.slice(0, 2), 16);
    const magnitude = Number(BigInt(`0x${hex.slice(2)}`)) * 2 ** (4 * ((head & 127) - 64 - (hex.length - 2)));
    return fromDouble(head > 127 ? 0 - magnitude : magnitude);
  },
};

/** IBM BASIC's own: 19 packed digits after the point, a sign, and a halfword exponent. */
export const internalDecimal: Codec = {
  encode(value) {
    if (value === 0) return '00'.repeat(12);
    const exponent = magnitudeOf(value) + 1;
    const { isNegative, fraction } = fixedDigits(value, 19, -exponent);
    return fraction + (isNegative ? 'd' : 'c') + (exponent & 0xffff).toString(16).padStart(4, '0');
  },
  decode(hex) {
    if (/^0+$/.test(hex)) return 0;
    const exponent = (parseInt(hex.slice(20), 16) << 16) >> 16;
    return /^[\da-f]{24}$/.test(hex) ? fromDigits(hex.slice(0, 19), hex[19], exponent - 19) : undefined;
  },
};
