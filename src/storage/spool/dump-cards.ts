// DISK DUMP's cards. Columns 1-5 are as on a TAPE DUMP block, 6-55 hold data, 58-75 the file id and 77-80 a sequence
// number. A card with N in column 5 ends each file, and has its directory entry.
import type { CmsFile } from '../minidisk.js';
import { DUMP_PREFIX } from '../tape/dump-blocks.js';
import {
  BadDump,
  decodeEntry,
  dumpPieces,
  encodeEntry,
  encodeFileId,
  entryFor,
  fromEbcdic,
  toEbcdic,
  type DumpEntry,
} from '../tape/dump-format.js';

const DATA_BYTES = 50;

export class MissingEndCard extends BadDump {}

export const isDumpCard = (card: string): boolean => card.startsWith(DUMP_PREFIX) && /^[\0-\xff]{80}$/.test(card);

const dataOn = (card: string): Buffer => toEbcdic(card.slice(5, 5 + DATA_BYTES));
const sequenceNumber = (count: number): string => String(count % 10000).padStart(4, '0');

export function* dumpCards(file: CmsFile): Generator<string, void> {
  const entry = entryFor(file);
  const id = fromEbcdic(encodeFileId(entry.id));
  let count = 0;
  const card = (kind: string, data: Buffer): string =>
    `${DUMP_PREFIX}${kind}${fromEbcdic(data)}  ${id} ${sequenceNumber(++count)}`;
  for (const piece of dumpPieces(file, entry, DATA_BYTES)) yield card(entry.recfm, piece);
  yield card('N', encodeEntry(entry, count).subarray(0, DATA_BYTES));
}

export interface DeckFile {
  readonly entry: DumpEntry;
  /** Counting from 0, its first card and its end card. */
  readonly first: number;
  readonly last: number;
}

/** Checks a whole deck, and says what files it holds. */
export function filesInDeck(cards: Iterable<string>): DeckFile[] {
  const files: DeckFile[] = [];
  let [first, index] = [0, 0];
  for (const card of cards) {
    if (!isDumpCard(card) || card.slice(76) !== sequenceNumber(index - first + 1))
      throw new BadDump('a card is invalid');
    if (card[4] === 'N') {
      files.push({ entry: decodeEntry(dataOn(card), toEbcdic(card.slice(57, 75))), first, last: index });
      first = index + 1;
    }
    index++;
  }
  if (first < index || index === 0) throw new MissingEndCard('the end card is missing');
  return files;
}

export function* piecesInDeck(cards: Iterable<string>, { first, last }: DeckFile): Generator<Buffer, void> {
  let index = 0;
  for (const card of cards) {
    if (index === last) return;
    if (index++ >= first) yield dataOn(card);
  }
}
