/** Code page 1047 maps one to one onto U+0000 to U+00FF. Indexed by EBCDIC code, this gives the character's code. */
export const FROM_EBCDIC: Uint8Array = Buffer.from(
  '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f' +
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a' +
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293b5e' +
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22' +
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4' +
    'b57e737475767778797aa1bfd05bdeaeaca3a5b7a9a7b6bcbdbedda8af5db4d7' +
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff' +
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  'hex',
);

function invertTable(table: Uint8Array): Uint8Array {
  const inverse = new Uint8Array(256);
  table.forEach((value, index) => (inverse[value] = index));
  return inverse;
}

/** Indexed by a character's code, up to U+00FF, this gives its EBCDIC code. */
export const TO_EBCDIC: Uint8Array = invertTable(FROM_EBCDIC);

function translate(text: string, table: Uint8Array): string {
  let result = '';
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    result += String.fromCharCode(code < 256 ? table[code] : code);
  }
  return result;
}

/** Each character replaced by the one whose code is its EBCDIC code. Characters above U+00FF stay. */
export const toEbcdicCodes = (text: string): string => translate(text, TO_EBCDIC);

/** The inverse of `toEbcdicCodes`. */
export const fromEbcdicCodes = (codes: string): string => translate(codes, FROM_EBCDIC);

/** Negative, zero or positive in EBCDIC order, with no padding. Characters above U+00FF come last. */
export function compareEbcdic(left: string, right: string): number {
  const common = Math.min(left.length, right.length);
  for (let index = 0; index < common; index++) {
    const a = left.charCodeAt(index);
    const b = right.charCodeAt(index);
    if (a !== b) return (a < 256 ? TO_EBCDIC[a] : a) - (b < 256 ? TO_EBCDIC[b] : b);
  }
  return left.length - right.length;
}
