// Many readers or one writer, among all the processes that share a disk. Each leaves a claim that names its process
// in a hidden folder beside the database, so the claims of a killed process are seen for what they are.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, StorageError } from '../errors.js';
import { pause } from '../host-lock.js';
import { isProcessAlive, ownMark } from '../processes.js';

export type Access = 'read' | 'write';

const PATIENCE_MS = 30_000;
const CLAIM = /^(read|write)-([\d.]+)-/;

export class InUseError extends StorageError {}

/** Waits for the other users, calling `whileWaiting` now and then. Returns the function that gives the claim up. */
export function claim(file: string, label: string, access: Access, whileWaiting: () => void): () => void {
  const folder = path.join(path.dirname(file), `.cms-use-${path.basename(file)}`);
  const own = `${access}-${ownMark()}-${Math.random().toString(36).slice(2)}`;
  const release = (): void => withdraw(folder, own);
  const deadline = performance.now() + PATIENCE_MS;
  for (let attempt = 1; ; attempt++) {
    // Claiming before looking means that of two rivals at least one sees the other.
    const isClaimed = announce(folder, own, access);
    const rival = findRival(folder, own, access, isClaimed);
    if (rival === undefined) return isClaimed ? release : () => {};
    if (isClaimed) release();
    if (performance.now() > deadline) throw new InUseError(access, label, `it is in use by process ${rival}`);
    whileWaiting();
    pause(Math.min(2 * attempt, 40) * Math.random());
  }
}

/** False for a reader in a directory that it may not write to, who has to go unannounced. */
function announce(folder: string, own: string, access: Access): boolean {
  for (;;) {
    try {
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(path.join(folder, own), '');
      return true;
    } catch (error) {
      if (access === 'read' && ['EACCES', 'EPERM', 'EROFS'].includes(errorCode(error) ?? '')) return false;
      // The last user has just removed the folder.
      if (errorCode(error) !== 'ENOENT') throw error;
    }
  }
}

function findRival(folder: string, own: string, access: Access, maySweep: boolean): number | undefined {
  for (const name of namesIn(folder)) {
    const [, otherAccess, owner] = CLAIM.exec(name) ?? [];
    if (name === own || owner === undefined) continue;
    if (!isProcessAlive(owner)) {
      if (maySweep) fs.rmSync(path.join(folder, name), { force: true });
    } else if (access === 'write' || otherAccess === 'write') return parseInt(owner, 10);
  }
  return undefined;
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

function withdraw(folder: string, own: string): void {
  fs.rmSync(path.join(folder, own), { force: true });
  try {
    fs.rmdirSync(folder);
  } catch {
    // Others are still using it, and the last of them will remove it.
  }
}
