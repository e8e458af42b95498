import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import { alignFileId, modeNumberOf } from '../../src/storage/file-id.js';
import { silentWhenQuiet, writableDisks } from './shared.js';

const EVERYTHING = /^\*+$/;

export const erase = silentWhenQuiet(
  defineCommand({
    name: 'ERASE',
    module: 'ERS',
    summary: 'Delete files from a read/write disk.',
    notes: ['As a guard, ERASE * * needs a filemode with both a letter and a number.'],
    operands: {
      id: fileId({
        help: 'The file, or a pattern. The filemode is A unless given; * is every read/write disk.',
        allow: '*%',
        defaults: { mode: 'A' },
      }),
    },
    options: { listing: oneOf({ Type: 'List each file erased.', Notype: 'Erase silently.' }, 'NOTYPE') },
    returnCodes: { 24: 'The command is faulty.', 28: 'No file fits.', 36: 'The disk is read-only or not accessed.' },
    examples: [
      {
        about: 'Erase every file named OLD.',
        given: { 'OLD DATA A1': ['x'] },
        enter: ['ERASE OLD * (TYPE'],
        shows: ['OLD      DATA     A1'],
      },
    ],
    run({ id, listing }, { disks, console, session }) {
      if (EVERYTHING.test(id.name) && EVERYTHING.test(id.type) && modeNumberOf(id.mode) === undefined) {
        throw fileMessages.eraseAllRefused(id.mode);
      }
      const files = disks.match(id, writableDisks(disks, id.mode));
      if (files.length === 0) throw messages.fileNotFound(id);
      for (const file of files) {
        session.attention.check();
        const shown = listing === 'TYPE' ? alignFileId(file.id) : undefined;
        file.erase();
        if (shown) console.writeLine(shown);
      }
    },
  }),
);
