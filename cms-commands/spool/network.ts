// What SENDFILE, RECEIVE and TELL share: recipients, the log of transmissions, and notebooks.
import { formatDate, formatTime } from '../../src/kernel/clock.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { NODE_NAME } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { alignFileId, isValidName, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { writing } from '../../src/storage/records.js';
import { resolveRecipients } from '../session/names-file.js';

const NOTE_SEPARATOR = '='.repeat(73);

/** The user ids that names and nicknames stand for. All are checked before anything is sent. */
export function localRecipients(names: readonly string[], session: Session): string[] {
  if (names.length === 0) throw spoolMessages.noNames();
  if (names.length > 1 && names.at(-1) === 'AT') throw spoolMessages.missingNode();
  const users = resolveRecipients(session, names).map(({ userId, node = NODE_NAME }) => {
    if (node !== NODE_NAME) throw spoolMessages.remoteNode(node);
    if (userId !== '*' && !isValidName(userId)) throw spoolMessages.unknownUser(userId);
    return userId === '*' ? session.userId : userId;
  });
  if (users.length === 0) throw spoolMessages.nicknameWithoutUser(names[0], session.userId);
  return [...new Set(users)];
}

export const timeStamp = (date: Date): string => `${formatDate(date)} ${formatTime(date)}`;

/** The part of a log line that says who and when. */
export const partyText = (user: string, date: Date): string =>
  `${user.padEnd(8)} at ${NODE_NAME.padEnd(8)} on ${timeStamp(date)}`;

export const logSubject = (id: FileId, isNote = false): string => `${isNote ? 'Note' : 'File'} ${alignFileId(id)}`;

/** The user's file of that name on a read/write disk, or else a new one on the first such disk. */
function ownFile(name: string, type: string, { disks }: Session): CmsFile {
  const disk = disks.all.find((one) => !one.readOnly && one.find(name, type)) ?? disks.firstWritable();
  if (!disk) throw spoolMessages.noWritableDisk();
  return disk.file(name, type, 0);
}

export const netlog = (session: Session): CmsFile => ownFile(session.userId, 'NETLOG', session);

export function addToNotebook(name: string, lines: Iterable<string>, session: Session): CmsFile {
  const notebook = ownFile(name, 'NOTEBOOK', session);
  writing(notebook.appender(), (writer) => {
    writer.write(NOTE_SEPARATOR);
    for (const line of lines) writer.write(line);
  });
  return notebook;
}
