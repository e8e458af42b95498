import { defineCommand } from '../../src/kernel/command.js';
import { optional, word } from '../../src/kernel/syntax/operands.js';

export const makebuf = defineCommand({
  name: 'MAKEBUF',
  module: 'CAT',
  summary: 'Start a new buffer on the program stack.',
  notes: ['Lines stacked from now on are read before any older ones, and DROPBUF can discard them together.'],
  returnCodes: { 1: 'Or more: the number of the new buffer.' },
  examples: [{ about: 'The first buffer is number 1', enter: ['MAKEBUF'], shows: [], returnCode: 1 }],
  run: (_values, { stack }) => stack.makeBuffer(),
});

export const dropbuf = defineCommand({
  name: 'DROPBUF',
  module: 'CAT',
  summary: 'Discard buffers of the program stack, with the lines in them.',
  operands: {
    number: optional(word('n', 'The oldest buffer to drop; 0 empties the whole stack. By default, the newest.')),
  },
  returnCodes: { 1: 'The operand is not a buffer number.', 2: 'There is no such buffer.' },
  examples: [{ about: 'Drop a buffer that was never made', enter: ['DROPBUF 3'], shows: [], returnCode: 2 }],
  run({ number }, { stack }) {
    if (number !== undefined && !/^\d+$/.test(number)) return 1;
    const first = number === undefined ? stack.depth : Number(number);
    if (first > stack.depth) return 2;
    stack.dropBuffers(first);
    return 0;
  },
});

export const desbuf = defineCommand({
  name: 'DESBUF',
  module: 'CAT',
  summary: 'Empty the program stack and discard lines typed ahead.',
  examples: [{ about: 'Start with nothing stacked', enter: ['DESBUF'], shows: [] }],
  run(_values, { stack, console }) {
    stack.dropBuffers(0);
    console.collectTypedAhead();
    console.typedAhead.length = 0;
  },
});

export const sentries = defineCommand({
  name: 'SENTRIES',
  module: 'CAT',
  summary: 'Count the lines on the program stack.',
  notes: ['The count is the return code. It takes in every buffer, but not lines typed ahead.'],
  examples: [{ about: 'An empty stack gives 0', enter: ['SENTRIES'], shows: [] }],
  run: (_values, { stack }) => stack.size,
});
