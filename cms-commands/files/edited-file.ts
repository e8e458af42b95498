// The XEDIT option of LISTFILE, MACLIB and NAMEFIND, which reaches a file in the editor's storage.
import type { FileInEditor } from '../../src/kernel/contracts.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import type { Session } from '../../src/kernel/session.js';
import type { FileId } from '../../src/storage/file-id.js';

/** That file of the ring, or the current one. */
export function editedFile(session: Session, id?: FileId): FileInEditor {
  const editor = session.environments.get('XEDIT');
  const file = editor?.openFile?.(id);
  if (file) return file;
  throw editor && id ? messages.fileNotFound(id) : fileMessages.notInEditor();
}

/** The current file, which must have room for lines of that width. */
export function editedFileOfWidth(session: Session, width: number): FileInEditor {
  const file = editedFile(session);
  if (file.recfm === 'F' && file.lrecl !== width) throw fileMessages.editedFileFormat(width);
  return file;
}
