// PURGE, TRANSFER, CHANGE and ORDER: what can be done to closed spool files.
import type { Example } from '../../src/kernel/command.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import { custom } from '../../src/kernel/syntax/operands.js';
import { flag } from '../../src/kernel/syntax/options.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import { unitRecord } from '../spool/machine.js';
import { acceptQueue, countOfFiles, selectedFiles, selection } from './selection.js';
import { confirm } from './settings.js';
import { classOption, copiesOption, fileOptions } from './spooling.js';
import { defineCpCommand, given, keywordOptions, userId } from './syntax.js';

/** Acts on each file, and says on how many that worked. */
function actOn(files: SpoolFile[], done: string, session: Session, action: (file: SpoolFile) => unknown): void {
  const count = unitRecord(session).store.exclusively(() => files.filter(action).length);
  confirm(countOfFiles(count, done), session);
}

const afterPrinting = (about: string, command: string, response: string): Example => ({
  about,
  given: { 'WEEKLY REPORT A1': ['All is well.'] },
  enter: ['PRINT WEEKLY REPORT', command],
  shows: [response],
});

export const purge = defineCpCommand({
  name: 'PURge',
  module: 'CSU',
  summary: 'Delete spool files.',
  notes: ['A queue on its own means all its files, and PURGE ALL empties all three queues.'],
  operands: { files: selection({ sweeping: true }) },
  examples: [afterPrinting('Empty the printer queue', 'PURGE PRT ALL', '0001 FILE  PURGED')],
  run({ files }, { session }) {
    const { store, reader } = unitRecord(session);
    const chosen = selectedFiles(files, session);
    if (chosen.some(({ id }) => id === reader.openFile?.id)) reader.close('leave');
    actOn(chosen, 'PURGED', session, (file) => store.purge(file));
  },
});

const target = custom(
  '[TO|FROM] userid [queue]',
  "TO moves the files to that user's queue, by default the reader. FROM takes back files that you sent there.",
  (cursor) => {
    const isReclaim = !cursor.accept('To') && cursor.accept('FRom');
    return { isReclaim, user: userId().parse(cursor), queue: acceptQueue(cursor) ?? 'RDR' };
  },
);

export const transfer = defineCpCommand({
  name: 'TRANsfer',
  module: 'CSV',
  summary: 'Move spool files to another queue or another user.',
  operands: { files: selection({ defaultQueue: 'RDR' }), target },
  examples: [
    afterPrinting('Move printed output to your reader', 'TRANSFER PRT ALL TO * RDR', '0001 FILE  TRANSFERRED'),
  ],
  run({ files, target: { isReclaim, user, queue } }, { session }) {
    const other = user === '*' ? session.userId : user;
    const chosen = isReclaim
      ? selectedFiles({ ...files, owner: other }, session).filter(({ origin }) => origin === session.userId)
      : selectedFiles(files, session);
    const fitting = chosen.filter(({ kind }) => queue === 'RDR' || (kind === 'PUN') === (queue === 'PUN'));
    const owner = isReclaim ? session.userId : other;
    actOn(fitting, 'TRANSFERRED', session, (file) =>
      unitRecord(session).store.change(file, { owner, queue, restricted: file.restricted || session.restricted }),
    );
  },
});

export const change = defineCpCommand({
  name: 'CHange',
  module: 'CSU',
  summary: 'Change the class, name or hold status of spool files.',
  operands: {
    files: selection({ single: true }),
    options: keywordOptions({
      class: classOption,
      copies: copiesOption,
      ...fileOptions,
      usual: flag('NOSYS|NOKEEP', 'What is always so here, accepted for the scripts that ask for it.'),
    }),
  },
  examples: [afterPrinting('Hold a file', 'CHANGE PRT 1 HOLD', '0001 FILE  CHANGED')],
  run({ files, options: { naming, usual, ...options } }, { session }) {
    const changes = { ...given(options), ...naming };
    if (changes.class === '*') throw cpMessages.invalidClass();
    if (Object.keys(changes).length === 0 && !usual) throw cpMessages.missingOperand();
    actOn(selectedFiles(files, session), 'CHANGED', session, (file) => unitRecord(session).store.change(file, changes));
  },
});

export const order = defineCpCommand({
  name: 'ORDer',
  module: 'CSV',
  summary: 'Move spool files to the front of their queue, in the order given.',
  operands: { files: selection() },
  examples: [afterPrinting('Put a file first', 'ORDER PRT 1', '0001 FILE  ORDERED')],
  run({ files }, { session }) {
    const chosen = selectedFiles(files, session);
    const [first] = selectedFiles({ ...files, picks: [] }, session);
    let rank = (first?.rank ?? 0) - chosen.length;
    actOn(chosen, 'ORDERED', session, (file) => unitRecord(session).store.change(file, { rank: rank++ }));
  },
});
