export type RecordFormat = 'F' | 'V';

/** What a file has besides its records. `lrecl` counts only for F: a V file's is that of its longest record. */
export interface FileAttributes {
  readonly recfm: RecordFormat;
  readonly lrecl: number;
  readonly modeNumber: number;
}

export const DEFAULT_ATTRIBUTES: FileAttributes = { recfm: 'V', lrecl: 0, modeNumber: 1 };

export interface RecordReader {
  /** The next record, or undefined at the end. */
  read(): string | undefined;
  /** Before the first read: asks for only the records that contain the text. Returns false if it will give all. */
  skipUnless?(text: string): boolean;
  close(): void;
}

export interface RecordWriter {
  write(record: string): void;
  /** Makes the records permanent. */
  close(): void;
  /** Gives up. A file that was being replaced stays as it was. Harmless after `close`. */
  abort(): void;
}

/** The reader's records, for a `for` loop. Closes the reader however the loop ends. */
export function* recordsOf(reader: RecordReader): Generator<string, void> {
  try {
    for (let record; (record = reader.read()) !== undefined;) yield record;
  } finally {
    reader.close();
  }
}

export function readerOf(records: readonly string[]): RecordReader {
  let next = 0;
  return { read: () => records[next++], close() {} };
}

/** Runs `fill`, and closes the writer only if that succeeds. */
export function writing<T>(writer: RecordWriter, fill: (writer: RecordWriter) => T): T {
  try {
    const result = fill(writer);
    writer.close();
    return result;
  } finally {
    writer.abort();
  }
}
