import type { Range } from '../syntax/ranges.js';
import type { Machine } from './machine.js';
import type { Placement } from './placement.js';

/** A field that only copies: a range of the record, or else a literal. */
export interface PlainField {
  readonly range: Range | undefined;
  readonly literal: string;
  readonly placement: Placement;
}

/** Adds plain fields to an output record. Most uses of SPECS are one call of this, which stores nothing as it goes. */
export function layOut(fields: readonly PlainField[], record: string, output: string, machine: Machine): string {
  for (let index = 0; index < fields.length; index++) {
    const { range, literal, placement } = fields[index];
    output = placement.put(output, range ? range.of(record, machine.isNarrow) : literal, machine);
  }
  return output;
}
