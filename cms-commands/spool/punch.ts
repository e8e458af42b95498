import { formatDate, formatTime } from '../../src/kernel/clock.js';
import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import { alignFileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { unitRecord } from './machine.js';
import { memberOption, partsOf, type Part } from './members.js';

function readControlCard(file: CmsFile, { member }: Part): string {
  const memberType = file.type === 'TXTLIB' ? 'TEXT' : 'MEMBER';
  const id = member === undefined ? file.id : { name: member, type: memberType, mode: file.id.mode };
  const modified = file.status()?.modified ?? new Date();
  const label = (file.disk.options.label ?? '').padEnd(6);
  return `:READ  ${alignFileId(id)} ${label} ${formatDate(modified)}  ${formatTime(modified).slice(0, 5)}`;
}

export function* punchedCards(file: CmsFile, hasHeader: boolean, member?: string): Generator<string, void> {
  for (const part of partsOf(file, member)) {
    if (hasHeader) yield readControlCard(file, part);
    yield* part.records();
  }
}

export const punch = defineCommand({
  name: 'PUnch',
  module: 'PUN',
  summary: 'Send a file of records no longer than 80 to the spooled punch.',
  notes: ['CP SPOOL PUNCH TO says whose reader gets the deck. Without it, the deck waits in your punch queue.'],
  operands: { id: fileId({ defaults: { mode: 'A' } }) },
  options: {
    header: oneOf(
      { Header: 'Start with a :READ card that names the file.', NOHeader: 'Punch only the records.' },
      'HEADER',
    ),
    member: memberOption,
  },
  returnCodes: { 28: 'The file was not found.', 32: 'A record is too long, or the member is missing.' },
  examples: [
    {
      about: 'Punch a file to your own reader',
      given: { 'MY DATA A1': ['one', 'two'] },
      enter: ['CP SPOOL PUNCH TO *', 'PUNCH MY DATA (NOHEADER', 'RDR'],
      shows: ['Unnamed card deck'],
      returnCode: 6,
    },
  ],
  run({ id, header, member }, { disks, session }) {
    const file = disks.find(id);
    if (!file) throw messages.fileNotFound(id);
    unitRecord(session).punch.writeFile(punchedCards(file, header === 'HEADER', member), file);
  },
});
