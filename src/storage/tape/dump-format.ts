// A CMS file as TAPE DUMP and DISK DUMP carry it: a stream of bytes, and then a directory entry. The stream has the
// records in code page 1047, each after a two-byte length if they are variable. docs/spool.md has the layout.
import { isAscii } from 'node:buffer';
import { encoding } from '../encodings.js';
import { isValidMode, isValidName, modeNumberOf, type FileId } from '../file-id.js';
import type { CmsFile } from '../minidisk.js';
import type { RecordFile } from '../record-file.js';
import type { RecordFormat } from '../records.js';

export class BadDump extends Error {}

export interface DumpEntry {
  readonly id: FileId;
  readonly recfm: RecordFormat;
  readonly lrecl: number;
  readonly records: number;
  readonly modified: Date;
  /** Set when the records cannot be EBCDIC, and the stream is that many bytes of the host file instead. */
  readonly hostBytes?: number;
}

export const ENTRY_BYTES = 64;
export const FILE_ID_BYTES = 18;
const LONGEST_VARIABLE_RECORD = 0xffff;
/** Marks our use of the entry's spare bytes. A version follows it. */
const HOST_MARK = 'HOST';
const HOST_VERSION = 1;

export const toEbcdic = (text: string): Buffer => encoding('cp1047').encode(text);
export const fromEbcdic = (bytes: Buffer): string => encoding('cp1047').decode(bytes);

/** Binary files too: our own never hold a zero byte, and another program's would not survive as records. */
function needsHostBytes(file: CmsFile): boolean {
  let isPlain = true;
  for (const chunk of file.chunks()) {
    if (chunk.includes(0)) return true;
    isPlain &&= isAscii(chunk);
  }
  if (isPlain) return false;
  for (const record of file.records()) if (!encoding('cp1047').canEncode(record)) return true;
  return false;
}

export function entryFor(file: CmsFile): DumpEntry {
  const { recfm, lrecl, records, modified } = file.summary();
  const isHost = (recfm === 'V' && lrecl > LONGEST_VARIABLE_RECORD) || needsHostBytes(file);
  return { id: file.id, recfm, lrecl, records, modified, hostBytes: isHost ? file.status()?.size : undefined };
}

function* streamOf(file: CmsFile, { recfm, hostBytes }: DumpEntry): Generator<Uint8Array, void> {
  if (hostBytes !== undefined) return yield* file.chunks();
  for (const record of file.records()) {
    if (recfm === 'V') yield Uint8Array.of(record.length >> 8, record.length & 0xff);
    yield toEbcdic(record);
  }
}

/** The file's stream in pieces of exactly `size` bytes. Zeros fill out the last. */
export function* dumpPieces(file: CmsFile, entry: DumpEntry, size: number): Generator<Buffer, void> {
  let piece = Buffer.alloc(size);
  let filled = 0;
  for (const bytes of streamOf(file, entry)) {
    for (let start = 0; start < bytes.length;) {
      const part = bytes.subarray(start, start + size - filled);
      piece.set(part, filled);
      start += part.length;
      filled += part.length;
      if (filled < size) continue;
      yield piece;
      [piece, filled] = [Buffer.alloc(size), 0];
    }
  }
  if (filled > 0) yield piece;
}

const packed = (value: number): number => Math.floor((value % 100) / 10) * 16 + (value % 10);
const unpacked = (byte: number): number => (byte >> 4) * 10 + (byte & 15);
const AFTER_1999 = 0x08;

/** Everything that is used lies in the first 50 bytes, which is what a card holds. */
export function encodeEntry({ id, recfm, lrecl, records, modified, hostBytes }: DumpEntry, pieces: number): Buffer {
  const bytes = Buffer.alloc(ENTRY_BYTES);
  const year = modified.getFullYear();
  bytes.set(toEbcdic(id.mode), 4);
  bytes.writeUInt16BE(Math.min(records, 0xffff), 6);
  bytes.set(toEbcdic(recfm), 10);
  bytes[11] = year > 1999 ? AFTER_1999 : 0;
  bytes.writeUInt32BE(lrecl, 12);
  bytes.writeUInt16BE(Math.min(pieces, 0xffff), 16);
  bytes.writeUInt32BE(pieces, 24);
  bytes.writeUInt32BE(records, 28);
  const time = [modified.getHours(), modified.getMinutes(), modified.getSeconds()];
  bytes.set([year, modified.getMonth() + 1, modified.getDate(), ...time].map(packed), 34);
  if (hostBytes !== undefined) {
    bytes.set([...toEbcdic(HOST_MARK), HOST_VERSION], 40);
    bytes.writeUIntBE(hostBytes, 45, 5);
  }
  return bytes;
}

export const encodeFileId = ({ name, type, mode }: FileId): Buffer => toEbcdic(name.padEnd(8) + type.padEnd(8) + mode);

export function decodeEntry(entryBytes: Buffer, idBytes: Buffer): DumpEntry {
  const text = fromEbcdic(idBytes).toUpperCase();
  const id = { name: text.slice(0, 8).trimEnd(), type: text.slice(8, 16).trimEnd(), mode: text.slice(16).trimEnd() };
  const bytes = Buffer.concat([entryBytes], ENTRY_BYTES);
  const recfm = fromEbcdic(bytes.subarray(10, 11));
  const lrecl = bytes.readUInt32BE(12);
  if (!isValidName(id.name) || !isValidName(id.type) || !isValidMode(id.mode)) throw new BadDump('a fileid is invalid');
  if (recfm !== 'V' && !(recfm === 'F' && lrecl > 0)) throw new BadDump('a directory entry is invalid');
  const isHost = fromEbcdic(bytes.subarray(40, 44)) === HOST_MARK;
  if (isHost && bytes[44] !== HOST_VERSION) throw new BadDump('a file is from a newer release of cms-host');

  const [year, month, day, hours, minutes, seconds] = [...bytes.subarray(34, 40)].map(unpacked);
  const century = bytes[11] & AFTER_1999 ? 2000 : 1900;
  const modified = month === 0 ? new Date() : new Date(century + year, month - 1, day, hours, minutes, seconds);
  const records = bytes.readUInt32BE(28) || bytes.readUInt16BE(6);
  return { id, recfm, lrecl, records, modified, hostBytes: isHost ? bytes.readUIntBE(45, 5) : undefined };
}

/** Gives out a stream in whatever lengths are asked for. */
function byteTaker(pieces: Iterable<Buffer>): (count: number) => Buffer {
  const iterator = pieces[Symbol.iterator]();
  let held: Buffer = Buffer.alloc(0);
  return (count) => {
    if (held.length < count) {
      const parts = [held];
      for (let size = held.length; size < count; size += parts[parts.length - 1].length) {
        const next = iterator.next();
        if (next.done) throw new BadDump('a file has less data than its directory entry says');
        parts.push(next.value);
      }
      held = Buffer.concat(parts);
    }
    const taken = held.subarray(0, count);
    held = held.subarray(count);
    return taken;
  };
}

function* hostChunks(pieces: Iterable<Buffer>, size: number): Generator<Buffer, void> {
  const take = byteTaker(pieces);
  for (let left = size; left > 0; left -= 0x10000) yield take(Math.min(left, 0x10000));
}

function* ebcdicRecords(pieces: Iterable<Buffer>, { recfm, lrecl, records }: DumpEntry): Generator<string, void> {
  const take = byteTaker(pieces);
  for (let count = 0; count < records; count++) yield fromEbcdic(take(recfm === 'F' ? lrecl : take(2).readUInt16BE()));
}

/** Replaces `target` by the dumped file. If the dump turns out to be bad, `target` stays as it was. */
export function restoreFile(target: RecordFile, entry: DumpEntry, pieces: Iterable<Buffer>, mode: string): void {
  const attributes = { recfm: entry.recfm, lrecl: entry.lrecl, modeNumber: modeNumberOf(mode) ?? 1 };
  if (entry.hostBytes === undefined) target.writeAll(ebcdicRecords(pieces, entry), attributes);
  else target.writeBytes(hostChunks(pieces, entry.hostBytes), attributes);
}
