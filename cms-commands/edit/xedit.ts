import { defineCommand } from '../../src/kernel/command.js';
import { loadOpening } from './editor.js';
import { xeditOperands, xeditOptions } from './options.js';

export const xeditCommand = defineCommand({
  name: 'Xedit',
  module: 'XIN',
  summary: 'Create or change a file with the editor.',
  operands: xeditOperands,
  options: xeditOptions,
  strict: true,
  conflicts: { PROFILE: ['NOPROFILE'], CTL: ['NOCTL'] },
  notes: [
    'Subcommands are read from the stack first, and then from the screen or the terminal. FILE saves and leaves; QQUIT leaves without saving. HELP XEDIT MENU lists the rest.',
    'If the editor is cut short, changes that were not saved are kept in a file of filetype AUTOSAVE.',
  ],
  returnCodes: {
    12: 'The input ended before the changes were saved.',
    24: 'The command is faulty.',
    28: 'The profile, the library or the source to update was not found.',
    32: 'The file does not suit MEMBER or update mode.',
    88: 'The file does not fit in memory.',
  },
  examples: [
    {
      about: 'Change a word throughout a file',
      given: { 'PETS DATA A1': ['one cat', 'two cats'] },
      enter: ['XEDIT PETS DATA (NOSCREEN', 'change /cat/dog/ *', 'file'],
      shows: ['one dog', 'two dogs', '2 occurrence(s) changed on 2 line(s).'],
    },
  ],
  run: (request, { session, line }) => loadOpening().runXedit(request, line, session),
});
