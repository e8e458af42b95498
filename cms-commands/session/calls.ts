// Small commands about how other commands are called.
import { defineCommand } from '../../src/kernel/command.js';
import { restOfLine, word } from '../../src/kernel/syntax/operands.js';

const command = restOfLine('[command ...]', 'Any CMS command. Its return code is passed on; with none, it is 0.');

export const cmdcall = defineCommand({
  name: 'CMDCALL',
  module: 'CAL',
  summary: 'Run a command so that it shows the messages that it would show at the terminal.',
  operands: { command },
  notes: [
    'In EXEC 2 and under ADDRESS COMMAND, ERASE, LISTFILE, RENAME and STATE otherwise say nothing of a missing file.',
  ],
  examples: [{ about: 'The return code is passed on', enter: ['CMDCALL MAKEBUF'], shows: [], returnCode: 1 }],
  run: ({ command }, { session, origin }) => session.execute(command, { ...origin, quiet: false }),
});

export const execos = defineCommand({
  name: 'EXECOS',
  module: 'EXO',
  summary: 'Run a command, as old EXECs do to clean up after an OS program.',
  operands: { command },
  notes: [
    'Programs here leave no OS or VSAM state behind, so there is nothing to reset. File definitions stay, as on CMS.',
  ],
  examples: [{ about: 'The return code is passed on', enter: ['EXECOS MAKEBUF'], shows: [], returnCode: 1 }],
  run: ({ command }, { session, origin }) => session.execute(command, origin),
});

export const conwait = defineCommand({
  name: 'CONWAIT',
  module: 'CWT',
  summary: 'Send any output that is being held back to the terminal.',
  examples: [{ about: 'It has no response of its own', enter: ['CONWAIT'], shows: [] }],
  run: (_values, { console }) => console.flush(),
});

export const subcom = defineCommand({
  name: 'SUBCOM',
  module: 'SUB',
  summary: 'Test whether a subcommand environment exists.',
  operands: { name: word('name', 'An environment that a script could address, such as XEDIT or HOST.') },
  returnCodes: { 1: 'There is no such environment now.' },
  examples: [{ about: 'Outside the editor', enter: ['SUBCOM XEDIT'], shows: [], returnCode: 1 }],
  run: ({ name }, { session }) => (session.environment(name) ? 0 : 1),
});
