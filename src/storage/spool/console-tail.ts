import { encoding } from '../encodings.js';
import { StorageError } from '../errors.js';
import { CHUNK_BYTES, type ByteSource, type Volume } from '../volume.js';

/** Reads a console file as it grows, and goes on to the next when the run closes one. */
export class ConsoleTail {
  private open?: { readonly source: ByteSource; readonly identity: string; position: number };
  private readonly buffer = Buffer.allocUnsafe(CHUNK_BYTES);

  constructor(
    private readonly volume: Volume,
    private readonly name: string,
  ) {}

  /** The next piece, or an empty string when there is no more yet. */
  read(): string {
    const identity = this.volume.status(this.name)?.identity;
    if (this.open) {
      const bytes = this.buffer.subarray(0, this.open.source.read(this.buffer, this.open.position));
      const whole = encoding('utf-8').wholeLength(bytes);
      this.open.position += whole;
      if (whole > 0 || identity === this.open.identity) return bytes.toString('utf8', 0, whole);
      this.close();
    }
    if (identity === undefined) return '';
    try {
      this.open = { source: this.volume.open(this.name), identity, position: 0 };
    } catch (error) {
      // The run has closed the file just now.
      if (error instanceof StorageError && !this.volume.status(this.name)) return '';
      throw error;
    }
    return this.read();
  }

  close(): void {
    this.open?.source.close();
    this.open = undefined;
  }
}
