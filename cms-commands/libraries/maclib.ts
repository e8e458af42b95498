import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { maclibMessages } from '../../src/kernel/messages/libraries.js';
import { classicErrors } from '../../src/kernel/syntax/cursor.js';
import { filename, keyword, repeated, word } from '../../src/kernel/syntax/operands.js';
import { oneOf, stacking } from '../../src/kernel/syntax/options.js';
import { isLibrary, readDirectory, readMembers, writeLibrary, type Member } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { CARD_FORMAT, idOf } from './cards.js';
import { mapLibrary, type MapDestination } from './maclib-map.js';
import { membersIn } from './macro-source.js';

const FILE_NOT_FOUND = 28;

export const maclib = defineCommand({
  name: 'MAClib',
  module: 'LBM',
  summary: 'Make, change or list a library of macros and COPY files.',
  operands: {
    action: keyword({
      GEN: 'Make a library on the A-disk from the files, in place of any that has its name.',
      ADD: 'Add the members in the files at the end, even if their names are in use.',
      REP: 'Add the members in the files, and delete the first old member of each name.',
      DEL: 'Delete the first member of each name. The library is erased with its last member.',
      COMP: 'Check the library and write it afresh. No space is gained, since deleted members take none.',
      MAP: 'List the name, position and size of the named members, or of all.',
    }),
    libraryName: filename('libname', 'The filename of the library, whose filetype is MACLIB.'),
    names: repeated(
      word('name', 'For GEN, ADD and REP, a file of type MACRO or else COPY. For DEL and MAP, a member.'),
    ),
  },
  options: {
    destination: oneOf(
      {
        DISK: 'Write the map to libname MAP A1.',
        PRINT: 'Write that file, and print it.',
        TERM: 'Show the map, and erase libname MAP A1.',
        XEDIT: 'Put the map in the file that is being edited, from its current line on.',
      },
      'DISK',
    ),
    stack: stacking(),
  },
  notes: [
    'Each MACRO ... MEND in a MACRO file becomes a member, named by its prototype. A COPY file becomes one member with its filename, or several if it starts with a *COPY name line and has one before each.',
    'The options are for MAP, and the first one given is the one that counts.',
  ],
  returnCodes: {
    4: 'A file or member was not found, or the library would be empty.',
    28: 'The library was not found, or none of the files to add was.',
    32: 'A file has records that cannot be used. The library is unchanged.',
    36: 'The library is on a read-only disk.',
  },
  errors: {
    missingOperand: (label) => (label === 'libname' ? maclibMessages.noLibraryName() : messages.noFunction()),
    invalidOperand: messages.invalidFunction,
  },
  examples: [
    {
      about: 'Make a library and list it',
      given: { 'PARTS COPY A1': ['*COPY BOLT', 'M6', '*COPY NUT', 'M6', 'M8'] },
      enter: ['MACLIB GEN STORES PARTS', 'MACLIB MAP STORES (TERM'],
      shows: ['MACRO    INDEX  SIZE', 'BOLT         2     1', 'NUT          4     2'],
    },
  ],
  run({ action, libraryName, names, stack }, context) {
    const first = context.optionsGiven.at(0);
    if (action !== 'MAP' && first !== undefined) throw classicErrors.invalidOption(first);
    if (action === 'COMP' && names.length > 0) throw messages.invalidParameter(names[0]);
    if (action !== 'COMP' && action !== 'MAP' && names.length === 0) throw messages.noFilename();
    if (action === 'GEN') return generate(libraryName, names, context);

    const library = context.disks.find({ name: libraryName, type: 'MACLIB', mode: '*' });
    if (!library) throw messages.fileNotFound({ name: libraryName, type: 'MACLIB', mode: '' });
    if (!isLibrary(library)) throw maclibMessages.invalidRecords(idOf(library));
    if (action === 'MAP') {
      return mapLibrary(library, names, ((first === 'STACK' ? stack : first) ?? 'DISK') as MapDestination, context);
    }
    library.requireWritable();
    if (action === 'COMP' || action === 'DEL') return change(library, names, [], context);

    const { members, returnCode } = gather(names, context);
    if (members.length === 0) return FILE_NOT_FOUND;
    const replaced = action === 'REP' ? members.map(({ name }) => name) : [];
    return change(library, replaced, members, context) || returnCode;
  },
});

/** The members in the named files. A missing file is only a warning. */
function gather(
  names: readonly string[],
  { disks, report }: CommandContext,
): { members: Member[]; returnCode: number } {
  let returnCode = 0;
  const members = names.flatMap((name) => {
    const file = disks.find({ name, type: 'MACRO', mode: '*' }) ?? disks.find({ name, type: 'COPY', mode: '*' });
    if (!file) returnCode = report(maclibMessages.inputNotFound(name));
    return file ? membersIn(file) : [];
  });
  return { members, returnCode };
}

function generate(name: string, filenames: readonly string[], context: CommandContext): number {
  const library = context.disks.output({ name, type: 'MACLIB', mode: 'A1' });
  const { members, returnCode } = gather(filenames, context);
  if (members.length === 0) throw maclibMessages.emptyLibrary(idOf(library));
  writeLibrary(library, members, CARD_FORMAT);
  return returnCode;
}

/** Deletes the first member of each name, once for each time that it is named, and then adds members. */
function change(library: CmsFile, deleted: readonly string[], added: Member[], context: CommandContext): number {
  return library.withLock(() => {
    const directory = readDirectory(library);
    const dropped = new Set<number>();
    let returnCode = 0;
    for (const name of deleted) {
      const entry = directory.find((one) => one.name === name && !dropped.has(one.index));
      if (entry) dropped.add(entry.index);
      else returnCode = context.report(maclibMessages.memberNotFound(name, library.name));
    }
    if (dropped.size === directory.length && added.length === 0) {
      const warning = maclibMessages.emptyLibrary(idOf(library));
      library.erase();
      throw warning;
    }
    function* members(): Generator<Member, void> {
      for (const member of readMembers(library)) {
        context.session.attention.check();
        if (!dropped.has(member.index)) yield member;
      }
      yield* added;
    }
    writeLibrary(library, members());
    return returnCode;
  });
}
