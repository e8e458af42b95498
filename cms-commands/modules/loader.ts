// What LOAD and INCLUDE have brought together, for START and GENMOD.
import { decksDefining, type SearchPlaces } from '../../basic/compiler/deck-search.js';
import { runCompiled } from '../../basic/compiler/run-compiled.js';
import { programOf, type Deck } from '../../basic/compiler/text-file.js';
import { isBuiltInSubprogram } from '../../basic/runtime/subprograms.js';
import type { CommandLine } from '../../src/kernel/command-line.js';
import { moduleMessages } from '../../src/kernel/messages/modules.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';

/** A deck, or a part of the BASIC run-time library, which is built in and so has none. */
export interface Section {
  /** A main program goes by the name of the file or member that it came from. */
  readonly name: string;
  readonly deck?: Deck;
  /** Brought in to satisfy a CALL, so it gives way to one that is asked for by name. */
  readonly isAutomatic?: boolean;
}

export interface LoadArea {
  sections: readonly Section[];
  /** From RESET. */
  entry?: string;
  /** False after LOADMOD of a module that was made with NOMAP. */
  hasMap: boolean;
}

export const loadArea = sessionState((): LoadArea => ({ sections: [], hasMap: true }));

/** BLIOCRT and the other routines of IBM's library. */
export const isRunTimeRoutine = (name: string): boolean => /^BLI[A-Z0-9]{2,5}$/.test(name);

export const sectionsOf = (decks: readonly Deck[], filedAs: string): Section[] =>
  decks.map((deck) => ({ name: deck.hasMain ? filedAs : (deck.subprograms.at(0) ?? filedAs), deck }));

export const namesIn = ({ name, deck }: Section): string[] => [...new Set([name, ...(deck?.subprograms ?? [])])];

/** Adds the sections that the others call, and returns the names that were not found. */
export function resolveCalls(sections: Section[], session: Session, places: SearchPlaces): string[] {
  const defined = new Set(sections.flatMap(({ deck }) => deck?.subprograms ?? []));
  const missing = new Set<string>();
  // The loop also reaches the sections that it adds.
  for (const { deck } of sections) {
    for (const name of deck ? programOf(deck).units.flatMap(({ calls }) => [...calls.keys()]) : []) {
      if (defined.has(name) || missing.has(name) || isBuiltInSubprogram(name)) continue;
      const decks = decksDefining(name, session, places) ?? [];
      if (decks.length === 0) missing.add(name);
      sections.push(...sectionsOf(decks, name).map((section) => ({ ...section, isAutomatic: true })));
      for (const one of decks.flatMap(({ subprograms }) => subprograms)) defined.add(one);
    }
  }
  return [...missing].filter((name) => !defined.has(name));
}

/** The main program of that name. No name, or that of a run-time routine, means the first. */
export function entrySection(sections: readonly Section[], entry: string | undefined): Section {
  const programs = sections.filter(({ deck }) => deck?.hasMain);
  const named = programs.find(({ name }) => name === entry);
  if (!named && entry !== undefined && !isRunTimeRoutine(entry)) throw moduleMessages.entryNotFound(entry);
  if (programs.length === 0) throw moduleMessages.noEntryPoint();
  return named ?? programs[0];
}

export function runSections(
  sections: readonly Section[],
  main: Section,
  tokens: CommandLine['tokens'],
  session: Session,
): number {
  const decks = [main, ...sections].flatMap(({ deck }) => deck ?? []);
  return runCompiled(decks, main.name, tokens, session);
}

/** The main program that START would run. */
export function startingPoint(entry: string | undefined, session: Session): Section {
  const area = loadArea(session);
  if (!area.hasMap) throw moduleMessages.noLoadMap();
  return entrySection(area.sections, entry ?? area.entry);
}

export function startLoaded(entry: string | undefined, tokens: CommandLine['tokens'], session: Session): number {
  const main = startingPoint(entry, session);
  session.report(moduleMessages.executionBegins(), 'LIO');
  return runSections(loadArea(session).sections, main, tokens, session);
}
