import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import { converted, keyword, optional, wholeNumber, word } from '../../src/kernel/syntax/operands.js';
import { flag, valued } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { addressIn } from '../cp/syntax.js';
import { ask } from './prompts.js';
import { defineTemporaryDisk, detachDisk, releaseDevice, temporaryDisks } from './temporary-disks.js';

const address = converted(word('cuu', 'The address given to CP DEFINE.'), (text) => {
  const found = addressIn(text);
  if (found === undefined) throw fileMessages.invalidAddress(text);
  return found;
});

const letter = converted(word('mode', 'The letter to access it as.'), (text) => {
  if (!/^[A-Z]$/.test(text)) throw messages.invalidMode(text);
  return text;
});

const blockSize = keyword({ 512: '', 800: '', 1024: '', 2048: '', 4096: '', '1K': '', '2K': '', '4K': '' } as Record<
  string,
  string
>);

function accessAs(mode: string, address: string, label: string, { disks }: Session): void {
  const device = disks.devices.get(address);
  if (!device) return;
  disks.devices.set(address, { ...device, label });
  disks.access(mode, device.volume, { address, label });
}

export const format = defineCommand({
  name: 'FORMAT',
  module: 'FOR',
  summary: 'Empty a temporary disk, label it and access it.',
  notes: [
    'Only a disk made by CP DEFINE can be formatted, so no script can wipe a directory of yours this way.',
    'It asks whether to go on, and then for a label. A script stacks both answers.',
  ],
  operands: { address, letter, size: optional(wholeNumber('size', 'The cylinders or blocks to report.', { min: 1 })) },
  options: {
    blockSize: valued('Blksize', blockSize, 'Checked, though a directory has no block size.'),
    keepsBlocks: flag('Noerase', 'A directory has no blocks to clear, so this is always so.'),
    labelsOnly: flag('Label', 'Only change the label.'),
  },
  returnCodes: { 88: 'The device is not a temporary disk.', 100: 'There is no such device.' },
  examples: [
    {
      about: 'Make a scratch disk',
      enter: ['CP DEFINE T3380 199 10', 'FORMAT 199 T', 'YES', 'TEMP'],
      shows: [
        'DASD 199 DEFINED 0010 CYL',
        'DMSFOR603R FORMAT will erase all files on disk T(199). Do you wish to continue? Enter 1 (YES) or 0 (NO).',
        'DMSFOR605R Enter disk label:',
        'DMSFOR733I Formatting disk T',
        'DMSFOR732I 10 cylinders formatted on T(199)',
      ],
    },
  ],
  run({ address, letter, size = Infinity, labelsOnly }, context) {
    const { session, report } = context;
    if (!session.disks.devices.has(address)) throw spoolMessages.deviceNotAttached(address);
    const disk = temporaryDisks(session).get(address);
    if (!disk) throw spoolMessages.notTemporary(address);
    const title = `${letter}(${address})`;
    if (
      !labelsOnly &&
      !['1', 'YES'].includes(upperCase(ask(spoolMessages.formatPrompt(title), context) ?? '').trim())
    ) {
      return report(spoolMessages.diskUnchanged());
    }
    const label = upperCase(ask(spoolMessages.labelPrompt(), context) ?? '')
      .trim()
      .slice(0, 6);
    releaseDevice(address, session);
    if (labelsOnly) return accessAs(letter, address, label, session);

    report(spoolMessages.formatting(letter));
    detachDisk(address, session);
    defineTemporaryDisk(address, { size: disk.size, unit: disk.unit }, session);
    accessAs(letter, address, label, session);
    report(
      spoolMessages.formatted(Math.min(size, disk.size), disk.unit === 'CYL' ? 'cylinders' : 'FB-512 blocks', title),
    );
  },
});
