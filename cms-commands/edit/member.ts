// XEDIT (MEMBER: a member of a MACLIB is edited as the file `name MEMBER`.
import { DiskStore, type Contents, type Store } from '../../src/editor/store.js';
import { messages } from '../../src/kernel/messages/common.js';
import { editorMessages } from '../../src/kernel/messages/editor.js';
import type { Session } from '../../src/kernel/session.js';
import { fitCharacters } from '../../src/storage/characters.js';
import { formatFileId, type FileId } from '../../src/storage/file-id.js';
import { findMember, isLibrary, memberRecords, newMember, replaceMember } from '../../src/storage/library.js';
import { CARD_FORMAT } from '../libraries/cards.js';

export function readMember(libraryId: FileId, wanted: string, session: Session): Contents {
  const library = session.disks.find(libraryId);
  if (!library) throw messages.fileNotFound(libraryId);
  if (libraryId.type !== 'MACLIB' || !isLibrary(library)) throw editorMessages.notLibrary(formatFileId(library.id));
  const textOf = (name: string): string[] | undefined => findMember(library, name) && [...memberRecords(library, name)];
  const name = findMember(library, wanted)?.name ?? wanted;
  const records = textOf(name);
  const seen = new Map([[name, records?.join('\n')]]);
  const disk = new DiskStore(session);
  const store: Store = {
    write(id, lines, format, isForced) {
      if (id.type !== 'MEMBER') return disk.write(id, lines, format, isForced);
      const present = textOf(id.name)?.join('\n');
      if (!isForced && present !== undefined && present !== seen.get(id.name)) {
        throw (seen.has(id.name) ? editorMessages.changedOnDisk : editorMessages.wouldReplace)(formatFileId(id));
      }
      const cards = lines.map((line) => fitCharacters(line, CARD_FORMAT.lrecl));
      replaceMember(library, newMember(id.name, cards, findMember(library, id.name)?.aliases));
      seen.set(id.name, textOf(id.name)?.join('\n'));
    },
  };
  return {
    id: { name, type: 'MEMBER', mode: library.id.mode },
    records: records ?? [],
    format: records && CARD_FORMAT,
    store,
    origin: { library: library.id },
  };
}
