import { readDecks, TEXT_ATTRIBUTES } from '../../basic/compiler/text-file.js';
import { defineCommand, origins, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { moduleMessages } from '../../src/kernel/messages/modules.js';
import { filename, keyword, repeated } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf } from '../../src/kernel/syntax/options.js';
import { formatFileId } from '../../src/storage/file-id.js';
import { newMember, readDirectory, readMembers, writeLibrary, type Member } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { COMPILE_GREETER, GREETER } from './examples.js';
import { namesIn, sectionsOf } from './loader.js';

const FILE_NOT_FOUND = 28;

export const txtlib = defineCommand({
  name: 'TXTlib',
  module: 'LBT',
  summary: 'Make, change or list a library of compiled BASIC programs and subprograms.',
  operands: {
    action: keyword({
      GEN: 'Make a library on the A-disk from TEXT files, in place of any that has its name.',
      ADD: 'Add TEXT files at the end, even if their names are in use.',
      DEL: 'Delete the first member of each name. The library is erased with its last member.',
      MAP: 'List the members, each with its position and followed by its other entry points.',
    }),
    libraryName: filename('libname', 'The filename of the library, whose filetype is TXTLIB.'),
    names: repeated(filename('name', 'For GEN and ADD, a TEXT file. For DEL, a member.')),
  },
  options: {
    byFilename: flag('FILEname', 'Name each member after its file, even one that holds only subprograms.'),
    destination: oneOf({
      DISK: 'Write the map to libname MAP A5. This is the default.',
      TERM: 'Show the map, and erase that file.',
      PRINT: 'Print the map, and erase that file.',
    }),
  },
  notes: [
    'A member has the name of its file if that starts with a main program, and otherwise that of its first subprogram. Its other subprograms are entry points, which find it too.',
    'A library is searched only once GLOBAL TXTLIB has named it, and after the TEXT files on the disks.',
  ],
  returnCodes: {
    4: 'A TEXT file was not found, or the library has been emptied.',
    28: 'The library was not found, or none of the TEXT files was.',
    32: 'A member was not found.',
    40: 'A TEXT file is damaged, foreign or newer. The library is unchanged.',
    100: 'The library is damaged, foreign or newer.',
  },
  errors: {
    missingOperand: (label) => (label === 'libname' ? moduleMessages.noLibraryName() : messages.noFunction()),
    invalidOperand: messages.invalidFunction,
  },
  examples: [
    {
      about: 'Run a program from a library',
      given: GREETER,
      enter: [
        COMPILE_GREETER,
        'TXTLIB GEN TOOLS HELLO',
        'ERASE HELLO TEXT',
        'GLOBAL TXTLIB TOOLS',
        'BASICRUN HELLO YOU',
      ],
      shows: ['Hello, YOU'],
    },
  ],
  run({ action, libraryName, names, byFilename, destination }, context) {
    if (destination && action !== 'MAP') throw messages.invalidOption(destination);
    if (byFilename && action !== 'GEN' && action !== 'ADD') throw messages.invalidOption('FILENAME');
    if (action === 'MAP' && names.length > 0) throw messages.invalidParameter(names[0]);
    if (action !== 'MAP' && names.length === 0) throw messages.noFilename();
    const id = { name: libraryName, type: 'TXTLIB', mode: '*' };
    const library = action === 'GEN' ? context.disks.output({ ...id, mode: 'A1' }) : context.disks.find(id);
    if (!library) throw messages.fileNotFound({ ...id, mode: '' });
    if (action === 'MAP') return map(library, destination ?? 'DISK', context);
    library.requireWritable();
    if (action === 'DEL') return library.withLock(() => deleteMembers(library, names, context));

    const added = names.flatMap((name) => memberFrom(name, byFilename, context) ?? []);
    if (added.length === 0) return FILE_NOT_FOUND;
    function* members(old: CmsFile): Generator<Member, void> {
      if (action === 'ADD') yield* readMembers(old);
      yield* added;
    }
    writeLibrary(library, members(library), action === 'GEN' ? TEXT_ATTRIBUTES : undefined);
    return added.length < names.length ? moduleMessages.inputNotFound('').returnCode : 0;
  },
});

function memberFrom(name: string, byFilename: boolean, { disks, report }: CommandContext): Member | undefined {
  const file = disks.find({ name, type: 'TEXT', mode: '*' });
  if (!file) return void report(moduleMessages.inputNotFound(name));
  const decks = readDecks(file.records(), () => formatFileId(file.id));
  const [memberName, ...entries] = new Set([
    ...(byFilename ? [name] : []),
    ...sectionsOf(decks, name).flatMap(namesIn),
  ]);
  const cards = decks.flatMap((deck) => deck.cards);
  return newMember(memberName, cards, entries);
}

function deleteMembers(library: CmsFile, names: readonly string[], { report }: CommandContext): number {
  const [directory, label] = [readDirectory(library), formatFileId(library.id)];
  const dropped = new Set<number>();
  let returnCode = 0;
  for (const name of names) {
    const entry = directory.find((one) => one.name === name && !dropped.has(one.index));
    if (entry) dropped.add(entry.index);
    else returnCode = report(moduleMessages.memberNotFound(name, label));
  }
  if (dropped.size === directory.length) {
    library.erase();
    return Math.max(returnCode, report(moduleMessages.emptyLibrary(label)));
  }
  function* kept(): Generator<Member, void> {
    for (const member of readMembers(library)) if (!dropped.has(member.index)) yield member;
  }
  if (dropped.size > 0) writeLibrary(library, kept());
  return returnCode;
}

function map(library: CmsFile, destination: string, { session, disks, respond }: CommandContext): number {
  const entries = readDirectory(library).flatMap(({ name, aliases, index }) => [
    `${name.padEnd(8)} ${String(index).padStart(5)}`,
    ...aliases,
  ]);
  const lines = ['ENTRY    INDEX', ...entries, `${entries.length} ENTRIES IN LIBRARY`];
  if (destination === 'TERM') lines.forEach((line) => respond(line));
  else disks.output({ name: library.name, type: 'MAP', mode: 'A5' }).writeAll(lines, TEXT_ATTRIBUTES);
  const returnCode = destination === 'PRINT' ? session.execute(`PRINT ${library.name} MAP A`, origins.command) : 0;
  const primary = disks.get('A');
  if (destination !== 'DISK' && primary && !primary.readOnly) primary.find(library.name, 'MAP')?.erase();
  return returnCode;
}
