// The session thread's part in `--console`, `--disconnected` and an ending from outside.
import fs from 'node:fs';
import { disconnect } from '../../cms-commands/cp/disconnection.js';
import { runMessages } from '../kernel/messages/unattended.js';
import type { Session } from '../kernel/session.js';
import { Ending } from '../kernel/signals.js';
import { guarded } from '../storage/errors.js';
import { CHUNK_BYTES } from '../storage/volume.js';
import type { Job, Task } from './arguments.js';
import { writeFully } from './descriptor-output.js';

/** These cannot be opened by name when they are sockets, as they often are in CI. */
const STANDARD_STREAMS: Readonly<Record<string, number>> = { '/dev/stdout': 1, '/dev/stderr': 2 };

/** Adds everything that the console shows to the end of a host file. */
function logConsole(file: string, session: Session): void {
  const descriptor = STANDARD_STREAMS[file] ?? guarded('write', file, () => fs.openSync(file, 'a'));
  let pending = '';

  function flush(): void {
    const bytes = Buffer.from(pending);
    pending = '';
    try {
      guarded('write', file, () => writeFully(descriptor, bytes));
    } catch (error) {
      // Or the message about the failure would fail in its turn.
      session.console.listeners.delete(record);
      throw error;
    }
  }

  function record(text: string): void {
    pending += text;
    if (pending.length >= CHUNK_BYTES) flush();
  }

  session.console.listeners.add(record);
  session.console.flushers.add(flush);
}

function describe(task: Task): string {
  if (task.kind === 'script') return [task.path, ...task.args].join(' ');
  return task.kind === 'command' ? task.line : 'CMS';
}

export function prepare({ consoleFile, disconnected, task }: Job, session: Session): number {
  if (consoleFile !== undefined) logConsole(consoleFile, session);
  if (disconnected) disconnect(session, describe(task), false);
  return 0;
}

export function reportEnding({ timeoutSeconds = 0 }: Job, session: Session): number {
  const status = session.attention.endingStatus;
  if (status === Ending.timedOut) return session.report(runMessages.timedOut(timeoutSeconds));
  if (status === Ending.forcedOff) return session.report(runMessages.forcedOff(session.userId));
  return session.report(status === Ending.hungUp ? runMessages.hungUp() : runMessages.terminated());
}
