// Sorts records of one length. They are held as rows of one buffer, a byte to a character, so a million of them cost
// the garbage collector nothing; each pass orders row numbers by four more columns of the key.
import { endianness } from 'node:os';
import type { Attention } from '../../../src/kernel/attention.js';
import { TO_EBCDIC } from '../../../src/storage/ebcdic.js';

const BEYOND_LATIN_1 = /[^\0-\xff]/;
const BATCH_CHARACTERS = 1 << 16;
const COLUMNS_PER_PASS = 4;
/** Up to this many rows, comparing whole keys is quicker than another pass. */
const FEW_ROWS = 12;

export class RecordTable {
  private bytes: Buffer;
  private used = 0;
  private batch = '';

  constructor(
    private readonly width: number,
    expectedBytes: number,
  ) {
    this.bytes = Buffer.allocUnsafe(Math.min(expectedBytes, 2 ** 30));
  }

  /** Adds a record, unless it has a character that does not fit a byte. */
  add(record: string): boolean {
    if (BEYOND_LATIN_1.test(record)) return false;
    this.batch += record;
    if (this.batch.length >= BATCH_CHARACTERS) this.storeBatch();
    return true;
  }

  /** The records in EBCDIC order of those columns, counted from 0. Equal ones keep their order. */
  *sorted(columns: readonly number[], attention: Attention): Generator<string, void> {
    this.storeBatch();
    const { bytes, width } = this;
    const rows = this.orderedRows(columns, attention);
    const rowsPerBatch = Math.ceil(BATCH_CHARACTERS / width);
    const gathered = Buffer.allocUnsafe(rowsPerBatch * width);
    for (let first = 0; first < rows.length; first += rowsPerBatch) {
      attention.check();
      const text = gathered.toString(
        'latin1',
        0,
        gather(bytes, width, rows.subarray(first, first + rowsPerBatch), gathered),
      );
      for (let start = 0; start < text.length; start += width) yield text.slice(start, start + width);
    }
  }

  private storeBatch(): void {
    const needed = this.used + this.batch.length;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafe(Math.ceil(needed * 1.5));
      this.bytes.copy(larger, 0, 0, this.used);
      this.bytes = larger;
    }
    this.used += this.bytes.write(this.batch, this.used, 'latin1');
    this.batch = '';
  }

  private orderedRows(columns: readonly number[], attention: Attention): Uint32Array {
    const { bytes, width } = this;
    const rows = new Uint32Array(this.used / width);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    // Each entry has key bytes above a row number, so the engine's own numeric sort does the work and is stable.
    const entries = new BigUint64Array(rows.length);
    const halves = new Uint32Array(entries.buffer);
    const [rowHalf, keyHalf] = endianness() === 'LE' ? [0, 1] : [1, 0];

    const comesAfter = (one: number, other: number, depth: number): boolean => {
      for (let index = depth; index < columns.length; index++) {
        const a = bytes[one * width + columns[index]];
        const b = bytes[other * width + columns[index]];
        if (a !== b) return TO_EBCDIC[a] > TO_EBCDIC[b];
      }
      return false;
    };

    const sortFew = (start: number, end: number, depth: number): void => {
      for (let next = start + 1; next < end; next++) {
        const row = rows[next];
        let place = next;
        for (; place > start && comesAfter(rows[place - 1], row, depth); place--) rows[place] = rows[place - 1];
        rows[place] = row;
      }
    };

    const sortRange = (start: number, end: number, depth: number): void => {
      if (end - start <= FEW_ROWS) return sortFew(start, end, depth);
      attention.check();
      const deeper = Math.min(depth + COLUMNS_PER_PASS, columns.length);
      let isInOrder = true;
      for (let place = start, previous = 0; place < end; place++) {
        const offset = rows[place] * width;
        let key = 0;
        for (let index = depth; index < deeper; index++) key = key * 256 + TO_EBCDIC[bytes[offset + columns[index]]];
        halves[2 * place + keyHalf] = key;
        halves[2 * place + rowHalf] = rows[place];
        isInOrder &&= key >= previous;
        previous = key;
      }
      if (!isInOrder) entries.subarray(start, end).sort();
      for (let place = start; place < end; place++) rows[place] = halves[2 * place + rowHalf];
      if (deeper === columns.length) return;
      for (let first = start, after; first < end; first = after) {
        const key = halves[2 * first + keyHalf];
        for (after = first + 1; after < end && halves[2 * after + keyHalf] === key;) after++;
        if (after - first > 1) sortRange(first, after, deeper);
      }
    };

    sortRange(0, rows.length, 0);
    return rows;
  }
}

/** Copies those rows to the start of `target`, and returns their size. For short rows, a loop beats `copy`. */
function gather(bytes: Buffer, width: number, rows: Uint32Array, target: Buffer): number {
  const [from, to] = [bytes, target].map((buffer) => new DataView(buffer.buffer, buffer.byteOffset, buffer.length));
  let size = 0;
  for (const row of rows) {
    let offset = row * width;
    const end = offset + width;
    for (; offset + 4 <= end; offset += 4, size += 4) to.setInt32(size, from.getInt32(offset, true), true);
    while (offset < end) target[size++] = bytes[offset++];
  }
  return size;
}
