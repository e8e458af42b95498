// The places that a compiled program may be in: a TEXT file, and then the libraries that GLOBAL TXTLIB has named.
import { globalLibraryFiles } from '../../src/kernel/global-libraries.js';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import type { Session } from '../../src/kernel/session.js';
import { StorageError } from '../../src/storage/errors.js';
import { formatFileId } from '../../src/storage/file-id.js';
import { hasName, readMembers } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { recordsOf } from '../../src/storage/records.js';
import { readDecks, type Deck } from './text-file.js';

export interface SearchPlaces {
  readonly files: boolean;
  readonly libraries: boolean;
}

const EVERYWHERE: SearchPlaces = { files: true, libraries: true };

/** The library is read to its end, so that damage anywhere in it is noticed. */
function memberDecks(library: CmsFile, name: string): Deck[] | undefined {
  const label = formatFileId(library.id);
  let decks: Deck[] | undefined;
  try {
    for (const member of readMembers(library)) {
      if (!decks && hasName(member, name)) decks = readDecks(member.records, () => `${label} (member ${member.name})`);
    }
  } catch (error) {
    throw error instanceof StorageError ? basicMessages.unusableText(label, error.reason) : error;
  }
  return decks;
}

/** What is filed under the name in each place, in search order. A FILEDEF plays no part. */
export function* decksFiledAs(name: string, session: Session, places = EVERYWHERE): Generator<Deck[], void> {
  const file = places.files ? session.disks.find({ name, type: 'TEXT', mode: '*' }) : undefined;
  if (file) yield readDecks(recordsOf(file.reader({ mustPad: false })), () => formatFileId(file.id));
  for (const library of places.libraries ? globalLibraryFiles(session, 'TXTLIB') : []) {
    const decks = memberDecks(library, name);
    if (decks) yield decks;
  }
}

/** Passes over a file or member that has the subprogram's name but not the subprogram. */
export function decksDefining(subprogram: string, session: Session, places = EVERYWHERE): Deck[] | undefined {
  for (const decks of decksFiledAs(subprogram, session, places)) {
    if (decks.some(({ subprograms }) => subprograms.includes(subprogram))) return decks;
  }
  return undefined;
}
