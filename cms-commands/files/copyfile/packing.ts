// The packed format: one stream of text, cut into fixed records. docs/file-commands.md describes it.
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { characterCount, padCharacters, sliceCharacters } from '../../../src/storage/characters.js';
import type { CmsFile } from '../../../src/storage/minidisk.js';
import type { FileAttributes, RecordFormat } from '../../../src/storage/records.js';

export const PACKED_LENGTH = 1024;
const SIGNATURE = 'CMS-HOST PACKED';
const VERSION = 1;
const HEADER = /^CMS-HOST PACKED \d+ ([FV]) (\d{1,8}) (.);/su;
/** Only runs that their codes shorten, and the escape character itself. */
const RUN = /(.)\1{4,9998}|~/gsu;
const LONGEST_CODE = 8;

export function* packedRecords(
  records: Iterable<string>,
  { recfm, lrecl }: FileAttributes,
  fill: string,
): Generator<string, void> {
  const encode = (run: string, character = '~'): string =>
    `~${run.length / character.length}${character === fill ? '.' : `*${character}`}`;
  let stream = `${SIGNATURE} ${VERSION} ${recfm} ${lrecl} ${fill};`;
  function* wholeRecords(): Generator<string, void> {
    while (stream.length >= PACKED_LENGTH && characterCount(stream) >= PACKED_LENGTH) {
      const record = sliceCharacters(stream, 0, PACKED_LENGTH);
      stream = stream.slice(record.length);
      yield record;
    }
  }
  for (const record of records) {
    stream += `${record.replace(RUN, encode)}~;`;
    yield* wholeRecords();
  }
  stream += '~!';
  yield* wholeRecords();
  if (stream !== '') yield stream;
}

interface Header {
  readonly recfm: RecordFormat;
  readonly lrecl: number;
  readonly fill: string;
  readonly length: number;
}

export function packedHeader(file: CmsFile): Header {
  const [first = ''] = file.records();
  if (!first.startsWith(`${SIGNATURE} `)) throw fileMessages.notPacked(file.id);
  if (!first.startsWith(`${SIGNATURE} ${VERSION} `))
    throw fileMessages.damagedPacking(file.id, 'needs a newer cms-host');
  const [header, recfm, lrecl, fill] = HEADER.exec(first) ?? [];
  if (!header || (recfm === 'F' && Number(lrecl) === 0)) throw fileMessages.damagedPacking(file.id, 'is damaged');
  return { recfm: recfm as RecordFormat, lrecl: Number(lrecl), fill, length: header.length };
}

export function* unpackedRecords(file: CmsFile): Generator<string, void> {
  const { fill, length } = packedHeader(file);
  const piece = /([^~]+)|~(\d{1,4})(?:\.|\*(.))|~([;!])/suy;
  let [stream, position, record] = ['', length, ''];
  for (const packed of file.records()) {
    stream += padCharacters(packed, PACKED_LENGTH);
    piece.lastIndex = position;
    for (let match; (match = piece.exec(stream)); position = piece.lastIndex) {
      const [, literal, count, character = fill, end] = match as (string | undefined)[];
      if (end === '!') return;
      if (end === undefined) record += literal ?? character.repeat(Number(count));
      else {
        yield record;
        record = '';
      }
    }
    // What is left can only be a code that goes on in the next record.
    [stream, position] = [stream.slice(position), 0];
    if (stream.length > LONGEST_CODE) break;
  }
  throw fileMessages.damagedPacking(file.id, 'is damaged');
}
