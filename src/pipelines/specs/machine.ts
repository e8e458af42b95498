// SPECS is a list of steps that is run once for each input record, as a cycle. If it uses the second reading (the
// record before) or EOF, there is one more cycle at the end, the run-out.
import type { Numeric } from '../../decimal/index.js';
import type { Session } from '../../kernel/session.js';
import { characterCount, hasWideCharacters } from '../../storage/characters.js';
import type { Outputs } from '../stage.js';

/** Returns the index of the next step, unless that is the one that follows. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most steps have no return statement
export type Step = (machine: Machine) => number | void;

/** The stream number that stands for the second reading. */
export const SECOND = -1;

/** The state of one SPECS stage. */
export class Machine {
  /** The current record of each input stream. */
  readonly records: string[];
  second = '';
  selected = 0;
  /** The record that input ranges refer to. */
  source = '';
  /** Cycles begun, not counting the run-out. */
  cycles = 0;
  isRunOut = false;
  /** Whether the steps have a record to work on: the second reading is empty at first, and the first at the end. */
  isLive = true;
  /** Set by READ, to make the driver fetch a record before the next step. */
  wanted?: 'READ' | 'READSTOP';

  readonly counters: (Numeric | string)[] = [];
  readonly fields = new Map<string, string>();
  /** The highest level of control break in this cycle. */
  breakLevel = 0;

  output = '';
  outputStream = 0;
  pad = ' ';
  /** Set by NOWRITE. */
  isSuppressed = false;

  constructor(
    readonly out: Outputs,
    readonly session: Session,
    streams: number,
    /** Whether every character so far, in the operands and the records, has been one code unit. */
    public isNarrow: boolean,
  ) {
    this.records = Array<string>(streams).fill('');
  }

  select(stream: number): void {
    this.selected = stream;
    this.source = stream === SECOND ? this.second : this.records[stream];
  }

  load(stream: number, record: string): void {
    this.records[stream] = record;
    this.measure(record);
  }

  measure(record: string): void {
    if (this.isNarrow && hasWideCharacters(record)) this.isNarrow = false;
  }

  lengthOf(text: string): number {
    return this.isNarrow ? text.length : characterCount(text);
  }

  write(): void {
    this.out.write(this.output, this.outputStream);
    this.output = '';
  }
}

/** Identifiers rank from a, the lowest level of break, through z and A to Z. */
export const levelOf = (identifier: string): number => identifier.charCodeAt(0) ^ 32;
