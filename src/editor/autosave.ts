// Copies of unsaved work. An autosave file is an ordinary file, and never replaces an earlier one.
import type { Session } from '../kernel/session.js';
import type { FileId } from '../storage/file-id.js';
import type { EditedFile } from './edited-file.js';

export const AUTOSAVE_TYPE = 'AUTOSAVE';

function freeId(file: EditedFile, { disks }: Session): FileId {
  const preferred = disks.get(file.settings.autosaveMode ?? file.id.mode);
  const disk = (preferred?.readOnly === false ? preferred : disks.firstWritable()) ?? disks.requireWritable('A');
  let { name } = file.id;
  for (let serial = 1; disk.find(name, AUTOSAVE_TYPE); serial++) {
    name = file.id.name.slice(0, 8 - String(serial).length) + serial;
  }
  return { name, type: AUTOSAVE_TYPE, mode: `${disk.letter}1` };
}

export function autosave(file: EditedFile, session: Session): FileId {
  const { recfm, lrecl } = file.settings;
  const id = file.autosaveId ?? freeId(file, session);
  session.disks.output(id).writeAll(file.records(), recfm === 'F' ? { recfm, lrecl } : {});
  file.autosaveId = id;
  file.recentAlterations = 0;
  return id;
}

export function discardAutosave(file: EditedFile, { disks }: Session): void {
  const id = file.autosaveId;
  if (id) disks.get(id.mode)?.find(id.name, id.type)?.erase();
  file.autosaveId = undefined;
}
