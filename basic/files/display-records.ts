// INPUT and LINE INPUT from a DISPLAY file, whose records are read as replies are.
import { accept, FILE_FAULTS, type ListInput } from '../io/lists.js';
import { DataCursor, isGap, LINE_FAULTS } from '../io/reply.js';
import { parseDecimal } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import { splitData } from '../syntax/data-list.js';
import type { Channel } from './channel.js';

export function displayInput(m: Machine, channel: Channel): ListInput {
  function nextRecord(): DataCursor {
    const list = splitData(channel.read(), true);
    return typeof list === 'number' ? m.fail(list) : new DataCursor(list);
  }
  let cursor = nextRecord();
  return {
    take(slot) {
      while (cursor.isAtEnd && cursor.list.ending === ',') cursor = nextRecord();
      if (cursor.isAtEnd) return cursor.list.ending === '/' ? undefined : m.fail(8012);
      const datum = cursor.next();
      if (isGap(datum, cursor.list)) return undefined;
      if (slot.type === 'string') return accept(m, datum.text, slot, FILE_FAULTS);
      const number = datum.isQuoted ? undefined : parseDecimal(datum.text);
      return accept(m, number ?? m.fail(FILE_FAULTS.notNumeric), slot, FILE_FAULTS);
    },
    finish(skipsRest) {
      if (!skipsRest && !cursor.isAtEnd) m.fail(8013);
    },
  };
}

export function lineInput(m: Machine, channel: Channel): ListInput {
  return { take: (slot) => accept(m, channel.read(), slot, LINE_FAULTS), finish() {} };
}
