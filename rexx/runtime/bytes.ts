// Work on single characters is done in a byte array, because joining them one by one makes a node of each join.
// There is one array, so a function must finish with it before it calls another that uses it.

const SHARED_LENGTH = 1 << 16;
/** Up to this length, copying the codes here costs less than calling out to Buffer. */
const SHORT = 40;
const BEYOND_LATIN_1 = /[^\0-\xff]/;

const shared = Buffer.allocUnsafeSlow(SHARED_LENGTH);
const codeLists = Array.from({ length: SHORT + 1 }, (_, length) => Array.from({ length }, () => 0));

export const isLatin1 = (text: string): boolean => !BEYOND_LATIN_1.test(text);

/** At least that many bytes, with any content. */
export const byteSpace = (length: number): Buffer => (length <= SHARED_LENGTH ? shared : Buffer.allocUnsafe(length));

/** The text's codes, at the start of `length` bytes or more. Undefined if one of them is above 255. */
export function bytesOf(text: string, length = text.length): Buffer | undefined {
  const bytes = byteSpace(length);
  if (text.length > SHORT) {
    if (!isLatin1(text)) return undefined;
    bytes.write(text, 'latin1');
    return bytes;
  }
  let seen = 0;
  for (let index = 0; index < text.length; index++) seen |= bytes[index] = text.charCodeAt(index);
  return seen > 255 ? undefined : bytes;
}

/** For a result that is made in one pass and is short: a list with exactly that many places. */
export const codeList = (length: number): number[] | undefined => (length <= SHORT ? codeLists[length] : undefined);

export function fromCodeList(codes: number[]): string {
  // The optimiser does a single character in line, and a call with its arguments written out is quicker than `apply`.
  switch (codes.length) {
    case 1:
      return String.fromCharCode(codes[0]);
    case 2:
      return String.fromCharCode(codes[0], codes[1]);
    case 3:
      return String.fromCharCode(codes[0], codes[1], codes[2]);
    case 4:
      return String.fromCharCode(codes[0], codes[1], codes[2], codes[3]);
    default:
      return String.fromCharCode.apply(null, codes);
  }
}

export function textOf(bytes: Buffer, length: number): string {
  if (length > SHORT) return bytes.toString('latin1', 0, length);
  const codes = codeLists[length];
  for (let index = 0; index < length; index++) codes[index] = bytes[index];
  return fromCodeList(codes);
}
