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
    this.add(text);
  }

  writeBytes(bytes: Uint8Array): void {
    this.volume.append(this.name, bytes);
  }

  flush(): void {
    if (this.pending === '') return;
    const bytes = Buffer.from(this.pending);
    this.pending = '';
    this.writeBytes(bytes);
  }

  discard(): void {
    this.pending = '';
    this.volume.remove(this.name);
  }

  private add(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_BYTES) this.flush();
  }
}
