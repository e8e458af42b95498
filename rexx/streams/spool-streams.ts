// The virtual reader, printer and punch as streams.
import type { WaitingFile } from '../../src/kernel/contracts.js';
import { openDefinedReader, openDefinedWriter, type FileDefinition } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import type { RecordReader, RecordWriter } from '../../src/storage/records.js';
import { Stream, StreamFailure } from './stream.js';

const READER = /^(?:\*|(\d{1,4})) RDRFILE CMSOBJECTS\.$/;
const OUTPUT = /^VIRTUAL (PRINTER|PUNCH) CMSOBJECTS\.$/;
const CARD_COLUMNS = 80;

/** What STREAM can be asked about a device. */
export interface SpoolFacts {
  readonly name: string;
  readonly format: string;
  readonly records: number;
  readonly created?: Date;
}

function readerDefinition(name: string): FileDefinition | undefined {
  const found = READER.exec(name);
  if (!found) return undefined;
  return { ddname: 'READER', device: 'READER', spoolId: found[1] === undefined ? undefined : Number(found[1]) };
}

const waitingFile = (definition: FileDefinition, session: Session): WaitingFile | undefined =>
  session.installation.devices.READER?.().waitingFile?.(definition, session);

const readerFacts = ({ id, records, created }: WaitingFile): SpoolFacts => ({
  name: `${String(id).padStart(4, '0')} RDRFILE CMSOBJECTS.`,
  format: `F ${CARD_COLUMNS}`,
  records,
  created: new Date(created),
});

class ReaderStream extends Stream {
  private cardsRead = 0;

  constructor(
    name: string,
    readonly facts: SpoolFacts,
    private readonly reader: RecordReader,
  ) {
    super(name);
  }

  /** A file that has been read to its last card is done with. One that has not stays in the reader. */
  override close(): void {
    if (this.cardsRead === this.facts.records) this.reader.read();
    this.reader.close();
  }

  protected readRecord(): string | undefined {
    const card = this.reader.read();
    if (card !== undefined) this.cardsRead++;
    return card;
  }

  protected writeRecord(): void {
    throw new StreamFailure('The stream cannot be written', 'ERROR');
  }

  protected recordsLeft(): number {
    return Math.max(0, this.facts.records - this.cardsRead);
  }
}

class OutputStream extends Stream {
  recordsWritten = 0;

  constructor(
    name: string,
    private readonly writer: RecordWriter,
  ) {
    super(name);
  }

  override close(): void {
    super.close();
    this.writer.close();
  }

  protected readRecord(): string | undefined {
    throw new StreamFailure('The stream cannot be read', 'ERROR');
  }

  protected writeRecord(record: string): void {
    this.writer.write(record);
    this.recordsWritten++;
  }

  protected recordsLeft(): number {
    return 0;
  }
}

/** `name` is in full. */
export function openSpoolStream(name: string, session: Session): Stream {
  const device = OUTPUT.exec(name)?.[1] as 'PRINTER' | 'PUNCH' | undefined;
  if (device) return new OutputStream(name, openDefinedWriter({ ddname: device, device }, session));
  const definition = readerDefinition(name);
  const file = definition && waitingFile(definition, session);
  if (!definition || !file) throw new StreamFailure('There is no such object', 'ERROR');
  return new ReaderStream(name, readerFacts(file), openDefinedReader(definition, session));
}

/** Undefined unless the name is that of the printer, the punch or a file in the reader. */
export function spoolFacts(name: string, open: Stream | undefined, session: Session): SpoolFacts | undefined {
  if (open instanceof ReaderStream) return open.facts;
  const device = OUTPUT.exec(name)?.[1];
  const records = open instanceof OutputStream ? open.recordsWritten : 0;
  if (device) return { name, format: device === 'PUNCH' ? `F ${CARD_COLUMNS}` : 'V 132', records };
  const definition = readerDefinition(name);
  const file = definition && waitingFile(definition, session);
  return file && readerFacts(file);
}
