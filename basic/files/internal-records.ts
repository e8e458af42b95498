// INTERNAL files. Each value is a type letter and its bytes: I and a fullword, D and an internal decimal, or C, a
// halfword length and the characters. Blanks fill out a fixed-length record. Any later layout will use other letters.
import { sliceCharacters } from '../../src/storage/characters.js';
import { fixedBinary, fromHex, internalDecimal, toHex } from '../formats/binary.js';
import { formatNumber } from '../formats/number-text.js';
import { accept, FILE_FAULTS, type ListInput, type ListOutput, type Slot } from '../io/lists.js';
import type { UnitOptions } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { fitText } from '../runtime/operations.js';
import type { Value } from '../runtime/storage.js';
import type { Channel } from './channel.js';

const MAX_LENGTH = 32767;
const NUMBER_FORMS = { I: { codec: fixedBinary, width: 4 }, D: { codec: internalDecimal, width: 12 } };

function encode(m: Machine, value: Value, isInteger: boolean): string {
  if (typeof value === 'string') {
    const text = fitText(m, value, MAX_LENGTH, 1055);
    return `C${fromHex(m.lengthOf(text).toString(16).padStart(4, '0'))}${text}`;
  }
  const letter = isInteger ? 'I' : 'D';
  const { codec, width } = NUMBER_FORMS[letter];
  return letter + fromHex(codec.encode(value, width, 0) as string);
}

/** The first value and what follows it; undefined if the text does not start with one. */
export function decodeValue(text: string): { value: Value; rest: string } | undefined {
  const letter = text[0];
  if (letter === 'C') {
    const length = text.length < 3 ? NaN : Number(`0x${toHex(text.slice(1, 3))}`);
    const value = sliceCharacters(text.slice(3), 0, length);
    return [...value].length === length ? { value, rest: text.slice(3 + value.length) } : undefined;
  }
  if (letter !== 'I' && letter !== 'D') return undefined;
  const { codec, width } = NUMBER_FORMS[letter];
  const value = text.length > width ? codec.decode(toHex(text.slice(1, 1 + width)), 0) : undefined;
  return value === undefined ? undefined : { value, rest: text.slice(1 + width) };
}

/** A stream has a record for each value. */
export function internalOutput(m: Machine, channel: Channel): ListOutput {
  const isStream = channel.request.organization === 'STREAM';
  let record = '';
  return {
    value(value, isInteger) {
      if (isStream) channel.write(encode(m, value, isInteger));
      else record += encode(m, value, isInteger);
      m.status.count++;
    },
    finish() {
      if (!isStream) channel.write(record);
    },
  };
}

/** A stream takes no notice of where records end. */
export function internalInput(m: Machine, channel: Channel, options: UnitOptions): ListInput {
  const isStream = channel.request.organization === 'STREAM';
  const isUsedUp = (): boolean => /^ *$/.test(channel.pending);
  if (!isStream) channel.pending = channel.read();
  return {
    take(slot: Slot) {
      while (isStream && isUsedUp()) channel.pending = channel.read();
      if (isUsedUp()) m.fail(8012);
      const [letter] = channel.pending;
      const { value, rest } =
        decodeValue(channel.pending) ?? m.fail(-8109, `${channel.request.name} IS NOT AN INTERNAL FILE`);
      channel.pending = rest;
      if (typeof value === 'string' && slot.type !== 'string') m.fail(FILE_FAULTS.notNumeric);
      const asText = slot.type === 'string' && typeof value !== 'string';
      return accept(m, asText ? formatNumber(value, options, letter === 'I') : value, slot, FILE_FAULTS);
    },
    finish(skipsRest) {
      if (!isStream && !skipsRest && !isUsedUp()) m.fail(8013);
    },
  };
}
