// TAPE DUMP, LOAD, SCAN and SKIP.
import { defineCommand, type Command, type CommandContext } from '../../../src/kernel/command.js';
import { messages } from '../../../src/kernel/messages/common.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { tapeMessages } from '../../../src/kernel/messages/spool.js';
import { converted, fileId, keyword, optional, wholeNumber } from '../../../src/kernel/syntax/operands.js';
import { oneOf, valued, type Option } from '../../../src/kernel/syntax/options.js';
import { alignFileId, isPattern, modeNumberOf, nameMatcher, type FileId } from '../../../src/storage/file-id.js';
import type { AwsTape } from '../../../src/storage/tape/aws-tape.js';
import { dumpToTape, nextDumpedFile, piecesOnTape, type DumpedFile } from '../../../src/storage/tape/dump-blocks.js';
import { restoreFile } from '../../../src/storage/tape/dump-format.js';
import { withModeNumber } from '../arrival.js';
import { unitLabel, withTape } from './drives.js';
import { driveOptions, listOption, withList } from './options.js';

const END_OF_FILE = 'END-OF-FILE OR END-OF-TAPE';
const GIVEN = { 'MY DATA A1': ['one'] };
const MOUNT_AND_DUMP = ['CP SET IMSG OFF', 'CP ATTACH backup.aws 181', 'TAPE DUMP MY DATA (NOPRINT', 'TAPE REW'];

const RETURN_CODES = {
  28: 'The file was not found.',
  32: 'The tape was not written by TAPE DUMP.',
  40: 'The tape ended too soon.',
  100: 'No tape is attached, or its image is damaged.',
};

const files = fileId({ allow: '*%', defaults: { mode: 'A' }, help: 'The files; * and % are patterns.' });

const dump = defineCommand({
  name: 'TAPE DUMP',
  module: 'TPJ',
  summary: 'Write files to the tape, with their formats and dates.',
  notes: ['CP ATTACH mounts the tape, which is an AWS image. Whatever lay beyond the files on it is lost.'],
  operands: { id: optional(files) },
  options: {
    marking: oneOf({ WTM: 'Put a tape mark after each file.', NOWTM: 'Put tape marks only after the last.' }, 'NOWTM'),
    blockSize: valued(
      'BLKsize',
      converted(keyword({ '4096': '', '800': '' }), Number),
      'The data in each block.',
      4096,
    ),
    list: listOption,
    transfer: valued(
      'TRANsfer',
      keyword({ BUFFered: '', IMMEDiate: '' }),
      'Either way, each block is written at once.',
    ),
    ...driveOptions,
  },
  returnCodes: { 28: RETURN_CODES[28], 36: 'The tape is read-only.', 100: RETURN_CODES[100] },
  examples: [
    {
      about: 'Back up a disk',
      given: GIVEN,
      enter: ['CP ATTACH backup.aws 181', 'TAPE DUMP * * A'],
      shows: ['TAPE 181 ATTACHED', 'Dumping.....', 'MY       DATA     A1'],
    },
  ],
  run({ id, marking, blockSize, list, unit }, context) {
    const { session, disks } = context;
    if (!id) throw fileMessages.noFileId();
    withTape(unit, 'write', session, (tape) => {
      // The image may be on the disk, and would never stop growing.
      const chosen = disks.match(id).filter((file) => !tape.isAt(file.path));
      if (chosen.length === 0) throw messages.fileNotFound(id);
      withList(list, context, (show) => {
        show('Dumping.....');
        for (const file of chosen) {
          dumpToTape(tape, file, blockSize, () => session.attention.check());
          if (marking === 'WTM') tape.write('mark');
          const next = tape.position;
          for (let marks = marking === 'WTM' ? 1 : 2; marks > 0; marks--) tape.write('mark');
          tape.position = next;
          show(alignFileId(file.id));
        }
      });
    });
  },
});

const extent: Option<number> = {
  keywords: [
    ...valued('EOF', wholeNumber('n', '', { min: 1 }), 'Go past that many tape marks at most: 1 by default.', 1)
      .keywords,
    { keyword: 'EOT', help: 'Go to the end of the tape, which is two marks in a row.', parse: () => Infinity },
  ],
  initial: 1,
};

/** The files up to the last of that many tape marks. */
function* filesOn(
  tape: AwsTape,
  unit: number,
  marks: number,
  atMark: () => void,
  check: () => void,
): Generator<DumpedFile> {
  for (let [passed, isAfterMark] = [0, false]; passed < marks;) {
    const item = nextDumpedFile(tape, check);
    if (item === 'cut') throw tapeMessages.prematureEnd(unitLabel(unit));
    if (item === 'end' && marks !== Infinity) throw tapeMessages.endOfTape();
    if (item === 'end') return;
    if (item === 'mark') {
      atMark();
      if (marks === Infinity && isAfterMark) return;
      passed++;
    } else yield item;
    isAfterMark = item === 'mark';
  }
}

function load(tape: AwsTape, dumped: DumpedFile, letter: string, { disks }: CommandContext): FileId {
  const { entry } = dumped;
  const id = { ...entry.id, mode: withModeNumber(letter, entry.id) };
  const file = disks.output(id);
  try {
    restoreFile(file, entry, piecesOnTape(tape, dumped), id.mode);
  } finally {
    tape.position = dumped.end;
  }
  file.setModified(entry.modified);
  return id;
}

const ACTIONS = {
  LOAD: { heading: 'Loading.....', summary: 'Restore dumped files to a disk, replacing any of the same name.' },
  SCAN: { heading: 'Scanning.....', summary: 'List the files on the tape, stopping before the one that is named.' },
  SKIP: { heading: 'Skipping.....', summary: 'List the files on the tape, stopping after the one that is named.' },
};

function search(action: keyof typeof ACTIONS): Command {
  const { heading, summary } = ACTIONS[action];
  return defineCommand({
    name: `TAPE ${action}`,
    module: 'TPJ',
    summary,
    operands: { id: optional(files) },
    options: { marks: extent, list: listOption, ...driveOptions },
    returnCodes: RETURN_CODES,
    examples: [
      {
        about: 'Go through the first tape file',
        given: GIVEN,
        enter: [...MOUNT_AND_DUMP, `TAPE ${action}`],
        shows: [heading, 'MY       DATA     A1', END_OF_FILE],
      },
    ],
    run({ id, marks, list, unit }, context) {
      const { session, disks } = context;
      const { name = '*', type = '*', mode = 'A' } = id ?? {};
      const letter = mode === '*' ? 'A' : mode[0];
      const [nameFits, typeFits, number] = [nameMatcher(name), nameMatcher(type), modeNumberOf(mode)];
      const fits = (one: FileId): boolean =>
        nameFits(one.name) && typeFits(one.type) && (number === undefined || number === modeNumberOf(one.mode));
      const stopsWhenFound = action === 'LOAD' ? !isPattern(name + type) : name + type !== '**';
      if (action === 'LOAD') disks.requireWritable(letter);

      let isFound = false;
      const goThrough = (tape: AwsTape, show: (line: string) => void): void => {
        show(heading);
        for (const dumped of filesOn(
          tape,
          unit,
          marks,
          () => show(END_OF_FILE),
          () => session.attention.check(),
        )) {
          const isWanted = fits(dumped.entry.id);
          if (action !== 'LOAD') show(alignFileId(dumped.entry.id));
          else if (isWanted) show(alignFileId(load(tape, dumped, letter, context)));
          isFound ||= isWanted;
          if (!isWanted || !stopsWhenFound) continue;
          if (action === 'SCAN') tape.position = dumped.start;
          return;
        }
      };
      withTape(unit, 'read', session, (tape) => withList(list, context, (show) => goThrough(tape, show)));
      if (id && !isFound) throw messages.fileNotFound(id);
    },
  });
}

export const tapeFileForms = [dump, search('LOAD'), search('SCAN'), search('SKIP')];
