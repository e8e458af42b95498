// Work on single characters is done on their codes, because joining them one by one makes a node of each join.
// The space is shared, so a function must finish with it before it calls another that uses it.

/** A short text is made soonest from a list with exactly its length, and a long one from bytes. */
export type Codes = number[] | Buffer;

const SHARED_LENGTH = 1 << 16;
const SHORT = 40;
const BEYOND_LATIN_1 = /[^\0-\xff]/;

const shared = Buffer.allocUnsafeSlow(SHARED_LENGTH);
const lists = Array.from({ length: SHORT + 1 }, (_, length) => new Array<number>(length).fill(0));

export const isLatin1 = (text: string): boolean => !BEYOND_LATIN_1.test(text);

/** Whether `codeSpace` can hold that many characters, when they come from this text. */
export const fitsCodeSpace = (length: number, text: string): boolean => length <= SHORT || isLatin1(text);

const byteSpace = (length: number): Buffer => (length <= SHARED_LENGTH ? shared : Buffer.allocUnsafe(length));

export const codeSpace = (length: number): Codes => (length <= SHORT ? lists[length] : byteSpace(length));

/** The text's codes, at the start of the space. Undefined if one of them is above 255. */
export function bytesOf(text: string): Buffer | undefined {
  const bytes = byteSpace(text.length);
  if (text.length > SHORT) {
    if (!isLatin1(text)) return undefined;
    bytes.write(text, 'latin1');
    return bytes;
  }
  let seen = 0;
  for (let index = 0; index < text.length; index++) seen |= bytes[index] = text.charCodeAt(index);
  return seen > 255 ? undefined : bytes;
}

export function textOf(codes: Codes, length: number): string {
  if (length > SHORT) return (codes as Buffer).toString('latin1', 0, length);
  // The optimiser does a single character in line, and a call with its arguments written out is quicker than `apply`.
  if (length === 1) return String.fromCharCode(codes[0]);
  if (length === 2) return String.fromCharCode(codes[0], codes[1]);
  if (length === 3) return String.fromCharCode(codes[0], codes[1], codes[2]);
  if (length === 4) return String.fromCharCode(codes[0], codes[1], codes[2], codes[3]);
  const list = lists[length];
  if (codes !== list) for (let index = 0; index < length; index++) list[index] = codes[index];
  return String.fromCharCode.apply(null, list);
}
