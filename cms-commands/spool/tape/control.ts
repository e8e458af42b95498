// The forms of TAPE that move it, mark it and label it, whatever it holds.
import { defineCommand, type Command, type Example } from '../../../src/kernel/command.js';
import { tapeMessages } from '../../../src/kernel/messages/spool.js';
import type { Session } from '../../../src/kernel/session.js';
import { converted, optional, wholeNumber, word } from '../../../src/kernel/syntax/operands.js';
import { oneOf } from '../../../src/kernel/syntax/options.js';
import type { AwsTape } from '../../../src/storage/tape/aws-tape.js';
import { fromEbcdic, toEbcdic } from '../../../src/storage/tape/dump-format.js';
import { addressOfUnit, detachTape, unitLabel, withTape } from './drives.js';
import { driveOptions } from './options.js';

const LABEL_BYTES = 80;

/** The commands are entered with a new tape on the drive. */
const example = (about: string, commands: string[], ...shows: string[]): Example => ({
  about,
  enter: ['CP ATTACH backup.aws 181', ...commands.map((command) => `TAPE ${command}`)],
  shows: ['TAPE 181 ATTACHED', ...shows],
});

interface Control {
  readonly summary: string;
  readonly use?: 'read' | 'write';
  readonly example: Example;
  step(tape: AwsTape, unit: number, session: Session): void;
}

type Passed = 'block' | 'mark' | 'end';

function forward(tape: AwsTape): Passed {
  const item = tape.read();
  return typeof item === 'string' ? item : 'block';
}

function passMark(move: () => Passed, session: Session): void {
  for (let passed; (passed = move()) !== 'mark'; session.attention.check()) {
    if (passed === 'end') throw tapeMessages.endOfTape();
  }
}

function passBlock(passed: Passed): void {
  if (passed !== 'block') throw tapeMessages.endOfTape();
}

const CONTROLS: Readonly<Record<string, Control>> = {
  REW: {
    summary: 'Rewind the tape.',
    example: example('Go back to the start', ['REW']),
    step: (tape) => tape.rewind(),
  },
  RUN: {
    summary: 'Rewind the tape and unload it, which detaches the drive.',
    example: example('Finish with a tape', ['RUN']),
    step: (_tape, unit, session) => detachTape(addressOfUnit(unit), session),
  },
  WTM: {
    summary: 'Write tape marks.',
    use: 'write',
    example: example('End a tape', ['WTM 2']),
    step: (tape) => tape.write('mark'),
  },
  ERG: {
    summary: 'Erase the tape from here on.',
    use: 'write',
    example: example('Empty a tape', ['WTM', 'REW', 'ERG']),
    step: (tape) => tape.erase(),
  },
  FSF: {
    summary: 'Move forward past tape marks.',
    example: example('Go to the third file', ['WTM 2', 'REW', 'FSF 2']),
    step: (tape, _unit, session) => passMark(() => forward(tape), session),
  },
  BSF: {
    summary: 'Move back past tape marks.',
    example: example('Stand just before the last mark', ['WTM', 'BSF']),
    step: (tape, _unit, session) => passMark(() => tape.backspace(), session),
  },
  FSR: {
    summary: 'Move forward past blocks, stopping after a tape mark.',
    example: example('Pass the volume label', ['WVOL1 SAVE01 (REWIND', 'FSR']),
    step: (tape) => passBlock(forward(tape)),
  },
  BSR: {
    summary: 'Move back past blocks, stopping before a tape mark.',
    example: example('Go back over the volume label', ['WVOL1 SAVE01', 'BSR']),
    step: (tape) => passBlock(tape.backspace()),
  },
  MODESET: {
    summary: 'Check that a tape is attached, and that the recording options are valid.',
    example: example('As old scripts do before writing', ['MODESET (DEN 6250']),
    step() {},
  },
};

function controlForm([name, { summary, use = 'read', example, step }]: [string, Control]): Command {
  return defineCommand({
    name: `TAPE ${name}`,
    module: 'TPJ',
    summary,
    operands: { count: optional(wholeNumber('n', 'How many times.'), 1) },
    options: driveOptions,
    returnCodes: { 40: 'A tape mark or an end of the tape came first.', 100: 'No tape is attached, or it is damaged.' },
    examples: [example],
    run: ({ count, unit }, { session }) =>
      withTape(unit, use, session, (tape) => {
        for (let done = 0; done < count; done++, session.attention.check()) step(tape, unit, session);
      }),
  });
}

const labelOptions = {
  ...driveOptions,
  afterwards: oneOf({ LEAVE: 'Leave the tape just after the label.', REWIND: 'Rewind it.' }, 'LEAVE'),
};

const labelText = (name: string, help: string, longest: number): ReturnType<typeof word> =>
  converted(word(name, help), (text, cursor) => {
    if (text.length > longest || /[^!-~]/.test(text)) throw cursor.invalid(text);
    return text;
  });

const labelExample = example('Label a tape and read the label', ['WVOL1 SAVE01', 'DVOL1'], 'VOL1SAVE010');

const writeLabel = defineCommand({
  name: 'TAPE WVOL1',
  module: 'TPJ',
  summary: 'Start the tape afresh with a volume label, a dummy file label and a tape mark.',
  operands: { volume: labelText('volid', 'Up to six characters.', 6), owner: optional(labelText('owner', '', 8), '') },
  options: labelOptions,
  examples: [labelExample],
  run: ({ volume, owner, unit, afterwards }, { session }) =>
    withTape(unit, 'write', session, (tape) => {
      tape.rewind();
      tape.write(toEbcdic((`VOL1${volume.padEnd(6)}0`.padEnd(41) + owner).padEnd(LABEL_BYTES)));
      const afterLabel = tape.position;
      tape.write(toEbcdic('HDR1'.padEnd(LABEL_BYTES, '0')));
      tape.write('mark');
      if (afterwards === 'REWIND') tape.rewind();
      else tape.position = afterLabel;
    }),
});

const showLabel = defineCommand({
  name: 'TAPE DVOL1',
  module: 'TPJ',
  summary: "Show the tape's volume label.",
  options: labelOptions,
  returnCodes: { 32: 'The tape has none.' },
  examples: [labelExample],
  run: ({ unit, afterwards }, { session, console }) =>
    withTape(unit, 'read', session, (tape) => {
      tape.rewind();
      const block = tape.read();
      const label = typeof block === 'string' ? '' : fromEbcdic(block.subarray(0, LABEL_BYTES));
      if (afterwards === 'REWIND' || !label.startsWith('VOL1')) tape.rewind();
      if (!label.startsWith('VOL1')) throw tapeMessages.noLabel(unitLabel(unit));
      console.writeLine(label);
    }),
});

export const tapeControlForms = [...Object.entries(CONTROLS).map(controlForm), writeLabel, showLabel];
