// Node's TextDecoder has no EBCDIC, cannot encode, and in Node 20 reads Windows-1252 as Latin-1; iconv-lite has no
// EBCDIC either. Each single-byte encoding here is a table that maps all 256 bytes, so any file survives a rewrite.
import { isAscii, isUtf8 } from 'node:buffer';
import { FROM_EBCDIC } from './ebcdic.js';
import type { EncodingName } from './encoding-names.js';

export interface Encoding {
  /** How many of these bytes make whole characters. The rest begin one that the next bytes will finish. */
  wholeLength(bytes: Buffer): number;
  decode(bytes: Buffer): string;
  canEncode(text: string): boolean;
  encode(text: string): Buffer;
}

/** `characters` has the character for each byte. */
function singleByte(characters: string): Encoding {
  const codes = Uint16Array.from(characters, (character) => character.charCodeAt(0));
  const bytesByCode = new Int16Array(Math.max(...codes) + 1).fill(-1);
  codes.forEach((code, byte) => (bytesByCode[code] = byte));
  const isNarrow = bytesByCode.length <= 256;
  return {
    wholeLength: (bytes) => bytes.length,
    decode(bytes) {
      const units = isNarrow ? new Uint8Array(bytes.length) : new Uint16Array(bytes.length);
      for (let index = 0; index < bytes.length; index++) units[index] = codes[bytes[index]];
      return Buffer.from(units.buffer).toString(isNarrow ? 'latin1' : 'utf16le');
    },
    canEncode(text) {
      for (let index = 0; index < text.length; index++) if (!(bytesByCode[text.charCodeAt(index)] >= 0)) return false;
      return true;
    },
    encode(text) {
      const bytes = Buffer.allocUnsafe(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = bytesByCode[text.charCodeAt(index)];
      return bytes;
    },
  };
}

const latin1Characters = (): string => String.fromCharCode(...Array(256).keys());
const cp1047Characters = (): string => String.fromCharCode(...FROM_EBCDIC);
const WINDOWS_80_TO_9F = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** Code page 037 is 1047 with three pairs exchanged. */
const CP037_EXCHANGES: Record<string, string> = { '^': '¬', '¬': '^', '[': 'Ý', Ý: '[', ']': '¨', '¨': ']' };

const utf8: Encoding = {
  wholeLength(bytes) {
    for (let back = 1; back <= 3 && back <= bytes.length; back++) {
      const byte = bytes[bytes.length - back];
      if (byte < 0x80) break;
      if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
    }
    return bytes.length;
  },
  decode(bytes) {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString();
    // A file may turn out not to be UTF-8 far from its start, or have lines from two sources.
    const lines = bytes.toString('latin1').split('\n');
    const decodeLine = (line: Buffer): string =>
      isUtf8(line) ? line.toString() : encoding('windows-1252').decode(line);
    return lines.map((line) => decodeLine(Buffer.from(line, 'latin1'))).join('\n');
  },
  canEncode: () => true,
  encode: (text) => Buffer.from(text),
};

function utf16(isBigEndian: boolean): Encoding {
  const wholeLength = (bytes: Buffer): number => bytes.length & ~1;
  return {
    wholeLength,
    decode(bytes) {
      const units = Buffer.from(bytes.subarray(0, wholeLength(bytes)));
      return (isBigEndian ? units.swap16() : units).toString('utf16le') + (bytes.length & 1 ? '\ufffd' : '');
    },
    canEncode: () => true,
    encode: (text) => (isBigEndian ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le')),
  };
}

const makers: Record<EncodingName, () => Encoding> = {
  'utf-8': () => utf8,
  'utf-16le': () => utf16(false),
  'utf-16be': () => utf16(true),
  latin1: () => singleByte(latin1Characters()),
  'windows-1252': () => singleByte(latin1Characters().replace(/[\x80-\x9f]+/, WINDOWS_80_TO_9F)),
  cp1047: () => singleByte(cp1047Characters()),
  cp037: () => singleByte(cp1047Characters().replace(/[\^¬[\]Ý¨]/g, (character) => CP037_EXCHANGES[character])),
};

const made: Partial<Record<EncodingName, Encoding>> = {};

export const encoding = (name: EncodingName): Encoding => (made[name] ??= makers[name]());

export const isEbcdic = (name: EncodingName): boolean => name === 'cp037' || name === 'cp1047';
