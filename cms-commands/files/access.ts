import fs from 'node:fs';
import path from 'node:path';
import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import type { Session } from '../../src/kernel/session.js';
import { converted, custom, fileId, optional, sequence, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import type { DiskDevice } from '../../src/storage/disks.js';
import { guarded } from '../../src/storage/errors.js';
import { modeNumberOf } from '../../src/storage/file-id.js';
import { Minidisk, type AccessOptions } from '../../src/storage/minidisk.js';
import { addressFrom } from './shared.js';

const SYSTEM_DISK = 'S';
const FIRST_DIRECTORY_ADDRESS = 0x500;

/** A word as it was written, or text in quotes, since a path may have blanks and parentheses. */
const source = custom(
  'vdev|directory',
  'A device address, or a host directory; quote one that has blanks.',
  (cursor) => {
    const { raw, start } = cursor.require('device');
    if (raw[0] !== '"' && raw[0] !== "'") return { text: raw, isQuoted: false };
    const { text, tokens } = cursor.line;
    const end = text.indexOf(raw[0], start + 1);
    if (end <= start + 1) throw cursor.invalid(raw);
    while (cursor.index < tokens.length && tokens[cursor.index].start <= end) cursor.index++;
    return { text: text.slice(start + 1, end), isQuoted: true };
  },
);

const modes = converted(
  word('mode[/ext]', 'The letter that the disk gets. With /ext it is a read-only extension of that disk.'),
  (text) => {
    const [, letter, parent] = /^([A-Z])[0-6]?(?:\/([A-Z]))?$/.exec(text) ?? [];
    if (!letter || letter === SYSTEM_DISK) throw messages.invalidMode(text);
    return { letter, parent: parent as string | undefined };
  },
);

const subset = fileId({
  help: 'For an extension: the only files to be seen.',
  allow: '*%',
  defaults: { type: '*', mode: '*' },
});

/** The device for a host directory: the one that already has it, or a new one at a free address. */
function directoryDevice(written: string, session: Session): [address: string, device: DiskDevice] {
  session.requireUnrestricted('Access to a host directory');
  const directory = path.resolve(session.workingDirectory, written);
  const status = guarded('read', written, () => fs.statSync(directory, { throwIfNoEntry: false }));
  if (!status?.isDirectory()) {
    throw /[/\\.]/.test(written)
      ? fileMessages.directoryNotFound(written)
      : fileMessages.invalidAddress(upperCase(written));
  }
  const { disks } = session;
  const volume = disks.directory(directory);
  const known = [...disks.devices].find(([, device]) => device.volume === volume);
  if (known) return known;
  let number = FIRST_DIRECTORY_ADDRESS;
  const address = (): string => number.toString(16).toUpperCase();
  while (disks.devices.has(address())) number++;
  return [address(), { volume, readOnly: false }];
}

/** Gives the device its letter, releasing what is in the way and saying so. */
function attach(
  letter: string,
  address: string,
  device: DiskDevice,
  options: AccessOptions,
  context: CommandContext,
): Minidisk {
  const { disks, report } = context;
  const replaced = disks.get(letter)?.options.address;
  if (replaced !== undefined && replaced !== address) {
    report(fileMessages.replacesDisk(address, letter, replaced));
    report(fileMessages.diskReleased(replaced, letter));
  }
  const others = disks.all.filter((disk) => disk.letter !== letter && disk.options.address === address);
  for (const other of others.filter(({ readOnly }) => !readOnly)) {
    disks.release(other.letter);
    report(fileMessages.diskReleased(address, other.letter));
  }
  disks.devices.set(address, device);
  const disk = disks.access(letter, device.volume, options);
  if (disk.readOnly) report(fileMessages.accessedReadOnly(letter, address));
  for (const other of others.filter(({ readOnly }) => readOnly))
    report(fileMessages.alsoAccessed(address, other.letter));
  return disk;
}

export const access = defineCommand({
  name: 'ACcess',
  module: 'ACC',
  summary: 'Give a disk, or a host directory, a mode letter.',
  notes: [
    'Alone, ACCESS means ACCESS 191 A. A disk that is an extension of itself, as in B/B, is simply read-only.',
    'A directory is relative to the A-disk, and gets a free device address from 500 up. Write ./abc for one whose name could be an address.',
  ],
  operands: { request: optional(sequence({ source, modes, subset: optional(subset) })) },
  options: {
    noProfile: flag(
      'NOPROF',
      'Skip PROFILE EXEC, if this is the first line of piped input or the command given to cms. At the prompt the profile has already run: start with cms --noprofile.',
    ),
    contents: oneOf({
      ERASE: 'Erase every CMS file on the disk, for good. The disk must be named by its address.',
      SAVEONLY: 'Insist on a saved file directory. There is none, so this always fails.',
      NOSAVE: "Read the disk's own directory, as always happens here.",
    }),
    noDisk: flag('NODISK', 'Release every disk but S and its extensions.'),
  },
  strict: true,
  conflicts: { NODISK: ['ERASE', 'SAVEONLY', 'NOSAVE'] },
  errors: { missingOperand: () => messages.missingValue('mode') },
  returnCodes: {
    24: 'The command is faulty.',
    28: 'There is no such directory, or a read-only disk would have no files.',
    36: 'The disk is already accessed read/write, or ERASE was given for a read-only one.',
    40: 'A directory was named under --restricted.',
    44: 'SAVEONLY was given.',
    100: 'There is no disk at that address.',
  },
  examples: [
    {
      about: 'Make the A-disk read-only.',
      given: { 'MY DATA A1': ['x'] },
      enter: ['ACCESS 191 A/A'],
      shows: ['DMSACC723I A (191) R/O'],
    },
  ],
  run({ request, contents, noDisk }, context) {
    const { disks, session } = context;
    if (noDisk) {
      if (request) throw messages.invalidOption('NODISK');
      const others = disks.all.filter(({ letter, options }) => (options.parent ?? letter) !== SYSTEM_DISK);
      return others.forEach(({ letter }) => disks.release(letter));
    }
    const { letter, parent } = request?.modes ?? { letter: 'A' };
    const seen = request?.subset;
    if (seen && parent === undefined) throw messages.invalidParameter(seen.name);
    const { text, isQuoted } = request?.source ?? { text: '191' };
    const given = isQuoted ? undefined : addressFrom(text);
    if (contents === 'ERASE' && (!request || !given)) throw fileMessages.needsOption('ERASE', 'a device address');
    const [address, device] = given ? [given, disks.devices.get(given)] : directoryDevice(text, session);
    if (!device) throw fileMessages.notAttached(letter, address);
    if (contents === 'SAVEONLY') throw fileMessages.noSavedDirectory();

    const { readOnly, label, volume } = device;
    const options = {
      address,
      readOnly,
      label,
      parent,
      subset: seen && { ...seen, modeNumber: modeNumberOf(seen.mode) },
    };
    const preview = new Minidisk(letter, disks.homeOf(volume), options);
    if (preview.readOnly) {
      if (contents === 'ERASE') throw messages.readOnlyDisk(letter);
      const writer = disks.all.find(
        (disk) => disk.letter !== letter && disk.options.address === address && !disk.readOnly,
      );
      if (writer) throw fileMessages.alreadyWritable(address, writer.letter);
      if (preview.match('*', '*').length === 0) {
        throw fileMessages.nothingToAccess(seen ? `${seen.name} ${seen.type} ${seen.mode}` : '* * *', letter, address);
      }
    }
    const disk = attach(letter, address, device, options, context);
    if (contents === 'ERASE') for (const file of disk.match('*', '*')) file.erase();
  },
});
