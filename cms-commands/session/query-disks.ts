import fs from 'node:fs';
import os from 'node:os';
import type { Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { converted, optional, word } from '../../src/kernel/syntax/operands.js';
import type { Disks } from '../../src/storage/disks.js';
import { guarded } from '../../src/storage/errors.js';
import type { Minidisk } from '../../src/storage/minidisk.js';
import { BLOCK_SIZE, labelOf } from '../files/listing.js';
import { defineQuery } from './query-form.js';

const BLOCKS_PER_CYLINDER = 180;
const NOT_ACCESSED = 36;

// Scripts cut these lines by column, so the columns are those of later releases, which most of them expect.
const DISK_HEADING = 'LABEL  CUU  M  STAT   CYL TYPE BLKSIZE FILES  BLKS USED-(%) BLKS LEFT  BLK TOTAL';
const ACCESSED_HEADING = 'Mode  Stat     Files  Vdev  Label/Directory';

const modeOf = ({ letter, options }: Minidisk): string => (options.parent ? `${letter}/${options.parent}` : letter);
const statusOf = (disk: Minidisk): string => (disk.readOnly ? 'R/O' : 'R/W');
const addressOf = (disk: Minidisk): string => disk.options.address ?? 'DIR';
const right = (value: string | number, width: number): string => String(value).padStart(width);

function freeBlocks({ home, letter }: Minidisk): number {
  const { directory } = home.volume;
  if (directory === undefined) return Math.floor(os.freemem() / BLOCK_SIZE);
  const { bavail, bsize } = guarded('read', `* * ${letter}`, () => fs.statfsSync(directory));
  return Math.floor((bavail * bsize) / BLOCK_SIZE);
}

const searchLine = (disk: Minidisk): string =>
  `${labelOf(disk).padEnd(6)} ${addressOf(disk).padEnd(4)} ${modeOf(disk).padEnd(3)} ${statusOf(disk)}`;

function diskLine(disk: Minidisk): string {
  const files = disk.match('*', '*');
  const used = files.reduce((sum, file) => sum + Math.ceil((file.status()?.size ?? 0) / BLOCK_SIZE), 0);
  const left = freeBlocks(disk);
  const total = used + left;
  const percent = String(Math.round((100 * used) / Math.max(total, 1))).padStart(2, '0');
  // Five digits, or the columns after it would move.
  const cylinders = Math.min(Math.ceil(total / BLOCKS_PER_CYLINDER), 65520);
  const device = `${right(cylinders, 5)} 3390 ${BLOCK_SIZE}`;
  const space = `${right(used, 10)}-${percent} ${right(left, 10)} ${right(total, 10)}`;
  return `${searchLine(disk)} ${device} ${right(files.length, 8)} ${space}`;
}

function accessedLine(disk: Minidisk): string {
  const where = (disk.options.address === undefined && disk.home.volume.directory) || labelOf(disk);
  const files = right(disk.match('*', '*').length, 9);
  return `${modeOf(disk).padEnd(6)} ${statusOf(disk)} ${files}  ${addressOf(disk).padEnd(4)}  ${where}`;
}

const selector = optional(
  converted(
    word('mode|*|R/W|R/O|MAX', 'One disk; all, the default; those of one status; or the R/W one with most room.'),
    (text) => {
      if (!/^([A-Z][0-6]?|\*|R\/[WO]|MAX)$/.test(text)) throw messages.invalidMode(text);
      return text;
    },
  ),
  '*',
);

/** The disks that the operand picks, or the reason that there are none. */
function choose(wanted: string, disks: Disks): readonly Minidisk[] | string {
  if (wanted === '*') return disks.all;
  if (/^[A-Z]\d?$/.test(wanted)) {
    const disk = disks.get(wanted);
    return disk ? [disk] : `Disk ${wanted[0]} not accessed`;
  }
  const chosen = disks.all.filter((disk) => disk.readOnly === (wanted === 'R/O'));
  if (chosen.length === 0) return `No ${wanted === 'R/O' ? 'Read/Only' : 'Read/Write'} disk accessed`;
  if (wanted !== 'MAX') return chosen;
  const room = chosen.map(freeBlocks);
  const most = Math.max(...room);
  return most > 0 ? [chosen[room.indexOf(most)]] : 'No Read/Write disk with space available';
}

function tableQuery(
  subject: string,
  summary: string,
  note: string,
  heading: string,
  lineFor: typeof diskLine,
): Command {
  return defineQuery({
    subject,
    summary,
    operands: { wanted: selector },
    notes: [note],
    returnCodes: { [NOT_ACCESSED]: 'No disk fits. The answer is one line that says so, with no heading.' },
    examples: [
      { about: 'A free mode', enter: [`QUERY ${subject} G`], shows: ['Disk G not accessed'], returnCode: NOT_ACCESSED },
    ],
    answer({ wanted }, { disks }) {
      const chosen = choose(wanted, disks);
      if (typeof chosen === 'string') return { lines: [chosen], returnCode: NOT_ACCESSED };
      return [heading, ...chosen.map(lineFor)];
    },
  });
}

export const diskQueries: readonly Command[] = [
  tableQuery(
    'DISK',
    'Show the files and space on accessed disks.',
    'Blocks used are those of the CMS files, and blocks left are what the host file system has free.',
    DISK_HEADING,
    diskLine,
  ),
  tableQuery(
    'ACCESSED',
    'Show the accessed disks, with their status and number of files.',
    'A directory that has no device address is shown as DIR, with its path.',
    ACCESSED_HEADING,
    accessedLine,
  ),
  defineQuery({
    subject: 'SEARCH',
    summary: 'Show the disks in search order: label, address, mode and status.',
    examples: [{ about: 'With only an A-disk', enter: ['QUERY SEARCH'], shows: ['CMS191 191  A   R/W'] }],
    answer: (_values, { disks }) => disks.all.map(searchLine),
  }),
];
