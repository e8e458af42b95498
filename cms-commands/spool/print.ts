import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { fileId, optional, wholeNumber } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { characterCount, sliceCharacters, trimBlanks, upperCase } from '../../src/storage/characters.js';
import { TO_EBCDIC } from '../../src/storage/ebcdic.js';
import { alignFileId } from '../../src/storage/file-id.js';
import { unitRecord } from './machine.js';
import { memberOption, partsOf } from './members.js';
import { PRINT_COLUMNS } from './output-device.js';

const USUAL_PAGE_LENGTH = 55;
const OVERSIZE_TYPES = ['LISTCPDS', 'LIST3820', 'LIST38PP'];
const CONTROLLED_TYPES = ['LISTING', 'LIST3800', ...OVERSIZE_TYPES];
const HEX_CHARACTERS_A_LINE = 40;

const hexOf = (character: string): string =>
  (TO_EBCDIC[character.charCodeAt(0)] ?? TO_EBCDIC[0x1a]).toString(16).toUpperCase().padStart(2, '0');

function* inHexadecimal(records: Iterable<string>): Generator<string, void> {
  let number = 0;
  for (const record of records) {
    const codes = [...record].map(hexOf);
    yield `RECORD ${++number} LENGTH= ${codes.length}`;
    for (let start = 0; start < codes.length; start += HEX_CHARACTERS_A_LINE) {
      yield codes
        .slice(start, start + HEX_CHARACTERS_A_LINE)
        .join('')
        .replace(/.{8}(?=.)/g, '$& ');
    }
  }
}

/** Each page starts with a heading and two blank lines. A page length of 0 means one endless page. */
function* inPages(lines: Iterable<string>, title: string, pageLength: number): Generator<string, void> {
  let count = 0;
  for (const line of lines) {
    const startsPage = pageLength > 0 ? count % pageLength === 0 : count === 0;
    const page = pageLength > 0 ? count / pageLength + 1 : 1;
    if (startsPage) yield `1${title.padEnd(68)} PAGE ${String(page).padStart(5, '0')}`;
    yield (startsPage ? '-' : ' ') + line;
    count++;
  }
}

function* mapped(lines: Iterable<string>, change: (line: string) => string): Generator<string, void> {
  for (const line of lines) yield change(line);
}

export const print = defineCommand({
  name: 'PRint',
  module: 'PRT',
  summary: 'Send a file to the spooled printer.',
  notes: ['The output waits in your printer queue, unless CP SPOOL sends it elsewhere. PRINTOUT turns it into text.'],
  operands: { id: fileId({ defaults: { mode: 'A' } }) },
  options: {
    control: oneOf({
      CC: 'Column 1 is carriage control: blank, 0, -, + or 1. This is assumed for a LISTING file.',
      NOCC: 'Print every column, in pages with a heading.',
    }),
    header: flag('HEADer', 'With CC, start with a page that has the file id.'),
    upper: flag('UPcase', 'Print in capitals.'),
    pageLength: valued(
      'LInecoun',
      optional(wholeNumber('n', '', { max: 144 }), USUAL_PAGE_LENGTH),
      'Lines on a page: 55 by default, or 0 for no page breaks.',
      USUAL_PAGE_LENGTH,
    ),
    member: memberOption,
    hex: flag('HEX', "Print each record's EBCDIC codes."),
    oversize: flag('OVersize', `Cut lines at ${PRINT_COLUMNS} characters instead of refusing them.`),
    tables: oneOf({ TRC: 'The first data character chooses a font, and is left out.', NOTRC: 'It is data.' }),
  },
  returnCodes: { 28: 'The file was not found.', 32: 'A line is too long, or the member is missing.' },
  examples: [
    {
      about: 'Print a listing, and see it as text',
      given: { 'PAY LISTING A1': ['1Payroll', '0Ada    100'] },
      enter: ['PRINT PAY LISTING', 'PRINTOUT'],
      shows: ['Payroll', '', 'Ada    100'],
    },
  ],
  run({ id, control, header, upper, pageLength, member, hex, oversize, tables }, { disks, session }) {
    const file = disks.find(id);
    if (!file) throw messages.fileNotFound(id);
    const hasControl = !hex && (control ? control === 'CC' : CONTROLLED_TYPES.includes(file.type));
    const hasTable = tables ? tables === 'TRC' : file.type === 'LIST3800';
    const dataStart = Number(hasControl);

    const prepare = (record: string): string => {
      const text = trimBlanks(hasTable ? record.slice(0, dataStart) + record.slice(dataStart + 1) : record);
      const isTooLong = text.length > PRINT_COLUMNS && characterCount(text) > PRINT_COLUMNS + dataStart;
      if (isTooLong && !oversize && !OVERSIZE_TYPES.includes(file.type)) throw spoolMessages.recordTooLong();
      const line = isTooLong ? sliceCharacters(text, 0, PRINT_COLUMNS + dataStart) : text;
      return upper ? upperCase(line) : line;
    };

    const parts = partsOf(file, member);
    function* records(heading: string): Generator<string, void> {
      for (const part of parts) {
        const title = part.member === undefined ? heading : `${heading}  MEMBER: ${part.member}`;
        const lines = hex ? inHexadecimal(part.records()) : mapped(part.records(), prepare);
        if (!hasControl) yield* inPages(lines, title, pageLength);
        else yield* header ? afterHeaderPage(lines, title) : lines;
      }
    }
    unitRecord(session).printer.writeFile(records(`FILE: ${alignFileId(file.id)}`), file);
  },
});

function* afterHeaderPage(lines: Iterable<string>, title: string): Generator<string, void> {
  yield `1${title}`;
  let isFirst = true;
  for (const line of lines) {
    yield isFirst ? `1${line.slice(1)}` : line;
    isFirst = false;
  }
}
