import { origins, type CommandContext } from '../../src/kernel/command.js';
import { maclibMessages } from '../../src/kernel/messages/libraries.js';
import { alignFileId } from '../../src/storage/file-id.js';
import { hasName, readDirectory, type DirectoryEntry } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { editedFileOfWidth } from '../files/edited-file.js';
import { CARD_FORMAT } from './cards.js';

export type MapDestination = 'DISK' | 'PRINT' | 'TERM' | 'FIFO' | 'LIFO' | 'XEDIT';

const EDITOR_COLUMNS = 130;

const columns = (name: string, index: string, size: string): string =>
  `${name.padEnd(8)} ${index.padStart(5)} ${size.padStart(5)}`;

/** The index is that of the record that names the member, which gives the numbers that CMS gives. */
const mapLine = ({ name, index, size }: DirectoryEntry): string => columns(name, String(index - 1), String(size));

/** MACLIB MAP: of the named members, or of all. */
export function mapLibrary(
  library: CmsFile,
  names: readonly string[],
  destination: MapDestination,
  context: CommandContext,
): number {
  const { disks, session } = context;
  const directory = readDirectory(library);
  const entries = directory.filter((entry) => names.length === 0 || names.some((name) => hasName(entry, name)));
  const lines = [columns('MACRO', 'INDEX', 'SIZE'), ...entries.map(mapLine)];
  let returnCode = 0;
  for (const name of names) {
    const isMissing = !entries.some((entry) => hasName(entry, name));
    if (isMissing) returnCode = context.report(maclibMessages.memberNotFound(name, library.name));
  }

  if (destination === 'XEDIT') {
    const edited = editedFileOfWidth(session, EDITOR_COLUMNS);
    for (const entry of entries) {
      const half = `${mapLine(entry)} ${alignFileId(library.id)}`;
      edited.write(half.padEnd(EDITOR_COLUMNS / 2) + half);
    }
    return returnCode;
  }
  if (destination === 'DISK' || destination === 'PRINT') {
    disks.output({ name: library.name, type: 'MAP', mode: 'A1' }).writeAll(lines, CARD_FORMAT);
    return (destination === 'PRINT' && session.execute(`PRINT ${library.name} MAP A`, origins.command)) || returnCode;
  }
  const primary = disks.get('A');
  if (destination === 'TERM' && primary && !primary.readOnly) primary.find(library.name, 'MAP')?.erase();
  for (const line of lines) context.respond(line, destination === 'TERM' ? undefined : destination);
  return returnCode;
}
