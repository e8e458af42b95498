// The three organizations of a VSAM cluster, as the file statements see them.
import { padCharacters, trimBlanks } from '../../src/storage/characters.js';
import type { Cluster, Entry, Key } from '../../src/storage/keyed/cluster.js';
import { ClusterCursor } from '../../src/storage/keyed/cursor.js';
import type { Machine } from '../runtime/machine.js';
import type { OpenRequest, Position, RecordStore } from './record-store.js';

/** CODE after a failure: 4 for VSAM, 4 for OPEN or 12 for a request, register 15, and VSAM's reason. */
export const VSAM_CODES = {
  noCluster: 0x04040880,
  inUse: 0x040408a8,
  duplicate: 0x040c0808,
  noRecord: 0x040c0810,
  keyChanged: 0x040c0860,
  badLength: 0x040c086c,
} as const;

export function failInVsam(m: Machine, reason: keyof typeof VSAM_CODES, exception: number, detail?: string): never {
  m.status.code = VSAM_CODES[reason];
  return m.fail(exception, detail);
}

abstract class ClusterStore implements RecordStore {
  protected readonly cursor: ClusterCursor;
  /** The record last read or written. */
  protected current?: Entry;

  /** `recordLength` has been checked against the cluster's, which is open. */
  constructor(
    protected readonly m: Machine,
    protected readonly cluster: Cluster,
    protected readonly request: OpenRequest,
    readonly recordLength: number,
  ) {
    this.cursor = new ClusterCursor(cluster);
  }

  /** The exceptions for a position at which there is no record. */
  protected abstract readonly missing: Readonly<Record<'read' | 'rewrite' | 'delete' | 'reset', number>>;

  protected abstract find(position: Position): Entry | undefined;

  abstract write(record: string, position?: Position): void;

  fits(length: number): boolean {
    return length <= this.recordLength;
  }

  read(position?: Position): string | undefined {
    if (position) return this.seek(position, this.missing.read).record;
    const entry = this.cursor.next();
    if (entry) this.current = entry;
    return entry?.record;
  }

  fetchForUpdate(position?: Position): string {
    return (position ? this.seek(position, this.missing.rewrite) : (this.current as Entry)).record;
  }

  rewrite(record: string): void {
    // Another channel may have deleted it since it was read.
    if (!this.cluster.replace((this.current as Entry).key, record)) {
      failInVsam(this.m, 'noRecord', this.missing.rewrite);
    }
  }

  delete(position: Position): void {
    this.cluster.delete(this.seek(position, this.missing.delete).key);
  }

  reset(position: Position): void {
    if (position.by === 'BEGIN') this.cursor.rewind();
    else this.cursor.moveTo(this.seek(position, this.missing.reset).key, true);
  }

  scratch(): void {
    this.cluster.clear();
    this.reset({ by: 'BEGIN' });
  }

  flush(): void {
    this.cluster.flush();
  }

  close(): void {
    this.cluster.close();
  }

  protected padded(record: string): string {
    const isFixed = this.request.records === 'FIXED' || this.request.organization === 'RELATIVE';
    return isFixed ? padCharacters(record, this.recordLength) : record;
  }

  /** `duplicate` is the exception if the key is taken. */
  protected add(key: Key, record: string, duplicate: number): void {
    if (!this.cluster.insert(key, record)) failInVsam(this.m, 'duplicate', duplicate, trimBlanks(String(key)));
    this.settleOn({ key, record });
  }

  protected entryAt(key: Key): Entry | undefined {
    const record = this.cluster.get(key);
    return record === undefined ? undefined : { key, record };
  }

  private seek(position: Position, missing: number): Entry {
    const detail = 'value' in position ? trimBlanks(String(position.value)) : undefined;
    return this.settleOn(this.find(position) ?? failInVsam(this.m, 'noRecord', missing, detail));
  }

  private settleOn(entry: Entry): Entry {
    this.cursor.moveTo(entry.key, false);
    return (this.current = entry);
  }
}

export class KeyedStore extends ClusterStore {
  readonly key = { position: this.cluster.definition.keyOffset + 1, length: this.cluster.definition.keyLength };
  protected readonly missing = { read: -7355, rewrite: -7359, delete: -7357, reset: -7204 };

  write(text: string, position?: Position): void {
    const record = this.padded(text);
    const key = this.cluster.keyOf(record) ?? failInVsam(this.m, 'badLength', -11010, 'THE RECORD ENDS BEFORE ITS KEY');
    if (position?.by === 'KEY' && this.wholeKey(position.value) !== key) {
      failInVsam(this.m, 'keyChanged', -11010, 'THE KEY CLAUSE DIFFERS FROM THE KEY IN THE RECORD');
    }
    this.add(key, record, -7360);
  }

  override rewrite(record: string): void {
    if (this.cluster.keyOf(record) !== this.current?.key) failInVsam(this.m, 'keyChanged', 7306);
    super.rewrite(record);
  }

  protected find(position: Position): Entry | undefined {
    if (position.by !== 'KEY' && position.by !== 'SEARCH') return this.m.fail(-7326);
    const key = position.by === 'KEY' ? this.wholeKey(position.value) : position.value;
    if (position.by === 'KEY' && !position.orAfter) return this.entryAt(key);
    const entry = this.cluster.from(key, true, 1).at(0);
    return position.orAfter || (entry?.key as string | undefined)?.startsWith(key) ? entry : undefined;
  }

  /** The reference manual wants the exact length, but the guide's programs give short keys. */
  private wholeKey(value: string): string {
    return padCharacters(trimBlanks(value), this.key.length);
  }
}

export class NumberedStore extends ClusterStore {
  protected readonly missing = { read: -7356, rewrite: 7307, delete: -7358, reset: -7205 };

  get recordNumber(): number {
    return Number(this.current?.key ?? 0);
  }

  write(record: string, position?: Position): void {
    if (position?.by !== 'RECORD') return this.m.fail(-7336);
    if (position.value < 1) this.m.fail(-11010, 'RECORDS ARE NUMBERED FROM 1');
    this.add(position.value, this.padded(record), 7308);
  }

  protected find(position: Position): Entry | undefined {
    return position.by === 'RECORD' ? this.entryAt(position.value) : this.m.fail(-7325);
  }
}

/** Records in the order of their arrival. They can be added only at the end, and cannot grow. */
export class EntryStore extends ClusterStore {
  protected readonly missing = { read: 7201, rewrite: -7348, delete: -7310, reset: 7201 };
  private isAtStart = true;
  private hasWritten = false;

  override read(): string | undefined {
    if (this.hasWritten) this.m.fail(-7350);
    this.isAtStart = false;
    return super.read();
  }

  write(record: string): void {
    // As with a CMS file, writing at the beginning replaces it.
    if (this.isAtStart) this.scratch();
    else if (!this.hasWritten && this.cursor.next()) this.m.fail(-7309);
    this.add(this.cluster.lastNumber() + 1, this.padded(record), -7309);
    [this.isAtStart, this.hasWritten] = [false, true];
  }

  override rewrite(record: string): void {
    if (this.m.lengthOf(record) > this.m.lengthOf(this.current?.record ?? '')) this.m.fail(7305);
    super.rewrite(record);
  }

  override reset({ by }: Position): void {
    [this.isAtStart, this.hasWritten] = [by === 'BEGIN', false];
    if (this.isAtStart) this.cursor.rewind();
    else this.cursor.moveTo(this.cluster.lastNumber(), false);
  }

  protected find(): undefined {
    return undefined;
  }
}
