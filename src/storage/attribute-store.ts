import { blaming, StorageError } from './errors.js';
import { DEFAULT_ATTRIBUTES, type FileAttributes } from './records.js';
import { readWhole, writeWhole, type Volume } from './volume.js';

const VERSION = 1;

interface StoredAttributes extends FileAttributes {
  readonly version: number;
  /** Present only during a replacement: what holds for as long as the old file is still in place. */
  readonly previous?: FileAttributes & { readonly identity: string };
}

const entryFor = (hostName: string): string => `.cms/${hostName.toLowerCase()}.json`;

function essentials({ recfm, lrecl, modeNumber }: FileAttributes): FileAttributes {
  return { recfm, lrecl: recfm === 'F' ? lrecl : 0, modeNumber };
}

const areSame = (a: FileAttributes, b: FileAttributes): boolean =>
  JSON.stringify(essentials(a)) === JSON.stringify(essentials(b));

function areValid({ recfm, lrecl, modeNumber }: FileAttributes): boolean {
  const isFormat = recfm === 'V' || (recfm === 'F' && Number.isInteger(lrecl) && lrecl > 0 && lrecl < 2 ** 28);
  return isFormat && Number.isInteger(modeNumber) && modeNumber >= 0 && modeNumber <= 6;
}

/** Record format, length and mode number, kept under `.cms/` for the files that differ from the default. */
export class AttributeStore {
  constructor(private readonly volume: Volume) {}

  get(hostName: string): FileAttributes {
    return this.inForce(hostName, this.read(hostName));
  }

  set(hostName: string, attributes: FileAttributes): void {
    if (!areSame(attributes, DEFAULT_ATTRIBUTES)) this.write(hostName, { version: VERSION, ...essentials(attributes) });
    else if (this.volume.status(entryFor(hostName))) this.volume.remove(entryFor(hostName));
  }

  /** Runs `replaceFile` so that, wherever the process is killed, the file that remains has its own attributes. */
  setAlongWith(hostName: string, attributes: FileAttributes, replaceFile: () => void): void {
    const stored = this.read(hostName);
    const old = this.inForce(hostName, stored);
    if (areSame(old, attributes) && !stored?.previous) return replaceFile();
    const identity = this.volume.status(hostName)?.identity;
    const previous = identity === undefined ? undefined : { ...old, identity };
    this.write(hostName, { version: VERSION, ...essentials(attributes), previous });
    replaceFile();
    try {
      if (previous || areSame(attributes, DEFAULT_ATTRIBUTES)) this.set(hostName, attributes);
    } catch (error) {
      // The file is written, and its entry is true without this tidying.
      if (!(error instanceof StorageError)) throw error;
    }
  }

  private inForce(hostName: string, stored: StoredAttributes | undefined): FileAttributes {
    if (!stored) return DEFAULT_ATTRIBUTES;
    const oldFileRemains = stored.previous && stored.previous.identity === this.volume.status(hostName)?.identity;
    const attributes = oldFileRemains ? (stored.previous as FileAttributes) : stored;
    return areValid(attributes) ? essentials(attributes) : DEFAULT_ATTRIBUTES;
  }

  /** A damaged entry counts as none, so that the file stays readable. */
  private read(hostName: string): StoredAttributes | undefined {
    const entry = entryFor(hostName);
    const size = this.volume.status(entry)?.size;
    if (size === undefined) return undefined;
    let stored: StoredAttributes | null;
    try {
      stored = JSON.parse(readWhole(this.volume, entry, size).toString()) as StoredAttributes | null;
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
    if (stored && stored.version > VERSION)
      throw new StorageError('read', hostName, `${entry} is from a newer release`);
    return stored ?? undefined;
  }

  private write(hostName: string, stored: StoredAttributes): void {
    const bytes = Buffer.from(`${JSON.stringify(stored)}\n`);
    blaming(hostName, () => writeWhole(this.volume, entryFor(hostName), bytes));
  }
}
