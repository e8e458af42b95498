// What a stored file's bytes say about how to read it and add to it, from as little of it as will tell.
import { encoding } from './encodings.js';
import { StorageError } from './errors.js';
import type { HostPolicy } from './host-policy.js';
import {
  CARD_LENGTH,
  detectFormat,
  isGuessed,
  isRecognised,
  PLAIN_TEXT,
  readSample,
  type Detection,
  type TextFormat,
} from './text-format.js';
import { CHUNK_BYTES, type ByteSource, type Volume } from './volume.js';

export interface ProbedFile {
  readonly home: { readonly volume: Volume; readonly policy: HostPolicy };
  readonly hostName: string;
  readonly label: string;
}

/** An absent or empty file is plain text. */
export function probeFormat(file: ProbedFile, size: number, alsoLook?: Detection['alsoLook']): TextFormat {
  return size === 0 ? PLAIN_TEXT : peek(file, (source) => formatOf(file, source, size, alsoLook));
}

/** For a file that is already open. */
export function formatOf(
  file: ProbedFile,
  source: ByteSource,
  size: number,
  alsoLook?: Detection['alsoLook'],
): TextFormat {
  return detectFormat(source, { subject: file.label, size, policy: file.home.policy, alsoLook });
}

/** A file that cannot be read is left for a reader to complain of, so that it can still be listed or renamed. */
export function holdsRawCards(file: ProbedFile, size: number): boolean {
  try {
    return size % CARD_LENGTH === 0 && probeFormat(file, size).lineEnd === '';
  } catch (error) {
    if (error instanceof StorageError) return false;
    throw error;
  }
}

/** The file's last characters: enough to show how its last line ends. */
export function probeEnding(file: ProbedFile, format: TextFormat, size: number): string {
  const bytes = Buffer.alloc(Math.min(size - format.preamble.length, 4));
  if (bytes.length > 0) peek(file, (source) => source.read(bytes, size - bytes.length));
  // The tail of an earlier character would make the rest look like something other than UTF-8.
  const start = format.encoding === 'utf-8' ? bytes.findIndex((byte) => (byte & 0xc0) !== 0x80) : 0;
  return encoding(format.encoding).decode(bytes.subarray(start));
}

/** Whether a file would still be taken for its format after these bytes were added. Only its start decides that. */
export function staysRecognised(file: ProbedFile, format: TextFormat, size: number, added: Buffer): boolean {
  if (!isGuessed(format) || size >= CHUNK_BYTES) return true;
  const start = peek(file, (source) => readSample(source, 0, size));
  const sample = Buffer.concat([start, added], Math.min(size + added.length, CHUNK_BYTES));
  return isRecognised(format, sample, size + added.length, file.home.policy);
}

function peek<T>(file: ProbedFile, look: (source: ByteSource) => T): T {
  const source = file.home.volume.open(file.hostName);
  try {
    return look(source);
  } finally {
    source.close();
  }
}
