// An AWS tape image, as Hercules uses: each piece of a block, and each tape mark, follows a six-byte header that has
// its length, the length of the piece before it, and flags.
import fs from 'node:fs';
import { guarded } from '../errors.js';

const HEADER_BYTES = 6;
const STARTS_BLOCK = 0x80;
const IS_MARK = 0x40;
const ENDS_BLOCK = 0x20;
const COMPRESSED = 0x03;

export const LARGEST_BLOCK = 0xffff;
/** Far beyond any real block, and small enough to hold. */
const LARGEST_JOINED_BLOCK = 1 << 24;

export class DamagedTape extends Error {}

/** A block of data, a tape mark, or an end of the tape. */
export type TapeItem = Buffer | 'mark' | 'end';

export interface TapePosition {
  readonly offset: number;
  /** The length of the piece before, or -1 at the load point. */
  readonly previous: number;
}

const LOAD_POINT: TapePosition = { offset: 0, previous: -1 };

export class AwsTape {
  position = LOAD_POINT;
  private readonly descriptor: number;
  /** Whether the tape is known to end at the current position. */
  private knownEnd?: TapePosition;

  /** A missing image is created empty, unless the tape is read-only. */
  constructor(
    readonly path: string,
    readonly readOnly: boolean,
  ) {
    const flags = readOnly ? fs.constants.O_RDONLY : fs.constants.O_RDWR | fs.constants.O_CREAT;
    this.descriptor = guarded(readOnly ? 'read' : 'write', path, () => fs.openSync(path, flags));
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  /** Whether that host path is this image, by whatever name. */
  isAt(path: string | undefined): boolean {
    const [own, other] = [fs.fstatSync(this.descriptor), fs.statSync(path ?? '', { throwIfNoEntry: false })];
    return own.ino === other?.ino && own.dev === other.dev;
  }

  rewind(): void {
    this.position = LOAD_POINT;
  }

  /** Damage leaves the tape where it was. */
  read(): TapeItem {
    const pieces: Buffer[] = [];
    let { offset } = this.position;
    for (let size = 0; size <= LARGEST_JOINED_BLOCK;) {
      const header = this.headerAt(offset);
      if (!header && pieces.length === 0) return 'end';
      if (!header) throw this.damage(offset, 'it ends within a block');
      const { length, flags } = header;
      const isFirst = (flags & (STARTS_BLOCK | IS_MARK)) !== 0;
      if (isFirst !== (pieces.length === 0)) throw this.damage(offset, 'a block starts in the wrong place');
      const piece = this.bytesAt(offset + HEADER_BYTES, length);
      if (piece.length < length) throw this.damage(offset, 'it ends within a block');
      pieces.push(piece);
      offset += HEADER_BYTES + length;
      size += HEADER_BYTES + length;
      if (flags & (IS_MARK | ENDS_BLOCK)) {
        this.position = { offset, previous: length };
        return flags & IS_MARK ? 'mark' : pieces.length === 1 ? piece : Buffer.concat(pieces);
      }
    }
    throw this.damage(offset, 'a block is too long');
  }

  /** Moves back over one block or tape mark. */
  backspace(): 'block' | 'mark' | 'end' {
    while (this.position.offset > 0) {
      const offset = this.position.offset - HEADER_BYTES - this.position.previous;
      const header = offset >= 0 ? this.headerAt(offset) : undefined;
      if (header?.length !== this.position.previous) throw this.damage(this.position.offset, 'its lengths disagree');
      this.position = offset === 0 ? LOAD_POINT : { offset, previous: header.previous };
      if (header.flags & IS_MARK) return 'mark';
      if (header.flags & STARTS_BLOCK) return 'block';
    }
    return 'end';
  }

  /** As on a real tape, writing loses whatever lay beyond. */
  write(item: Uint8Array | 'mark'): void {
    const length = item === 'mark' ? 0 : item.length;
    const bytes = Buffer.alloc(HEADER_BYTES + length);
    bytes.writeUInt16LE(length, 0);
    bytes.writeUInt16LE(Math.max(this.position.previous, 0), 2);
    bytes[4] = item === 'mark' ? IS_MARK : STARTS_BLOCK | ENDS_BLOCK;
    if (item !== 'mark') bytes.set(item, HEADER_BYTES);
    if (this.knownEnd !== this.position) this.erase();
    const { offset } = this.position;
    this.knownEnd = undefined;
    guarded('write', this.path, () => {
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, offset + done);
      }
    });
    this.position = this.knownEnd = { offset: offset + bytes.length, previous: length };
  }

  /** Ends the tape here. */
  erase(): void {
    guarded('write', this.path, () => fs.ftruncateSync(this.descriptor, this.position.offset));
    this.knownEnd = this.position;
  }

  private headerAt(offset: number): { length: number; previous: number; flags: number } | undefined {
    const bytes = this.bytesAt(offset, HEADER_BYTES);
    if (bytes.length === 0) return undefined;
    if (bytes.length < HEADER_BYTES) throw this.damage(offset, 'it ends within a header');
    const [length, previous, flags] = [bytes.readUInt16LE(0), bytes.readUInt16LE(2), bytes[4]];
    const hasOtherFlags = (flags & ~(STARTS_BLOCK | IS_MARK | ENDS_BLOCK | COMPRESSED)) !== 0;
    if (hasOtherFlags || (flags & IS_MARK && length > 0) || (offset === 0 && previous > 0)) {
      throw this.damage(offset, 'there is no AWS header');
    }
    if (flags & COMPRESSED) throw new DamagedTape(`${this.path} is a compressed HET image; hetupd -d converts it`);
    return { length, previous, flags };
  }

  private bytesAt(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(
      0,
      guarded('read', this.path, () => fs.readSync(this.descriptor, bytes, 0, length, offset)),
    );
  }

  private damage(offset: number, what: string): DamagedTape {
    return new DamagedTape(`the image is damaged at byte ${offset}: ${what}`);
  }
}
