import { defineCommand } from '../../src/kernel/command.js';
import { textFrom } from '../../src/kernel/command-line.js';
import { runExec } from '../../src/kernel/dispatcher.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { filename, restOfLine } from '../../src/kernel/syntax/operands.js';

/** Commands that are EXECs on CMS, so that scripts write EXEC before them. */
const BUILT_IN_EXECS =
  'CMSSERV CONVERT DEFAULTS DISCARD ESERV EXECUPDT FILELIST MACLIST MOREHELP NAMES NOTE PEEK RDRLIST RECEIVE RUN SENDFILE TELL';

const isBuiltInExec = (name: string, session: Session): boolean =>
  BUILT_IN_EXECS.split(' ').includes(name) && session.commands.formsOf(name).length > 0;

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
    'Commands that are EXECs on CMS, such as TELL, SENDFILE and DEFAULTS, are found with or without the word.',
  ],
  errors: { missingOperand: () => messages.noFilename() },
  returnCodes: { 801: 'There is no such EXEC. Otherwise the return code is that of the EXEC.' },
  examples: [
    {
      about: 'An EXEC that is not there',
      enter: ['EXEC NOSUCH'],
      shows: ['DMSEXT072E Error in EXEC file NOSUCH, line 0: FILE NOT FOUND'],
      returnCode: 801,
    },
  ],
  run({ name }, { session, line, origin }) {
    const source = session.scripts.find(name, 'EXEC');
    if (source) return runExec(source, line, 1, origin, session);
    if (!isBuiltInExec(name, session)) throw sessionMessages.execNotFound(name).with({ module: 'EXT' });
    return session.execute(`${name} ${textFrom(line, 2)}`, origin);
  },
});
