import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import { alignFileId, modeNumberOf, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { fillEquals, hasPattern, NOT_FOUND, SAME_DISK, writableDisks } from './shared.js';

/** Returns the file's new id. */
function renameFile(file: CmsFile, pattern: FileId): FileId {
  const old = file.id;
  const { name, type, mode } = fillEquals({ ...pattern, mode: pattern.mode.replace('*', '=') }, old);
  if (mode[0] !== file.disk.letter) throw fileMessages.invalidModeChange();
  const modeNumber = modeNumberOf(mode) ?? file.attributes().modeNumber;
  const renamed = { name, type, mode: `${mode[0]}${modeNumber}` };
  const target = file.disk.file(name, type);
  if (target.isSameFile(file)) {
    if (renamed.mode === old.mode) throw fileMessages.identicalFileIds();
  } else if (target.exists()) throw messages.fileExists(target.id);
  if (file.openFile) throw fileMessages.fileActive(old);
  file.renameTo(target, { modeNumber });
  return renamed;
}

export const rename = defineCommand({
  name: 'Rename',
  module: 'RNM',
  summary: 'Change the name, type or mode number of files.',
  notes: ['A file stays on its disk, and never takes the place of another. One that is open must be closed first.'],
  operands: {
    from: fileId({ suffix: '1', help: 'The file, or a pattern.', allow: '*%' }),
    to: fileId({ suffix: '2', help: 'The new id, in which = keeps a part.', allow: '=*', modes: ['*', ...SAME_DISK] }),
  },
  options: {
    listing: oneOf({ Type: 'List the new ids, when the old one has an asterisk.', NOType: 'List nothing.' }, 'NOTYPE'),
    directory: oneOf({
      UPdirt: 'Bring the directory up to date at once, as always happens here.',
      NOUPdirt: 'The same as UPDIRT, since the host cannot put off a change to a directory.',
    }),
  },
  errors: { invalidMode: fileMessages.invalidFilemode },
  returnCodes: {
    20: 'A file id has a character that is not allowed.',
    24: 'The command is faulty, changes nothing, or names another disk.',
    28: 'No file fits, the file is open, or the new id is taken.',
    36: 'The disk is read-only or not accessed.',
  },
  examples: [
    {
      about: 'Change a filetype throughout.',
      given: { 'ONE DATA A1': ['x'] },
      enter: ['RENAME * DATA A = OLD = (TYPE'],
      shows: ['ONE      OLD      A1'],
    },
  ],
  run({ from, to, listing }, { disks, console, origin, session }) {
    if (hasPattern(to)) throw fileMessages.asteriskInOutput(`${to.name} ${to.type}`);
    const files = disks.match(from, writableDisks(disks, from.mode));
    if (files.length === 0 && origin.quiet) return NOT_FOUND;
    if (files.length === 0) throw messages.fileNotFound(from);
    const isListed = listing === 'TYPE' && (hasPattern(from) || from.mode === '*');
    let returnCode = 0;
    for (const file of files) {
      session.attention.check();
      const renameOne = (): number => {
        const renamed = renameFile(file, to);
        if (isListed) console.writeLine(alignFileId(renamed));
        return 0;
      };
      // One file's failure does not stop the others.
      returnCode = Math.max(returnCode, session.reporting(renameOne, 'RNM'));
    }
    return returnCode;
  },
});
