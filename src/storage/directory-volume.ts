import fs from 'node:fs';
import path from 'node:path';
import { DirectoryIndex } from './directory-index.js';
import { errorCode, guarded, StorageError } from './errors.js';
import { acquireLock } from './host-lock.js';
import { isProcessAlive } from './processes.js';
import type { ByteSource, ByteStatus, Replacement, Volume } from './volume.js';

// A leading dot keeps our working files from ever fitting a file id.
const TEMPORARY = /^\.cms-new-(\d+)-/;
const temporaryName = (): string => `.cms-new-${process.pid}-${Math.random().toString(36).slice(2)}`;

/** A volume over a host directory, which is created when it is first written to. */
export class DirectoryVolume implements Volume {
  readonly directory: string;
  private readonly index: DirectoryIndex;
  private readonly heldLocks = new Set<string>();
  private swept = false;

  constructor(directory: string) {
    this.directory = path.resolve(directory);
    this.index = new DirectoryIndex(this.directory);
  }

  list(): readonly string[] {
    return guarded('read', this.directory, () => this.index.list());
  }

  spellings(name: string): readonly string[] {
    return guarded('read', this.directory, () => this.index.spellings(name));
  }

  lackedJustNow(name: string): boolean {
    return this.index.lackedJustNow(name);
  }

  status(name: string): ByteStatus | undefined {
    const found = guarded('read', name, () => statIfReachable(this.pathOf(name)));
    if (!found?.isFile()) return undefined;
    const { size, mtime, ino, ctimeMs } = found;
    return { size, modified: mtime, identity: String(ino), fingerprint: `${ino}/${size}/${ctimeMs}` };
  }

  open(name: string): ByteSource {
    return openSource(this.pathOf(name), name);
  }

  replace(name: string): Replacement {
    return guarded('write', name, () => {
      const link = this.pathOf(name);
      const old = plainFileAt(link, name);
      if (old) fs.accessSync(link, fs.constants.W_OK);
      // Renaming onto a link would replace the link, so the new version is made beside the file that it names.
      const target = old ? fs.realpathSync.native(link) : endOfLinks(link);
      const temporary = path.join(path.dirname(target), temporaryName());
      let descriptor: number | undefined = this.creating(temporary, () => fs.openSync(temporary, 'wx'));
      let settled = false;
      if (old) copyPermissions(old, descriptor);
      const close = (): void => {
        const open = descriptor;
        descriptor = undefined;
        if (open !== undefined) fs.closeSync(open);
      };
      return {
        write: (bytes) => guarded('write', name, () => fs.writeFileSync(descriptor as number, bytes)),
        review: () => openSource(temporary, name),
        commit: () =>
          guarded('write', name, () => {
            close();
            this.index.change(() => fs.renameSync(temporary, target), { added: topLevel(name) });
            settled = true;
          }),
        abort: () => {
          if (settled) return;
          settled = true;
          close();
          this.index.change(() => fs.rmSync(temporary, { force: true }));
        },
      };
    });
  }

  append(name: string, bytes: Uint8Array): void {
    guarded('write', name, () => {
      const file = this.pathOf(name);
      plainFileAt(file, name);
      const descriptor = this.creating(file, () => fs.openSync(file, 'a'), topLevel(name));
      const { size } = fs.fstatSync(descriptor);
      try {
        fs.writeFileSync(descriptor, bytes);
      } catch (error) {
        // A full disk must not leave half a record.
        fs.ftruncateSync(descriptor, size);
        throw error;
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  overwrite(name: string, position: number, bytes: Uint8Array): void {
    guarded('write', name, () => {
      const descriptor = fs.openSync(this.pathOf(name), 'r+');
      try {
        for (let done = 0; done < bytes.length;)
          done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  remove(name: string): void {
    guarded('write', name, () =>
      this.index.change(() => fs.rmSync(this.pathOf(name), { force: true }), { removed: name }),
    );
  }

  rename(from: string, to: string): void {
    const move = (): void => fs.renameSync(this.pathOf(from), this.pathOf(to));
    guarded('write', to, () => this.index.change(move, { removed: from, added: topLevel(to) }));
  }

  setModified(name: string, time: Date): void {
    guarded('write', name, () => fs.utimesSync(this.pathOf(name), time, time));
  }

  withLock<T>(name: string, action: () => T): T {
    const lock = this.pathOf(`.cms-lock-${name.toLowerCase()}`);
    if (this.heldLocks.has(lock)) return action();
    return this.index.change(() => {
      const release = guarded('write', name, () => this.lock(lock));
      this.heldLocks.add(lock);
      try {
        return action();
      } finally {
        this.heldLocks.delete(lock);
        release();
      }
    });
  }

  /** A directory that takes no new file may still have one that can be added to, which is a single write anyway. */
  private lock(lock: string): () => void {
    try {
      return this.creating(lock, () => acquireLock(lock));
    } catch (error) {
      if (errorCode(error) === 'EACCES') return () => {};
      throw error;
    }
  }

  private pathOf(name: string): string {
    return this.directory + path.sep + name;
  }

  /** Runs something that creates the file, making its directory if that turns out to be missing. */
  private creating<T>(file: string, create: () => T, added?: string): T {
    this.sweep();
    try {
      return this.index.change(create, { added });
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      return this.index.change(create, { added });
    }
  }

  /** Once, clears away the temporary files of processes that were killed. */
  private sweep(): void {
    if (this.swept) return;
    this.swept = true;
    for (const name of this.index.list()) {
      const owner = TEMPORARY.exec(name)?.[1];
      if (owner !== undefined && !isProcessAlive(Number(owner))) this.remove(name);
    }
  }
}

const topLevel = (name: string): string => name.split('/')[0];

function statIfReachable(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ELOOP' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Undefined if nothing is there yet. */
function plainFileAt(file: string, subject: string): fs.Stats | undefined {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new StorageError('write', subject, 'it is not a plain file');
  return found;
}

/** Where a missing file would be made. The links cannot form a loop, or looking for the file would have failed. */
function endOfLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return endOfLinks(path.resolve(fs.realpathSync.native(path.dirname(file)), fs.readlinkSync(file)));
}

/** As far as the host allows: only root may give a file away, and some file systems keep no permissions. */
function copyPermissions({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  const attempt = (change: () => void): boolean => {
    try {
      change();
      return true;
    } catch {
      return false;
    }
  };
  if (!attempt(() => fs.fchownSync(descriptor, uid, gid))) attempt(() => fs.fchownSync(descriptor, -1, gid));
  attempt(() => fs.fchmodSync(descriptor, mode & 0o7777));
}

function openSource(file: string, subject: string): ByteSource {
  let descriptor = guarded('read', subject, () => fs.openSync(file, 'r'));
  return {
    read: (buffer, position) =>
      guarded('read', subject, () => fs.readSync(descriptor, buffer, 0, buffer.length, position)),
    close() {
      if (descriptor >= 0) fs.closeSync(descriptor);
      descriptor = -1;
    },
  };
}
