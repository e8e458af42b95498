// A conversion such as X2D goes by way of bytes: it reads one format, and writes another.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, upperCase } from '../../storage/characters.js';
import { fromBytes, toBytes, type Codes } from '../codes.js';
import type { Operands } from '../syntax/operands.js';

/** Each direction gives undefined for data that it cannot take. */
interface Format {
  read(text: string, codes: Codes): Buffer | undefined;
  write(bytes: Buffer, codes: Codes): string | undefined;
}

const hexBytes = (hex: string): Buffer => Buffer.from(hex, 'hex');

function integerFormat(isSigned: boolean): Format {
  const wrap = isSigned ? BigInt.asIntN : BigInt.asUintN;
  return {
    read(text) {
      if (!/^ *[+-]? *\d{1,30} *$/.test(text)) return undefined;
      const value = BigInt(text.replaceAll(' ', ''));
      const bits = [32, 64].find((size) => wrap(size, value) === value);
      if (bits === undefined) return undefined;
      const hex = BigInt.asUintN(bits, value).toString(16);
      return hexBytes(hex.padStart(bits / 4, '0'));
    },
    write(bytes) {
      const value = wrap(8 * bytes.length, BigInt(`0x0${bytes.toString('hex')}`));
      return wrap(64, value) === value ? String(value).padStart(11) : undefined;
    },
  };
}

/** `scale` is the number of digits after the point. Without it, a point is passed over and none is written. */
function packedFormat(scale?: number): Format {
  return {
    read(text) {
      const [, sign, whole, fraction = ''] = /^ *([+-]?)(\d+)(?:\.(\d*))? *$/.exec(text) ?? [];
      if (whole === undefined) return undefined;
      const decimals = scale === undefined ? fraction : fraction.padEnd(scale, '0').slice(0, scale);
      const nibbles = whole + decimals + (sign === '-' ? 'd' : 'c');
      return hexBytes(nibbles.length % 2 === 0 ? nibbles : `0${nibbles}`);
    },
    write(bytes) {
      const [, digits, signCode] = /^(\d+)([a-f])$/.exec(bytes.toString('hex')) ?? [];
      if (digits === undefined) return undefined;
      const sign = 'bd'.includes(signCode) ? '-' : '+';
      return sign + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale).padStart(scale, '0')}` : digits);
    },
  };
}

const FORMATS: Record<string, Format> = {
  C: { read: (text, codes) => toBytes(text, codes, 'C2'), write: fromBytes },
  X: {
    read(text) {
      const groups = text.trim().split(/ +/);
      return groups.every((group) => /^[0-9a-f]*$/i.test(group) && group.length % 2 === 0)
        ? hexBytes(groups.join(''))
        : undefined;
    },
    write: (bytes) => bytes.toString('hex').toUpperCase(),
  },
  B: {
    read: (text) =>
      /^[01]*$/.test(text) && text.length % 8 === 0
        ? Buffer.from((text.match(/.{8}/g) ?? []).map((bits) => Number.parseInt(bits, 2)))
        : undefined,
    write: (bytes) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join(''),
  },
  D: integerFormat(true),
  U: integerFormat(false),
  P: packedFormat(),
  V: {
    read(text, codes) {
      if (characterCount(text) > 0xffff) return undefined;
      return Buffer.concat([hexBytes(text.length.toString(16).padStart(4, '0')), toBytes(text, codes, 'V2C')]);
    },
    write(bytes, codes) {
      const end = bytes.length < 2 ? Infinity : 2 + bytes.readUInt16BE();
      return end <= bytes.length ? fromBytes(bytes.subarray(2, end), codes) : undefined;
    },
  },
};

export function tryConversion(operands: Operands): ((text: string) => string) | undefined {
  const name = upperCase(operands.peek());
  const [, from, to, scale] = /^([CXBDUPV])2([CXBDUPV])(?:\((\d\d?)\))?$/.exec(name) ?? [];
  if (from === undefined || from === to || (scale && !name.includes('P'))) return undefined;
  const [reader, writer] = [from, to].map((one) => (one === 'P' && scale ? packedFormat(Number(scale)) : FORMATS[one]));
  operands.word('a conversion');
  const { codes } = operands;
  return (text) => {
    if (text === '' && from !== 'V') return text;
    const bytes = /[^\0-\xff]/.test(text) ? undefined : reader.read(text, codes);
    const result = bytes && writer.write(bytes, codes);
    if (result === undefined) throw pipeMessages.badConversion(name, text);
    return result;
  };
}
