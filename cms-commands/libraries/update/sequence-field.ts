import { updateMessages } from '../../../src/kernel/messages/libraries.js';
import type { CmsMessage } from '../../../src/kernel/messages/message.js';
import { fitCharacters, sliceCharacters } from '../../../src/storage/characters.js';

export const TEXT_COLUMNS = 72;
/** What NOINC puts in the field of a new record. */
export const UNNUMBERED = '********';

export const withField = (record: string, field: string): string => fitCharacters(record, TEXT_COLUMNS) + field;

/** Columns 73 to 80: a number of eight digits, or under NOSEQ8 a label of three characters and five digits. */
export class SequenceField {
  constructor(readonly digits: 5 | 8) {}

  /** The numeric part, as written. */
  textIn(record: string): string {
    return sliceCharacters(record, 80 - this.digits, 80).trim();
  }

  numberIn(record: string): number | undefined {
    const text = this.textIn(record);
    return /^\d+$/.test(text) ? Number(text) : undefined;
  }

  labelIn(record: string): string {
    return sliceCharacters(record, TEXT_COLUMNS, 80 - this.digits);
  }

  format(number: number): string {
    return String(number).padStart(this.digits, '0');
  }

  /** Gives each record that it is called with the next number. Past the largest, numbers start again. */
  numberer(
    start: number,
    step: number,
    label: string,
    warn: (warning: CmsMessage) => void,
  ): (record: string) => string {
    const limit = 10 ** this.digits;
    const prefix = fitCharacters(label, 8 - this.digits);
    let [previous, next] = [0, start];
    if (step === 0) warn(updateMessages.zeroIncrement());
    return (record) => {
      if (next >= limit) warn(updateMessages.overflow(this.format(previous)));
      previous = next % limit;
      next = previous + step;
      return withField(record, prefix + this.format(previous));
    };
  }
}
