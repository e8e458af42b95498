import { StorageError } from './errors.js';
import { formatFileId, isValidName, nameMatcher, splitHostName, type FileId } from './file-id.js';
import { RecordFile, type FileHome } from './record-file.js';
import { DEFAULT_ATTRIBUTES, type FileAttributes } from './records.js';

export interface AccessOptions {
  readonly readOnly?: boolean;
  /** The letter of the disk that this one is a read-only extension of. */
  readonly parent?: string;
  /** The virtual device address, in hexadecimal. */
  readonly address?: string;
  readonly label?: string;
  /** Patterns that limit which files are seen, as in `ACCESS 192 B/A * EXEC B2`. */
  readonly subset?: { readonly name: string; readonly type: string; readonly modeNumber?: number };
}

/** A file on an accessed disk. */
export class CmsFile extends RecordFile {
  constructor(
    readonly disk: Minidisk,
    readonly name: string,
    readonly type: string,
    hostName: string,
    /** The mode number that the file gets if it is written. */
    private readonly modeNumber = DEFAULT_ATTRIBUTES.modeNumber,
  ) {
    super(disk.home, hostName);
  }

  /** With the mode number that the file really has. */
  get id(): FileId {
    return { name: this.name, type: this.type, mode: `${this.disk.letter}${this.attributes().modeNumber}` };
  }

  override get label(): string {
    return formatFileId({ name: this.name, type: this.type, mode: this.disk.letter });
  }

  override requireWritable(): void {
    if (this.disk.readOnly) throw new StorageError('readOnly', this.disk.letter);
  }

  protected override get initialAttributes(): FileAttributes {
    return { ...DEFAULT_ATTRIBUTES, modeNumber: this.modeNumber };
  }
}

/** A volume accessed under a mode letter. */
export class Minidisk {
  readonly readOnly: boolean;

  constructor(
    readonly letter: string,
    readonly home: FileHome,
    readonly options: AccessOptions,
  ) {
    this.readOnly = options.readOnly === true || options.parent !== undefined;
  }

  /** The file of that name, whether or not it exists. */
  file(name: string, type: string, modeNumber?: number): CmsFile {
    // The check also keeps a name from reaching outside the directory.
    if (!isValidName(name) || !isValidName(type)) throw new StorageError('badName', `${name} ${type}`);
    const hostName = this.hostNameOf(name, type) ?? `${name}.${type}`.toLowerCase();
    return new CmsFile(this, name.toUpperCase(), type.toUpperCase(), hostName, modeNumber);
  }

  find(name: string, type: string): CmsFile | undefined {
    if (!isValidName(name) || !isValidName(type)) return undefined;
    const hostName = this.hostNameOf(name, type);
    if (hostName === undefined) return undefined;
    const file = new CmsFile(this, name.toUpperCase(), type.toUpperCase(), hostName);
    return this.shows(file) ? file : undefined;
  }

  /** The files that fit the patterns, by filename and then filetype. */
  match(namePattern: string, typePattern: string): CmsFile[] {
    for (const open of this.home.openFiles.values()) open.flush();
    const [nameFits, typeFits] = [nameMatcher(namePattern), nameMatcher(typePattern)];
    const found = new Map<string, CmsFile>();
    for (const hostName of this.home.volume.list()) {
      const id = splitHostName(hostName);
      if (!id || !nameFits(id.name) || !typeFits(id.type)) continue;
      const file = new CmsFile(this, id.name, id.type, hostName);
      if (!this.shows(file)) continue;
      const key = `${id.name} ${id.type}`;
      const twin = found.get(key);
      if (twin) throw ambiguity(key, [twin.hostName, hostName]);
      found.set(key, file);
    }
    return [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
  }

  private hostNameOf(name: string, type: string): string | undefined {
    const usual = `${name}.${type}`.toLowerCase();
    if (this.home.openFiles.has(usual)) return usual;
    const { volume } = this.home;
    const spellings = volume.spellings(usual);
    if (spellings.length <= 1) return spellings[0];
    const files = spellings.filter((spelling) => volume.status(spelling));
    if (files.length > 1) throw ambiguity(`${name} ${type}`.toUpperCase(), files);
    return files[0];
  }

  private shows(file: CmsFile): boolean {
    if (!file.openFile?.hasPendingWrites && !file.exists()) return false;
    if (!this.readOnly) return true;
    const { modeNumber } = file.attributes();
    const { subset } = this.options;
    if (modeNumber === 0 || !subset) return modeNumber !== 0;
    const numberFits = (subset.modeNumber ?? modeNumber) === modeNumber;
    return numberFits && nameMatcher(subset.name)(file.name) && nameMatcher(subset.type)(file.type);
  }
}

function ambiguity(id: string, hostNames: readonly string[]): StorageError {
  const names = [...hostNames].sort().join(' and ');
  return new StorageError('ambiguous', id, `host files ${names} differ only in case; rename one of them`);
}
