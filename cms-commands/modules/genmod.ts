import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { moduleMessages } from '../../src/kernel/messages/modules.js';
import type { Session } from '../../src/kernel/session.js';
import { fileId, optional, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import type { FileId } from '../../src/storage/file-id.js';
import { COMPILE_GREETER, GREETER } from './examples.js';
import { entrySection, loadArea, namesIn, type Section } from './loader.js';
import { readModule, writeModule } from './module-file.js';

function between(sections: readonly Section[], from: string | undefined, to: string | undefined): Section[] {
  const indexOf = (name: string): number => {
    const index = sections.findIndex((section) => namesIn(section).includes(name));
    if (index < 0) throw moduleMessages.entryNotFound(name);
    return index;
  };
  const [start, end] = [from === undefined ? 0 : indexOf(from), to === undefined ? sections.length : indexOf(to)];
  if (end <= start) throw moduleMessages.badRange();
  return sections.slice(start, end);
}

export const genmod = defineCommand({
  name: 'Genmod',
  module: 'MOD',
  summary: 'Save the loaded program as a MODULE file, whose name is then a command.',
  operands: {
    id: optional(
      fileId({
        defaults: { type: 'MODULE', mode: 'A1' },
        modes: [],
        help: 'The file to write. Without it, the module takes the name of its main program.',
      }),
    ),
  },
  options: {
    from: valued('FROM', word('entry1'), 'Leave out what was loaded before this program or subprogram.'),
    to: valued('TO', word('entry2'), 'Leave out this one and what was loaded after it.'),
    map: oneOf({ MAP: 'LOADMOD and START can run it.', NOMAP: 'It can be run only by its name.' }, 'MAP'),
    storage: oneOf({ STR: 'Each run starts with fresh storage.', NOSTR: 'It does so even with this.' }),
    system: oneOf({ OS: 'It runs under CMS.', ALL: 'Likewise.', DOS: 'Refused: there is no CMS/DOS.' }),
    isPrivileged: flag('SYSTEM', 'There are no storage keys, so every module may do the same things.'),
  },
  notes: ['The module needs no TEXT file or TXTLIB for what was loaded. The tokens after its name are its PARM$.'],
  returnCodes: { 24: 'The command is malformed.', 36: 'The disk is read-only.', 40: 'No main program is loaded.' },
  examples: [
    {
      about: 'Make a command of a BASIC program',
      given: GREETER,
      enter: [COMPILE_GREETER, 'LOAD BLIOCRT', 'INCLUDE HELLO', 'GENMOD GREET', 'ERASE HELLO TEXT', 'GREET ADA'],
      shows: ['Hello, ADA'],
    },
  ],
  run({ id, from, to, map, system }, { session, disks }) {
    if (id && id.type !== 'MODULE') throw moduleMessages.invalidFiletype(id.type);
    if (system === 'DOS') throw messages.notProvided('GENMOD (DOS', 'there is no CMS/DOS');
    const area = loadArea(session);
    if (area.sections.length === 0) throw moduleMessages.nothingLoaded();
    if (!area.hasMap) throw moduleMessages.noLoadMap();
    const sections = between(area.sections, from, to);
    const namesake = sections.find(({ name, deck }) => name === id?.name && deck?.hasMain);
    const entry = entrySection(sections, area.entry ?? namesake?.name).name;
    const file = disks.output(id ?? { name: entry, type: 'MODULE', mode: 'A1' });
    writeModule(file, { sections, entry, hasMap: map === 'MAP' });
  },
});

export function loadModule(id: FileId, session: Session): void {
  const area = Object.assign(loadArea(session), { sections: [], entry: undefined, hasMap: true });
  const file = session.disks.find(id);
  if (!file) throw messages.fileNotFound(id);
  Object.assign(area, readModule(file));
}

export const loadmod = defineCommand({
  name: 'LOADMod',
  module: 'MOD',
  summary: 'Load a MODULE file, for START to run.',
  operands: { id: fileId({ defaults: { type: 'MODULE', mode: '*' }, help: 'The module.' }) },
  returnCodes: { 28: 'The file was not found.', 40: 'The file is damaged, foreign or newer.' },
  errors: { incompleteFileId: () => messages.noFilename() },
  examples: [
    {
      about: 'Load a module and start it',
      given: GREETER,
      enter: [COMPILE_GREETER, 'LOAD HELLO', 'GENMOD', 'LOADMOD HELLO', 'START * AGAIN'],
      shows: ['DMSLIO740I Execution begins ...', 'Hello, AGAIN'],
    },
  ],
  run({ id }, { session }) {
    if (id.type !== 'MODULE') throw moduleMessages.invalidFiletype(id.type);
    loadModule(id, session);
  },
});
