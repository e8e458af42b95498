import { isAscii, isUtf8 } from 'node:buffer';
import type { EncodingName } from './encoding-names.js';
import { encoding, isEbcdic } from './encodings.js';
import { StorageError } from './errors.js';
import { FRAMING_HEADER, FRAMING_PREFIX } from './framing.js';
import type { HostPolicy } from './host-policy.js';
import { bytesAsSource, CHUNK_BYTES, type ByteSource } from './volume.js';

/** How a host file spells its records. A file that is written back keeps its format. */
export interface TextFormat {
  readonly encoding: EncodingName;
  /** Empty for raw cards: records of `CARD_LENGTH` with nothing between them. */
  readonly lineEnd: string;
  readonly framed: boolean;
  /** The bytes before the first record: a byte order mark, or the framing header. */
  readonly preamble: Uint8Array;
}

export const CARD_LENGTH = 80;
export const NEXT_LINE = '\x85';

export const PLAIN_TEXT: TextFormat = { encoding: 'utf-8', lineEnd: '\n', framed: false, preamble: new Uint8Array() };

export const isPlain = ({ encoding, lineEnd, preamble }: TextFormat): boolean =>
  encoding === 'utf-8' && lineEnd === '\n' && preamble.length === 0;

/** Whether recognising the format rests on what the records happen to hold. */
export const isGuessed = ({ encoding, lineEnd }: TextFormat): boolean =>
  encoding !== 'utf-8' || !lineEnd.endsWith('\n');

export const FRAMED_TEXT: TextFormat = { ...PLAIN_TEXT, framed: true, preamble: Buffer.from(`${FRAMING_HEADER}\n`) };

const BYTE_ORDER_MARKS = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
] as const;

export interface Detection {
  readonly subject: string;
  readonly size: number;
  /** Whether more may follow those bytes, as on a pipe. */
  readonly mayGrow?: boolean;
  readonly policy: HostPolicy;
  /**
   * Where else to look when a file starts as plain ASCII. A reader need look nowhere, since it copes as it goes;
   * a writer must know whether the rest is UTF-8.
   */
  readonly alsoLook?: 'at the end' | 'everywhere';
}

/** Recognises a file's format from its bytes. */
export function detectFormat(source: ByteSource, detection: Detection): TextFormat {
  const sample = readSample(source, 0, detection.size);
  if (sample.toString('latin1', 0, FRAMING_PREFIX.length) === FRAMING_PREFIX) return framingOf(sample, detection);
  const [markedEncoding, preamble = PLAIN_TEXT.preamble] =
    BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => sample[index] === byte)) ?? [];
  const name = markedEncoding ?? guessUtf16(sample) ?? guessByteEncoding(sample, source, detection);
  const lineEnd = isEbcdic(name) ? ebcdicLineEnd(sample, name, detection) : (findLineEnd(sample, name) ?? '\n');
  return { encoding: name, lineEnd, framed: false, preamble };
}

export function readSample(source: ByteSource, position: number, size: number): Buffer {
  const buffer = Buffer.allocUnsafe(Math.min(size - position, CHUNK_BYTES));
  return buffer.subarray(0, source.read(buffer, position));
}

function framingOf(sample: Buffer, { subject }: Detection): TextFormat {
  // A checkout on Windows may have changed the line ends.
  const [header, version] = /^\S+ (.*?)(?:\r?\n|$)/s.exec(sample.toString('latin1', 0, 80)) ?? [''];
  if (FRAMING_PREFIX + version !== FRAMING_HEADER) {
    throw new StorageError('read', subject, 'its record framing is damaged or from a newer release');
  }
  return { ...FRAMED_TEXT, lineEnd: header.endsWith('\r\n') ? '\r\n' : '\n', preamble: Buffer.from(header) };
}

/** Without a mark, UTF-16 shows as zeros in every other byte. */
function guessUtf16(sample: Buffer): EncodingName | undefined {
  if (sample.length % 2 !== 0 || !sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index & 1] += Number(byte === 0)));
  const [few, most] = [Math.min(...zeros), Math.max(...zeros)];
  if (most < sample.length / 4 || few > sample.length / 100) return undefined;
  const name = zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  // The first line of a plain file that we wrote has no zero in it, and a big-endian line feed starts with one.
  if (name === 'utf-16be' && sample.subarray(0, sample.indexOf(0)).includes(10)) return undefined;
  // Binary numbers have the same pattern, and our own lines end in a lone line feed.
  return /[\0-\x08\x0e-\x19\u0a00-\u0aff]/.test(encoding(name).decode(sample)) ? undefined : name;
}

function guessByteEncoding(start: Buffer, source: ByteSource, detection: Detection): EncodingName {
  const sample = isAscii(start) ? findBeyondAscii(source, detection) : start;
  const isCut = detection.mayGrow || detection.size > CHUNK_BYTES;
  if (!sample || isUtf8(isCut ? sample.subarray(0, encoding('utf-8').wholeLength(sample)) : sample)) return 'utf-8';
  const chosen = detection.policy.encoding;
  const seemsEbcdic = sample === start && looksLikeEbcdic(sample);
  // An EBCDIC code page is not forced on a file that is plainly ASCII text, nor the reverse.
  if (chosen && (isEbcdic(chosen) ? !sample.includes(0x20) || seemsEbcdic : !seemsEbcdic)) return chosen;
  if (seemsEbcdic) return guessCodePage(sample, detection);
  const text = sample.toString('latin1');
  if (isMostlyUtf8(text)) {
    const cause = 'it has both UTF-8 and bytes that are not, and was read a byte to a character';
    detection.policy.warn?.(detection.subject, `${cause}; --encoding utf-8 or --encoding windows-1252 settles it`);
  }
  const usesNextLine = text.includes(NEXT_LINE) && !/[\r\n]/.test(text);
  // Windows-1252 differs from Latin-1 only in 80 to 9F, where text has no use for Latin-1's controls.
  return usesNextLine || /[\0\x81\x8d\x8f\x90\x9d]/.test(text) ? 'latin1' : 'windows-1252';
}

function findBeyondAscii(source: ByteSource, { size, alsoLook }: Detection): Buffer | undefined {
  if (!alsoLook) return undefined;
  const first = alsoLook === 'everywhere' ? CHUNK_BYTES : Math.max(CHUNK_BYTES, size - CHUNK_BYTES);
  for (let position = first; position < size; position += CHUNK_BYTES) {
    const sample = readSample(source, position, size);
    if (isAscii(sample)) continue;
    const lead = sample.findIndex((byte) => (byte & 0xc0) !== 0x80);
    return sample.subarray(lead >= 0 && lead <= 3 ? lead : 0);
  }
  return undefined;
}

/** `bytes` has a character for each byte. Binary data has UTF-8 in it by chance or in passing, and does not count. */
function isMostlyUtf8(bytes: string): boolean {
  const found =
    bytes.match(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g) ?? [];
  const strays = found.filter((sequence) => sequence.length === 1).length;
  return strays * 2 <= found.length && !bytes.includes('\0');
}

/** Read as EBCDIC, text is mostly letters, digits and blanks; and it has none of ASCII's blanks and line feeds. */
function looksLikeEbcdic(sample: Buffer): boolean {
  const text = encoding('cp1047').decode(sample);
  const share = (pattern: RegExp): number => 1 - text.replace(pattern, '').length / text.length;
  return share(/[A-Za-z0-9 ]+/g) > 0.4 && share(/[ -~¬¢Ý¨\r\n\x85]+/g) > 0.8 && share(/[\x80\x8e]+/g) < 0.002;
}

/** The two code pages have brackets in different places, and the not sign where the other has the caret. */
function guessCodePage(sample: Buffer, { subject, policy }: Detection): EncodingName {
  const hasAny = (...bytes: number[]): boolean => bytes.some((byte) => sample.includes(byte));
  const [bracketsOf037, bracketsOf1047] = [hasAny(0xba, 0xbb), hasAny(0xad, 0xbd)];
  if (bracketsOf037 !== bracketsOf1047) return bracketsOf037 ? 'cp037' : 'cp1047';
  if (!bracketsOf037 && !hasAny(0x5f, 0xb0)) return 'cp1047';
  const guess = hasAny(0x5f) ? 'cp037' : 'cp1047';
  const cause = 'it is EBCDIC with characters that differ between code pages (¬ ^ [ ])';
  policy.warn?.(subject, `${cause} and was read as ${guess}; --encoding cp037 or --encoding cp1047 settles it`);
  return guess;
}

function ebcdicLineEnd(sample: Buffer, name: EncodingName, { subject, size, mayGrow, policy }: Detection): string {
  const lineEnd = findLineEnd(sample, name);
  // Packed and binary fields have zeros in them, and also bytes that would pass for line ends.
  if (size % CARD_LENGTH === 0 && (lineEnd === undefined || sample.includes(0))) return '';
  if (lineEnd === undefined && size > CARD_LENGTH && !mayGrow) {
    const cause = `it is EBCDIC with no line ends, and its ${size} bytes are not whole cards`;
    policy.warn?.(subject, `${cause}, so it was read as one record; the DEBLOCK FIXED stage of PIPE can cut that up`);
  }
  return lineEnd ?? '\n';
}

function findLineEnd(sample: Buffer, name: EncodingName): string | undefined {
  const lineFeed = name === 'utf-8' ? sample.indexOf(10) : -1;
  if (lineFeed >= 0) return sample[lineFeed - 1] === 13 ? '\r\n' : '\n';
  const text = encoding(name).decode(sample);
  return /\r?\n/.exec(text)?.[0] ?? /[\r\x85]/.exec(text)?.[0];
}

/** Whether a file that starts with `sample` and was written in `format` would be read as it was meant. */
export function isRecognised(
  format: TextFormat,
  sample: Buffer,
  size: number,
  { encoding: chosen }: HostPolicy,
): boolean {
  if (size === format.preamble.length) return true;
  const seen = detectFormat(bytesAsSource(sample), { subject: '', size, policy: { encoding: chosen } });
  if (seen.preamble.length !== format.preamble.length) return false;
  if (seen.lineEnd.at(-1) !== format.lineEnd.at(-1)) return false;
  // Doubt between the two code pages gets a warning when the file is read.
  if (seen.encoding === format.encoding || (isEbcdic(seen.encoding) && isEbcdic(format.encoding))) return true;
  return encoding(seen.encoding).decode(sample) === encoding(format.encoding).decode(sample);
}
