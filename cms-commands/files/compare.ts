import { defineCommand } from '../../src/kernel/command.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { valued } from '../../src/kernel/syntax/options.js';
import { sliceCharacters, trimBlanks } from '../../src/storage/characters.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import {
  actualAttributes,
  asCmsRecord,
  columnRange,
  fillEquals,
  invalidCharacter,
  plainFileId,
  requireFile,
  type Columns,
} from './shared.js';

function checkFormats(files: readonly CmsFile[], columns: Columns | undefined): void {
  const [one, other] = files.map(actualAttributes);
  if (one.recfm !== other.recfm || (!columns && one.lrecl !== other.lrecl)) throw fileMessages.conflictingFormats();
  if (!columns) return;
  const { first, last = first } = columns;
  if (last < first) throw fileMessages.columnsOutOfOrder();
  if (one.recfm === 'F') {
    const beyond = [first, last].find((column) => column > Math.min(one.lrecl, other.lrecl));
    if (beyond !== undefined) throw fileMessages.columnTooHigh(beyond);
  } else if (first > 1 && files.every((file) => first > file.summary().lrecl)) throw fileMessages.columnTooHigh(first);
}

export const compare = defineCommand({
  name: 'COMpare',
  module: 'CMP',
  summary: 'Compare two files record by record, and show each pair that differs.',
  operands: {
    one: plainFileId('1', 'The first file.'),
    other: plainFileId('2', 'The second, in which = repeats a part of the first.'),
  },
  options: { columns: valued('COL', columnRange(), 'Compare only these columns.') },
  errors: { invalidCharacter },
  returnCodes: {
    4: 'The files differ.',
    20: 'A file id has a character that is not allowed.',
    24: 'The command is faulty, or names one file twice.',
    28: 'A file is missing.',
    32: 'The record formats differ.',
    36: 'A disk is not accessed.',
    40: 'One file is shorter.',
  },
  examples: [
    {
      about: 'Find what has changed.',
      given: { 'OLD DATA A1': ['north', 'south'], 'NEW DATA A1': ['north', 'east'] },
      enter: ['COMPARE OLD DATA A NEW = ='],
      shows: ['DMSCMP179I Comparing OLD DATA A1 with NEW DATA A1', 'south', 'east', 'DMSCMP209W Files do not compare'],
      returnCode: 4,
    },
  ],
  run({ one, other, columns }, { disks, console, session, report }) {
    const [left, right] = [requireFile(disks, one), requireFile(disks, fillEquals(other, one))];
    if (left.label === right.label) throw fileMessages.identicalFileIds();
    checkFormats([left, right], columns);
    report(fileMessages.comparing(left.id, right.id));
    const compared = (record: string): string =>
      columns ? trimBlanks(sliceCharacters(record, columns.first - 1, columns.last)) : asCmsRecord(record);

    let areDifferent = false;
    const reader = right.reader();
    try {
      for (const record of left.records()) {
        session.attention.check();
        const counterpart = reader.read();
        if (counterpart === undefined) throw fileMessages.prematureEnd(right.id);
        if (compared(record) === compared(counterpart)) continue;
        areDifferent = true;
        console.writeLine(trimBlanks(record));
        console.writeLine(trimBlanks(counterpart));
      }
      if (reader.read() !== undefined) throw fileMessages.prematureEnd(left.id);
    } finally {
      reader.close();
    }
    if (areDifferent) throw fileMessages.filesDiffer();
  },
});
