import { defineCommand } from '../../src/kernel/command.js';
import type { Session } from '../../src/kernel/session.js';
import { isKeyword } from '../../src/kernel/syntax/keywords.js';
import { restOfLine } from '../../src/kernel/syntax/operands.js';
import { upperCase } from '../../src/storage/characters.js';

/** Undefined when CP has no such command. */
function issue(line: string, session: Session): number | undefined {
  const returnCode = session.installation.runCp?.(line, session);
  if (returnCode === undefined) session.console.writeMessage('Unknown CP command');
  return returnCode;
}

function readCpCommands(session: Session): number {
  session.console.writeLine('CP');
  for (let line; (line = session.console.readLine('cp')) !== undefined;) {
    if (isKeyword(upperCase(line).trim(), 'Begin')) break;
    issue(line, session);
  }
  return 0;
}

export const cp = defineCommand({
  name: 'CP',
  module: 'CPF',
  summary: 'Send a command to CP, which looks after the spool, devices and the session itself.',
  notes: ['HELP CP lists the commands. On its own, CP reads CP commands until BEGIN.'],
  operands: { command: restOfLine('[command]') },
  returnCodes: { 1: 'CP has no such command (-1 when typed). Any other is the number of its message.' },
  examples: [{ about: 'Ask who you are', enter: ['CP QUERY USERID'], shows: ['TESTER   AT CMSHOST'] }],
  run({ command }, { session, origin }) {
    if (command.trim() === '') return readCpCommands(session);
    return issue(command, session) ?? (origin.fromTerminal ? -1 : 1);
  },
});
