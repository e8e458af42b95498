// A host file as the characters that it holds, line ends included, for CHARIN, CHAROUT and CHARS.
// Text is UTF-8. In any other file a character is a byte, so that every file can be read and written back exactly.
import { isUtf8 } from 'node:buffer';
import { characterCount, sliceCharacters } from '../../src/storage/characters.js';
import type { EncodingName } from '../../src/storage/encoding-names.js';
import { encoding } from '../../src/storage/encodings.js';
import type { RecordFile } from '../../src/storage/record-file.js';
import { CHUNK_BYTES } from '../../src/storage/volume.js';

/** The control characters that text has no use for. */
const BINARY_CODE = /[\0-\x06\x0e-\x19\x1c-\x1f\x80-\x9f]/;
const BEYOND_ASCII = /[^\0-\x7f]/;
export const BEYOND_BYTE = /[^\0-\xff]/;
const WRITE_BATCH = 1 << 18;

/** How many bytes of UTF-8 a character has, by its first. */
const sequenceLength = (lead: number): number => (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

interface Content {
  /** Undefined while the file is plain ASCII, which suits text and bytes alike. */
  encoding: EncodingName | undefined;
  length: number;
  /** Places in UTF-8 text whose offsets are known, in order, so that a seek need not start from the top. */
  marks?: { position: number; offset: number }[];
}

export interface CharacterPolicy {
  /** OPEN BINARY: bytes in this code, whatever the file looks like. */
  binaryEncoding(): EncodingName | undefined;
  /** Whether the program's last character input was bytes, which it may now be copying. */
  followsBytes(): boolean;
}

/** Positions count the characters before a place. */
export class HostCharacters {
  private position = 0;
  /** What has been decoded beyond `position`, and the offset of the byte after that. */
  private ahead = '';
  private nextOffset: number | undefined = 0;
  private surveyed: Content | undefined = undefined;
  private held = '';
  /** Where `held` goes. Undefined means the end of the file. */
  private heldAt: number | undefined = undefined;

  constructor(
    private readonly file: RecordFile,
    private readonly policy: CharacterPolicy,
  ) {}

  get readPosition(): number {
    return this.position;
  }

  get writePosition(): number {
    this.flush();
    return this.heldAt ?? this.length;
  }

  get length(): number {
    this.flush();
    return this.content.length;
  }

  get isBytes(): boolean {
    return (this.content.encoding ?? 'utf-8') !== 'utf-8';
  }

  readFrom(position: number): void {
    if (position !== this.position) [this.position, this.ahead, this.nextOffset] = [position, '', undefined];
  }

  writeFrom(position: number | undefined): void {
    this.flush();
    this.heldAt = position;
  }

  /** Fewer than were asked for means the end. */
  read(count: number): string {
    const end = this.position + count;
    let taken = '';
    while (this.position < end && this.fill()) {
      const wanted = end - this.position;
      taken += this.take(sliceCharacters(this.ahead.slice(0, 2 * wanted), 0, wanted).length);
    }
    return taken;
  }

  /** The rest of the line, with its end if it has one. */
  readThroughLineEnd(): string {
    let taken = '';
    for (let end = 0; end === 0 && this.fill();) {
      end = this.ahead.indexOf('\n') + 1;
      taken += this.take(end || this.ahead.length);
    }
    return taken;
  }

  write(characters: string): void {
    this.held += characters;
    if (this.held.length >= WRITE_BATCH) this.flush();
  }

  flush(): void {
    const { held, heldAt, file } = this;
    if (held === '') return;
    this.held = '';
    const chosen = this.encodingFor(held);
    const bytes = encoding(chosen ?? 'utf-8').encode(held);
    const count = characterCount(held);
    if (heldAt === undefined || heldAt >= this.content.length) {
      file.openFile?.flush();
      file.withLock(() => file.home.volume.append(file.hostName, bytes));
    } else {
      this.replace(this.offsetOf(heldAt), this.offsetOf(heldAt + count), bytes);
    }
    file.openFile?.forget();
    if (heldAt !== undefined) this.heldAt = heldAt + count;
    const { surveyed } = this;
    if (!surveyed) return;
    surveyed.length = Math.max(surveyed.length, this.heldAt ?? surveyed.length + count);
    surveyed.encoding ??= chosen;
    if (chosen !== undefined && chosen !== surveyed.encoding) this.forget();
  }

  /** For when the file may have been written some other way. */
  forget(): void {
    this.flush();
    this.surveyed = this.nextOffset = undefined;
    this.ahead = '';
  }

  private get content(): Content {
    return (this.surveyed ??= this.survey());
  }

  private survey(): Content {
    const size = this.file.status()?.size ?? 0;
    const binary = this.policy.binaryEncoding();
    if (binary) return { encoding: binary, length: size };
    let length = 0;
    for (let offset = 0; offset < size;) {
      const bytes = this.chunkAt(offset, 'utf-8');
      const text = bytes.length > 0 && isUtf8(bytes) ? bytes.toString() : undefined;
      if (text === undefined || BINARY_CODE.test(text)) return { encoding: 'latin1', length: size };
      length += characterCount(text);
      offset += bytes.length;
    }
    return { encoding: length < size ? 'utf-8' : undefined, length };
  }

  /** Undefined if the choice makes no difference to these characters. */
  private encodingFor(characters: string): EncodingName | undefined {
    const binary = this.policy.binaryEncoding();
    if (binary) return binary;
    if (BEYOND_BYTE.test(characters)) return 'utf-8';
    const looksBinary = BINARY_CODE.test(characters);
    if (!looksBinary && !BEYOND_ASCII.test(characters)) return undefined;
    return this.content.encoding ?? (looksBinary || this.policy.followsBytes() ? 'latin1' : 'utf-8');
  }

  /** Whole characters from that offset on. None means the end. */
  private chunkAt(offset: number, name: EncodingName): Buffer {
    const source = this.file.home.volume.open(this.file.hostName);
    try {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const bytes = buffer.subarray(0, source.read(buffer, offset));
      return bytes.subarray(0, encoding(name).wholeLength(bytes));
    } finally {
      source.close();
    }
  }

  private offsetOf(position: number): number {
    if (this.content.encoding !== 'utf-8') return Math.min(position, this.content.length);
    const marks = (this.content.marks ??= [{ position: 0, offset: 0 }]);
    let { position: reached, offset } = marks.findLast((mark) => mark.position <= position) ?? marks[0];
    for (let bytes; reached < position && (bytes = this.chunkAt(offset, 'utf-8')).length > 0;) {
      if (offset > marks[marks.length - 1].offset) marks.push({ position: reached, offset });
      let index = 0;
      for (; index < bytes.length && reached < position; reached++) index += sequenceLength(bytes[index]);
      offset += index;
    }
    return offset;
  }

  private replace(start: number, end: number, bytes: Uint8Array): void {
    const { file, content } = this;
    const { volume } = file.home;
    const isSameSize = end - start === bytes.length;
    file.openFile?.flush();
    if (isSameSize && volume.overwrite) volume.overwrite(file.hostName, start, bytes);
    else file.writeBytes(this.spliced(start, end, bytes), file.attributes());
    content.marks = content.marks?.filter(({ offset }) => offset <= start || (isSameSize && offset >= end));
    [this.ahead, this.nextOffset] = ['', undefined];
  }

  /** False at the end of the file. */
  private fill(): boolean {
    this.flush();
    if (this.ahead !== '') return true;
    if (this.position >= this.content.length) return false;
    const name = this.content.encoding ?? 'latin1';
    const offset = this.nextOffset ?? this.offsetOf(this.position);
    const bytes = this.chunkAt(offset, name);
    this.nextOffset = offset + bytes.length;
    this.ahead = name === 'latin1' ? bytes.toString(name) : encoding(name).decode(bytes);
    return this.ahead !== '';
  }

  private take(units: number): string {
    const piece = this.ahead.slice(0, units);
    this.ahead = this.ahead.slice(units);
    this.position += characterCount(piece);
    return piece;
  }

  /** The file with `bytes` in place of those from `start` up to `end`. */
  private *spliced(start: number, end: number, bytes: Uint8Array): Generator<Uint8Array> {
    let offset = 0;
    for (const chunk of this.file.chunks()) {
      if (offset < start) yield chunk.subarray(0, start - offset);
      if (offset <= start && start < offset + chunk.length) yield bytes;
      if (end < offset + chunk.length) yield chunk.subarray(Math.max(0, end - offset));
      offset += chunk.length;
    }
  }
}
