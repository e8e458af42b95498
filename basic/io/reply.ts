// INPUT and LINE INPUT from the terminal.
import { isReal } from '../analysis/model.js';
import { parseDecimal, toDouble } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import { LARGEST_REAL, rangeFault, wholeOf } from '../runtime/operations.js';
import type { Value } from '../runtime/storage.js';
import { splitData, type DataList, type Datum } from '../syntax/data-list.js';
import { accept, type Dialogue, type InputFaults, type ListInput, type Slot } from './lists.js';

const FAULTS: InputFaults = { notNumeric: 8103, overflow: 1007, underflow: -1011, tooLong: 1054 };
const PROMPT = '? ';

type Slots = readonly (readonly [Slot, number])[];

const expand = (slots: Slots): Slot[] => slots.flatMap(([slot, count]) => new Array<Slot>(count).fill(slot));

/** Hands out the values of a list one at a time, without spelling out its replication factors. */
export class DataCursor {
  private index = 0;
  private used = 0;

  constructor(readonly list: DataList) {}

  get isAtEnd(): boolean {
    return this.index >= this.list.data.length;
  }

  next(): Datum {
    const datum = this.list.data[this.index];
    if (++this.used === datum.count) this.moveTo(this.index + 1);
    return datum;
  }

  moveTo(index: number): void {
    this.index = index;
    this.used = 0;
  }
}

/** Whether the datum is the gap between two commas, which leaves its variable alone. A null line is not a gap. */
export const isGap = ({ text, isQuoted }: Datum, { data, ending }: DataList): boolean =>
  text === '' && !isQuoted && (data.length > 1 || ending !== undefined);

export class Reply implements ListInput {
  private cursor?: DataCursor;
  private values: (Value | undefined)[] = [];
  private taken = 0;

  constructor(
    private readonly m: Machine,
    private prompt = PROMPT,
  ) {}

  *collect(slots: Slots, isLast: boolean): Dialogue {
    const { m } = this;
    const wanted = expand(slots);
    [this.values, this.taken] = [[], 0];
    // A faulty line is asked for again; what earlier lines of the reply gave still stands.
    for (let settled = 0; ;) {
      if (!this.cursor) {
        const list = splitData(yield* m.terminal.readLine(this.prompt), true);
        if (typeof list === 'number') {
          this.refuse(list);
          continue;
        }
        this.cursor = new DataCursor(list);
      }
      const fault = this.match(this.cursor, wanted, isLast);
      if (fault !== undefined) {
        this.values.length = settled;
        this.refuse(fault);
      } else if (this.values.length === wanted.length || this.cursor.list.ending === '/') return;
      else [settled, this.cursor, this.prompt] = [this.values.length, undefined, PROMPT];
    }
  }

  take(slot: Slot): Value | undefined {
    const value = this.values[this.taken++];
    return value === undefined ? undefined : accept(this.m, value, slot, FAULTS);
  }

  finish(): void {}

  /** A filter has nobody to ask again. */
  private refuse(code: number): void {
    this.cursor = undefined;
    if (this.m.terminal.isFilter) this.m.fail(code);
    this.m.warn(code, undefined, 'ENTER THE LINE AGAIN.');
  }

  /** Takes what the line has for the slots. Gives the exception, if something is wrong. */
  private match(cursor: DataCursor, slots: readonly Slot[], isLast: boolean): number | undefined {
    const { values } = this;
    while (values.length < slots.length && !cursor.isAtEnd) {
      const datum = cursor.next();
      const slot = slots[values.length];
      if (isGap(datum, cursor.list)) values.push(undefined);
      else {
        const value = slot.type === 'string' ? datum.text : datum.isQuoted ? undefined : parseDecimal(datum.text);
        if (value === undefined) return datum.text === '' && !datum.isQuoted ? 8002 : FAULTS.notNumeric;
        const fault = this.faultIn(value, slot);
        if (fault !== undefined && this.m.actionFor(fault) !== 'IGNORE') return fault;
        values.push(value);
      }
    }
    if (values.length < slots.length) return cursor.list.ending ? undefined : 8002;
    return isLast && (!cursor.isAtEnd || cursor.list.ending === ',') ? 8003 : undefined;
  }

  private faultIn(value: Value, { type, maxLength }: Slot): number | undefined {
    if (typeof value === 'string') return this.m.lengthOf(value) > maxLength ? FAULTS.tooLong : undefined;
    const isTooLarge =
      type === 'integer'
        ? (wholeOf(value) | 0) !== wholeOf(value)
        : isReal(type)
          ? Math.abs(toDouble(value)) > LARGEST_REAL[type]
          : rangeFault(value) > 0;
    return isTooLarge ? FAULTS.overflow : undefined;
  }
}

export const LINE_FAULTS: InputFaults = { ...FAULTS, tooLong: -1058 };

export class LineReply implements ListInput {
  private lines: string[] = [];

  constructor(
    private readonly m: Machine,
    private prompt = PROMPT,
  ) {}

  *collect(slots: Slots): Dialogue {
    for (let count = expand(slots).length; count > 0; count--) {
      this.lines.push(yield* this.m.terminal.readLine(this.prompt));
      this.prompt = PROMPT;
    }
    this.lines.reverse();
  }

  take(slot: Slot): Value {
    return accept(this.m, this.lines.pop() as string, slot, LINE_FAULTS);
  }

  finish(): void {}
}
