import { defineCommand } from '../../src/kernel/command.js';
import { runExec } from '../../src/kernel/dispatcher.js';
import { messages } from '../../src/kernel/messages/common.js';
import { filename, restOfLine } from '../../src/kernel/syntax/operands.js';

export const exec = defineCommand({
  name: 'EXec',
  module: 'EXC',
  summary: 'Run an EXEC written in REXX, EXEC 2 or CMS EXEC.',
  operands: {
    name: filename('fn', 'The filename of the EXEC, which is looked for in storage and then on every disk.'),
    args: restOfLine('[args ...]', 'Passed to the EXEC as they were written.'),
  },
  notes: [
    'The first line picks the language: a comment that starts with /* means REXX, &TRACE means EXEC 2, and anything else CMS EXEC.',
    'The word EXEC may be left out at the terminal and under ADDRESS CMS, unless SET IMPEX is OFF.',
  ],
  errors: { missingOperand: () => messages.noFilename() },
  examples: [
    {
      about: 'An EXEC that is not there',
      enter: ['EXEC NOSUCH'],
      shows: ['DMSEXC002E File NOSUCH EXEC * not found'],
      returnCode: 28,
    },
  ],
  run({ name }, { session, line, origin }) {
    const source = session.scripts.find(name, 'EXEC');
    if (!source) throw messages.fileNotFound({ name, type: 'EXEC', mode: '*' });
    return runExec(source, line, 1, origin, session);
  },
});
