// The spool of every user who shares a CMS_HOME. A file is `NNNN.data` and `NNNN.info`, and exists once it has the
// second. So data is put in place first and removed last, and a killed process leaves a whole file or none.
import path from 'node:path';
import { DirectoryVolume } from '../directory-volume.js';
import { blaming, StorageError } from '../errors.js';
import { isProcessAlive } from '../processes.js';
import { RecordFile } from '../record-file.js';
import type { RecordReader } from '../records.js';
import { FRAMED_TEXT, PLAIN_TEXT } from '../text-format.js';
import { TextReader } from '../text-reader.js';
import { chunksOf, readWhole, writeWhole, type Volume } from '../volume.js';
import { Draft, writerOfDraft } from './draft.js';
import { decodeSpoolFile, encodeSpoolFile, spoolIdText, type SpoolDescription, type SpoolFile } from './spool-file.js';

const LOCK = 'queues';
/** Holds how many files have been filed. It is only a hint: ids are checked before they are used. */
const COUNTER = 'count';
const LAST_SHORT_ID = 9999;
const LONG_QUEUE = 50;
/** Listing a long queue takes at most one part in this many of the time. */
const RELISTING_SPACING = 10;
const ESCAPED_LINES = { ...FRAMED_TEXT, preamble: PLAIN_TEXT.preamble };

/** A draft whose name ends so is a disconnected run's console, which is recovered rather than swept away. */
export const RUN_CONSOLE_SUFFIX = '.console';

const infoName = (id: number): string => `${spoolIdText(id)}.info`;
const dataName = (id: number): string => `${spoolIdText(id)}.data`;

export class SpoolStore {
  readonly volume: Volume;
  private isSwept = false;
  private recent?: { readonly owner: string; readonly until: number; files: SpoolFile[] };

  /** `warn` hears of each file that a listing passes over because it cannot be read. */
  constructor(
    home: string,
    private readonly warn: (error: StorageError) => void,
  ) {
    this.volume = new DirectoryVolume(path.join(home, 'spool'));
  }

  /** The user's files in all three queues, in queue order. */
  list(owner: string): SpoolFile[] {
    const files: SpoolFile[] = [];
    for (const name of this.volume.list()) {
      if (!/^\d+\.info$/.test(name)) continue;
      try {
        const file = this.find(parseInt(name, 10));
        if (file?.owner === owner) files.push(file);
      } catch (error) {
        if (!(error instanceof StorageError)) throw error;
        this.warn(error);
      }
    }
    return files.sort((a, b) => a.rank - b.rank || a.id - b.id);
  }

  /**
   * The first of the user's files that passes the test. Reading every description each time would make emptying a long
   * queue quadratic, so its order is remembered for a moment: another process's ORDER or CHANGE may be seen late.
   */
  first(owner: string, test: (file: SpoolFile) => boolean): SpoolFile | undefined {
    const { recent } = this;
    if (recent?.owner === owner && Date.now() < recent.until) {
      for (const { id, rank } of recent.files.filter(test)) {
        const file = this.find(id);
        if (file?.owner === owner && file.rank === rank && test(file)) return file;
      }
    }
    const started = Date.now();
    const files = this.list(owner);
    const until = Date.now() + (Date.now() - started) * RELISTING_SPACING;
    this.recent = files.length < LONG_QUEUE ? undefined : { owner, files, until };
    return files.find(test);
  }

  find(id: number): SpoolFile | undefined {
    try {
      return decodeSpoolFile(id, readWhole(this.volume, infoName(id)));
    } catch (error) {
      if (this.volume.status(infoName(id))) throw error;
      return undefined;
    }
  }

  draft(name?: string): Draft {
    return new Draft(this.volume, name);
  }

  /** Puts a draft at the end of its queue. */
  file(draft: Draft, description: SpoolDescription): SpoolFile {
    draft.flush();
    draft.writeBytes(new Uint8Array());
    return this.exclusively(() => {
      this.sweep();
      const rank = this.nextRank();
      const file = { ...description, id: this.freeId(rank), rank };
      this.volume.rename(draft.name, dataName(file.id));
      this.write(infoName(file.id), encodeSpoolFile(file));
      return file;
    });
  }

  /** Returns the file as changed, or undefined if another process has meanwhile taken it away. */
  change(file: SpoolFile, changes: Partial<SpoolFile>): SpoolFile | undefined {
    return this.exclusively(() => {
      this.recent = undefined;
      const current = this.current(file);
      const changed = current && { ...current, ...changes };
      if (changed) this.write(infoName(file.id), encodeSpoolFile(changed));
      return changed;
    });
  }

  /** False if another process has meanwhile taken the file away. */
  purge(file: SpoolFile): boolean {
    return this.exclusively(() => {
      if (!this.current(file)) return false;
      this.volume.remove(infoName(file.id));
      this.volume.remove(dataName(file.id));
      if (this.recent) this.recent.files = this.recent.files.filter(({ id }) => id !== file.id);
      return true;
    });
  }

  reader(file: SpoolFile): RecordReader {
    if (file.sent) {
      return new RecordFile({ volume: this.volume, policy: {}, openFiles: new Map() }, dataName(file.id)).reader();
    }
    return new TextReader(this.volume.open(dataName(file.id)), file.kind === 'CON' ? PLAIN_TEXT : ESCAPED_LINES);
  }

  /** The file's data as it is stored. Each piece is overwritten by the next. */
  chunks(file: SpoolFile): Iterable<Buffer> {
    return chunksOf(this.volume.open(dataName(file.id)));
  }

  /** Runs `action` while no other process changes a queue. */
  exclusively<T>(action: () => T): T {
    return this.volume.withLock(LOCK, action);
  }

  private write(name: string, bytes: Uint8Array): void {
    blaming(`in ${this.volume.directory}`, () => writeWhole(this.volume, name, bytes));
  }

  private current(file: SpoolFile): SpoolFile | undefined {
    const current = this.find(file.id);
    const isSame = current?.owner === file.owner && current.queue === file.queue && current.created === file.created;
    return isSame ? current : undefined;
  }

  private nextRank(): number {
    const stored = this.volume.status(COUNTER) ? Number(readWhole(this.volume, COUNTER).toString()) : 0;
    const rank = (Number.isSafeInteger(stored) && stored > 0 ? stored : 0) + 1;
    this.write(COUNTER, Buffer.from(`${rank}\n`));
    return rank;
  }

  /** Ids go round from 1 to 9999, as scripts expect four digits. Longer ones are used only when those are all taken. */
  private freeId(rank: number): number {
    for (let tries = 0; ; tries++) {
      const id = tries < LAST_SHORT_ID ? ((rank - 1 + tries) % LAST_SHORT_ID) + 1 : tries + 1;
      if (!this.volume.status(infoName(id))) return id;
    }
  }

  /** Removes what killed processes left. Under the lock, data without a description can be nothing else. */
  private sweep(): void {
    if (this.isSwept) return;
    this.isSwept = true;
    const names = new Set(this.volume.list());
    for (const name of names) {
      const writer = writerOfDraft(name);
      const isAbandoned = writer !== undefined && !name.endsWith(RUN_CONSOLE_SUFFIX) && !isProcessAlive(writer);
      const isOrphan = name.endsWith('.data') && !names.has(name.replace('.data', '.info'));
      if (isAbandoned || (isOrphan && !this.volume.status(name.replace('.data', '.info')))) this.volume.remove(name);
    }
  }
}
