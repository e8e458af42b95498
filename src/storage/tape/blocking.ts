// Records in tape blocks as OS lays them out, for FILEDEF TAPn. A variable block and each of its records start with
// four bytes, of which the first two are a length that counts those four.
import { fitCharacters } from '../characters.js';
import { encoding } from '../encodings.js';
import { BadDump, fromEbcdic, toEbcdic } from './dump-format.js';

const DESCRIPTOR_BYTES = 4;

export interface Blocking {
  readonly format: 'F' | 'V' | 'U';
  /** Whether a block takes as many records as fit. */
  readonly isBlocked: boolean;
  /** For F. */
  readonly lrecl: number;
  readonly blockSize: number;
}

function described(parts: readonly Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(DESCRIPTOR_BYTES), ...parts]);
  bytes.writeUInt16BE(bytes.length);
  return bytes;
}

/** Text cannot start like a variable block, whose third byte is zero. */
export const isVariableBlock = (block: Buffer): boolean =>
  block.length >= DESCRIPTOR_BYTES && block.readUInt16BE(0) <= block.length && block[2] === 0;

export function recordsInBlock(block: Buffer, { format, lrecl }: Blocking): string[] {
  if (format === 'U') return [fromEbcdic(block)];
  const records: string[] = [];
  if (format === 'F') {
    if (block.length % lrecl !== 0) throw new BadDump(`a block of ${block.length} bytes is not a multiple of LRECL`);
    for (let start = 0; start < block.length; start += lrecl)
      records.push(fromEbcdic(block.subarray(start, start + lrecl)));
    return records;
  }
  const lengthAt = (start: number): number => {
    const length = start + DESCRIPTOR_BYTES <= block.length ? block.readUInt16BE(start) : 0;
    if (length < DESCRIPTOR_BYTES || start + length > block.length) throw new BadDump('a block is not of RECFM V');
    if (block[start + 2] !== 0) throw new BadDump('a record spans blocks');
    return length;
  };
  for (let start = DESCRIPTOR_BYTES, end = lengthAt(0); start < end; start += lengthAt(start)) {
    records.push(fromEbcdic(block.subarray(start + DESCRIPTOR_BYTES, start + lengthAt(start))));
  }
  return records;
}

/** Gathers records, and hands on each block when it is full. */
export class BlockBuilder {
  private parts: Buffer[] = [];
  private size = 0;

  constructor(
    private readonly blocking: Blocking,
    private readonly emit: (block: Buffer) => void,
  ) {}

  add(record: string): void {
    const { format, isBlocked, lrecl, blockSize } = this.blocking;
    if (!encoding('cp1047').canEncode(record)) throw new BadDump('a record has a character that EBCDIC lacks');
    // A block cannot be empty.
    const data = toEbcdic(format === 'F' ? fitCharacters(record, lrecl) : format === 'U' ? record || ' ' : record);
    const overhead = format === 'V' ? DESCRIPTOR_BYTES : 0;
    const [length, room] = [data.length + overhead, blockSize - overhead];
    if (length > room) throw new BadDump(`a record does not fit a block of ${blockSize} bytes`);
    if (this.size + length > room) this.flush();
    this.parts.push(format === 'V' ? described([data]) : data);
    this.size += length;
    if (!isBlocked) this.flush();
  }

  flush(): void {
    const { parts } = this;
    [this.parts, this.size] = [[], 0];
    if (parts.length > 0) this.emit(this.blocking.format === 'V' ? described(parts) : Buffer.concat(parts));
  }
}
