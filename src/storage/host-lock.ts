import fs from 'node:fs';
import { errorCode } from './errors.js';
import { isProcessAlive, ownMark } from './processes.js';

/** Blocks this thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A lock is written just after it is created, so one that stays empty this long was left by a killed process. */
const EMPTY_LOCK_GRACE_MS = 2000;

function isAbandoned(lock: string): boolean {
  try {
    const owner = fs.readFileSync(lock, 'latin1');
    return Number(owner) >= 1 ? !isProcessAlive(owner) : Date.now() - fs.statSync(lock).mtimeMs > EMPTY_LOCK_GRACE_MS;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}

function create(lock: string): void {
  const descriptor = fs.openSync(lock, 'wx');
  try {
    fs.writeSync(descriptor, ownMark());
  } catch {
    // On a full disk an empty lock has to do, or nothing could be purged to make room.
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Waits for a lock file that names its owner, and returns the function that releases it.
 * The locking libraries keep a lock fresh from a timer, which a synchronous core would never let run.
 */
export function acquireLock(lock: string): () => void {
  const release = (): void => {
    try {
      fs.unlinkSync(lock);
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
    }
  };
  for (let attempt = 0; ; attempt++) {
    try {
      create(lock);
      return release;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
    if (!isAbandoned(lock)) {
      pause(Math.min(1 + attempt, 20) * Math.random());
      continue;
    }
    // Under a second lock, or two waiters could both break it, the slower one removing the faster one's new lock.
    const releaseBreaker = acquireLock(`${lock}~`);
    if (isAbandoned(lock)) release();
    releaseBreaker();
  }
}
