// Host paths that name no plain file. Writing one as a file would rename something else into its place.
import { statSync } from 'node:fs';
import { StorageError } from './errors.js';
import { MemoryVolume } from './memory-volume.js';
import type { Replacement } from './volume.js';

export const NULL_DEVICE = '/dev/null';

/** Has one empty file, named by `NULL_DEVICE`, and forgets all that is written to it. */
export class NullVolume extends MemoryVolume {
  constructor() {
    super();
    super.append(NULL_DEVICE, new Uint8Array());
  }

  override replace(): Replacement {
    return { write() {}, review: () => this.open(NULL_DEVICE), commit() {}, abort() {} };
  }

  override append(): void {
    // The bytes go nowhere.
  }
}

/** These may lead to a plain file, but it is the one that the console is being written to. */
const OWN_OUTPUT = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/self)\/fd\/[12])$/;

export function refuseDevice(absolutePath: string): void {
  if (OWN_OUTPUT.test(absolutePath)) throw new StorageError('write', absolutePath, 'it is the console, not a file');
  if (isDevice(absolutePath)) throw new StorageError('read', absolutePath, 'it is a device or a pipe, not a file');
}

function isDevice(absolutePath: string): boolean {
  try {
    const status = statSync(absolutePath, { throwIfNoEntry: false });
    return status !== undefined && !status.isFile() && !status.isDirectory();
  } catch {
    // Using the path will meet the same fault, and report it.
    return false;
  }
}
