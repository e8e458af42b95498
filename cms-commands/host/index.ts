import type { Command } from '../../src/kernel/command.js';
import type { Redirection, SubcommandEnvironment } from '../../src/kernel/contracts.js';
import type { Session } from '../../src/kernel/session.js';
import { host } from './host.js';
import { runHostProgram, runShellCommand } from './programs.js';

export const commands: readonly Command[] = [host];

function environment(
  run: (line: string, streams: Redirection, session: Session) => number,
  session: Session,
): SubcommandEnvironment {
  return {
    redirects: true,
    execute: (line, streams = {}) =>
      line.trim() === '' ? 0 : session.reporting(() => run(line, streams, session), 'HST'),
  };
}

export const hostEnvironment = (session: Session): SubcommandEnvironment => environment(runHostProgram, session);
export const shellEnvironment = (session: Session): SubcommandEnvironment => environment(runShellCommand, session);
