// The batch facility's control cards, and the reading of a deck.
import { upperCase } from '../../../src/storage/characters.js';
import { isValidName } from '../../../src/storage/file-id.js';
import type { RecordReader } from '../../../src/storage/records.js';

export interface JobCard {
  /** Whose reader gets the output; `*` is the sender. */
  readonly userId: string;
  readonly name: string;
}

export interface Limits {
  /** Processor seconds. */
  TIME?: number;
  PRINT?: number;
  PUNCH?: number;
}

export const isJobCard = (card: string): boolean => /^\/JOB(\s|$)/i.test(card);
export const isSetCard = (card: string): boolean => /^\/SET(\s|$)/i.test(card);
/** Nothing else may be on it, so that a REXX comment can be a job's data. */
export const isEndCard = (card: string): boolean => card === '/*';

const operandsOf = (card: string): string[] => upperCase(card).trim().split(/\s+/).slice(1);

/** `/JOB userid account [jobname [comments]]`; undefined when it is not that. */
export function parseJobCard(card: string): JobCard | undefined {
  const [userId = '', account = '', name = 'JOB'] = operandsOf(card);
  const isValid = (userId === '*' || isValidName(userId)) && isValidName(account) && isValidName(name.slice(0, 8));
  return isValid ? { userId, name: name.slice(0, 8) } : undefined;
}

/** `/SET [TIME seconds] [PRINT lines] [PUNCH cards]`; undefined when it is not that. */
export function parseSetCard(card: string): Limits | undefined {
  const words = operandsOf(card);
  const limits: Limits = {};
  for (let index = 0; index < words.length; index += 2) {
    const resource = (['TIME', 'PRINT', 'PUNCH'] as const).find((name) => name === words[index]);
    if (!resource || resource in limits || !/^\d{1,9}$/.test(words[index + 1] ?? '')) return undefined;
    limits[resource] = Number(words[index + 1]);
  }
  return words.length > 0 ? limits : undefined;
}

/** The cards of one spool file, without their trailing blanks. */
export class Deck {
  private upcoming?: string;

  constructor(private readonly cards: RecordReader) {
    this.take();
  }

  take(): string | undefined {
    const card = this.upcoming;
    this.upcoming = this.cards.read()?.trimEnd();
    return card;
  }

  /** The next card of the current job, which a /JOB card ends. */
  takeWithinJob(): string | undefined {
    return isJobCard(this.upcoming ?? '') ? undefined : this.take();
  }

  /** Passes what may lie between jobs, including the header that PUNCH adds, and takes the card that starts the next. */
  takeJobStart(): string | undefined {
    for (let card; (card = this.take()) !== undefined;) {
      if (card !== '' && !isEndCard(card) && !card.startsWith(':READ ')) return card;
    }
    return undefined;
  }

  /** Says whether there was anything to pass. */
  skipRestOfJob(): boolean {
    let hasSkipped = false;
    for (let card; (card = this.takeWithinJob()) !== undefined;) hasSkipped ||= card !== '' && !isEndCard(card);
    return hasSkipped;
  }
}
