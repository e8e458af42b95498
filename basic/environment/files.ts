// The files that commands name. A bare name that has a FILEDEF is that ddname.
import { definedFileId } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import { formatFileId } from '../../src/storage/file-id.js';
import { readProgramText } from '../compiler/program-files.js';
import { parseFileSpec, type FileSpec } from '../files/file-spec.js';
import { notices, Refusal } from './notices.js';

export function resolveFile(text: string, defaultType: string, session: Session): FileSpec {
  const spec = parseFileSpec(text, defaultType, session);
  if (typeof spec === 'number') throw new Refusal(notices.expected(`A FILE NAME, NOT ${text.trim()},`));
  return spec;
}

export const isOnDisk = ({ definition }: FileSpec): boolean => (definition?.device ?? 'DISK') === 'DISK';

/** What messages call it. */
export function labelOf({ id, definition }: FileSpec): string {
  if (definition && definition.device !== 'DISK') return `${definition.ddname} (${definition.device})`;
  const { name, type, mode } = definition ? definedFileId(definition) : id;
  return formatFileId({ name, type, mode: mode === '*' ? '' : mode });
}

export function readFile(spec: FileSpec, session: Session): readonly string[] {
  const records = readProgramText(spec, session);
  if (!records) throw new Refusal(notices.fileNotFound(labelOf(spec)));
  return records;
}

/** The file-spec to write it back under. A file on a read-only disk is written to the first read/write one. */
export function specToRemember(spec: FileSpec, session: Session): string | undefined {
  const file = isOnDisk(spec) ? session.disks.find(spec.id) : undefined;
  return file && formatFileId({ ...file.id, mode: file.disk.readOnly ? '' : file.id.mode });
}
