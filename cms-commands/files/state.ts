import { defineCommand, type Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { hasPattern, NOT_FOUND, silentWhenQuiet } from './shared.js';

const returnCodes = {
  20: 'The file id has a character that is not allowed.',
  24: 'The file id is incomplete, or the filemode is not valid.',
  36: 'The disk is not accessed.',
};

function stateCommand(name: string, mustBeWritable: boolean): Command {
  return defineCommand({
    name,
    module: 'STT',
    summary: `Test whether a file exists${mustBeWritable ? ' on a read/write disk' : ''}.`,
    notes: [
      'The answer is the return code. A file that is open is closed, so EXECIO starts again from its first record.',
      'A mode number counts only when the filename or filetype is a pattern.',
    ],
    operands: {
      id: fileId({
        help: 'The file, or a pattern. With no filemode, every disk is searched.',
        allow: '*%',
        defaults: { mode: '*' },
      }),
    },
    returnCodes: { ...returnCodes, 28: 'There is no such file.' },
    examples: [
      { about: 'A file that is there.', given: { 'MY DATA A1': ['x'] }, enter: [`${name} MY DATA`], shows: [] },
      {
        about: 'One that is not.',
        enter: [`${name} NO DATA A`],
        shows: ['DMSSTT002E File NO DATA A not found'],
        returnCode: 28,
      },
    ],
    run({ id }, { disks, origin }) {
      for (const disk of disks.searchOrder(id.mode)) {
        const [file] = mustBeWritable && disk.readOnly ? [] : disks.match(id, [disk]);
        if (!file) continue;
        if (!hasPattern(id)) file.openFile?.close();
        return 0;
      }
      if (origin.quiet) return NOT_FOUND;
      throw messages.fileNotFound(id);
    },
  });
}

export const stateCommands = [
  stateCommand('STATE', false),
  stateCommand('STATEW', true),
  stateCommand('ESTATE', false),
  stateCommand('ESTATEW', true),
];

export const validate = silentWhenQuiet(
  defineCommand({
    name: 'VALIDATE',
    module: 'STT',
    summary: 'Test whether a file id is well formed and its disk is accessed.',
    operands: {
      id: fileId({
        help: 'The file need not exist. A part given as * is not tested.',
        allow: '*',
        defaults: { mode: '*' },
      }),
    },
    returnCodes,
    examples: [
      {
        about: 'Ask whether there is an E-disk.',
        enter: ['VALIDATE * * E'],
        shows: ['DMSSTT069E Disk E not accessed'],
        returnCode: 36,
      },
    ],
    run({ id }, { disks }) {
      if (id.mode !== '*') disks.require(id.mode);
    },
  }),
);
