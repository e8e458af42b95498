import { blaming } from '../errors.js';
import { escapeRecord } from '../framing.js';
import { CHUNK_BYTES, type Volume } from '../volume.js';

const DRAFT_NAME = /^open-(\d+)-/;

/** The process that is writing the draft of that name; undefined for any other name. */
export function writerOfDraft(name: string): number | undefined {
  const digits = DRAFT_NAME.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export const newDraftName = (): string => `open-${process.pid}-${Math.random().toString(36).slice(2)}`;

/** The data of a spool file that is still open. It is in no queue until the store files it. */
export class Draft {
  records = 0;
  private pending = '';
  private isLog = false;

  constructor(
    private readonly volume: Volume,
    readonly name = newDraftName(),
  ) {}

  /** A card or a print line, which may hold any character. */
  writeRecord(record: string): void {
    this.records++;
    this.add(`${escapeRecord(record)}\n`);
  }

  /** Console text, which carries its own line ends. */
  writeText(text: string): void {
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) this.records++;
    this.isLog = true;
    this.add(text);
  }

  writeBytes(bytes: Uint8Array): void {
    blaming(`in ${this.volume.directory}`, () => this.volume.append(this.name, bytes));
  }

  flush(): void {
    if (this.pending === '') return;
    const bytes = Buffer.from(this.pending);
    // Records are kept for another try, so that no file has a hole. A log must have room for the error message.
    if (this.isLog) this.pending = '';
    this.writeBytes(bytes);
    this.pending = '';
  }

  discard(): void {
    this.pending = '';
    if (this.volume.status(this.name)) this.volume.remove(this.name);
  }

  private add(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_BYTES) this.flush();
  }
}
