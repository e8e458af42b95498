import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { flag } from '../../src/kernel/syntax/options.js';
import { dumpCards } from '../../src/storage/spool/dump-cards.js';
import { describeArrival, promptOption, receiveFiles, replaceOption } from './arrival.js';
import { dumpedFiles } from './incoming.js';
import { unitRecord } from './machine.js';

const roundTrip = {
  about: 'Send yourself a file of any format',
  given: { 'MY DATA A2': ['one', 'two'] },
  enter: ['CP SPOOL PUNCH TO *', 'DISK DUMP MY DATA', 'DISK LOAD'],
  shows: ['MY DATA A2 replaced'],
};

export const diskDump = defineCommand({
  name: 'DISK DUMP',
  module: 'DSK',
  summary: 'Punch a file of any format as cards, from which DISK LOAD can restore it.',
  operands: { id: fileId({ defaults: { mode: 'A' } }) },
  returnCodes: { 28: 'The file was not found.' },
  examples: [roundTrip],
  run({ id }, { disks, session }) {
    const file = disks.find(id);
    if (!file) throw messages.fileNotFound(id);
    unitRecord(session).punch.writeFile(dumpCards(file), file);
  },
});

export const diskLoad = defineCommand({
  name: 'DISK LOAD',
  module: 'DSK',
  summary: 'Restore to the A-disk the files that DISK DUMP punched into your next reader file.',
  options: {
    prompting: promptOption('NOPROMPT'),
    replacing: replaceOption('REPLACE'),
    keepsDate: flag('OLDDate', 'Give each file the date that it had.'),
  },
  returnCodes: {
    1: 'A file was declined.',
    8: 'The reader is empty.',
    28: 'The file exists.',
    32: 'The deck is not a whole dump.',
  },
  examples: [roundTrip],
  run({ keepsDate, ...rules }, context) {
    const { session, disks, console } = context;
    disks.requireWritable('A');
    const spoolFile = unitRecord(session).reader.next();
    if (!spoolFile) throw spoolMessages.readerEmpty();
    const files = dumpedFiles(spoolFile, keepsDate, session);
    return receiveFiles(spoolFile, files, rules, context, (arrival) => console.writeLine(describeArrival(arrival)));
  },
});
