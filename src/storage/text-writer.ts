import { escapeRecord, needsFraming } from './framing.js';
import { recordsOf, type RecordWriter } from './records.js';
import { canEncode, FRAMED_TEXT, PLAIN_TEXT, type TextFormat } from './text-format.js';
import { TextReader } from './text-reader.js';
import { CHUNK_BYTES, type Replacement } from './volume.js';

/** The format itself when it can hold the record; otherwise the plainest one that can. */
export function formatFor(record: string, format: TextFormat, isFirst: boolean): TextFormat {
  if (format.framed) return format;
  if (needsFraming(record, isFirst)) return FRAMED_TEXT;
  return canEncode(record, format) ? format : { ...PLAIN_TEXT, lineEnd: format.lineEnd };
}

export const asLine = (record: string, format: TextFormat): string =>
  (format.framed ? escapeRecord(record) : record) + format.lineEnd;

export const encodeText = (text: string, format: TextFormat): Buffer => Buffer.from(text, format.encoding);

/** Writes a new version of a file. On meeting a record that its format cannot hold, it starts over in one that can. */
export class TextWriter implements RecordWriter {
  private output: Replacement;
  private pending = '';
  private isEmpty = true;

  constructor(
    private readonly begin: () => Replacement,
    private format: TextFormat,
    private readonly subject: string,
  ) {
    this.output = begin();
    if (format.preamble.length > 0) this.output.write(format.preamble);
  }

  write(record: string): void {
    const format = formatFor(record, this.format, this.isEmpty);
    if (format !== this.format) this.convert(format);
    this.isEmpty = false;
    this.pending += asLine(record, format);
    if (this.pending.length >= CHUNK_BYTES) this.flush();
  }

  close(): void {
    this.flush();
    this.output.commit();
  }

  abort(): void {
    this.output.abort();
  }

  private flush(): void {
    this.output.write(encodeText(this.pending, this.format));
    this.pending = '';
  }

  private convert(format: TextFormat): void {
    this.flush();
    const [oldOutput, oldFormat] = [this.output, this.format];
    this.output = this.begin();
    this.format = format;
    try {
      this.output.write(format.preamble);
      for (const record of recordsOf(new TextReader(oldOutput.review(), this.subject, 0, oldFormat)))
        this.write(record);
    } finally {
      oldOutput.abort();
    }
  }
}
