// The main thread's part in ending a run from outside: SIGTERM, a hang-up, `--timeout` and CP FORCE.
import { closeSync, existsSync, openSync } from 'node:fs';
import { Ending, Signal } from '../kernel/signals.js';
import type { Job } from './arguments.js';
import type { SessionThread } from './session-thread.js';

/** How long a script's HALT handler has, before HX. */
const GRACE_MS = 2000;
/** A session that has not ended by now is stuck in a system call, where not even `process.exit` would reach it. */
const LAST_RESORT_MS = 8000;
const STOP_FILE_POLL_MS = 200;

export function supervise(thread: SessionThread, job: Job): void {
  let isEnding = false;
  let isDisconnected = job.disconnected;

  function end(status: number): void {
    if (isEnding) return;
    isEnding = true;
    thread.announceEnding(status);
    setTimeout(() => thread.raise(Signal.halt), GRACE_MS);
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), LAST_RESORT_MS);
  }

  process.on('SIGTERM', () => end(Ending.terminated));
  process.on('SIGHUP', () => isDisconnected || end(Ending.hungUp));
  if (job.timeoutSeconds !== undefined) setTimeout(() => end(Ending.timedOut), job.timeoutSeconds * 1000);
  thread.onMessage((message) => {
    if (message.type !== 'disconnected') return;
    if (!isDisconnected) releaseTerminal();
    isDisconnected = true;
    setInterval(() => existsSync(message.stopFile) && end(Ending.terminated), STOP_FILE_POLL_MS);
  });
}

/** Puts the null device in place of the standard streams, so that ssh or a pipe's reader need not wait for the run. */
function releaseTerminal(): void {
  process.stdin.pause();
  // By then Node has stopped watching stdin. A new descriptor takes the lowest free number.
  setImmediate(() => {
    for (const descriptor of [0, 1, 2]) {
      closeSync(descriptor);
      openSync(process.getBuiltinModule('node:os').devNull, 'r+');
    }
  });
}
