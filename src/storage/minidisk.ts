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
    const spellings = new Map<string, string[]>();
    for (const hostName of this.home.volume.list()) {
      const id = splitHostName(hostName);
      if (!id || !nameFits(id.name) || !typeFits(id.type)) continue;
      const key = `${id.name} ${id.type}`;
      spellings.set(key, [...(spellings.get(key) ?? []), hostName]);
    }
    return [...spellings.keys()].sort().flatMap((key) => {
      const [hostName, ...rivals] = this.candidates(spellings.get(key) as string[]);
      // One such pair should not spoil a whole listing.
      if (rivals.length > 0) this.home.policy.warn?.(key, `it was passed over: ${ambiguity([hostName, ...rivals])}`);
      if (hostName === undefined || rivals.length > 0) return [];
      const [name, type] = key.split(' ');
      const file = new CmsFile(this, name, type, hostName);
      return this.shows(file) ? file : [];
    });
  }

  private hostNameOf(name: string, type: string): string | undefined {
    const usual = `${name}.${type}`.toLowerCase();
    if (this.home.openFiles.has(usual)) return usual;
    const candidates = this.candidates(this.home.volume.spellings(usual));
    if (candidates.length > 1) throw new StorageError('ambiguous', `${name} ${type}`, ambiguity(candidates));
    return candidates[0];
  }

  /** Of host names that differ only in case, those that could be the file. */
  private candidates(spellings: readonly string[]): readonly string[] {
    if (spellings.length <= 1) return spellings;
    // Capitals sort first.
    const files = spellings.filter((spelling) => this.home.volume.status(spelling)).sort();
    const { letterCase } = this.home.policy;
    return letterCase === 'upper' ? files.slice(0, 1) : letterCase === 'lower' ? files.slice(-1) : files;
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

const ambiguity = (hostNames: readonly string[]): string =>
  `${hostNames.join(' and ')} differ only in case; rename one, or choose with --case lower or --case upper`;
