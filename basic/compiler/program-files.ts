// Reads and writes the files that the compiler and the environment name: on a disk, or wherever a FILEDEF says.
import {
  openDefinedReader,
  openDefinedWriter,
  recordFormatOf,
  type FileDefinition,
} from '../../src/kernel/file-definitions.js';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import type { Session } from '../../src/kernel/session.js';
import { characterCount, trimBlanks } from '../../src/storage/characters.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { programLines } from '../../src/storage/program-text.js';
import { recordsOf, writing, type RecordWriter } from '../../src/storage/records.js';
import { deviceWidth, positioned } from '../files/device-rules.js';
import type { FileSpec } from '../files/file-spec.js';
import { TEXT_ATTRIBUTES } from './text-file.js';

/** What a FILEDEF gets when it has none of its own. A means carriage control in column 1. */
interface Format {
  readonly recfm: 'F' | 'V' | 'VA';
  readonly lrecl: number;
}

const SOURCE_FORMAT: Format = { recfm: 'V', lrecl: 156 };
const FORMATS: Readonly<Record<string, Format | undefined>> = {
  BASLOG: { recfm: 'V', lrecl: 160 },
  BASTEXT: { recfm: 'V', lrecl: 1024 },
  LISTING: { recfm: 'VA', lrecl: 133 },
  TEXT: TEXT_ATTRIBUTES,
};

const formatOf = ({ usualType }: FileSpec): Format => FORMATS[usualType] ?? SOURCE_FORMAT;

/** The definition with its record format filled in. On a printer, only a listing has carriage control. */
function completed(definition: FileDefinition, usual: Format): FileDefinition {
  const recfm = definition.device === 'PRINTER' ? usual.recfm : (definition.recfm ?? usual.recfm);
  const most = deviceWidth({ ...definition, recfm });
  const { ddname, lrecl = Math.min(most, usual.lrecl) } = definition;
  if (lrecl > most) throw basicMessages.badDefinition(ddname, `the device takes ${most} characters`);
  return positioned({ ...definition, recfm, lrecl, isFormatAssumed: definition.recfm === undefined });
}

/** The longest record that can be written whole. */
export function outputWidth(spec: FileSpec): number {
  if (!spec.definition) return Infinity;
  const definition = completed(spec.definition, formatOf(spec));
  const { device, lrecl = Infinity } = definition;
  if (device === 'PRINTER' || device === 'PUNCH') return lrecl;
  if (device !== 'DISK' && device !== 'TAPE') return Infinity;
  return recordFormatOf(definition) === 'F' ? lrecl : (spec.definition.lrecl ?? Infinity);
}

function checkFormat(file: CmsFile, definition: FileDefinition): void {
  if (definition.recfm === undefined && definition.lrecl === undefined) return;
  const { recfm, lrecl } = file.summary();
  const { lrecl: stated = lrecl } = definition;
  if ((recordFormatOf(definition) ?? recfm) !== recfm || (recfm === 'F' ? stated !== lrecl : stated < lrecl)) {
    throw basicMessages.badDefinition(definition.ddname, `${file.label} has RECFM ${recfm} and LRECL ${lrecl}`);
  }
}

/** Without card columns, or the padding of any wider fixed format. */
function unpadded(records: readonly string[]): readonly string[] {
  const width = records[0]?.length;
  return width > 80 && records.every(({ length }) => length === width)
    ? records.map(trimBlanks)
    : programLines(records);
}

/** Undefined if there is no such file. */
export function readProgramText(spec: FileSpec, session: Session): readonly string[] | undefined {
  const { id, definition } = spec;
  if (definition && (definition.device !== 'DISK' || definition.member !== undefined || definition.concatenated)) {
    return unpadded([...recordsOf(openDefinedReader(completed(definition, formatOf(spec)), session))]);
  }
  const file = session.disks.find(id);
  if (file && definition) checkFormat(file, definition);
  return file && unpadded(file.readAll());
}

export function openOutput(spec: FileSpec, session: Session, append = false): RecordWriter {
  const { id, definition } = spec;
  const format = formatOf(spec);
  if (definition) {
    return openDefinedWriter({ ...completed(definition, format), append: append || definition.append }, session);
  }
  const file = session.disks.output(id);
  const attributes = format.recfm === 'F' ? { recfm: format.recfm, lrecl: format.lrecl } : {};
  return append ? file.appender(attributes) : file.writer(attributes);
}

/** Nothing is cut short, and a file that is being replaced stays as it was unless every record is written. */
export function writeOutput(spec: FileSpec, session: Session, records: readonly string[]): void {
  const width = outputWidth(spec);
  const tooLong = records.findIndex((record) => record.length > width && characterCount(trimBlanks(record)) > width);
  if (tooLong >= 0) throw basicMessages.recordTooLong(tooLong + 1, spec.definition?.ddname ?? '', width);
  writing(openOutput(spec, session), (writer) => {
    for (const record of records) {
      session.attention.check();
      writer.write(record);
    }
  });
}
