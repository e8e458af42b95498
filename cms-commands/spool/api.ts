// The reader as the commands that list, show and receive its files see it.
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { RecordFile } from '../../src/storage/record-file.js';
import { recordsOf } from '../../src/storage/records.js';
import { filesInDeck, isDumpCard, MissingEndCard, piecesInDeck } from '../../src/storage/spool/dump-cards.js';
import { spoolIdText, type SpoolFile } from '../../src/storage/spool/spool-file.js';
import { BadDump, restoreFile } from '../../src/storage/tape/dump-format.js';
import { unitRecord } from './machine.js';

export { spoolIdText, type SpoolFile };

/** In queue order. */
export const readerFiles = (session: Session): SpoolFile[] => unitRecord(session).reader.files();

/** The file with that id, held or not, or else the next one that the reader would read. */
export function findReaderFile(session: Session, id?: number): SpoolFile {
  const { reader } = unitRecord(session);
  const file = id === undefined ? reader.next() : reader.find(id);
  if (file) return file;
  if (id !== undefined) throw spoolMessages.noSuchSpoolId(spoolIdText(id));
  throw (reader.files().length === 0 ? spoolMessages.noFilesOfClass : spoolMessages.allFilesHeld)(reader.class);
}

/** The records as they are stored: a print file's start with carriage control. */
export const storedRecords = (session: Session, file: SpoolFile): Generator<string, void> =>
  recordsOf(unitRecord(session).store.reader(file));

export function firstCard(session: Session, file: SpoolFile): string {
  const [card = ''] = storedRecords(session, file);
  return card;
}

export const isDiskDump = (session: Session, file: SpoolFile): boolean =>
  file.kind === 'PUN' && !file.sent && isDumpCard(firstCard(session, file));

/** Runs `action`, wording a fault in a DISK DUMP deck as DISK LOAD does. */
export function readingDeck<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof BadDump)) throw error;
    throw error instanceof MissingEndCard ? spoolMessages.endCardMissing() : spoolMessages.invalidCard();
  }
}

/** The records as a person would read them: without carriage control, and with a DISK DUMP unpacked. */
export function* peekRecords(session: Session, file: SpoolFile): Generator<string, void> {
  if (!isDiskDump(session, file)) {
    for (const record of storedRecords(session, file)) yield file.kind === 'PRT' ? record.slice(1) : record;
    return;
  }
  const unpacked = new RecordFile({ volume: new MemoryVolume(), policy: {}, openFiles: new Map() }, 'unpacked');
  for (const dumped of readingDeck(() => filesInDeck(storedRecords(session, file)))) {
    readingDeck(() => restoreFile(unpacked, dumped.entry, piecesInDeck(storedRecords(session, file), dumped), 'A1'));
    yield* unpacked.records();
  }
}
