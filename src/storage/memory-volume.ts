import { StorageError } from './errors.js';
import { bytesAsSource, type ByteSource, type ByteStatus, type Replacement, type Volume } from './volume.js';

interface StoredFile {
  pieces: Buffer[];
  size: number;
  modified: Date;
  readonly identity: number;
}

/** A volume that lasts as long as the object does. */
export class MemoryVolume implements Volume {
  private readonly files = new Map<string, StoredFile>();
  private created = 0;

  list(): readonly string[] {
    return [...this.files.keys()];
  }

  spellings(name: string): readonly string[] {
    return this.files.has(name) ? [name] : [];
  }

  status(name: string): ByteStatus | undefined {
    const file = this.files.get(name);
    if (!file) return undefined;
    const { size, modified, identity } = file;
    return { size, modified, identity: String(identity), fingerprint: `${identity}/${size}` };
  }

  open(name: string): ByteSource {
    const file = this.existing(name);
    if (file.pieces.length !== 1) file.pieces = [Buffer.concat(file.pieces)];
    return bytesAsSource(file.pieces[0]);
  }

  replace(name: string): Replacement {
    const file = this.emptyFile();
    return {
      write: (bytes) => extend(file, bytes),
      review: () => bytesAsSource(Buffer.concat(file.pieces)),
      commit: () => void this.files.set(name, file),
      abort() {},
    };
  }

  append(name: string, bytes: Uint8Array): void {
    if (!this.files.has(name)) this.files.set(name, this.emptyFile());
    extend(this.existing(name), bytes);
  }

  remove(name: string): void {
    this.files.delete(name);
  }

  rename(from: string, to: string): void {
    const file = this.existing(from);
    this.files.delete(from);
    this.files.set(to, file);
  }

  setModified(name: string, time: Date): void {
    this.existing(name).modified = time;
  }

  withLock<T>(_name: string, action: () => T): T {
    return action();
  }

  private emptyFile(): StoredFile {
    return { pieces: [], size: 0, modified: new Date(), identity: ++this.created };
  }

  private existing(name: string): StoredFile {
    const file = this.files.get(name);
    if (!file) throw new StorageError('read', name, 'no such file');
    return file;
  }
}

function extend(file: StoredFile, bytes: Uint8Array): void {
  file.pieces.push(Buffer.from(bytes));
  file.size += bytes.length;
  file.modified = new Date();
}
