// READ from a program unit's DATA statements.
import { parseDecimal, type Dec } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import type { Value } from '../runtime/storage.js';
import type { Datum } from '../syntax/data-list.js';
import { accept, type InputFaults, type ListInput, type Slot } from './lists.js';

const FAULTS: InputFaults = { notNumeric: 8101, overflow: 1006, underflow: -1009, tooLong: 1053 };

export interface DataItem extends Datum {
  readonly number: Dec | undefined;
}

export const dataItemOf = (datum: Datum): DataItem => ({
  ...datum,
  number: datum.isQuoted ? undefined : parseDecimal(datum.text),
});

export class DataReader implements ListInput {
  private index = 0;
  private used = 0;

  constructor(
    private readonly m: Machine,
    private readonly items: readonly DataItem[],
  ) {}

  restore(index: number): void {
    this.index = index;
    this.used = 0;
  }

  take(slot: Slot): Value {
    const { m, items } = this;
    if (this.index >= items.length) {
      // An EOF clause traps the end of the data as it does the end of a file.
      const { EOF } = m.clauses ?? {};
      if (EOF !== undefined) m.clauses = { IOERR: EOF };
      m.fail(items.length === 0 ? -8017 : 8001);
    }
    const { text, number, count } = items[this.index];
    if (++this.used === count) this.restore(this.index + 1);
    return accept(m, slot.type === 'string' ? text : (number ?? m.fail(FAULTS.notNumeric)), slot, FAULTS);
  }

  finish(): void {}
}
