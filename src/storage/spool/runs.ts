// The disconnected runs of everyone who shares a CMS_HOME. Each has a file in `runs/`, named after its process.
import path from 'node:path';
import { DirectoryVolume } from '../directory-volume.js';
import { StorageError } from '../errors.js';
import { readWhole, writeWhole, type Volume } from '../volume.js';
import { decodeJson, encodeJson, isText, isTime, shaped, type Check } from './stored-json.js';

export interface Run {
  /** Its process id, which is also its number. */
  readonly pid: number;
  readonly userId: string;
  readonly command: string;
  /** Milliseconds since 1970. */
  readonly started: number;
  /** The name of its open console file in the spool. */
  readonly console: string;
}

const isDraftName: Check = (value) => typeof value === 'string' && /^open-\d+-[\w.]+$/.test(value);

const FORMAT = {
  name: 'cms-host run',
  version: 1,
  isValid: shaped({ userId: isText, command: isText, started: isTime, console: isDraftName }),
};

export const decodeRun = (pid: number, bytes: Buffer): Run => ({
  ...(decodeJson(FORMAT, bytes, `run ${pid}`) as Run),
  pid,
});

export class RunRegistry {
  private readonly volume: Volume;
  private readonly directory: string;

  constructor(home: string) {
    this.directory = path.join(home, 'runs');
    this.volume = new DirectoryVolume(this.directory);
  }

  /** Oldest first, including runs whose process was killed. `warn` hears of each record that cannot be read. */
  list(warn: (error: StorageError) => void): Run[] {
    const runs: Run[] = [];
    for (const name of this.volume.list().filter((one) => /^[1-9]\d{0,8}\.run$/.test(one))) {
      try {
        runs.push(decodeRun(parseInt(name, 10), readWhole(this.volume, name)));
      } catch (error) {
        if (!(error instanceof StorageError)) throw error;
        if (this.volume.status(name)) warn(error);
      }
    }
    return runs.sort((a, b) => a.started - b.started);
  }

  has({ pid }: Run): boolean {
    return this.volume.status(`${pid}.run`) !== undefined;
  }

  add({ pid, ...run }: Run): void {
    this.volume.remove(`${pid}.stop`);
    writeWhole(this.volume, `${pid}.run`, encodeJson(FORMAT, run));
  }

  remove({ pid }: Run): void {
    this.volume.remove(`${pid}.run`);
    this.volume.remove(`${pid}.stop`);
  }

  /** A run stops when this file appears. A signal could hit another program, since process ids are used again. */
  stopFile({ pid }: Run): string {
    return path.join(this.directory, `${pid}.stop`);
  }

  askToStop({ pid }: Run): void {
    this.volume.append(`${pid}.stop`, new Uint8Array());
  }
}
