import { defineCommand } from '../../src/kernel/command.js';
import { openDefinedWriter } from '../../src/kernel/file-definitions.js';
import { messages } from '../../src/kernel/messages/common.js';
import { filename, optional, word } from '../../src/kernel/syntax/operands.js';
import { flag, valued } from '../../src/kernel/syntax/options.js';
import { writing } from '../../src/storage/records.js';
import { ServiceJob } from './job.js';

export const amserv = defineCommand({
  name: 'AMserv',
  module: 'AMS',
  summary: 'Define, delete, list, load, unload and print VSAM clusters, which hold the keyed files of BASIC.',
  operands: {
    name: filename('fn1', 'The filename of the AMSERV file that holds the statements.'),
    listingName: optional(filename('fn2', 'The filename of the LISTING file, if that is not fn1.')),
  },
  options: {
    toPrinter: flag('PRINT', 'Send the listing to the virtual printer.'),
    tapeIn: valued('TAPIN', word('TAPn'), 'Refused: give the ddname a FILEDEF for the tape instead.'),
    tapeOut: valued('TAPOUT', word('TAPn'), 'Refused likewise.'),
  },
  notes: [
    'DEFINE CLUSTER (NAME(name) INDEXED|NONINDEXED|NUMBERED KEYS(length offset) RECORDSIZE(average maximum) REUSE) makes a cluster. DELETE name removes one. LISTCAT [ENTRIES(name ...)|LEVEL(qualifiers)] [ALL] lists them.',
    'REPRO INFILE(ddname)|INDATASET(name) OUTFILE(ddname)|OUTDATASET(name) [REPLACE] [REUSE] copies records, and PRINT with an input and CHARACTER, HEX or DUMP lists them. Both take FROMKEY, TOKEY, FROMNUMBER, TONUMBER, SKIP and COUNT. A ddname comes from DLBL or FILEDEF.',
    'IF LASTCC|MAXCC > n THEN statement [ELSE statement] tests the condition codes, and SET MAXCC = n changes one. A line that ends with a hyphen is continued.',
  ],
  returnCodes: {
    4: 'An entry to be listed was not found.',
    8: 'An entry to be deleted was not found, or a record was refused.',
    12: 'A statement could not be carried out.',
    16: 'The remaining statements were skipped.',
    28: 'The AMSERV file was not found.',
  },
  errors: { missingOperand: () => messages.noFilename() },
  examples: [
    {
      about: 'Make a keyed file whose records start with a key of five characters',
      given: { 'MAKE AMSERV A1': [' DEFINE CLUSTER (NAME(STOCK) KEYS(5 0) RECORDSIZE(40 80) REUSE)'] },
      enter: ['AMSERV MAKE', 'LISTFILE * CLUSTER'],
      shows: ['STOCK    CLUSTER  A1'],
    },
  ],
  run({ name, listingName, toPrinter, tapeIn, tapeOut }, { session, disks }) {
    if (tapeIn ?? tapeOut) throw messages.notProvided('TAPIN or TAPOUT', 'give the ddname a FILEDEF for the tape');
    if (toPrinter && listingName !== undefined) throw messages.invalidParameter(listingName);
    const source = disks.find({ name, type: 'AMSERV', mode: '*' });
    if (!source) throw messages.fileNotFound({ name, type: 'AMSERV', mode: '' });
    const { lines } = session.scripts.load(source);
    const listing = toPrinter
      ? openDefinedWriter({ ddname: 'SYSLST', device: 'PRINTER' }, session)
      : disks.output({ name: listingName ?? name, type: 'LISTING', mode: '*' }).writer();
    // The first column of a listing is for carriage control.
    const print = (line: string): void => listing.write(toPrinter ? line : ` ${line}`.trimEnd() || ' ');
    return writing(listing, () => new ServiceJob(session, print).run(lines));
  },
});
