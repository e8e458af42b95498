// Runs a file of statements and keeps the condition codes, which IF tests and SET changes.
import { messageFor } from '../../src/kernel/messages/translate.js';
import { vsamMessages } from '../../src/kernel/messages/vsam.js';
import type { Session } from '../../src/kernel/session.js';
import { define, deleteEntries, listCatalog, type Job, type Service } from './catalog.js';
import { printRecords, repro } from './copying.js';
import { parseItems, ServiceError, splitStatements, type Item } from './statements.js';

const SERVICES = new Map<string, Service>([
  ['DEFINE', define],
  ['DEF', define],
  ['DELETE', deleteEntries],
  ['DEL', deleteEntries],
  ['LISTCAT', listCatalog],
  ['LISTC', listCatalog],
  ['REPRO', repro],
  ['PRINT', printRecords],
]);

/** The signs of a difference for which each comparison holds. */
const COMPARISONS: readonly [spellings: string[], signs: number[]][] = [
  [['=', 'EQ'], [0]],
  [['>', 'GT'], [1]],
  [['<', 'LT'], [-1]],
  [
    ['>=', 'GE'],
    [0, 1],
  ],
  [
    ['<=', 'LE'],
    [-1, 0],
  ],
  [
    ['¬=', '^=', 'ª=', 'NE'],
    [-1, 1],
  ],
];

const FATAL = 16;

export class ServiceJob implements Job {
  private readonly codes = { LASTCC: 0, MAXCC: 0 };
  private line = 0;
  /** Whether the last statement was an IF that held, for an ELSE on the next line. */
  private lastTest?: boolean;

  constructor(
    readonly session: Session,
    readonly print: (line: string) => void,
  ) {}

  /** Returns the highest condition code. */
  run(lines: readonly string[]): number {
    for (const statement of splitStatements(lines)) {
      this.session.attention.check();
      statement.lines.forEach((line) => this.print(line));
      this.line = statement.line;
      if (statement.text !== '') this.attempt(() => this.perform(parseItems(statement.text)));
      if (this.codes.MAXCC >= FATAL) break;
    }
    this.print(`IDC0002I IDCAMS PROCESSING COMPLETE. MAXIMUM CONDITION CODE WAS ${this.codes.MAXCC}`);
    return this.codes.MAXCC;
  }

  readonly complain = ({ message, conditionCode }: ServiceError): void => {
    this.print(`** ${message}`);
    // IBM's tells only the listing. A missing entry is routine before a DEFINE, so that stays quiet here too.
    if (conditionCode > 8) this.session.report(vsamMessages.serviceFailed(this.line, message), 'AMS');
    this.codes.LASTCC = Math.max(this.codes.LASTCC, conditionCode);
    this.codes.MAXCC = Math.max(this.codes.MAXCC, conditionCode);
  };

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      const text = error instanceof ServiceError ? error.message : messageFor(error)?.message;
      if (text === undefined) throw error;
      this.complain(error instanceof ServiceError ? error : new ServiceError(text));
    }
  }

  private perform(items: readonly Item[]): void {
    const { lastTest } = this;
    this.lastTest = undefined;
    const words = items.map(({ word }) => word);
    if (items.length === 0) return;
    if (words[0] === 'IF') return this.choose(items, words);
    if (words[0] === 'SET') return this.set(words);
    if (words[0] === 'ELSE' && lastTest !== undefined) return this.perform(lastTest ? [] : items.slice(1));
    const service = SERVICES.get(words[0]);
    if (!service) throw new ServiceError(`'${words[0]}' IS NOT DEFINE, DELETE, LISTCAT, REPRO, PRINT, IF OR SET`);
    this.codes.LASTCC = 0;
    this.attempt(() => service(items, this));
    this.print(`IDC0001I FUNCTION COMPLETED, HIGHEST CONDITION CODE WAS ${this.codes.LASTCC}`);
  }

  private choose(items: readonly Item[], words: readonly string[]): void {
    const [, code, comparison, number, then] = words;
    const signs = COMPARISONS.find(([spellings]) => spellings.includes(comparison))?.[1];
    const isSimple = !words.slice(1).some((word) => word === 'IF' || word === 'DO');
    // Going on would run statements that were meant to be skipped.
    if (!isCode(code) || !signs || !/^\d+$/.test(number) || then !== 'THEN' || !isSimple) {
      throw new ServiceError('IF NEEDS LASTCC OR MAXCC, A COMPARISON, A NUMBER, THEN AND ONE STATEMENT', FATAL);
    }
    const holds = signs.includes(Math.sign(this.codes[code] - Number(number)));
    const otherwise = words.includes('ELSE') ? words.indexOf('ELSE') : words.length;
    this.perform(holds ? items.slice(5, otherwise) : items.slice(otherwise + 1));
    if (otherwise === words.length) this.lastTest = holds;
  }

  private set([, code, equals, number, ...extra]: readonly string[]): void {
    if (!isCode(code) || equals !== '=' || !/^\d+$/.test(number) || extra.length > 0) {
      throw new ServiceError('SET NEEDS LASTCC OR MAXCC, = AND A NUMBER');
    }
    this.codes[code] = Math.min(Number(number), FATAL);
    this.codes.MAXCC = Math.max(this.codes.MAXCC, this.codes[code]);
  }
}

const isCode = (word: string): word is 'LASTCC' | 'MAXCC' => word === 'LASTCC' || word === 'MAXCC';
