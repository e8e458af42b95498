import { isUtf8 } from 'node:buffer';
import { FRAMING_HEADER, FRAMING_PREFIX } from './framing.js';
import { StorageError } from './errors.js';
import { CHUNK_BYTES, type ByteSource } from './volume.js';

/** How a host file spells its records. A file that is written back keeps its format. */
export interface TextFormat {
  readonly encoding: 'utf8' | 'latin1';
  readonly lineEnd: string;
  readonly framed: boolean;
  /** The bytes before the first record: a byte order mark, or the framing header. */
  readonly preamble: Uint8Array;
}

export const PLAIN_TEXT: TextFormat = { encoding: 'utf8', lineEnd: '\n', framed: false, preamble: new Uint8Array() };

export const FRAMED_TEXT: TextFormat = { ...PLAIN_TEXT, framed: true, preamble: Buffer.from(`${FRAMING_HEADER}\n`) };

const BYTE_ORDER_MARK = Buffer.from('\ufeff');

export function detectFormat(source: ByteSource, subject: string): TextFormat {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const sample = buffer.subarray(0, source.read(buffer, 0));
  const firstLineEnd = sample.indexOf(10);
  if (sample.toString('latin1', 0, FRAMING_PREFIX.length) === FRAMING_PREFIX) {
    if (sample.toString('latin1', 0, firstLineEnd) === FRAMING_HEADER) return FRAMED_TEXT;
    throw new StorageError('read', subject, 'its record framing is from a newer release');
  }
  const wholeLines = sample.length < CHUNK_BYTES ? sample : sample.subarray(0, sample.lastIndexOf(10) + 1);
  return {
    ...PLAIN_TEXT,
    encoding: isUtf8(wholeLines) ? 'utf8' : 'latin1',
    lineEnd: sample[firstLineEnd - 1] === 13 ? '\r\n' : '\n',
    preamble: sample.subarray(0, 3).equals(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : PLAIN_TEXT.preamble,
  };
}

export const canEncode = (record: string, format: TextFormat): boolean =>
  format.encoding === 'utf8' || !/[^\0-\xff]/.test(record);
