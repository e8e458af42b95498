// The files that each kind of spool file holds.
import type { Session } from '../../src/kernel/session.js';
import { upperCase } from '../../src/storage/characters.js';
import { isValidMode, isValidName, type FileId } from '../../src/storage/file-id.js';
import { filesInDeck, piecesInDeck } from '../../src/storage/spool/dump-cards.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import { restoreFile } from '../../src/storage/tape/dump-format.js';
import { readingDeck, storedRecords } from './api.js';
import { withModeNumber, type IncomingFile } from './arrival.js';
import { CARD_COLUMNS } from './output-device.js';

export const isReadCard = (card: string): boolean => /^:READ( |$)/.test(card);

/** The file id on a READ control card, if it is valid. */
export function idOnReadCard(card: string): FileId | undefined {
  const [, name = '', type = '', mode = 'A1'] = upperCase(card).trim().split(/ +/);
  return isValidName(name) && isValidName(type) && isValidMode(mode) ? { name, type, mode } : undefined;
}

function* slice(records: Iterable<string>, first: number, end: number): Generator<string, void> {
  let index = 0;
  for (const record of records) {
    if (index === end) return;
    if (index++ >= first) yield record;
  }
}

function* withoutControl(records: Iterable<string>): Generator<string, void> {
  for (const record of records) yield record.slice(1);
}

/** Writes records `first` up to `end` of a spool file. A print file keeps its carriage control only as a LISTING. */
export function recordCopier(spoolFile: SpoolFile, session: Session, first = 0, end = Infinity): IncomingFile['write'] {
  return (file) => {
    const records = slice(storedRecords(session, spoolFile), first, end);
    const isDeck = spoolFile.kind === 'PUN' && !spoolFile.sent;
    const dropsControl = spoolFile.kind === 'PRT' && file.type !== 'LISTING';
    file.writeAll(dropsControl ? withoutControl(records) : records, isDeck ? { recfm: 'F', lrecl: CARD_COLUMNS } : {});
  };
}

/** The files of a DISK DUMP deck, bound for the A-disk. */
export function dumpedFiles(spoolFile: SpoolFile, keepsDate: boolean, session: Session): IncomingFile[] {
  const cards = (): Iterable<string> => storedRecords(session, spoolFile);
  return readingDeck(() => filesInDeck(cards())).map((dumped) => {
    const { entry } = dumped;
    return {
      sentAs: entry.id,
      target: { ...entry.id, mode: withModeNumber('A', entry.id) },
      write(file, mode) {
        const pieces = piecesInDeck(cards(), dumped);
        try {
          readingDeck(() => restoreFile(file, entry, pieces, mode));
        } finally {
          pieces.return();
        }
        if (keepsDate) file.setModified(entry.modified);
      },
    };
  });
}
