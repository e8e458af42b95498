import { defineCommand } from '../../src/kernel/command.js';
import { panelMessages } from '../../src/kernel/messages/panels.js';
import type { Session } from '../../src/kernel/session.js';
import { custom, filename, optional, wholeNumber } from '../../src/kernel/syntax/operands.js';
import { valued } from '../../src/kernel/syntax/options.js';
import { loadViewing } from '../edit/editor.js';
import { withDefaults } from '../session/default-options.js';
import { findReaderFile, peekRecords, spoolIdText, type SpoolFile } from '../spool/api.js';
import { chooseProfile } from './list-options.js';

const SETUP = [
  'SET PF1 CMS HELP PEEK',
  'SET PF9 RECEIVE',
  'SET PF21 RECEIVE',
  'SET PREFIX OFF',
  'SET SCALE OFF',
  'SET CURLINE ON 3',
  'SET CASE MIXED IGNORE',
  'SET STAY ON',
];

function view(file: SpoolFile, lines: string[], notice: string, profile: string | undefined, session: Session): number {
  const spoolId = spoolIdText(file.id);
  const viewing = {
    id: { name: spoolId, type: 'PEEK', mode: 'A0' },
    lines,
    setup: session.console.screen
      ? [...SETUP, `MSG File ${file.name} ${file.type} from ${file.origin}. ${notice}`]
      : [],
    profile,
    endings: {
      RECEIVE: (operands: string) => `RECEIVE ${spoolId} ${operands}`,
      DISCARD: () => `CP PURGE RDR ${spoolId}`,
    },
  };
  return loadViewing().viewLines(viewing, session);
}

const positive = wholeNumber('n', '', { min: 1 });

export const peek = withDefaults(
  defineCommand({
    name: 'PEEK',
    module: 'WPK',
    summary: 'Look at a file in your reader without receiving it.',
    operands: {
      id: optional(wholeNumber('spoolid', 'By default, the next file in the reader.', { min: 1, max: 9999 })),
    },
    options: {
      from: valued('FRom', positive, 'The first record to show.', 1),
      count: valued(
        'FOr',
        custom('n|*', '', (cursor) => (cursor.accept('*') ? Infinity : positive.parse(cursor))),
        'How many records to show; 200 unless given.',
        200,
      ),
      profile: valued('PROFile', filename(), 'An XEDIT macro to run first, in place of PROFPEEK.'),
    },
    notes: [
      'The records are shown in XEDIT as the file spoolid PEEK A0, and changing them leaves the reader file alone. RECEIVE [fn ft fm] and DISCARD are further subcommands. With no full screen and nothing stacked, the records are typed.',
    ],
    returnCodes: { 28: 'There is no such file in the reader.', 32: 'The file ends before FROM.' },
    examples: [
      {
        about: 'The second record of a file that you sent yourself',
        given: { 'MY DATA A1': ['one', 'two'] },
        enter: ['SENDFILE MY DATA TO TESTER (NOLOG NOTYPE', 'PEEK (FROM 2'],
        shows: ['two'],
      },
    ],
    run({ id, from, count, profile }, { session }) {
      const file = findReaderFile(session, id);
      const records: string[] = [];
      let seen = 0;
      for (const record of peekRecords(session, file)) {
        if (++seen >= from + count) break;
        if (seen >= from) records.push(record);
      }
      if (from > Math.max(seen, 1)) throw panelMessages.recordNotFound(from, `${file.name} ${file.type}`, seen);
      const notice = seen >= from + count ? 'There are more records: PEEK (FOR * shows them all' : '';
      const { console, stack } = session;
      const macro = chooseProfile(profile, 'PROFPEEK', session);
      if (console.screen || stack.size > 0 || (profile ?? 'PROFPEEK') !== 'PROFPEEK')
        return view(file, records, notice, macro, session);
      for (const record of records) console.writeLine(record.trimEnd());
      if (notice !== '') console.writeMessage(notice);
      return 0;
    },
  }),
);
