// The TEXT format. A deck holds the source and the options that it was compiled with, never JavaScript, so it stays
// valid whatever becomes of the code generator. Decks are 80-column cards of ASCII, and may be concatenated:
//
//   BASTEXT HEAD version
//   BASTEXT MAIN, and BASTEXT SUB name for each subprogram
//   BASTEXT DATA base64 ...     of JSON: { options, records }
//   BASTEXT END  checksum       CRC-32 of the cards above, without trailing blanks
import { crc32 } from 'node:zlib';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import { analyseSource } from '../analysis/analyse.js';
import type { Program } from '../analysis/model.js';
import { isUnitOptions, type UnitOptions } from '../options.js';

const VERSION = 1;
const DATA_PER_CARD = 64;
export const TEXT_ATTRIBUTES = { recfm: 'F', lrecl: 80 } as const;

export interface Deck {
  readonly hasMain: boolean;
  readonly subprograms: readonly string[];
  /** All its cards, for a library or a module to copy. */
  readonly cards: readonly string[];
  readonly options: UnitOptions;
  readonly records: readonly string[];
}

const card = (kind: string, operand: string | number = ''): string => `BASTEXT ${kind.padEnd(4)} ${operand}`.trimEnd();

const checksumOf = (cards: readonly string[]): string =>
  crc32(cards.join('\n')).toString(16).toUpperCase().padStart(8, '0');

export function deckCards(program: Program, records: readonly string[], options: UnitOptions): string[] {
  const data = Buffer.from(JSON.stringify({ options, records })).toString('base64');
  const cards = [
    card('HEAD', VERSION),
    ...program.units.map(({ name }) => (name === undefined ? card('MAIN') : card('SUB', name))),
  ];
  for (let start = 0; start < data.length; start += DATA_PER_CARD)
    cards.push(card('DATA', data.slice(start, start + DATA_PER_CARD)));
  return [...cards, card('END', checksumOf(cards))];
}

function deckOf(cards: readonly string[], refuse: (why: string) => never): Deck {
  const operands = (kind: string): string[] => {
    const start = card(kind);
    return cards.filter((text) => text.startsWith(start)).map((text) => text.slice(13));
  };
  if (operands('END')[0] !== checksumOf(cards.slice(0, -1))) refuse('it is damaged (its checksum is wrong)');
  let content: Partial<Deck> | null = null;
  try {
    content = JSON.parse(Buffer.from(operands('DATA').join(''), 'base64').toString());
  } catch {
    // Refused below.
  }
  const { options, records } = content ?? {};
  if (!isUnitOptions(options) || !Array.isArray(records) || records.some((record) => typeof record !== 'string'))
    refuse('it is damaged');
  return { hasMain: operands('MAIN').length > 0, subprograms: operands('SUB'), cards, options, records };
}

/** Every deck in a file. `label` names it in the message that is thrown if it is foreign, damaged or newer. */
export function readDecks(records: Iterable<string>, label: () => string): Deck[] {
  const refuse = (why: string): never => {
    throw basicMessages.unusableText(label(), why);
  };
  const decks: Deck[] = [];
  let cards: string[] = [];
  for (const record of records) {
    const text = record.trimEnd();
    if (text === '') continue;
    if (cards.length === 0) {
      const version =
        /^BASTEXT HEAD (\d+)$/.exec(text)?.[1] ?? refuse('it was not made by the BASIC compiler of cms-host');
      if (Number(version) > VERSION) refuse(`its format, version ${version}, needs a newer cms-host`);
    }
    cards.push(text);
    if (!text.startsWith(card('END'))) continue;
    decks.push(deckOf(cards, refuse));
    cards = [];
  }
  if (cards.length > 0) refuse('it is damaged (its end is missing)');
  return decks.length > 0 ? decks : refuse('it is empty');
}

const CACHE_LIMIT = 100;
const programs = new Map<string, Program>();

/** The same deck gives the same program, whose generated code is then reused. */
export function programOf({ cards, records, options }: Deck): Program {
  return programs.get(cards.join('')) ?? rememberProgram(cards, analyseSource(records, { options }));
}

/** The compiler calls this too, since what has just been compiled is usually run next. */
export function rememberProgram(cards: readonly string[], program: Program): Program {
  if (programs.size >= CACHE_LIMIT) programs.clear();
  programs.set(cards.join(''), program);
  return program;
}
