// SET TERM belongs to the session, since a program may give it through CALL BASIC with no environment around it.
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { upperCase } from '../../src/storage/characters.js';
import type { Machine } from '../runtime/machine.js';
import type { Storage } from '../runtime/storage.js';

export const terminalMode = sessionState(() => ({ isLine: false }));

/** Whether BASIC's PF keys work, and text can be put in the input area. */
export const isScrolling = (session: Session): boolean =>
  !terminalMode(session).isLine && session.console.terminal.offer !== undefined;

export function callBasic(m: Machine, args: readonly Storage[]): void {
  const command = args.length === 1 && 'value' in args[0] ? args[0].value : undefined;
  const mode = typeof command === 'string' ? /^\s*SET?\s+TERM\s+(LINE|SCROLL)\s*$/.exec(upperCase(command)) : null;
  if (!mode) m.fail(-4103, 'CALL BASIC TAKES "SET TERM LINE" OR "SET TERM SCROLL"');
  terminalMode(m.session).isLine = mode[1] === 'LINE';
}
