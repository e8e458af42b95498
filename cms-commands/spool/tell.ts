import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { custom, restOfLine } from '../../src/kernel/syntax/operands.js';
import { sendMessage } from '../cp/session.js';
import { defaultOptions } from '../session/default-options.js';
import { localRecipients } from './network.js';

const names = custom('name [AT node]', 'A user id, or a nickname from your NAMES file.', (cursor) => {
  const name = cursor.require('name').text;
  return cursor.accept('AT') ? [name, 'AT', cursor.require('node').text] : [name];
});

export const tell = defineCommand({
  name: 'TELL',
  module: 'WTL',
  summary: 'Send a line to a user, or to everyone on a list.',
  notes: ["A message to anyone but yourself is left in that user's reader, in class M."],
  operands: { names, text: restOfLine('message') },
  examples: [
    { about: 'Write to your own console', enter: ['TELL * Build done'], shows: ['MSG FROM TESTER  : Build done'] },
  ],
  run({ names, text }, { session }) {
    if (text.trim() === '') throw messages.missingOperand();
    const hasHeading = defaultOptions(session, 'TELL')[1] !== 'MSGNOH';
    for (const user of localRecipients(names, session)) sendMessage(user, text, session, hasHeading);
  },
});
