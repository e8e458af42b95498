import { defineCommand, type Example } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import { fileId, optional, wholeNumber, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { formatFileId } from '../../src/storage/file-id.js';
import { languageId, SYSTEM_LANGUAGE } from './language.js';
import { compileMessages, type Compilation } from './message-compiler.js';
import { encodeRepository, isApplicationId } from './message-repository.js';

/** From this return code on, no object file is written. */
const FAILURE = 8;

export const repositoryExample: Example = {
  about: 'Compile a repository, load it and issue a message',
  given: { 'PAYUME REPOS A1': ['& 3', '00120101E No rate for &1'] },
  enter: ['GENMSG PAYUME REPOS A PAY', 'SET LANGUAGE (ADD PAY USER', "XMITMSG 12 'JONES' (APPLID PAY CALLER RUN"],
  shows: ['PAYRUN012E No rate for JONES'],
};

function sourceListing(records: readonly string[], { faults }: Compilation): string[] {
  return records.flatMap((record, index) => {
    const fault = faults.get(index);
    const line = record.replace(/^(\d{4})(..)(..)/, '$1 $2 $3 ').trimEnd();
    return fault ? [line, `${fault.code('MGC')} ${fault.message}`] : [line];
  });
}

/** The object file has two records before its first message. */
const crossReference = ({ lines }: Compilation): string[] => [
  '',
  'ID       RECORD TEXT',
  ...lines.map(({ id, text }, index) => `${id} ${String(index + 3).padStart(6)} ${text}`),
];

export const genmsg = defineCommand({
  name: 'GENMSG',
  module: 'MGC',
  summary: 'Compile a file of message texts, for XMITMSG to issue.',
  operands: {
    id: fileId({ help: 'The source of the repository.' }),
    application: word('applid', 'Three characters that name the application.'),
    language: optional(languageId, SYSTEM_LANGUAGE),
  },
  options: {
    isForCp: flag('CP', 'Mark the repository as one for CP, which SET LANGUAGE does not load.'),
    shifts: oneOf({ Dbcs: 'Check that shift-out and shift-in characters pair up.', NODbcs: 'Do not.' }, 'NODBCS'),
    listing: oneOf({ List: 'Write fn LISTING.', NOList: 'Write no listing.' }, 'LIST'),
    xref: oneOf({ Xref: 'End the listing with the place of each text in the object.', NOXref: 'Do not.' }, 'NOXREF'),
    object: oneOf({ Object: 'Write fn TXTlangid.', NOObject: 'Only check the source.' }, 'OBJECT'),
    margin: valued(
      'Margin',
      wholeNumber('nn', '', { min: 11, max: 255 }),
      'The last column to read; 72 by default.',
      72,
    ),
  },
  strict: true,
  errors: { invalidOption: (text) => messages.invalidOption(text).with({ returnCode: 16 }) },
  notes: [
    'A record has four digits of message number, two of format, two of line, a severity letter, a blank and the text. A record that repeats the id before it carries on the text. A * in column 1 starts a comment.',
    'The first record may give the substitution character and the digits to show of a message number, as in "& 3".',
    'Name the source applidUME, since that is the object file that SET LANGUAGE loads.',
  ],
  returnCodes: {
    4: 'There were warnings.',
    5: 'Shift characters do not pair up.',
    8: 'There were errors, and no object file was written.',
    16: 'An option or the application id is wrong.',
    28: 'The file was not found.',
    36: 'There is no disk to write to.',
  },
  examples: [repositoryExample],
  run({ id, application, language, isForCp, shifts, listing, xref, object, margin }, { disks, optionsGiven, report }) {
    if (!isApplicationId(application)) throw sessionMessages.invalidApplication(application).with({ returnCode: 16 });
    const source = disks.find(id);
    if (!source) throw messages.fileNotFound(id);
    const write = (type: string, records: readonly string[]): void => {
      const disk = source.disk.readOnly ? disks.firstWritable() : source.disk;
      if (!disk) throw sessionMessages.noWritableDisk();
      const output = disk.file(id.name, type);
      if (output.isSameFile(source)) throw messages.fileExists(output.id);
      output.writeAll(records);
    };

    const records = source.readAll();
    const compiled = compileMessages(records, margin, shifts === 'DBCS');
    let returnCode = 0;
    for (const [index, fault] of compiled.faults) {
      returnCode = Math.max(returnCode, report(fault.with({ text: `${fault.message} (record ${index + 1})` })));
    }
    if (listing === 'LIST') {
      const options = optionsGiven.map((name) => (name === 'MARGIN' ? `MARGIN ${margin}` : name));
      write('LISTING', [
        `GENMSG ${formatFileId(source.id)} ${application} ${language}`,
        `Options used: ${options.join(' ')}`.trimEnd(),
        `Substitution character is ${compiled.marker}`,
        `Number of message number characters to display is ${compiled.digits}`,
        '',
        ...sourceListing(records, compiled),
        ...(xref === 'XREF' ? crossReference(compiled) : []),
        '',
        `Return code was ${returnCode}`,
      ]);
    }
    if (object === 'OBJECT' && returnCode < FAILURE) {
      write(`TXT${language}`, encodeRepository({ ...compiled, application, isForCp }));
    }
    return returnCode;
  },
});
