import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { converted, fileId, optional, rawWord, word, type Syntax } from '../../src/kernel/syntax/operands.js';
import { flag, valued } from '../../src/kernel/syntax/options.js';
import { sliceCharacters, trimBlanks } from '../../src/storage/characters.js';
import { TO_EBCDIC } from '../../src/storage/ebcdic.js';
import { hasName, isLibrary, readMembers } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { columnRange, invalidCharacter, requireFile } from './shared.js';

const LINE_WIDTH = 130;

function recordNumber(label: string, help: string): Syntax<number | undefined> {
  return optional(
    converted(rawWord(label, help), (text) => {
      if (text === '*') return undefined;
      if (!/^0*[1-9]\d*$/.test(text)) throw fileMessages.invalidLineNumber(text);
      return Number(text);
    }),
  );
}

/** Thirty-two bytes to a line, in groups of four. */
function hexLines(text: string): string[] {
  const codes = Array.from(text, (character) => {
    const code = character.charCodeAt(0);
    if (code > 0xff) throw fileMessages.noByteCode(character);
    return TO_EBCDIC[code];
  });
  const lines =
    Buffer.from(codes)
      .toString('hex')
      .toUpperCase()
      .match(/.{1,64}/g) ?? [];
  return lines.map((line) => line.replace(/.{8}(?!$)/g, '$& '));
}

function* recordsOfMembers(file: CmsFile, name: string): Generator<string, void> {
  if (!isLibrary(file)) throw fileMessages.notLibrary(file.id);
  let isEmpty = true;
  for (const member of readMembers(file)) {
    isEmpty = false;
    if (name === '*') yield* member.records;
    else if (hasName(member, name)) return yield* member.records;
  }
  if (isEmpty) throw fileMessages.emptyLibrary(file.id);
  if (name !== '*') throw fileMessages.memberNotFound(name);
}

/** A named member beats `MEMBER *`, whichever comes last. */
function namedMember({ line }: CommandContext): string | undefined {
  const options = line.tokens.slice(line.tokens.findIndex(({ text }) => text === '(')).map(({ text }) => text);
  const names = options.filter((_text, index) => /^MEM(B|BE|BER)?$/.test(options[index - 1] ?? ''));
  return names.filter((name) => name !== '*').at(-1);
}

export const type = defineCommand({
  name: 'Type',
  module: 'TYP',
  summary: 'Show a file, or a part of it.',
  notes: [
    `Up to ${LINE_WIDTH} characters of a record are shown; COL reaches the rest. Without COL, the carriage control in column 1 of a LISTING file is left out.`,
  ],
  operands: {
    id: fileId({ help: 'The file. The filemode is A unless given.', defaults: { mode: 'A' } }),
    first: recordNumber('first', 'The first record to show; * is the first of all.'),
    last: recordNumber('last', 'The last record to show; * is the last of all.'),
  },
  options: {
    columns: valued('COL', columnRange(), 'Show only these columns.'),
    hex: flag('HEX', 'Show the EBCDIC codes in hexadecimal.'),
    member: valued('MEMber', word('name|*'), 'Show that member of a library, or all of them.'),
  },
  errors: { invalidCharacter },
  returnCodes: {
    20: 'The file id has a character that is not allowed.',
    24: 'The command is faulty, or names a record or column that the file lacks.',
    28: 'There is no such file.',
    32: 'The file is not a library, or lacks the member.',
    36: 'The disk is not accessed.',
  },
  examples: [
    {
      about: 'Show three columns from the second record on.',
      given: { 'MY DATA A1': ['north', 'south', 'east'] },
      enter: ['TYPE MY DATA A 2 * (COL 1-3'],
      shows: ['sou', 'eas'],
    },
  ],
  run({ id, first = 1, last = Infinity, columns, hex, member }, context) {
    const { disks, console, session } = context;
    if (last < first) throw fileMessages.invalidLineNumber(String(last));
    if (columns?.last !== undefined && columns.last < columns.first) throw fileMessages.columnsOutOfOrder();
    const file = requireFile(disks, id);
    if (columns && columns.first > 1 && columns.first > file.summary().lrecl) {
      throw fileMessages.columnTooHigh(columns.first);
    }
    const start = columns ? columns.first - 1 : Number(file.type === 'LISTING' && !hex);
    const end = Math.min(columns?.last ?? Infinity, hex ? Infinity : start + LINE_WIDTH);
    const records = member === undefined ? file.records() : recordsOfMembers(file, namedMember(context) ?? member);

    let number = 0;
    for (const record of records) {
      session.attention.check();
      if (++number < first) continue;
      const text = sliceCharacters(record, start, end);
      if (hex) {
        const heading = `RECORD ${String(number).padStart(10)} LENGTH=${String(record.length).padStart(10)}`;
        for (const line of [heading, ...hexLines(text)]) console.writeLine(line);
      } else console.writeLine(trimBlanks(text));
      if (number === last) break;
    }
    if (first > Math.max(number, 1)) throw fileMessages.invalidLineNumber(String(first));
  },
});
