/** Where a minidisk's bytes live: a host directory, or memory. Names are host file names. */
export interface Volume {
  /** The host directory, when there is one. */
  readonly directory?: string;
  /** Every name that is present. */
  list(): readonly string[];
  /** The names that equal this lower-case one when letter case is ignored. */
  spellings(name: string): readonly string[];
  /** A quick answer for a lower-case name, which may miss what another program did in the last millisecond. */
  lackedJustNow?(name: string): boolean;
  /** Undefined unless the name is that of a file. */
  status(name: string): ByteStatus | undefined;
  open(name: string): ByteSource;
  /** Starts a new version of the file, which nobody sees until it is committed. */
  replace(name: string): Replacement;
  /** Adds to the file in one write, creating it if need be. */
  append(name: string, bytes: Uint8Array): void;
  /** Changes bytes in place. Where this is absent, the file must be replaced. */
  overwrite?(name: string, position: number, bytes: Uint8Array): void;
  /** Removes the file if it is there. */
  remove(name: string): void;
  rename(from: string, to: string): void;
  setModified(name: string, time: Date): void;
  /** Runs `action` while no other process holds the same lock. A holder may take it again. */
  withLock<T>(name: string, action: () => T): T;
}

export interface ByteStatus {
  readonly size: number;
  readonly modified: Date;
  /** Stays the same through appends and renames, and changes when the file is replaced. */
  readonly identity: string;
  /** Changes whenever the content may have changed. */
  readonly fingerprint: string;
}

export interface ByteSource {
  /** Fills `buffer` from `position` as far as the file goes, and returns the count. */
  read(buffer: Uint8Array, position: number): number;
  close(): void;
}

export interface Replacement {
  write(bytes: Uint8Array): void;
  /** Reads back what has been written so far. */
  review(): ByteSource;
  commit(): void;
  /** Leaves the old version in place. Harmless after `commit`. */
  abort(): void;
}

export const CHUNK_BYTES = 1 << 16;

/** A small file gets a small buffer, which Node takes from a pool instead of allocating it. */
export const chunkBuffer = (expectedSize = Infinity): Buffer =>
  Buffer.allocUnsafe(expectedSize < 4000 ? 4000 : CHUNK_BYTES);

/** The content in pieces. Each piece is overwritten by the next. Closes the source. */
export function* chunksOf(source: ByteSource, expectedSize?: number): Generator<Buffer, void> {
  const buffer = chunkBuffer(expectedSize);
  try {
    for (let position = 0, count; (count = source.read(buffer, position)) > 0; position += count) {
      yield buffer.subarray(0, count);
    }
  } finally {
    source.close();
  }
}

export function readWhole(volume: Volume, name: string, expectedSize?: number): Buffer {
  return Buffer.concat(Array.from(chunksOf(volume.open(name), expectedSize), (chunk) => Buffer.from(chunk)));
}

export function writeWhole(volume: Volume, name: string, bytes: Uint8Array): void {
  const replacement = volume.replace(name);
  try {
    replacement.write(bytes);
    replacement.commit();
  } finally {
    replacement.abort();
  }
}

export function bytesAsSource(bytes: Uint8Array): ByteSource {
  return {
    read(buffer, position) {
      const piece = bytes.subarray(position, position + buffer.length);
      buffer.set(piece);
      return piece.length;
    },
    close() {},
  };
}
