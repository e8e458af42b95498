// TAPE DUMP's blocks: each starts with X'02', CMS, and F or V for data or N for the directory entry that follows it.
import type { CmsFile } from '../minidisk.js';
import type { AwsTape, TapePosition } from './aws-tape.js';
import {
  BadDump,
  decodeEntry,
  dumpPieces,
  encodeEntry,
  encodeFileId,
  ENTRY_BYTES,
  entryFor,
  FILE_ID_BYTES,
  fromEbcdic,
  toEbcdic,
  type DumpEntry,
} from './dump-format.js';

export const DUMP_PREFIX = '\x02CMS';
const PREFIX_BYTES = 5;

/** A file whose blocks have been passed over. */
export interface DumpedFile {
  readonly entry: DumpEntry;
  readonly start: TapePosition;
  readonly end: TapePosition;
}

export function dumpToTape(tape: AwsTape, file: CmsFile, blockSize: number, check: () => void): void {
  const entry = entryFor(file);
  const prefix = toEbcdic(DUMP_PREFIX + entry.recfm);
  let count = 0;
  for (const piece of dumpPieces(file, entry, blockSize)) {
    check();
    tape.write(Buffer.concat([prefix, piece]));
    count++;
  }
  const parts = [toEbcdic(`${DUMP_PREFIX}N`), encodeEntry(entry, count), encodeFileId(entry.id)];
  tape.write(Buffer.concat(parts, PREFIX_BYTES + blockSize));
}

/** Passes over the next file to read its entry, which comes last. `cut` is a file whose entry is missing. */
export function nextDumpedFile(tape: AwsTape, check: () => void): DumpedFile | 'mark' | 'end' | 'cut' {
  const start = tape.position;
  for (let isFirst = true; ; isFirst = false) {
    check();
    const block = tape.read();
    if (typeof block === 'string') return isFirst ? block : 'cut';
    const prefix = fromEbcdic(block.subarray(0, PREFIX_BYTES));
    if (!/^\x02CMS[FVN ]$/.test(prefix)) throw new BadDump('a block was not written by TAPE DUMP');
    if (!prefix.endsWith('N')) continue;
    const idStart = PREFIX_BYTES + ENTRY_BYTES;
    const entry = decodeEntry(block.subarray(PREFIX_BYTES, idStart), block.subarray(idStart, idStart + FILE_ID_BYTES));
    return { entry, start, end: tape.position };
  }
}

/** Goes back for the file's data. The caller puts the tape at the file's `end` afterwards. */
export function* piecesOnTape(tape: AwsTape, { start, end }: DumpedFile): Generator<Buffer, void> {
  tape.position = start;
  for (let block; typeof (block = tape.read()) !== 'string' && tape.position.offset < end.offset;) {
    yield block.subarray(PREFIX_BYTES);
  }
}
