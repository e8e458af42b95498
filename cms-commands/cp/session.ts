// MESSAGE, SLEEP and LOGOFF.
import { HaltExecution } from '../../src/kernel/attention.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import { converted, keyword, optional, rawWord, restOfLine } from '../../src/kernel/syntax/operands.js';
import { unitRecord } from '../spool/machine.js';
import { describe, standardRouting } from '../spool/output-device.js';
import { cpSettings } from './settings.js';
import { defineCpCommand, userId } from './syntax.js';

/** Another user is another process, or none, so a message to one waits in that user's reader. */
export function sendMessage(user: string, text: string, session: Session, hasHeading = true): void {
  const line = `MSG FROM ${session.userId.padEnd(8)}: ${text}`;
  if (user === '*' || user === session.userId) {
    if (cpSettings(session).switches.MSG === 'OFF') throw cpMessages.notReceiving(session.userId);
    return session.console.writeLine(hasHeading ? line : text);
  }
  const { store } = unitRecord(session);
  const draft = store.draft();
  draft.writeRecord(line);
  const routing = { ...standardRouting(session.userId), to: user, class: 'M', name: session.userId, type: 'MESSAGE' };
  store.file(draft, { ...describe('PUN', routing, 1, session), disks: undefined });
}

const operands = { user: userId('Who gets it; * is you.'), text: restOfLine('text') };

export const message = defineCpCommand({
  name: 'Message|MSG',
  module: 'MSG',
  summary: 'Send a line to a user.',
  notes: ["A message to anyone but yourself is left in that user's reader, in class M."],
  operands,
  examples: [
    { about: 'Write to your own console', enter: ['MSG * Build done'], shows: ['MSG FROM TESTER  : Build done'] },
  ],
  run: ({ user, text }, { session }) => sendMessage(user, text, session),
});

export const messageWithoutHeading = defineCpCommand({
  name: 'MSGNOH',
  module: 'MSG',
  summary: 'Send a line as MESSAGE does, but show it without the name of its sender.',
  operands,
  examples: [{ about: 'Write to your own console', enter: ['MSGNOH * Build done'], shows: ['Build done'] }],
  run: ({ user, text }, { session }) => sendMessage(user, text, session, false),
});

const MILLISECONDS = { MSEC: 1, SEC: 1000, MIN: 60_000, HRS: 3_600_000 };

const amount = converted(
  rawWord('n', 'How long; a fraction is allowed. Without it, until an interrupt.'),
  (text, cursor) => {
    if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw cursor.invalid(text);
    return Number(text);
  },
);

export const sleep = defineCpCommand({
  name: 'SLeep',
  module: 'CFM',
  summary: 'Wait for a time, or until an interrupt.',
  operands: {
    amount: optional(amount, Infinity),
    unit: optional(keyword({ MSEC: '', SEC: '', MIN: 'Minutes, which is the default.', HRs: '' }), 'MIN'),
    attention: optional(keyword({ ATTn: 'An interrupt always ends the wait, so this adds nothing.' })),
  },
  examples: [{ about: 'Wait a moment', enter: ['SLEEP 0.01 SEC'], shows: [] }],
  run: ({ amount, unit }, { session }) => session.attention.sleep(amount * MILLISECONDS[unit]),
});

export const logoff = defineCpCommand({
  name: 'LOGoff|LOGOUT',
  module: 'USO',
  summary: 'End the session at once, closing its files.',
  operands: { hold: optional(keyword({ HOld: 'There is no line to keep, so this adds nothing.' })) },
  examples: [],
  run() {
    throw new HaltExecution(0, true);
  },
});
