// Applies one update file to one source, in a single pass over each. It knows nothing of disks or commands.
import { updateMessages } from '../../../src/kernel/messages/libraries.js';
import type { CmsMessage } from '../../../src/kernel/messages/message.js';
import { UNNUMBERED, withField, type SequenceField } from './sequence-field.js';
import { isUpdateStatement, parseUpdateStatement, type Change, type Numbering } from './statements.js';

export interface UpdateRules {
  readonly field: SequenceField;
  /** INC: new records are numbered, or keep their own numbers. Otherwise they are marked with asterisks. */
  readonly numbersNewRecords: boolean;
  /** False when the source is the result of an earlier update, whose faults have been reported. */
  readonly checksSource: boolean;
  /** The source's filename, which supplies the default label, and its whole id for messages. */
  readonly filename: string;
  readonly sourceId: string;
}

export interface UpdateObserver {
  statement(record: string, recordNumber: number): void;
  record(action: 'INSERTING' | 'DELETING' | 'IGNORING', record: string): void;
  warning(warning: CmsMessage): void;
}

/** A tenth of the last digit of the number that is not zero, from 1 to 100. */
function defaultStep(number: number): number {
  if (number % 1000 === 0) return 100;
  return number % 100 === 0 ? 10 : 1;
}

class Updater {
  /** The source record that is next to be copied or deleted. */
  private upcoming?: { readonly record: string; readonly number?: number };
  /** The last one that was, among those with a number. */
  private passed?: { readonly record: string; readonly number: number };
  private lastWritten?: { readonly number: number; readonly isNew: boolean };
  private renumber?: (record: string) => string;
  /** What becomes of the data records that follow the current statement. */
  private data: ((record: string) => string) | 'ignored' | 'unexpected' = 'unexpected';
  private hasBegun = false;

  constructor(
    private readonly source: Iterator<string>,
    private readonly rules: UpdateRules,
    private readonly observer: UpdateObserver,
    private readonly write: (record: string) => void,
  ) {}

  apply(update: Iterable<string>): void {
    this.readSource();
    let recordNumber = 0;
    for (const record of update) {
      recordNumber++;
      if (isUpdateStatement(record)) this.obey(record, recordNumber);
      else this.takeData(record, recordNumber);
    }
    while (this.upcoming) this.output(this.pass(), false);
  }

  private obey(record: string, recordNumber: number): void {
    this.observer.statement(record, recordNumber);
    const statement = parseUpdateStatement(record);
    this.data = 'unexpected';
    if (statement.kind === 'comment') return;
    if (statement.kind === 'invalid') return this.refuse(statement.warning);
    if (statement.kind !== 'sequence') this.change(statement);
    else if (this.hasBegun) this.observer.warning(updateMessages.lateSequence());
    else this.resequence(statement.numbering, statement.label);
    this.hasBegun = true;
  }

  private takeData(record: string, recordNumber: number): void {
    if (typeof this.data === 'function') {
      const added = this.data(record);
      this.observer.record('INSERTING', added);
      this.output(added, true);
    } else if (this.data === 'ignored') {
      this.observer.record('IGNORING', record);
    } else if (record.trim() !== '') {
      this.observer.statement(record, recordNumber);
      this.refuse(updateMessages.badStatement());
    }
  }

  private refuse(warning: CmsMessage): void {
    this.observer.warning(warning);
    this.data = 'ignored';
  }

  private resequence(numbering: Numbering, label = this.rules.filename): void {
    const { start = this.rules.field.digits === 8 ? 1000 : 10, step = start } = numbering;
    this.renumber = this.numberer(start, step, label);
  }

  private change({ kind, first, last, numbering }: Change): void {
    const copy = (record: string): void => this.output(record, false);
    const drop = (record: string): void => this.observer.record('DELETING', record);
    if (kind !== 'insert') {
      if (!this.passUpTo(first, copy) || !this.passUpTo(last, drop)) return;
      drop(this.pass());
    } else if (first !== (this.passed?.number ?? 0) || first === this.upcoming?.number) {
      // Otherwise this is the place already: the top of the file, or just after the last change.
      if (!this.passUpTo(first, copy)) return;
      copy(this.pass());
    }
    if (kind !== 'delete') this.data = this.marker(first, numbering);
  }

  /** How the sequence field of each new record is filled. */
  private marker(after: number, numbering: Numbering | undefined): (record: string) => string {
    if (!this.rules.numbersNewRecords) return (record) => withField(record, UNNUMBERED);
    if (!numbering) return (record) => record;
    const { start = after + defaultStep(after), step = defaultStep(after) } = numbering;
    const neighbour = this.passed ?? this.upcoming;
    return this.numberer(start, step, this.rules.field.labelIn(neighbour?.record ?? ''));
  }

  private numberer(start: number, step: number, label: string): (record: string) => string {
    return this.rules.field.numberer(start, step, label, (warning) => this.observer.warning(warning));
  }

  /** Hands on the source records that come before the one with that number, and says whether there is one. */
  private passUpTo(number: number, take: (record: string) => void): boolean {
    while (this.upcoming && (this.upcoming.number ?? -1) < number) take(this.pass());
    if (this.upcoming?.number === number) return true;
    const { field, sourceId } = this.rules;
    const wanted = field.format(number);
    this.refuse(this.upcoming ? updateMessages.numberNotFound(wanted) : updateMessages.prematureEnd(sourceId, wanted));
    return false;
  }

  /** Takes the upcoming source record, checking its place in the sequence. */
  private pass(): string {
    const { record, number } = this.upcoming ?? { record: '' };
    const { field, checksSource } = this.rules;
    const isMisplaced =
      number === undefined ? !/^\**$/.test(field.textIn(record)) : number <= (this.passed?.number ?? -1);
    if (isMisplaced && checksSource) {
      const previous = field.format(this.passed?.number ?? 0);
      this.observer.warning(updateMessages.inputOutOfOrder(previous, field.textIn(record)));
    }
    if (number !== undefined) this.passed = { record, number };
    this.readSource();
    return record;
  }

  private readSource(): void {
    const { done, value: record } = this.source.next();
    this.upcoming = done ? undefined : { record, number: this.rules.field.numberIn(record) };
  }

  private output(record: string, isNew: boolean): void {
    if (this.renumber) return this.write(this.renumber(record));
    const { field } = this.rules;
    const number = field.numberIn(record);
    if (number !== undefined) {
      const before = this.lastWritten;
      if (before && number <= before.number && (isNew || before.isNew)) {
        this.observer.warning(updateMessages.outputOutOfOrder(field.format(before.number), field.format(number)));
      }
      this.lastWritten = { number, isNew };
    }
    this.write(record);
  }
}

export function applyUpdate(
  source: Iterable<string>,
  update: Iterable<string>,
  rules: UpdateRules,
  observer: UpdateObserver,
  write: (record: string) => void,
): void {
  const records = source[Symbol.iterator]();
  try {
    new Updater(records, rules, observer, write).apply(update);
  } finally {
    records.return?.();
  }
}
