import { encoding, isEbcdic } from './encodings.js';
import { escapeRecord, needsFraming } from './framing.js';
import type { HostPolicy } from './host-policy.js';
import { recordsOf, type RecordWriter } from './records.js';
import {
  CARD_LENGTH,
  FRAMED_TEXT,
  isGuessed,
  isRecognised,
  NEXT_LINE,
  PLAIN_TEXT,
  readSample,
  type TextFormat,
} from './text-format.js';
import { TextReader } from './text-reader.js';
import { CHUNK_BYTES, type Replacement } from './volume.js';

/** The format itself when it can hold the record; otherwise the nearest one that can. */
export function formatFor(record: string, format: TextFormat, isFirst: boolean): TextFormat {
  if (format.framed) return format;
  if (needsFraming(record, isFirst)) return FRAMED_TEXT;
  if (format.encoding === 'utf-8' && format.lineEnd === '\n') return format;
  if (!encoding(format.encoding).canEncode(record) || (isEbcdic(format.encoding) && CONTROL.test(record))) {
    return formatFor(record, asUtf8(format), isFirst);
  }
  if (format.lineEnd === '') return record.length === CARD_LENGTH ? format : { ...format, lineEnd: NEXT_LINE };
  return record.includes(format.lineEnd) ? FRAMED_TEXT : format;
}

const asUtf8 = ({ lineEnd }: TextFormat): TextFormat => ({
  ...PLAIN_TEXT,
  lineEnd: lineEnd === '\r\n' ? lineEnd : '\n',
});

/** With these in it, an EBCDIC file might not be recognised as one. */
const CONTROL = /[\0-\x08\n-\x1f\x80-\x9f]/;

export const asLine = (record: string, format: TextFormat): string =>
  (format.framed ? escapeRecord(record) : record) + format.lineEnd;

export const encodeText = (text: string, format: TextFormat): Buffer => encoding(format.encoding).encode(text);

/** Writes a new version of a file. On meeting a record that its format cannot hold, it starts over in one that can. */
export class TextWriter implements RecordWriter {
  private output: Replacement;
  private pending = '';
  /** Records for a plain file that have not been looked at yet. */
  private batch: string[] = [];
  private batchLength = 0;
  private isEmpty = true;
  private size = 0;

  constructor(
    private readonly begin: () => Replacement,
    private format: TextFormat,
    private readonly subject: string,
    private readonly policy: HostPolicy,
  ) {
    this.output = begin();
    this.put(format.preamble);
  }

  write(record: string): void {
    const { framed, encoding, lineEnd } = this.format;
    if (this.isEmpty || framed || encoding !== 'utf-8' || lineEnd !== '\n') return this.writeChecked(record);
    this.batch.push(record);
    if ((this.batchLength += record.length + 1) >= CHUNK_BYTES) this.writeBatch();
  }

  close(): void {
    this.writeBatch();
    this.flush();
    if (this.wouldBeMisread()) {
      this.convert(asUtf8(this.format));
      this.flush();
    }
    this.output.commit();
  }

  abort(): void {
    this.output.abort();
  }

  /** Looking into each record would first copy every one that was built by concatenation. */
  private writeBatch(): void {
    const { batch } = this;
    if (batch.length === 0) return;
    [this.batch, this.batchLength] = [[], 0];
    const text = batch.join('\n');
    let lines = 1;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
    if (lines > batch.length || text.includes('\r')) return batch.forEach((record) => this.writeChecked(record));
    this.pending += `${text}\n`;
    this.flush();
  }

  private writeChecked(record: string): void {
    const format = formatFor(record, this.format, this.isEmpty);
    if (format !== this.format) {
      this.convert(format);
      return this.writeChecked(record);
    }
    this.isEmpty = false;
    this.pending += asLine(record, format);
    if (this.pending.length >= CHUNK_BYTES) this.flush();
  }

  private flush(): void {
    this.put(encodeText(this.pending, this.format));
    this.pending = '';
  }

  private put(bytes: Uint8Array): void {
    if (bytes.length > 0) this.output.write(bytes);
    this.size += bytes.length;
  }

  /** A row of asterisks in EBCDIC, say, is also a row of backslashes in ASCII. */
  private wouldBeMisread(): boolean {
    const { format, size } = this;
    if (!isGuessed(format)) return false;
    const written = this.output.review();
    try {
      return !isRecognised(format, readSample(written, 0, size), size, this.policy);
    } finally {
      written.close();
    }
  }

  private convert(format: TextFormat): void {
    this.flush();
    const [oldOutput, oldFormat] = [this.output, this.format];
    if (format.encoding !== oldFormat.encoding) {
      const cause = `its records do not fit ${oldFormat.encoding}`;
      this.policy.warn?.(this.subject, `${cause}, so the file is being written as UTF-8`);
    }
    this.output = this.begin();
    this.format = format;
    [this.isEmpty, this.size] = [true, 0];
    try {
      this.put(format.preamble);
      for (const record of recordsOf(new TextReader(oldOutput.review(), oldFormat))) this.writeChecked(record);
    } finally {
      oldOutput.abort();
    }
  }
}
