// Where the lines of an edited file come from, and how they go back.
import { getHeapStatistics } from 'node:v8';
import { editorMessages } from '../kernel/messages/editor.js';
import type { Session } from '../kernel/session.js';
import { formatFileId, modeNumberOf, type FileId } from '../storage/file-id.js';
import type { CmsFile } from '../storage/minidisk.js';
import type { FileAttributes } from '../storage/records.js';
import type { Settings } from './settings.js';

export type Format = Pick<FileAttributes, 'recfm' | 'lrecl'>;

export interface Store {
  /** Unless `isForced`, it refuses to replace what the user has not seen. */
  write(id: FileId, records: readonly string[], format: Format, isForced: boolean): void;
}

export interface Contents {
  readonly id: FileId;
  readonly records: readonly string[];
  /** Absent for a new file. */
  readonly format?: Format;
  readonly store: Store;
  readonly settings?: Partial<Settings>;
  readonly origin?: Origin;
}

/** The options of the XEDIT command that macros can ask about. */
export interface Origin {
  readonly library?: FileId;
  readonly width?: number;
  readonly update?: {
    readonly sourceType: string;
    readonly isSeq8: boolean;
    readonly until?: string;
    readonly sidcode?: string;
  };
}

/** What a line costs in memory besides its characters, roughly. */
const BYTES_PER_LINE = 120;

/** Refuses a file that would exhaust memory, since that would lose the rest of the ring too. */
export function readRecords(file: CmsFile): string[] {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  let room = (limit - used) / 2;
  const records: string[] = [];
  for (const record of file.records()) {
    room -= record.length + BYTES_PER_LINE;
    if (room < 0) throw editorMessages.tooLarge(formatFileId(file.id));
    records.push(record);
  }
  return records;
}

/** Writes ordinary files. It remembers each one as it last saw it, to notice changes by other programs. */
export class DiskStore implements Store {
  private seen: { readonly file: CmsFile; readonly fingerprint?: string }[] = [];

  constructor(private readonly session: Session) {}

  remember(file: CmsFile): void {
    const others = this.seen.filter((one) => !one.file.isSameFile(file));
    this.seen = [...others, { file, fingerprint: file.status()?.fingerprint }];
  }

  write(id: FileId, records: readonly string[], format: Format, isForced: boolean): void {
    const file = this.session.disks.output(id);
    const status = file.status();
    const seen = this.seen.find((one) => one.file.isSameFile(file));
    if (status && !isForced && status.fingerprint !== seen?.fingerprint) {
      throw (seen ? editorMessages.changedOnDisk : editorMessages.wouldReplace)(formatFileId(id));
    }
    const modeNumber = modeNumberOf(id.mode) ?? file.attributes().modeNumber;
    file.writeAll(records, { recfm: format.recfm, lrecl: format.recfm === 'F' ? format.lrecl : 0, modeNumber });
    this.remember(file);
  }
}

/** The file on disk, or else a new one. A file on a read-only extension goes back to the parent disk. */
export function readFromDisk(session: Session, wanted: FileId): Contents {
  const store = new DiskStore(session);
  const file = session.disks.find(wanted);
  if (!file) {
    const id = { ...wanted, mode: wanted.mode === '*' ? 'A1' : wanted.mode.padEnd(2, '1') };
    const absent = session.disks.get(id.mode)?.file(id.name, id.type);
    if (absent) store.remember(absent);
    return { id, records: [], store };
  }
  store.remember(file);
  const mode = (file.disk.options.parent ?? file.disk.letter) + file.id.mode.slice(1);
  return { id: { ...file.id, mode }, records: readRecords(file), format: file.attributes(), store };
}
