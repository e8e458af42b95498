import { runCommandLoop, runProfile, runStackedCommands, runTyped } from '../kernel/command-loop.js';
import type { Session } from '../kernel/session.js';
import { attachDisk } from '../kernel/start-up.js';
import type { Job } from './arguments.js';
import { checkScriptFiles, runScriptFile } from './script-files.js';

/** Does what the command line asked, closes the session, and returns the return code. */
export function runJob(job: Job, session: Session): number {
  for (const { letter, directory, readOnly } of [{ letter: 'A', directory: '.', readOnly: false }, ...job.disks]) {
    attachDisk(session, letter, session.disks.directory(directory), readOnly);
  }
  const returnCode = runTask(job, session);
  const flushed = session.topLevel(() => (session.console.flush(), 0));
  const closed = session.close();
  return returnCode || flushed || closed;
}

function runTask({ task, runsProfile }: Job, session: Session): number {
  if (task.kind === 'check') return session.topLevel(() => checkScriptFiles(task.paths, session));
  if (task.kind === 'script') return session.topLevel(() => runScriptFile(task.path, task.args, session));
  if (runsProfile) runProfile(session);
  if (task.kind === 'commands') return runCommandLoop(session);
  // What PROFILE EXEC stacked runs first, so that the command cannot take it for input.
  runStackedCommands(session);
  const returnCode = session.hasEnded ? 0 : runTyped(task.line, session);
  const leftovers = runStackedCommands(session);
  return returnCode || leftovers;
}
