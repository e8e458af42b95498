// Wires the parts together for both entry points. The build loads a required module only when the call is
// reached, so a run pays for no language or command family that it does not use.
import type { CommandFamily, Installation } from './kernel/contracts.js';
import { diskDevice, dummyDevice, terminalDevice } from './kernel/devices.js';

/** A family that a search for a word with another first letter need not load. */
const withInitials =
  (letters: string, load: CommandFamily): CommandFamily =>
  (word) =>
    word === undefined || letters.includes(word[0]) ? load() : [];

export const installation: Installation = {
  // The everyday families come first, since a search loads each one that it passes.
  commandFamilies: [
    withInitials('B', () => require('../cms-commands/basic/index.js').commands),
    () => require('../cms-commands/stack/index.js').commands,
    () => require('../cms-commands/files/index.js').commands,
    () => require('../cms-commands/session/index.js').commands,
    withInitials('EMU', () => require('../cms-commands/libraries/index.js').commands),
    withInitials('P', () => require('../cms-commands/pipe/index.js').commands),
    withInitials('H', () => require('../cms-commands/host/index.js').commands),
    withInitials('AD', () => require('../cms-commands/vsam/index.js').commands),
    () => require('../cms-commands/modules/index.js').commands,
    () => require('../cms-commands/spool/index.js').commands,
    withInitials('EX', () => require('../cms-commands/edit/index.js').commands),
    () => require('../cms-commands/panels/index.js').commands,
    () => require('../cms-commands/help/index.js').commands,
  ],
  helpTopics: [
    () => require('../rexx/help/index.js').helpTopics,
    () => require('./exec/help/index.js').helpTopics,
    () => require('../basic/help/index.js').helpTopics,
    () => require('../basic/environment/help.js').helpTopics,
    () => require('./pipelines/help.js').helpTopics,
    () => require('./editor/help.js').helpTopics,
    () => require('../cms-commands/cp/help.js').helpTopics,
  ],
  languages: {
    rexx: () => require('../rexx/index.js').rexx,
    exec2: () => require('./exec/index.js').exec2,
    'cms-exec': () => require('./exec/index.js').cmsExec,
    basic: () => require('../basic/index.js').basic,
  },
  environments: {
    BASIC: (session) => require('../basic/environment/index.js').subcommandEnvironment(session),
    HOST: (session) => require('../cms-commands/host/index.js').hostEnvironment(session),
    SYSTEM: (session) => require('../cms-commands/host/index.js').shellEnvironment(session),
  },
  devices: {
    DISK: () => diskDevice,
    TERMINAL: () => terminalDevice,
    DUMMY: () => dummyDevice,
    VSAM: () => require('./kernel/data-labels.js').clusterDevice,
    PRINTER: () => require('../cms-commands/spool/index.js').printerDevice,
    PUNCH: () => require('../cms-commands/spool/index.js').punchDevice,
    READER: () => require('../cms-commands/spool/index.js').readerDevice,
    TAPE: () => require('../cms-commands/spool/index.js').tapeDevice,
  },
  runCp: (line, session) => require('../cms-commands/cp/index.js').runCp(line, session),
  runModule: (file, line, session) => require('../cms-commands/modules/index.js').runModule(file, line, session),
  startFilter: (name, argument, session) => require('../basic/index.js').startFilter(name, argument, session),
};
