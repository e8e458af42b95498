// Reads and writes the files that the compiler and the environment name: on a disk, or wherever a FILEDEF says.
import { openDefinedReader, openDefinedWriter } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import { withoutCardColumns } from '../../src/storage/program-text.js';
import { recordsOf, writing, type RecordWriter } from '../../src/storage/records.js';
import type { FileSpec } from '../files/file-spec.js';

/** The record format that a FILEDEF gets when it has none of its own. A means carriage control in column 1. */
export interface OutputFormat {
  readonly recfm: 'F' | 'V' | 'VA';
  readonly lrecl?: number;
}

export const LISTING_FORMAT: OutputFormat = { recfm: 'VA' };

/** Undefined if there is no such file. */
export function readProgramText({ id, definition }: FileSpec, session: Session): readonly string[] | undefined {
  if (definition && (definition.device !== 'DISK' || definition.member !== undefined || definition.concatenated)) {
    return withoutCardColumns([...recordsOf(openDefinedReader(definition, session))]);
  }
  const file = session.disks.find(id);
  return file && session.scripts.load(file).lines;
}

export function openOutput(
  { id, definition }: FileSpec,
  session: Session,
  { recfm, lrecl }: OutputFormat,
  append = false,
): RecordWriter {
  if (definition) {
    const format = { recfm: definition.recfm ?? recfm, lrecl: definition.lrecl ?? lrecl };
    return openDefinedWriter({ ...definition, ...format, append: append || definition.append }, session);
  }
  const file = session.disks.output(id);
  const attributes = recfm === 'F' ? { recfm, lrecl } : {};
  return append ? file.appender(attributes) : file.writer(attributes);
}

/** A file that is being replaced stays as it was unless every record is written. */
export function writeOutput(
  spec: FileSpec,
  session: Session,
  records: Iterable<string>,
  format: OutputFormat = { recfm: 'V' },
): void {
  writing(openOutput(spec, session, format), (writer) => {
    for (const record of records) {
      session.attention.check();
      writer.write(record);
    }
  });
}
