// What the forms of TAPE share: the choice of drive, and where the list of files goes.
import type { CommandContext } from '../../../src/kernel/command.js';
import { keyword } from '../../../src/kernel/syntax/operands.js';
import { oneOf, valued, type Option } from '../../../src/kernel/syntax/options.js';
import { unitRecord } from '../machine.js';
import { addressOfUnit, TAPE_UNITS } from './drives.js';

const unit: Option<number> = {
  keywords: TAPE_UNITS.map((number) => ({
    keyword: `TAP${number.toString(16).toUpperCase()}|${addressOfUnit(number)}`,
    help: number === 1 ? 'The drive, by name or address. This one is the default.' : '',
    parse: () => number,
  })),
  initial: 1,
};

const RECORDING = 'It is checked, but an image has only one way of recording.';

const choices = (words: string): Record<string, string> =>
  Object.fromEntries(words.split(' ').map((word) => [word, '']));

export const driveOptions = {
  unit,
  tracks: oneOf({ '7TRACK': '', '9TRACK': `The number of tracks. ${RECORDING}`, '18TRACK': '' }),
  density: valued('DEN', keyword(choices('200 556 800 1600 6250 38K')), `The density. ${RECORDING}`),
  technique: valued('TRTCH', keyword(choices('O OC OT E ET')), `The seven-track technique. ${RECORDING}`),
};

export const listOption = oneOf(
  {
    Term: 'Show the list of files.',
    PRint: 'Print it.',
    DISK: 'Write it to TAPE MAP A5.',
    NOPRint: 'Make no list.',
  },
  'TERM',
);

/** Runs `action`, which lists files as it goes. What has been listed is kept even if it then fails. */
export function withList<T>(
  destination: typeof listOption.initial,
  { console, disks, session }: CommandContext,
  action: (list: (line: string) => void) => T,
): T {
  if (destination === 'TERM') return action((line) => console.writeLine(line));
  const map = destination === 'DISK' ? disks.output({ name: 'TAPE', type: 'MAP', mode: 'A5' }) : undefined;
  const lines: string[] = [];
  try {
    return action((line) => lines.push(line));
  } finally {
    map?.writeAll(lines);
    if (destination === 'PRINT') {
      unitRecord(session).printer.writeFile(
        lines.map((line) => ` ${line}`),
        { name: 'TAPE', type: 'MAP' },
      );
    }
  }
}
