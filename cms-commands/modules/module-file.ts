// The MODULE format: 80-column cards, like the decks in it.
//
//   CMS-HOST MODULE 1        the format and its version
//   ENTRY name MAP|NOMAP     the main program
//   SECTION name             and then its deck, unless it is a run-time routine
//   END count                the number of sections, which shows that nothing was cut off
import { readDecks, TEXT_ATTRIBUTES } from '../../basic/compiler/text-file.js';
import type { CommandLine } from '../../src/kernel/command-line.js';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import type { Session } from '../../src/kernel/session.js';
import { formatFileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { entrySection, isRunTimeRoutine, runSections, type LoadArea, type Section } from './loader.js';

const SIGNATURE = 'CMS-HOST MODULE';
const VERSION = 1;

export function writeModule(file: CmsFile, { sections, entry, hasMap }: Required<LoadArea>): void {
  const cards = [
    `${SIGNATURE} ${VERSION}`,
    `ENTRY ${entry} ${hasMap ? 'MAP' : 'NOMAP'}`,
    ...sections.flatMap(({ name, deck }) => [`SECTION ${name}`, ...(deck?.cards ?? [])]),
    `END ${sections.length}`,
  ];
  file.writeAll(cards, TEXT_ATTRIBUTES);
}

export function readModule(file: CmsFile): Required<LoadArea> {
  const label = formatFileId(file.id);
  const refuse = (why: string): never => {
    throw basicMessages.unusableText(label, why);
  };
  const damaged = (): never => refuse('it is damaged');
  const [first = ''] = file.records();
  const version = new RegExp(`^${SIGNATURE} (\\d+) *$`).exec(first)?.[1] ?? refuse('it is not a cms-host module');
  if (Number(version) !== VERSION) refuse(`its format, version ${version}, needs a newer cms-host`);

  const [, heading = '', ...cards] = file.readAll().map((card) => card.trimEnd());
  const [, entry, map] = /^ENTRY (\S+) (MAP|NOMAP)$/.exec(heading) ?? damaged();
  const ending = cards.pop();
  const parts: { name: string; cards: string[] }[] = [];
  for (const card of cards) {
    if (card.startsWith('SECTION ')) parts.push({ name: card.slice('SECTION '.length), cards: [] });
    else (parts.at(-1) ?? damaged()).cards.push(card);
  }
  if (ending !== `END ${parts.length}`) damaged();
  const sections = parts.map(({ name, cards: own }): Section => {
    if (own.length === 0) return isRunTimeRoutine(name) ? { name } : damaged();
    const [deck, ...others] = readDecks(own, () => label);
    return others.length === 0 ? { name, deck } : damaged();
  });
  if (!sections.some(({ name, deck }) => name === entry && deck?.hasMain)) damaged();
  return { sections, entry, hasMap: map === 'MAP' };
}

/** A MODULE as a command. What LOAD has loaded stays as it is. */
export function runModule(file: CmsFile, line: CommandLine, session: Session): number {
  return session.reporting(() => {
    const { sections, entry } = readModule(file);
    return runSections(sections, entrySection(sections, entry), line.tokens.slice(1), session);
  }, 'MOD');
}
