import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { word } from '../../src/kernel/syntax/operands.js';
import { flag } from '../../src/kernel/syntax/options.js';
import type { Disks } from '../../src/storage/disks.js';
import type { Minidisk } from '../../src/storage/minidisk.js';
import { addressFrom } from './shared.js';

/** A single letter is a mode, even when it could be an address. */
function disksNamed(disks: Disks, name: string): Minidisk[] {
  if (/^[A-Z]$/.test(name)) return [disks.require(name)];
  const address = addressFrom(name);
  if (address === undefined) throw name.length === 1 ? messages.invalidMode(name) : fileMessages.invalidAddress(name);
  const found = disks.all.filter((disk) => disk.options.address === address);
  if (found.length === 0) throw messages.diskNotAccessed(address);
  return found;
}

export const release = defineCommand({
  name: 'RELease',
  module: 'ARE',
  summary: "Take away a disk's mode letter.",
  notes: ['Its open files are closed. Its extensions stay, and extend whichever disk gets the letter next.'],
  operands: { name: word('vdev|mode', 'The disk. An address releases every letter that the disk has.') },
  options: { detach: flag('DET', 'Also detach the device, as CP DETACH does.') },
  errors: { missingOperand: fileMessages.noDevice, invalidOption: messages.invalidParameter },
  returnCodes: { 24: 'The command is faulty, or names the S-disk.', 36: 'The disk is not accessed.' },
  examples: [
    {
      about: 'Release the A-disk.',
      enter: ['RELEASE A', 'LISTFILE'],
      shows: ['DMSLST069E Disk A not accessed'],
      returnCode: 36,
    },
  ],
  run({ name, detach }, { disks, session }) {
    const released = disksNamed(disks, name);
    if (released.some(({ letter }) => letter === 'S')) throw messages.invalidMode('S');
    for (const { letter } of released) disks.release(letter);
    const { address } = released[0].options;
    return detach && address !== undefined ? session.installation.runCp?.(`DETACH ${address}`, session) : 0;
  },
});
