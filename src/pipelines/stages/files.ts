import { messages } from '../../kernel/messages/common.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, padCharacters, upperCase } from '../../storage/characters.js';
import { formatFileId, invalidCharacter, isValidMode, type FileId } from '../../storage/file-id.js';
import { findMember, memberRecords } from '../../storage/library.js';
import type { RecordFile } from '../../storage/record-file.js';
import {
  readerOf,
  recordsOf,
  type FileAttributes,
  type RecordReader,
  type RecordWriter,
} from '../../storage/records.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import type { RunningStage } from '../runtime/running-stage.js';
import { defineStage, example, sink, source, type Filter, type Program, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';

/** A CMS file, or a host path. */
type FileName = FileId | string;

const FRUIT = { 'FRUIT LIST A1': ['apple', 'pear'] };

export function fileId(operands: Operands, defaultMode: string, wildcards = ''): FileId {
  const [name, type] = ['a filename', 'a filetype'].map((what) => upperCase(operands.word(what)).slice(0, 8));
  const mode = operands.atEnd ? defaultMode : upperCase(operands.word('a filemode'));
  const character = invalidCharacter(name + type, wildcards);
  if (character !== undefined) throw messages.invalidCharacter(character, `${name} ${type}`);
  if (mode !== '*' && !isValidMode(mode)) throw messages.invalidMode(mode);
  return { name, type, mode };
}

function fileName(operands: Operands, defaultMode: string): FileName {
  if (/^["']/.test(operands.peek())) return operands.string();
  return /[./]/.test(operands.peek()) ? operands.word('a path') : fileId(operands, defaultMode);
}

const labelOf = (name: FileName): string => (typeof name === 'string' ? name : formatFileId(name));

function findFile(name: FileName, { session, pipeline }: RunningStage): RecordFile | undefined {
  pipeline.dispatcher.files.settleNamedIn(labelOf(name));
  const file = typeof name === 'string' ? session.hostFile(name) : session.disks.find(name);
  return file?.exists() ? file : undefined;
}

function openFile(name: FileName, stage: RunningStage): RecordReader {
  const file = findFile(name, stage);
  if (!file) throw pipeMessages.noSuchFile(labelOf(name));
  const { beingRead } = stage.pipeline.dispatcher.files;
  const reader = file.reader();
  const [output] = stage.outputs;
  const needsText = output.consumer?.node.program.needsText;
  if (needsText !== undefined) output.hasNeededText = reader.skipUnless?.(needsText) ?? false;
  beingRead.push(file);
  return {
    read: () => reader.read(),
    close() {
      if (beingRead.includes(file)) beingRead.splice(beingRead.indexOf(file), 1);
      reader.close();
    },
  };
}

interface Destination {
  readonly name: FileName;
  readonly recfm?: 'F' | 'V';
  readonly lrecl?: number;
}

function destination(operands: Operands): Destination {
  const name = fileName(operands, 'A');
  const format = operands.tryKeyword('Fixed', 'Variable');
  if (format === undefined) return { name };
  return { name, recfm: format === 'FIXED' ? 'F' : 'V', lrecl: format === 'FIXED' ? operands.tryNumber(1) : undefined };
}

function outputFile(name: FileName, { session }: RunningStage): RecordFile {
  return typeof name === 'string' ? session.hostFile(name) : session.disks.output(name);
}

/** A fixed file that has no length yet takes that of its first record. A longer record is refused, not cut. */
function fileWriter(
  { recfm = 'V', lrecl = 0 }: Partial<FileAttributes>,
  start: (attributes: Partial<FileAttributes>) => RecordWriter,
): { writer?: RecordWriter; write(record: string): void } {
  return {
    write(record) {
      if (recfm === 'F') {
        lrecl ||= Math.max(characterCount(record), 1);
        if (characterCount(record) > lrecl) throw pipeMessages.recordTooLong(characterCount(record), lrecl);
      }
      this.writer ??= start({ recfm, lrecl: recfm === 'F' ? lrecl : 0 });
      this.writer.write(recfm === 'F' ? padCharacters(record, lrecl) : record);
    },
  };
}

function replacing({ name, ...format }: Destination, stage: RunningStage): Filter {
  const file = outputFile(name, stage);
  const output = fileWriter(format, (attributes) => file.writer(attributes));
  const abort = (): void => output.writer?.abort();
  let isFinished = false;
  stage.onClose(() => void (isFinished || abort()));

  function commit(): void {
    if (output.writer) output.writer.close();
    else if (typeof name === 'string') file.writeAll([]);
    else if (file.exists()) file.erase();
  }
  return {
    record: (record) => output.write(record),
    end() {
      isFinished = true;
      stage.pipeline.dispatcher.files.add({ file, stage, commit, abort });
    },
  };
}

/** A V file can take records of a fixed length, and may be one that lost its format in being copied to the host. */
function formatToAppend(file: RecordFile, asked: Partial<FileAttributes>): Partial<FileAttributes> {
  if (!file.exists()) return asked;
  const existing = file.attributes();
  if (existing.recfm === 'V') return asked;
  if (asked.recfm === 'V' || (asked.lrecl ?? existing.lrecl) !== existing.lrecl) {
    throw pipeMessages.otherFormat(file.label, existing.lrecl);
  }
  return existing;
}

function appending({ name, ...format }: Destination, stage: RunningStage): Filter {
  const { files } = stage.pipeline.dispatcher;
  const file = outputFile(name, stage);
  files.settleNamedIn(labelOf(name));
  const output = fileWriter(formatToAppend(file, format), (attributes) => file.appender(attributes));
  stage.onClose(() => output.writer?.abort());
  // A stage that reads the same file would never reach its end if the records were added as they came.
  let held: string[] | undefined;
  return {
    start() {
      if (files.beingRead.some((other) => other.isSameFile(file))) held = [];
    },
    record: (record) => void (held ? held.push(record) : output.write(record)),
    end() {
      for (const record of held ?? []) output.write(record);
      output.writer?.close();
    },
  };
}

function appendProgram(operands: Operands): Program {
  const target = destination(operands);
  return sink((stage) => appending(target, stage));
}

function* writeMembers(library: RecordFile, first: string, stage: RoutineStage): Routine {
  function* write(names: string): Routine {
    for (const name of upperCase(names).match(/[^ ]+/g) ?? []) {
      if (!findMember(library, name)) throw pipeMessages.noSuchMember(name);
      for (const record of memberRecords(library, name)) yield* stage.write(record);
    }
  }
  yield* write(first);
  for (let record; (record = yield* stage.peek()) !== undefined; stage.consume()) yield* write(record);
}

const FORMAT_NOTE =
  'A new file is V unless FIXED is given. Without a length, that of the first record is used; shorter records are padded and a longer one is an error.';

export const fileStages = [
  defineStage({
    name: '<|<MDSK|<SFS',
    operands: 'fn ft [fm] | path',
    summary: 'Read a file.',
    notes: ['A word with a period or a slash in it, or text in quotes, is a host path.'],
    position: 'first',
    examples: [example('Show a file', '< fruit list | console', ['apple', 'pear'], FRUIT)],
    parse(operands) {
      const name = fileName(operands, '*');
      return source((stage) => openFile(name, stage));
    },
  }),
  defineStage({
    name: '>|>MDSK|>SFS',
    operands: 'fn ft [fm [Variable | Fixed [lrecl]]] | path',
    summary: 'Replace or create a file.',
    notes: [
      'The old file stays until the pipeline has ended well, so it can also be the input. If no record arrives, a CMS file is erased.',
      FORMAT_NOTE,
    ],
    position: 'notFirst',
    examples: [
      {
        about: 'Change a file in place',
        given: FRUIT,
        enter: ['PIPE < fruit list | xlate upper | > fruit list a', 'PIPE < fruit list | console'],
        shows: ['APPLE', 'PEAR'],
      },
    ],
    parse(operands) {
      const target = destination(operands);
      return sink((stage) => replacing(target, stage));
    },
  }),
  defineStage({
    name: '>>|>>MDSK|>>SFS',
    operands: 'fn ft [fm [Variable | Fixed [lrecl]]] | path',
    summary: 'Add to a file, or create it.',
    notes: [FORMAT_NOTE, 'A file that exists keeps its format. If that is F, any format given must agree with it.'],
    position: 'notFirst',
    examples: [
      {
        about: 'Add a line',
        given: FRUIT,
        enter: ['PIPE literal plum| >> fruit list a', 'PIPE < fruit list | console'],
        shows: ['apple', 'pear', 'plum'],
      },
    ],
    parse: appendProgram,
  }),
  defineStage({
    name: 'DISK|FILE|DISKFAST|FILEFAST',
    operands: 'fn ft [fm [Variable | Fixed [lrecl]]]',
    summary: 'Read a file if it exists, when first in a pipeline; elsewhere, add to it.',
    examples: [example('A missing file is no error', 'disk no such | count lines | console', ['0'])],
    parse(operands) {
      if (!operands.setting.isFirst) return appendProgram(operands);
      const name = fileName(operands, '*');
      return source((stage) => (findFile(name, stage) ? openFile(name, stage) : { read: () => undefined, close() {} }));
    },
  }),
  defineStage({
    name: 'FILEBACK|DISKBACK',
    operands: 'fn ft [fm] | path',
    summary: 'Read a file from its last record to its first.',
    position: 'first',
    examples: [example('Backwards', 'fileback fruit list | console', ['pear', 'apple'], FRUIT)],
    parse(operands) {
      const name = fileName(operands, '*');
      return source((stage) => readerOf([...recordsOf(openFile(name, stage))].reverse()));
    },
  }),
  defineStage({
    name: 'MEMBERs',
    operands: 'fn ft [fm] [member ...]',
    summary: 'Read the members of a library that the operands and the input records name.',
    examples: [
      {
        about: 'Read a macro library',
        given: { 'PART COPY A1 F 80': ['text'] },
        enter: ['MACLIB GEN LIB PART', 'PIPE members lib maclib * part | console'],
        shows: ['text'],
      },
    ],
    parse(operands) {
      const id = fileId(operands, '*');
      const first = operands.rest();
      return {
        routine(stage) {
          const file = findFile(id, stage);
          if (!file) throw pipeMessages.noSuchFile(labelOf(id));
          return writeMembers(file, first, stage);
        },
      };
    },
  }),
  defineStage({
    name: 'GETfiles',
    operands: '',
    summary: 'Read the files that the input records name.',
    notes: [
      'A record may start with "&1 &2", as those of LISTFILE (EXEC do. Words after the filemode are passed over.',
    ],
    position: 'notFirst',
    examples: [example('Read a listed file', 'literal fruit list a | getfiles | console', ['apple', 'pear'], FRUIT)],
    parse: (operands) => ({
      *routine(stage) {
        for (let record; (record = yield* stage.peek()) !== undefined; stage.consume()) {
          const words = operands.withText(record.replace(/^ *&1 &2 /, ''));
          if (words.atEnd) continue;
          const reader = stage.attempt(() => openFile(fileName(words, '*'), stage));
          try {
            if (reader) yield* stage.writeAll(reader);
          } finally {
            reader?.close();
          }
          if (stage.isUseless) return;
        }
      },
    }),
  }),
];
