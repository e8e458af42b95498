import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import {
  definedFileId,
  definedFileIds,
  fileDefinitions,
  openDefinedReader,
  openDefinedWriter,
  recordFormatOf,
  type FileDefinition,
} from '../../src/kernel/file-definitions.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import type { Session } from '../../src/kernel/session.js';
import { optional, word } from '../../src/kernel/syntax/operands.js';
import { flag } from '../../src/kernel/syntax/options.js';
import { characterCount, fitCharacters } from '../../src/storage/characters.js';
import type { Disks } from '../../src/storage/disks.js';
import { isLibrary, readDirectory, readMembers } from '../../src/storage/library.js';
import { recordsOf, writing } from '../../src/storage/records.js';
import { isDdname } from './filedef.js';
import { actualAttributes, requireFile } from './shared.js';

const CARD = { recfm: 'F', lrecl: 80 };
const SMALLEST_VARIABLE_BLOCK = 9;

function definitionOf(ddname: string, use: 'input' | 'output', { session, report }: CommandContext): FileDefinition {
  if (!isDdname(ddname)) throw fileMessages.invalidDdname(ddname);
  const definitions = fileDefinitions(session);
  if (!definitions.has(ddname)) {
    report(fileMessages.fileAssumed(ddname));
    definitions.set(ddname, { ddname, device: 'DISK' });
  }
  const definition = definitions.get(ddname) as FileDefinition;
  const { device, recfm = '', blksize = Infinity } = definition;
  const unfit = use === 'input' ? ['PRINTER', 'PUNCH', 'DUMMY'] : ['READER'];
  if (unfit.includes(device)) throw fileMessages.wrongDevice(device, use);
  if (/^VB?S/.test(recfm)) throw fileMessages.spannedRecords();
  if (recfm.startsWith('V') && blksize < SMALLEST_VARIABLE_BLOCK) throw fileMessages.blockTooSmall(ddname);
  return definition;
}

/** What a disk, tape or dummy output is not told, it takes from the input. */
function completed(output: FileDefinition, input: FileDefinition, disks: Disks): FileDefinition {
  if (!['DISK', 'TAPE', 'DUMMY'].includes(output.device)) return output;
  const file = input.device === 'DISK' ? requireFile(disks, definedFileId(input)) : undefined;
  const natural = file ? actualAttributes(file) : input.device === 'READER' ? CARD : { recfm: 'V', lrecl: 0 };
  const recfm = output.recfm ?? input.recfm ?? natural.recfm;
  if (!recfm.startsWith('F')) return { ...output, recfm, blksize: output.blksize ?? input.blksize };
  const inputLength = (): number =>
    input.lrecl ?? (natural.lrecl || input.blksize || file?.summary().lrecl || CARD.lrecl);
  const ownBlock = output.recfm !== undefined && !recfm.includes('B') ? output.blksize : undefined;
  return {
    ...output,
    recfm,
    lrecl: output.lrecl ?? ownBlock ?? inputLength(),
    blksize: output.blksize ?? input.blksize,
  };
}

function checkOutputDisk(output: FileDefinition, input: FileDefinition, disks: Disks): void {
  const id = definedFileId(output);
  if (id.mode !== '*' && !disks.get(id.mode)) throw fileMessages.outputNotAccessed(id.mode[0]);
  if (disks.get(id.mode)?.readOnly) throw fileMessages.outputReadOnly(id.mode[0]);
  const target = (id.mode === '*' && disks.find(id)) || disks.output(id);
  const sources = input.device === 'DISK' ? definedFileIds(input) : [];
  if (sources.some((source) => requireFile(disks, source).isSameFile(target))) throw fileMessages.sameFiles();
}

function move(records: Iterable<string>, output: FileDefinition, session: Session): void {
  const width = output.device === 'PUNCH' ? CARD.lrecl : recordFormatOf(output) === 'F' ? output.lrecl : undefined;
  writing(openDefinedWriter(output, session), (writer) => {
    for (const record of records) {
      session.attention.check();
      writer.write(width !== undefined && characterCount(record) > width ? fitCharacters(record, width) : record);
    }
  });
}

function moveMembers(input: FileDefinition, output: FileDefinition, { disks, session, report }: CommandContext): void {
  if (input.device !== 'DISK') throw fileMessages.wrongDevice(input.device, 'input');
  if (output.device !== 'DISK') throw fileMessages.wrongDevice(output.device, 'output');
  const library = requireFile(disks, definedFileId(input));
  if (!isLibrary(library)) throw fileMessages.notLibrary(library.id);
  const outputFor = (name: string): FileDefinition => ({ ...output, file: { ...definedFileId(output), name } });
  // A damaged library, or a member whose name is no filename, is found before anything is written.
  for (const { name } of readDirectory(library)) checkOutputDisk(outputFor(name), input, disks);
  for (const { name, records } of readMembers(library)) {
    move(records, outputFor(name), session);
    report(fileMessages.memberMoved(name));
  }
  report(fileMessages.endOfMembers());
}

/** A library that is moved without PDS or MEMBER gives its first member. */
function withFirstMember(input: FileDefinition, disks: Disks): FileDefinition {
  if (input.device !== 'DISK' || input.member !== undefined) return input;
  const file = requireFile(disks, definedFileId(input));
  return isLibrary(file) ? { ...input, member: readDirectory(file).at(0)?.name } : input;
}

export const movefile = defineCommand({
  name: 'MOVEfile',
  module: 'MVE',
  summary: 'Copy records from one FILEDEF to another.',
  notes: ['A disk or tape output takes the record format of the input, unless its FILEDEF gives one.'],
  operands: {
    from: optional(word('inddname', 'The input; INMOVE unless given.'), 'INMOVE'),
    to: optional(word('outddname', 'The output; OUTMOVE unless given.'), 'OUTMOVE'),
  },
  options: { members: flag('PDS', "Make each member of a library a file, with the output's filetype and filemode.") },
  returnCodes: {
    24: 'The command is faulty.',
    28: 'The input file is missing.',
    32: 'The input is not a library, or lacks the member.',
    36: 'The output disk is read-only or not accessed.',
    40: 'Input and output are one file, or a device does not go that way.',
    88: 'The record format or block size cannot be used.',
  },
  examples: [
    {
      about: 'Show a file on the terminal.',
      given: { 'MY DATA A1': ['north'] },
      enter: ['FILEDEF INMOVE DISK MY DATA', 'FILEDEF OUTMOVE TERMINAL', 'MOVEFILE'],
      shows: ['north'],
    },
  ],
  run({ from, to, members }, context) {
    const { disks, session, report } = context;
    const input = definitionOf(from, 'input', context);
    const output = completed(definitionOf(to, 'output', context), input, disks);
    if (members) return moveMembers(input, output, context);
    if (output.device === 'DISK') checkOutputDisk(output, input, disks);
    if (input.device === 'TERMINAL') report(fileMessages.terminalInput());
    const reader = openDefinedReader(withFirstMember(input, disks), session);
    try {
      move(recordsOf({ read: () => reader.read(), close() {} }), output, session);
    } finally {
      reader.close();
    }
  },
});
