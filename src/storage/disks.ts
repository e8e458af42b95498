import path from 'node:path';
import { AttributeStore } from './attribute-store.js';
import { DirectoryVolume } from './directory-volume.js';
import { StorageError } from './errors.js';
import { isPattern, modeNumberOf, type FileId } from './file-id.js';
import { NULL_DEVICE, NullVolume, refuseDevice } from './host-devices.js';
import type { HostPolicy } from './host-policy.js';
import { Minidisk, type AccessOptions, type CmsFile } from './minidisk.js';
import type { OpenFile } from './open-file.js';
import { RecordFile, type FileHome } from './record-file.js';
import type { Volume } from './volume.js';

/** A virtual disk device: something that ACCESS can give a mode letter. */
export interface DiskDevice {
  readonly volume: Volume;
  readonly readOnly: boolean;
  readonly label?: string;
}

/** A session's disks, and the search for files on them. */
export class Disks {
  /** By address, in upper-case hexadecimal with three digits at least. */
  readonly devices = new Map<string, DiskDevice>();
  private ordered: Minidisk[] = [];
  private readonly directories = new Map<string, Volume>();
  private readonly nullVolume = new NullVolume();
  private readonly homes = new Map<Volume, FileHome>();

  constructor(readonly policy: HostPolicy = {}) {}

  /** The one volume that this session uses for a host directory. */
  directory(directory: string): Volume {
    const absolute = path.resolve(directory);
    const volume = this.directories.get(absolute) ?? new DirectoryVolume(absolute);
    this.directories.set(absolute, volume);
    return volume;
  }

  /** Gives the volume a mode letter, in place of whatever had that letter. */
  access(letter: string, volume: Volume, options: AccessOptions = {}): Minidisk {
    this.release(letter);
    const disk = new Minidisk(letter, this.homeOf(volume), options);
    this.ordered = [...this.ordered, disk].sort((a, b) => (a.letter < b.letter ? -1 : 1));
    return disk;
  }

  release(letter: string): void {
    for (const file of this.get(letter)?.home.openFiles.values() ?? []) file.close();
    this.ordered = this.ordered.filter((disk) => disk.letter !== letter);
  }

  /** The accessed disks, A to Z. */
  get all(): readonly Minidisk[] {
    return this.ordered;
  }

  get(mode: string): Minidisk | undefined {
    return this.ordered.find((disk) => disk.letter === mode[0]);
  }

  require(mode: string): Minidisk {
    const disk = this.get(mode);
    if (!disk) throw new StorageError('notAccessed', mode[0]);
    return disk;
  }

  requireWritable(mode: string): Minidisk {
    const disk = this.require(mode);
    if (disk.readOnly) throw new StorageError('readOnly', disk.letter);
    return disk;
  }

  firstWritable(): Minidisk | undefined {
    return this.ordered.find((disk) => !disk.readOnly);
  }

  /** Every disk for `*`; otherwise that disk, which must be accessed, and then its extensions. */
  searchOrder(mode: string): readonly Minidisk[] {
    if (mode === '*') return this.ordered;
    const disk = this.require(mode);
    return [disk, ...this.ordered.filter((other) => other !== disk && other.options.parent === disk.letter)];
  }

  /** The first file with exactly that name and type. As on CMS, the mode number plays no part. */
  find({ name, type, mode }: FileId): CmsFile | undefined {
    for (const disk of this.searchOrder(mode)) {
      const file = disk.find(name, type);
      if (file) return file;
    }
    return undefined;
  }

  /** A quick answer for a lower-case host name, which may miss what another program did in the last millisecond. */
  lackedJustNow(hostName: string): boolean {
    return this.ordered.every(({ home }) => !home.openFiles.has(hostName) && home.volume.lackedJustNow?.(hostName));
  }

  /** Every file that fits, in search order. The mode number counts only beside a pattern. */
  match({ name, type, mode }: FileId, disks = this.searchOrder(mode)): CmsFile[] {
    if (!isPattern(name) && !isPattern(type)) return disks.flatMap((disk) => disk.find(name, type) ?? []);
    const number = modeNumberOf(mode);
    const files = disks.flatMap((disk) => disk.match(name, type));
    return number === undefined ? files : files.filter((file) => file.attributes().modeNumber === number);
  }

  /** The file to write under that id, which need not exist. Mode `*` is the first read/write disk. */
  output({ name, type, mode }: FileId): CmsFile {
    const disk = (mode === '*' && this.firstWritable()) || this.requireWritable(mode === '*' ? 'A' : mode);
    return disk.file(name, type, modeNumberOf(mode));
  }

  /** A file by host path. Scripts get theirs through `Session.hostFile`, which applies `--restricted`. */
  hostFile(hostPath: string): RecordFile {
    const absolute = path.resolve(hostPath);
    if (absolute === NULL_DEVICE) return new RecordFile(this.homeOf(this.nullVolume), NULL_DEVICE);
    refuseDevice(absolute);
    const volume = this.directory(path.dirname(absolute));
    const isDisk = this.ordered.some((disk) => disk.home.volume === volume);
    const home = this.homeOf(volume);
    return new RecordFile(isDisk ? home : { ...home, attributes: undefined }, path.basename(absolute));
  }

  openFiles(): OpenFile[] {
    return [...this.homes.values()].flatMap((home) => [...home.openFiles.values()]);
  }

  /** Lets other programs see everything that has been written. */
  flush(): void {
    for (const file of this.openFiles()) file.flush();
  }

  /** Closes every open file, even when one of them fails. */
  closeFiles(): void {
    const failures: unknown[] = [];
    for (const file of this.openFiles()) {
      try {
        file.close();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** What every access to the volume shares, under whatever letter. */
  homeOf(volume: Volume): FileHome {
    const { policy } = this;
    const home = this.homes.get(volume) ?? {
      volume,
      policy,
      attributes: new AttributeStore(volume),
      openFiles: new Map(),
      formerFormats: new Map(),
    };
    this.homes.set(volume, home);
    return home;
  }
}
