import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

const MOST_TRIES = 5000;

/** Waits for something that another process is about to do. */
export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries === MOST_TRIES) throw new Error(`It never happened: ${condition}`);
    await delay(20);
  }
}

export const textOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** A process that has ended but has not been reaped counts as gone. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !/\) Z /.test(textOf(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}
