import { fileId, filename, optional, wholeNumber, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued, type ChosenOptions } from '../../src/kernel/syntax/options.js';
import type { FileId } from '../../src/storage/file-id.js';

export const xeditOperands = {
  id: optional(
    fileId({
      help: 'The file. Without a filemode every disk is searched, and a new file goes on A.',
      defaults: { mode: '*' },
    }),
  ),
};

export const xeditOptions = {
  width: valued(
    'Width',
    wholeNumber('n', '', { min: 1, max: 65_535 }),
    'The longest line allowed. A file with a longer one is refused.',
  ),
  noScreen: flag('NOScreen', 'Work in line mode.'),
  profile: valued('PROFile', filename('macro'), 'Run that macro first, in place of PROFILE XEDIT.'),
  noProfile: flag('NOPROFile', 'Do not run PROFILE XEDIT.'),
  noClear: flag('NOCLear', 'Wait for Enter before covering what is on the display.'),
  noMessages: flag('NOMsg', 'Start with SET MSGMODE OFF.'),
  member: valued('MEMber', word('name'), 'Edit that member of a MACLIB.'),
  window: valued('WINdow', word('name'), 'Only XEDIT, the whole display, can be named.'),
  update: oneOf({
    Update: 'Leave the source alone, and record the changes in fn UPDATE.',
    NOUpdate: 'Edit the file itself.',
  }),
  sequence: oneOf({
    Seq8: 'Update mode, with eight-digit sequence numbers.',
    NOSeq8: 'Update mode, with a label and five digits.',
  }),
  control: valued('Ctl', filename('fn1'), 'Update mode, applying the updates that fn1 CNTRL lists.'),
  noControl: flag('NOCtl', "Use no control file, even if the profile's LOAD names one."),
  merge: flag('Merge', 'Update mode, writing every update that was applied into the last.'),
  until: valued('UNtil', word('ft'), 'Update mode, stopping after the update of that filetype.'),
  increment: valued(
    'Incr',
    wholeNumber('n', '', { min: 1 }),
    'Update mode, with new sequence numbers at least n apart.',
  ),
  sidcode: valued('SIDcode', word('text'), 'Update mode, putting the text in columns 64 to 71 of each new line.'),
};

export type Request = ChosenOptions<typeof xeditOptions> & { id: FileId | undefined };
