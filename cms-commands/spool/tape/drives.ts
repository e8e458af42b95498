import { tapeMessages } from '../../../src/kernel/messages/spool.js';
import type { Session } from '../../../src/kernel/session.js';
import { sessionState } from '../../../src/kernel/session-state.js';
import { DamagedTape, type AwsTape } from '../../../src/storage/tape/aws-tape.js';
import { BadDump } from '../../../src/storage/tape/dump-format.js';

/** The attached tapes, by address. */
export const tapeDrives = sessionState(() => new Map<string, AwsTape>(), {
  endSession(drives) {
    for (const tape of drives.values()) tape.close();
    drives.clear();
  },
});

const hex = (value: number): string => value.toString(16).toUpperCase();

/** TAP0 to TAP7 are 180 to 187, and TAP8 to TAPF are 288 to 28F. */
export const addressOfUnit = (unit: number): string => hex((unit < 8 ? 0x180 : 0x280) + unit);

export const TAPE_UNITS = [...Array(16).keys()];

/** `TAP1(181)`. */
export const unitLabel = (unit: number): string => `TAP${hex(unit)}(${addressOfUnit(unit)})`;

export function detachTape(address: string, session: Session): void {
  tapeDrives(session).get(address)?.close();
  tapeDrives(session).delete(address);
}

/** Runs `action` on a drive's tape, wording what is wrong with the tape as an error in reading or writing it. */
export function withTape<T>(unit: number, use: 'read' | 'write', session: Session, action: (tape: AwsTape) => T): T {
  const tape = tapeDrives(session).get(addressOfUnit(unit));
  if (!tape) throw tapeMessages.notAttached(unitLabel(unit));
  if (use === 'write' && tape.readOnly) throw tapeMessages.protected(unitLabel(unit));
  try {
    return action(tape);
  } catch (error) {
    if (error instanceof BadDump && use === 'read') throw tapeMessages.invalidFormat(error.message);
    if (!(error instanceof DamagedTape || error instanceof BadDump)) throw error;
    throw (use === 'read' ? tapeMessages.readError : tapeMessages.writeError)(unitLabel(unit), error.message);
  }
}
