import { defineCommand } from '../../src/kernel/command.js';
import type { Session } from '../../src/kernel/session.js';
import { converted, optional, word } from '../../src/kernel/syntax/operands.js';
import { flag, stacking } from '../../src/kernel/syntax/options.js';
import { trimBlanks } from '../../src/storage/characters.js';
import { alignFileId } from '../../src/storage/file-id.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import { firstCard, isDiskDump } from './api.js';
import { unitRecord } from './machine.js';
import { PRINT_COLUMNS } from './output-device.js';

function identify(file: SpoolFile | undefined, session: Session): [returnCode: number, response: string] {
  if (!file) return [0, 'Reader empty'];
  if (file.kind === 'CON') return [18, 'Console spool file'];
  if (file.sent || file.isAcknowledgment) return [23, 'Netdata file'];
  if (file.kind === 'PRT' && file.name === '') return [2, `PRINTER FILE (ITEM LENGTH ${PRINT_COLUMNS})`];
  if (file.kind === 'PRT') return [7, `:READ  ${alignFileId({ ...file, mode: 'A1' })}`];
  const card = firstCard(session, file);
  if (isDiskDump(session, file)) {
    const id = { name: card.slice(57, 65), type: card.slice(65, 73), mode: card.slice(73, 75) };
    return [22, `DISK LOAD ${alignFileId(id)}`];
  }
  if (card.startsWith(':READ ')) return [4, trimBlanks(card.slice(0, 72))];
  return card.startsWith('MSG ') ? [26, 'Message'] : [6, 'Unnamed card deck'];
}

const spoolClass = converted(
  word('class', 'Spool the reader to that class first; = keeps its class.'),
  (text, cursor) => {
    if (!/^[A-Z0-9*=]$/.test(text)) throw cursor.invalid(text);
    return text;
  },
);

export const rdr = defineCommand({
  name: 'RDR',
  module: 'RDR',
  summary: 'Say what kind of file is next in your reader.',
  operands: { spoolClass: optional(spoolClass, '=') },
  options: { silent: flag('NOTYPE', 'Give only the return code.'), stacking: stacking() },
  returnCodes: {
    0: 'The reader is empty.',
    2: 'A print file with no name.',
    4: 'A deck that starts with a :READ card.',
    6: 'Any other deck.',
    7: 'A named print file.',
    18: 'A console log.',
    22: 'A deck from DISK DUMP.',
    23: 'A file from SENDFILE.',
    26: 'A message.',
  },
  examples: [{ about: 'Nothing has arrived', enter: ['RDR'], shows: ['Reader empty'] }],
  run({ spoolClass, silent, stacking }, { session, respond }) {
    const { reader } = unitRecord(session);
    if (spoolClass !== '=') reader.class = spoolClass;
    const [returnCode, response] = identify(reader.next(), session);
    if (!silent) respond(response, stacking);
    return returnCode;
  },
});
