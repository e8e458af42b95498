// What compiled code feeds the items of an input/output list to, or takes them from.
import type { Shape } from '../analysis/model.js';
import type { Dec } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import { asDatum, convert, fitText, inRange } from '../runtime/operations.js';
import type { BasicArray, Value } from '../runtime/storage.js';

export type Mark = ',' | ';';

export interface ListOutput {
  /** A number of any type arrives as a decimal. */
  value(value: Value, isInteger: boolean): void;
  /** Only the printed forms care how items are separated. */
  separator?(mark: Mark): void;
  /** Lays an array out in rows. `mark` is the separator that follows it. */
  rows?(array: BasicArray, mark: Mark): void;
  finish(): void;
}

export function writeElements(
  output: ListOutput,
  { data, type }: BasicArray,
  start: number,
  end: number,
  mark: Mark,
): void {
  for (let offset = start; offset < end; offset++) {
    if (offset > start) output.separator?.(mark);
    output.value(asDatum(data[offset], type), type === 'integer');
  }
}

export function writeArray(output: ListOutput, array: BasicArray, mark: Mark | undefined): void {
  if (output.rows) return output.rows(array, mark ?? ',');
  writeElements(output, array, 0, array.size, ',');
  if (mark) output.separator?.(mark);
}

/** The kind of variable that a value is being read for. */
export type Slot = Pick<Shape, 'type' | 'maxLength'>;

/** Yields to ask for a line from the terminal, and is resumed with it, or with undefined if there is no more input. */
export type Dialogue<Result = void> = Generator<undefined, Result, string | undefined>;

export interface ListInput {
  /**
   * For a source that checks a whole reply before anything is assigned. It is told the slots of the next items, with
   * how many there are of each, and whether they are the last. A list is split only where an array is redimensioned.
   */
  collect?(slots: readonly (readonly [Slot, number])[], isLast: boolean): Dialogue;
  /** A value of the slot's type, or undefined to leave the variable as it is. */
  take(slot: Slot): Value | undefined;
  finish(skipsRest: boolean): void;
}

export function readArray(input: ListInput, array: BasicArray): void {
  for (let offset = 0; offset < array.size; offset++) {
    const value = input.take(array);
    if (value !== undefined) array.data[offset] = value;
  }
}

/** The exceptions that a source of data has for each thing that can be wrong with a value. */
export interface InputFaults {
  readonly notNumeric: number;
  readonly overflow: number;
  readonly underflow: number;
  readonly tooLong: number;
}

export const FILE_FAULTS: InputFaults = { notNumeric: -8107, overflow: 1008, underflow: -1013, tooLong: -1059 };

/** Fits a value to a slot of the same kind, and counts it for CNT. */
export function accept(m: Machine, value: Value, { type, maxLength }: Slot, faults: InputFaults): Value {
  const fitted =
    type === 'string'
      ? fitText(m, m.admit(value as string), maxLength, faults.tooLong)
      : convert(m, inRange(m, value as Dec, faults.overflow, faults.underflow), 'decimal', type, faults.overflow);
  m.status.count++;
  return fitted;
}
