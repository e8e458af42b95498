import { messages } from '../../../src/kernel/messages/common.js';
import { converted, word } from '../../../src/kernel/syntax/operands.js';
import { oneOf, valued, type ChosenOptions } from '../../../src/kernel/syntax/options.js';
import { isValidMode } from '../../../src/storage/file-id.js';

const filemode = converted(word('fm'), (mode) => {
  if (!isValidMode(mode)) throw messages.invalidMode(mode);
  return mode;
});

/** The options that UPDATE and EXECUPDT share. */
export const updateOptions = {
  replacement: oneOf(
    {
      REP: 'Give the updated source the name of the original, unless there are warnings.',
      NOREP: 'Keep the original.',
    },
    'NOREP',
  ),
  sequence: oneOf(
    {
      SEQ8: 'Columns 73 to 80 hold a number of eight digits.',
      NOSEQ8: 'Columns 73 to 75 hold a label, and 76 to 80 the number.',
    },
    'SEQ8',
  ),
  increments: oneOf({
    INC: 'Number new records as their statement says, or leave their own numbers. This is the default with CTL.',
    NOINC: 'Put asterisks in the sequence field of new records. This is the default without CTL.',
  }),
  outputMode: valued('OUTMODE', filemode, 'Write the output files on that disk.'),
  stacking: oneOf(
    { STK: 'With CTL, stack the update level and then the list of macro libraries.', NOSTK: 'Stack nothing.' },
    'NOSTK',
  ),
  warnings: oneOf({ TERM: 'Show warnings as well as logging them.', NOTERM: 'Only log warnings.' }, 'TERM'),
  logTo: oneOf({ DISK: 'Write the log to fn UPDLOG.', PRINT: 'Print the log.' }, 'DISK'),
  storage: oneOf(
    {
      STOR: 'Keep the source in storage between one update and the next.',
      NOSTOR: 'Keep it in the work file UPDATE CMSUT1 instead.',
    },
    'STOR',
  ),
};

export type UpdateOptions = ChosenOptions<typeof updateOptions>;
