// Sequential and relative files on a CMS disk.
import type { OpenFile } from '../../src/storage/open-file.js';
import type { Machine } from '../runtime/machine.js';
import type { OpenRequest, Position, RecordStore } from './record-store.js';

/** Beyond this, a slip in a RECORD clause would fill the disk with empty slots. */
const MAX_RELATIVE_CHARACTERS = 2 ** 31;

abstract class DiskStore {
  /** The number of the record to read next; Infinity at the end of the file. */
  protected next = 1;
  /** The number of the record last read or written. */
  protected current = 0;

  constructor(
    protected readonly m: Machine,
    protected readonly file: OpenFile,
    readonly recordLength: number,
  ) {}

  fits(length: number): boolean {
    return length <= this.recordLength;
  }

  rewrite(record: string): void {
    if (this.m.lengthOf(record) > this.m.lengthOf(this.file.read(this.current) ?? '')) this.m.fail(7305);
    this.file.write(this.current, record);
  }

  scratch(): void {
    this.file.truncate(0);
    [this.next, this.current] = [1, 0];
  }

  flush(): void {
    this.file.flush();
  }

  close(): void {
    this.file.close();
  }
}

export class SequentialStore extends DiskStore implements RecordStore {
  private longest?: number;
  private hasWritten = false;

  constructor(
    m: Machine,
    file: OpenFile,
    recordLength: number,
    private readonly request: OpenRequest,
    /** Whether the file's longest record also sets the limit. */
    private readonly isElastic: boolean,
  ) {
    super(m, file, recordLength);
    if (request.pointer === 'END') this.next = Infinity;
  }

  /** The file is measured only for a record that is longer than the default, so that appending stays quick. */
  override fits(length: number): boolean {
    return super.fits(length) || (this.isElastic && length <= (this.longest ??= this.file.file.summary().lrecl));
  }

  read(): string | undefined {
    if (this.hasWritten) this.m.fail(-7350);
    const record = this.next === Infinity ? undefined : this.file.read(this.next);
    if (record !== undefined) this.current = this.next++;
    return record;
  }

  write(record: string): void {
    if (this.next === 1 && this.request.access === 'OUTPUT') this.scratch();
    else if (this.next !== Infinity && this.file.read(this.next) !== undefined) {
      // Writing at the beginning replaces the file. Elsewhere, it may be extended but not shortened.
      if (this.next > 1) this.m.fail(-7309);
      this.scratch();
    }
    this.file.append(record);
    this.next = Infinity;
    this.hasWritten = true;
  }

  fetchForUpdate(): string {
    return this.file.read(this.current) as string;
  }

  delete(): void {
    this.m.fail(-7310);
  }

  reset({ by }: Position): void {
    this.next = by === 'END' ? Infinity : 1;
    this.hasWritten = false;
  }

  override scratch(): void {
    super.scratch();
    this.hasWritten = false;
  }
}

/** A slot that holds no record is all binary zeros. */
export class RelativeStore extends DiskStore implements RecordStore {
  private readonly emptySlot = '\0'.repeat(this.recordLength);

  get recordNumber(): number {
    return this.current;
  }

  read(position?: Position): string | undefined {
    if (position) return this.seek(position, -7356);
    for (let record; (record = this.file.read(this.next)) !== undefined;) {
      this.next++;
      if (record === this.emptySlot) continue;
      this.current = this.next - 1;
      return record;
    }
    return undefined;
  }

  write(record: string, position?: Position): void {
    const { m, file } = this;
    if (position?.by !== 'RECORD') return m.fail(-7336);
    const number = position.value;
    if (number < 1) m.fail(-11010, 'RECORDS ARE NUMBERED FROM 1');
    if (number * this.recordLength > MAX_RELATIVE_CHARACTERS) m.fail(-7322, 'THE RECORD NUMBER IS TOO LARGE');
    if (this.recordAt(number) !== undefined) m.fail(7308);
    for (let slot = file.count() + 1; slot < number; slot++) file.append(this.emptySlot);
    file.write(number, record);
    [this.current, this.next] = [number, number + 1];
  }

  fetchForUpdate(position?: Position): string {
    return this.seek(position ?? { by: 'RECORD', value: this.current }, 7307);
  }

  delete(position: Position): void {
    this.seek(position, -7358);
    this.file.write(this.current, this.emptySlot);
  }

  reset(position: Position): void {
    if (position.by === 'END') this.m.fail(-7325);
    if (position.by === 'RECORD' && this.recordAt(position.value) === undefined) this.m.fail(-7205);
    this.next = position.by === 'RECORD' ? position.value : 1;
  }

  private recordAt(number: number): string | undefined {
    const record = number >= 1 && number <= this.file.count() ? this.file.read(number) : undefined;
    return record === this.emptySlot ? undefined : record;
  }

  private seek(position: Position, missing: number): string {
    const number = position.by === 'RECORD' ? position.value : 0;
    const record = this.recordAt(number) ?? this.m.fail(missing);
    [this.current, this.next] = [number, number + 1];
    return record;
  }
}
