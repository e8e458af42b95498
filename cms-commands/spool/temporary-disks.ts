// Temporary disks: directories under CMS_HOME that last until they are detached or the session ends.
import fs from 'node:fs';
import path from 'node:path';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { guarded } from '../../src/storage/errors.js';
import { isProcessAlive } from '../../src/storage/processes.js';
import type { Volume } from '../../src/storage/volume.js';

export interface TemporaryDisk {
  readonly directory: string;
  /** As it was asked for. The only real limit is the host's. */
  readonly size: number;
  readonly unit: 'CYL' | 'BLK';
}

const remove = (directory: string): void =>
  guarded('write', directory, () => fs.rmSync(directory, { recursive: true, force: true }));

/** By address. */
export const temporaryDisks = sessionState(() => new Map<string, TemporaryDisk>(), {
  endSession(disks) {
    for (const { directory } of disks.values()) remove(directory);
    disks.clear();
  },
});

/** Makes an empty disk at that address, having cleared away those of processes that were killed. */
export function defineTemporaryDisk(
  address: string,
  extent: Omit<TemporaryDisk, 'directory'>,
  session: Session,
): Volume {
  const parent = path.join(session.home, 'tdisk');
  const directory = guarded('write', parent, () => {
    fs.mkdirSync(parent, { recursive: true });
    for (const name of fs.readdirSync(parent)) {
      const owner = /^(\d+)-/.exec(name)?.[1];
      if (owner !== undefined && !isProcessAlive(Number(owner))) remove(path.join(parent, name));
    }
    return fs.mkdtempSync(path.join(parent, `${process.pid}-`));
  });
  temporaryDisks(session).set(address, { directory, ...extent });
  const volume = session.disks.directory(directory);
  session.disks.devices.set(address, { volume, readOnly: false });
  return volume;
}

/** Takes away every mode letter that the device has. */
export function releaseDevice(address: string, { disks }: Session): void {
  for (const { letter, options } of disks.all) if (options.address === address) disks.release(letter);
}

export function detachDisk(address: string, session: Session): void {
  releaseDevice(address, session);
  session.disks.devices.delete(address);
  const temporary = temporaryDisks(session).get(address);
  temporaryDisks(session).delete(address);
  if (temporary) remove(temporary.directory);
}
