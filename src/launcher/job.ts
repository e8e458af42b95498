import { runCommandLoop, runProfile, runStackedCommands, runTyped } from '../kernel/command-loop.js';
import type { Session } from '../kernel/session.js';
import { attachDisk } from '../kernel/start-up.js';
import type { Job } from './arguments.js';
import { checkScriptFiles, runScriptFile } from './script-files.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- so that an ordinary run does not evaluate it
const unattended = (): typeof import('./unattended.js') => require('./unattended.js');

/** Does what the command line asked, closes the session, and returns the return code. */
export function runJob(job: Job, session: Session): number {
  for (const { letter, directory, readOnly } of [{ letter: 'A', directory: '.', readOnly: false }, ...job.disks]) {
    attachDisk(session, letter, session.disks.directory(directory), readOnly);
  }
  const isUnattended = job.disconnected || job.consoleFile !== undefined;
  const prepared = isUnattended ? session.topLevel(() => unattended().prepare(job, session)) : 0;
  const finished = prepared || runTask(job, session);
  const isEnding = session.attention.endingStatus !== 0;
  const returnCode = isEnding ? session.topLevel(() => unattended().reportEnding(job, session)) : finished;
  const flushed = session.topLevel(() => (session.console.flush(), 0));
  const closed = session.close();
  return returnCode || flushed || closed;
}

/** The first command, where it can be known in advance. A person sees PROFILE EXEC run before typing anything. */
function firstCommand({ task, disconnected }: Job, { console: { terminal } }: Session): string | undefined {
  if (task.kind === 'command') return task.line;
  return terminal.interactive || disconnected ? undefined : terminal.peek?.();
}

function runTask(job: Job, session: Session): number {
  const { task, runsProfile } = job;
  if (task.kind === 'check') return session.topLevel(() => checkScriptFiles(task.paths, session));
  if (task.kind === 'script') return session.topLevel(() => runScriptFile(task.path, task.args, session));
  if (runsProfile) runProfile(session, () => firstCommand(job, session));
  if (task.kind === 'commands') return runCommandLoop(session);
  // What PROFILE EXEC stacked runs first, so that the command cannot take it for input.
  runStackedCommands(session);
  const returnCode = session.hasEnded ? 0 : runTyped(task.line, session);
  const leftovers = runStackedCommands(session);
  return returnCode || leftovers;
}
