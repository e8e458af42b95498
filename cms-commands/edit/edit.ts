import { defineCommand } from '../../src/kernel/command.js';
import { fileId, wholeNumber } from '../../src/kernel/syntax/operands.js';
import { flag, valued } from '../../src/kernel/syntax/options.js';
import { loadOpening } from './editor.js';

export const editCommand = defineCommand({
  name: 'Edit',
  module: 'EDI',
  summary: 'Create or change a file with the line editor.',
  operands: { id: fileId({ help: 'The file. The default filemode is A.', defaults: { mode: 'A' } }) },
  options: {
    lrecl: valued('LRECL', wholeNumber('n', '', { min: 1, max: 65_535 }), 'The record length.'),
    noDisplay: flag('NODISP', 'Refuse FORMAT DISPLAY, which would change to the full screen.'),
    old: flag('OLD', 'The same as NODISP.'),
  },
  notes: ['FILE saves and leaves; QUIT leaves without saving. HELP EDIT MENU lists the subcommands.'],
  returnCodes: { 12: 'The input ended before the changes were saved.', 40: 'The file has records longer than LRECL.' },
  examples: [
    {
      about: 'Make a file',
      enter: ['EDIT TODO LIST', 'input buy milk', 'type', 'file'],
      shows: ['NEW FILE:', 'EDIT:', 'BUY MILK'],
    },
  ],
  run: ({ id, lrecl, noDisplay, old }, { session }) => loadOpening().runEdit(id, lrecl, !noDisplay && !old, session),
});
