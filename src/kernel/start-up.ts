import type { Volume } from '../storage/volume.js';
import type { Session } from './session.js';

/** By custom A is 191 and D is 192. The other letters get 1B1, 1C1, 1E1 and 1F1, then 207 for G up to 21A for Z. */
function addressFor(letter: string): string {
  if (letter === 'A' || letter === 'D') return letter === 'A' ? '191' : '192';
  return letter <= 'F' ? `1${letter}1` : (0x200 + letter.charCodeAt(0) - 64).toString(16).toUpperCase();
}

/** Gives a new session a disk: a device at the letter's own address, accessed under that letter. */
export function attachDisk(session: Session, letter: string, volume: Volume, readOnly = false): void {
  const address = addressFor(letter);
  session.disks.devices.set(address, { volume, readOnly });
  session.disks.access(letter, volume, { readOnly, address });
}
