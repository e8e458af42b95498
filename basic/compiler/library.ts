// Finds compiled programs and subprograms on the disks.
import { basicMessages } from '../../src/kernel/messages/basic.js';
import type { Session } from '../../src/kernel/session.js';
import { analyseSource } from '../analysis/analyse.js';
import type { Program } from '../analysis/model.js';
import { parseFileSpec } from '../files/file-spec.js';
import type { Library } from '../runtime/linker.js';
import { siteSettings } from '../site.js';
import { readProgramText } from './program-files.js';
import { decksDefining, decksFiledAs } from './deck-search.js';
import { programOf, type Deck } from './text-file.js';

/** The decks in the TEXT file of that name, or else in a member of a GLOBAL TXTLIB. */
export function findDecks(name: string, session: Session): Deck[] | undefined {
  const [decks] = decksFiledAs(name, session);
  return decks;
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
      if (!decks.some(defines)) decks.push(...(decksDefining(name, session) ?? []));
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
