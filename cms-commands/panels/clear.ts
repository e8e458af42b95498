import { defineCommand } from '../../src/kernel/command.js';

export const clear = defineCommand({
  name: 'VMFCLEAR|CLRSCRN',
  module: 'CLR',
  summary: 'Clear the terminal window.',
  notes: ['Output that is going to a file or a pipe has no window, and is left as it is.'],
  examples: [{ about: 'Start with an empty window', enter: ['VMFCLEAR'], shows: [] }],
  run: (_values, { console }) => console.terminal.clear?.(),
});
