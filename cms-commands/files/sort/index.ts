import type { Attention } from '../../../src/kernel/attention.js';
import { defineCommand } from '../../../src/kernel/command.js';
import { messages } from '../../../src/kernel/messages/common.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { characterCount } from '../../../src/storage/characters.js';
import { compareEbcdic } from '../../../src/storage/ebcdic.js';
import type { CmsFile } from '../../../src/storage/minidisk.js';
import { fillEquals, invalidCharacter, plainFileId, requireFile } from '../shared.js';
import { RecordTable } from './record-table.js';

const LONGEST_KEY = 253;
/** A V file's lengths are compared this far before the prompt, and the rest as it is read. */
const RECORDS_PREVIEWED = 1000;

/**
 * A V file whose records are all of one length counts as fixed, since any file from another program is V.
 * One with no records has no length.
 */
function recordLength(file: CmsFile): number | undefined {
  const { recfm, lrecl } = file.attributes();
  if (recfm === 'F') return lrecl;
  const lengths: number[] = [];
  for (const record of file.records()) if (lengths.push(characterCount(record)) === RECORDS_PREVIEWED) break;
  if (lengths[0] === 0 || lengths.some((length) => length !== lengths[0])) throw fileMessages.notFixed(file.id);
  return lengths.at(0);
}

/** The key's columns, counted from 0, most significant first. */
function keyColumns(reply: string, lrecl: number): number[] {
  if (reply.trim() === '') throw fileMessages.noList('list');
  const numbers = reply
    .trim()
    .split(/\s+/)
    .map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  const columns: number[] = [];
  for (let index = 0; index < numbers.length; index += 2) {
    const [first, last] = numbers.slice(index, index + 2);
    if (!(first >= 1 && last >= first)) throw fileMessages.invalidSortField();
    if (last > lrecl) throw fileMessages.columnTooHigh(first > lrecl ? first : last);
    if (columns.length + last - first + 1 > LONGEST_KEY) throw fileMessages.invalidSortField();
    for (let column = first; column <= last; column++) columns.push(column - 1);
  }
  return columns;
}

/** For a file with characters beyond the code page. */
function sortAsStrings(file: CmsFile, lrecl: number, columns: readonly number[], attention: Attention): string[] {
  const keyed = Array.from(file.records(), (record) => {
    attention.check();
    const characters = [...record];
    if (characters.length !== lrecl) throw fileMessages.notFixed(file.id);
    return { record, key: columns.map((column) => characters[column]).join('') };
  });
  return keyed.sort((a, b) => compareEbcdic(a.key, b.key)).map(({ record }) => record);
}

function sortedRecords(
  file: CmsFile,
  lrecl: number,
  columns: readonly number[],
  attention: Attention,
): Iterable<string> {
  const table = new RecordTable(lrecl, file.status()?.size ?? 0);
  for (const record of file.records()) {
    attention.check();
    if (!table.add(record)) return sortAsStrings(file, lrecl, columns, attention);
    if (record.length !== lrecl) throw fileMessages.notFixed(file.id);
  }
  return table.sorted(columns, attention);
}

export const sort = defineCommand({
  name: 'SORT',
  module: 'SRT',
  summary: 'Sort a file of fixed records into another, in EBCDIC order.',
  notes: [
    `SORT reads one line, from the stack or the terminal, with the first and last column of each field, the major field first. The fields may cover ${LONGEST_KEY} columns in all.`,
    'Small letters come before capitals, and capitals before digits. Records with equal keys keep their order.',
  ],
  operands: {
    from: plainFileId('1', 'The input: an F file, or one whose records all have the same length.'),
    to: plainFileId('2', 'The output, which is replaced if it exists. An = repeats a part of the input.'),
  },
  errors: { invalidCharacter, invalidOption: messages.invalidParameter },
  returnCodes: {
    20: 'A file id has a character that is not allowed.',
    24: 'The command or the fields are faulty, or the files are the same.',
    28: 'The input is missing.',
    32: 'The records differ in length.',
    36: 'A disk is not accessed, or the output disk is read-only.',
    40: 'No fields were entered.',
  },
  examples: [
    {
      about: 'Sort on the first five columns.',
      given: { 'MY DATA A1 F 80': ['42', 'South', 'north'] },
      enter: ['SORT MY DATA A MY SORTED A', '1 5', 'TYPE MY SORTED'],
      shows: ['DMSSRT604R Enter sort fields:', 'north', 'South', '42'],
    },
  ],
  run({ from, to }, { disks, console, session, report }) {
    const input = requireFile(disks, from);
    const output = disks.output(fillEquals(to, input.id));
    if (output.isSameFile(input)) throw fileMessages.identicalFileIds();
    const lrecl = recordLength(input);
    report(fileMessages.enterSortFields());
    const columns = keyColumns(console.readLine() ?? '', lrecl ?? Infinity);
    if (lrecl === undefined) return output.writeAll([]);
    output.writeAll(sortedRecords(input, lrecl, columns, session.attention), { recfm: 'F', lrecl });
  },
});
