// Finds compiled programs and subprograms on the disks.
import { basicMessages } from '../../src/kernel/messages/basic.js';
import type { Session } from '../../src/kernel/session.js';
import type { Program } from '../analysis/model.js';
import { nameOf, parseFileSpec, type FileSpec } from '../files/file-spec.js';
import type { Library } from '../runtime/linker.js';
import { decksDefining, decksFiledAs, type SearchPlaces } from './deck-search.js';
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

/** For a run in which CHAIN may name a source program. */
type SourceFinder = (spec: FileSpec) => Program | undefined;

/** Subprograms come from the decks that have been loaded with the program, and then from files of their own name. */
export function diskLibrary(session: Session, loaded: readonly Deck[], findSource?: SourceFinder): Library {
  const decks = [...loaded];
  function compiled(spec: FileSpec, places: SearchPlaces): Program | undefined {
    const name = nameOf(spec);
    const [found] = spec.isBare ? decksFiledAs(name, session, places) : [];
    decks.unshift(...(found ?? []));
    return found && mainProgramOf(found, name);
  }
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
      // IBM's CHAIN does not search the libraries, so a member must not hide a source file.
      return (
        compiled(spec, { files: true, libraries: false }) ??
        findSource?.(spec) ??
        compiled(spec, { files: false, libraries: true })
      );
    },
  };
}
