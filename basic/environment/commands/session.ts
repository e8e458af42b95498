// PROFILE, SYSTEM and QUIT.
import { origins } from '../../../src/kernel/command.js';
import { readyLine } from '../../../src/kernel/command-loop.js';
import type { Session } from '../../../src/kernel/session.js';
import { upperCase } from '../../../src/storage/characters.js';
import { scripted, type BasicCommand } from '../command.js';
import { readFile, resolveFile } from '../files.js';
import { notices } from '../notices.js';

/** Obeys CMS commands until RETURN, or the end of the input. */
function runSubset(session: Session): void {
  const { console, clock, attention } = session;
  console.writeLine('CMS subset');
  while (!session.hasEnded) {
    const line = console.readLine('command');
    if (line === undefined || upperCase(line.trim()) === 'RETURN') return;
    if (line.trim() === '') continue;
    const started = clock.cpuSeconds();
    const returnCode = session.execute(line, origins.terminal);
    if (attention.isInterrupted && !(console.terminal.interactive && attention.takeInterrupt())) return;
    console.finishLine();
    console.writeLine(readyLine(returnCode, clock.cpuSeconds() - started, session));
  }
}

export const system: BasicCommand = {
  name: 'SYstem',
  summary: 'Give a CMS command, or a series of them, and keep the workspace.',
  usage: ['SYstem ["command"]'],
  notes: ['With no command, CMS takes what you enter until RETURN. Any command or EXEC may be used.'],
  examples: [
    scripted(
      'Send a listing to the terminal',
      ['SYSTEM "FILEDEF LISTING TERMINAL"', 'SYSTEM "QUERY FILEDEF"'],
      ['LISTING  TERMINAL'],
    ),
  ],
  run(operands, { session, dialogue, runner }) {
    const command = operands.isAtEnd ? undefined : (operands.quoted() ?? operands.rest());
    operands.end();
    runner.flushFiles();
    if (command === undefined) return dialogue.log.recording(false, () => runSubset(session));
    const returnCode = dialogue.log.recording(false, () => session.execute(command));
    if (returnCode !== 0) dialogue.tell(notices.systemFailed(returnCode));
    dialogue.returnCode = returnCode;
  },
};

export const profile: BasicCommand = {
  name: 'PRofile',
  summary: 'Obey the lines of a file as if they were entered.',
  usage: ['PRofile file-spec'],
  notes: [
    'The filetype is BASPROF unless given. The file may hold commands, immediate statements, program lines and ! remarks.',
  ],
  run(operands, environment) {
    const { session, site } = environment;
    environment.readProfile(readFile(resolveFile(operands.file(), site.given.PRFTYPE ?? 'BASPROF', session), session));
  },
};

export const quit: BasicCommand = {
  name: 'QUIt',
  summary: 'Leave BASIC. The workspace is not saved.',
  usage: ['QUIt'],
  run(operands, environment) {
    operands.end();
    environment.hasQuit = true;
  },
};
