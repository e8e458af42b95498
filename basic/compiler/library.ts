// Finds compiled programs and subprograms on the disks.
import { basicMessages } from '../../src/kernel/messages/basic.js';
import type { Session } from '../../src/kernel/session.js';
import { formatFileId } from '../../src/storage/file-id.js';
import { analyseSource } from '../analysis/analyse.js';
import type { Program } from '../analysis/model.js';
import { parseFileSpec } from '../files/file-spec.js';
import type { Library } from '../runtime/linker.js';
import { siteSettings } from '../site.js';
import { readProgramText } from './compile.js';
import { programOf, readDecks, type Deck } from './text-file.js';

/** The decks that are filed under a name. A FILEDEF plays no part. */
export function findDecks(name: string, session: Session): Deck[] | undefined {
  const file = session.disks.find({ name, type: 'TEXT', mode: '*' });
  return file && readDecks(file.readAll(), formatFileId(file.id));
}

export function mainProgramOf(decks: readonly Deck[], name: string): Program {
  const deck = decks.find(({ hasMain }) => hasMain);
  if (!deck) throw basicMessages.noMainProgram(name);
  return programOf(deck);
}

/** Subprograms come from the decks that have been loaded with the program, and then from files of their own name. */
export function diskLibrary(session: Session, loaded: readonly Deck[], chainsToSource: boolean): Library {
  const decks = [...loaded];
  return {
    findSubprogram(name) {
      const defines = ({ subprograms }: Deck): boolean => subprograms.includes(name);
      if (!decks.some(defines)) decks.push(...(findDecks(name, session) ?? []));
      const deck = decks.find(defines);
      return deck && programOf(deck);
    },
    findChained(fileSpec) {
      const spec = parseFileSpec(fileSpec, 'BASIC', session);
      if (typeof spec === 'number') return undefined;
      const name = spec.definition?.ddname ?? spec.id.name;
      const found = spec.isBare ? findDecks(name, session) : undefined;
      if (found) {
        decks.unshift(...found);
        return mainProgramOf(found, name);
      }
      const records = chainsToSource ? readProgramText(spec, session) : undefined;
      return records && analyseSource(records, siteSettings(session));
    },
  };
}
