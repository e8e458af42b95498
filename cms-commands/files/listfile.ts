import { defineCommand, type Command } from '../../src/kernel/command.js';
import type { CommandLine } from '../../src/kernel/command-line.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, stacking } from '../../src/kernel/syntax/options.js';
import type { Disks } from '../../src/storage/disks.js';
import { compareEbcdic } from '../../src/storage/ebcdic.js';
import { alignFileId, modeNumberOf, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { writing } from '../../src/storage/records.js';
import { editedFileOfWidth } from './edited-file.js';
import { blocksOf, describe, DETAILS, heading, listedSummary, needsSummary } from './listing.js';
import { NOT_FOUND } from './shared.js';

const STACKING = ['STACK', 'FIFO', 'LIFO'];
const LABEL_COLUMNS = 88;
const EDITOR_COLUMNS = 108;
const MORE_ARGUMENTS = ' &3 &4 &5 &6 &7 &8 &9 &10 &11 &12 &13 &14 &15';

/** Unlike other commands, LISTFILE leaves out a disk's extensions and always heeds the mode number. */
function listedFiles(disks: Disks, id: FileId): CmsFile[] {
  const modeNumber = modeNumberOf(id.mode);
  const inOrder = (a: CmsFile, b: CmsFile): number => compareEbcdic(a.name, b.name) || compareEbcdic(a.type, b.type);
  return (id.mode === '*' ? disks.all : [disks.require(id.mode)])
    .flatMap((disk) => disks.match({ ...id, mode: disk.letter }, [disk]).sort(inOrder))
    .filter((file) => modeNumber === undefined || file.attributes().modeNumber === modeNumber);
}

function writeExec(disks: Disks, records: readonly string[], lrecl: number, isAppended: boolean): void {
  if (disks.require('A').readOnly) throw fileMessages.outputReadOnly('A');
  const file = disks.output({ name: 'CMS', type: 'EXEC', mode: 'A1' });
  const attributes = { recfm: 'F', lrecl } as const;
  writing(isAppended ? file.appender(attributes) : file.writer(attributes), (writer) => {
    for (const record of records) writer.write(record);
  });
}

/** `%x` is a family of options, not a keyword. This turns it into one, and the x in the file id into %. */
function withUsualPlaceholder(line: CommandLine): CommandLine {
  const open = line.tokens.findIndex(({ text }) => text === '(');
  const option = open < 0 ? undefined : line.tokens.slice(open).find(({ text }) => /^%.$/.test(text));
  if (!option) return line;
  const tokens = line.tokens.map((token, index) => {
    if (token === option) return { ...token, text: '%X' };
    const isName = index >= 1 && index <= 2 && index < open;
    return isName ? { ...token, text: token.text.replaceAll(option.text[1], '%') } : token;
  });
  return { ...line, tokens };
}

const definition = defineCommand({
  name: 'Listfile',
  module: 'LST',
  summary: 'List files, with as much detail as is asked for.',
  notes: ['Each of the options from FNAME to LABEL includes the ones before it.'],
  operands: {
    id: fileId({
      help: 'In a pattern, * is any run of characters and % is any one. The filemode is A unless given.',
      allow: '*%',
      defaults: { name: '*', type: '*', mode: 'A' },
    }),
  },
  options: {
    detail: oneOf({
      FName: 'Only the filename.',
      FType: 'The filetype too.',
      FMode: 'The filemode too. This is the default.',
      FOrmat: 'The record format and length too.',
      'ALloc|ALLOCate': 'The numbers of records and of 4K blocks too.',
      Date: 'The date and time of the last change too.',
      Label: "The disk's label too.",
    }),
    dateStyle: oneOf({
      SHOrtdate: 'DATE, as mm/dd/yy.',
      FULldate: 'DATE, as mm/dd/yyyy.',
      ISOdate: 'DATE, as yyyy-mm-dd.',
    }),
    header: oneOf({ Header: 'Show a heading, as FORMAT and beyond do.', NOHeader: 'Show no heading.' }),
    exec: flag('Exec', 'Write the list as CMS EXEC A1, with &1 &2 before each file id.'),
    trace: flag('Trace', 'As EXEC, with &TRACE OFF first, which makes it an EXEC 2 file.'),
    append: flag('APpend', 'As EXEC, adding to the file.'),
    args: flag('ARGS', 'With EXEC, TRACE or APPEND: put &3 to &15 after each file id.'),
    order: stacking(),
    xedit: flag('XEDIT', 'Put the full list in the file being edited, from the current line down.'),
    blocks: flag('Blocks', 'Show the total number of blocks last. This line is never stacked.'),
    placeholder: flag('%x', 'Let the character x stand for any one character, as % does.'),
  },
  conflicts: {
    EXEC: STACKING,
    TRACE: STACKING,
    APPEND: STACKING,
    ARGS: STACKING,
    HEADER: STACKING,
    XEDIT: [...STACKING, 'EXEC', 'TRACE', 'APPEND', 'HEADER'],
  },
  returnCodes: { 24: 'The command is faulty.', 28: 'No file fits.', 36: 'A disk is not accessed, or A is read-only.' },
  examples: [
    {
      about: 'List the DATA files with their sizes.',
      given: { 'MY DATA A1 F 80': ['one', 'two'] },
      enter: ['LISTFILE * DATA (ALLOC'],
      shows: [
        'FILENAME FILETYPE FM FORMAT LRECL       RECS     BLOCKS',
        'MY       DATA     A1 F         80          2          1',
      ],
    },
  ],
  run(values, { disks, console, session, origin, optionsGiven, respond }) {
    const { id, dateStyle = 'SHORTDATE', header, trace, append, args, order, xedit } = values;
    const makesExec = values.exec || trace || append;
    if (args && !makesExec) throw fileMessages.needsOption('ARGS', 'EXEC, TRACE or APPEND');
    const edited = xedit ? editedFileOfWidth(session, EDITOR_COLUMNS) : undefined;
    const asked = [...optionsGiven, values.dateStyle && 'DATE', xedit && 'LABEL'];
    const detail = DETAILS.filter((one) => asked.includes(one)).at(-1) ?? 'FMODE';

    const files = listedFiles(disks, id);
    if (files.length === 0 && origin.quiet) return NOT_FOUND;
    if (files.length === 0) throw messages.fileNotFound(id);
    const lines = files.map((file) => {
      session.attention.check();
      const line = describe(file, detail, dateStyle);
      return xedit ? line.padEnd(LABEL_COLUMNS) + alignFileId(file.id) : line;
    });
    const blocks = values.blocks ? files.reduce((sum, file) => sum + blocksOf(listedSummary(file)), 0) : undefined;

    if (edited) for (const line of lines) edited.write(line);
    else if (makesExec) {
      const records = lines.map((line) => ` &1 &2 ${line}${args ? MORE_ARGUMENTS : ''}`);
      const lrecl = records.reduce(
        (most, { length }) => Math.max(most, length),
        detail === 'LABEL' ? LABEL_COLUMNS : 80,
      );
      writeExec(disks, trace ? ['&TRACE OFF', ...records] : records, lrecl, append);
    } else {
      if (header ? header === 'HEADER' : needsSummary(detail) && !order) console.writeLine(heading(detail, dateStyle));
      for (const line of lines) respond(line, order);
    }
    if (blocks !== undefined) console.writeLine(`BLOCKS ${blocks}`);
    return 0;
  },
});

export const listfile: Command = {
  ...definition,
  invoke: (line, origin, session) => definition.invoke(withUsualPlaceholder(line), origin, session),
};
