import { defineCommand } from '../../src/kernel/command.js';
import { panelMessages } from '../../src/kernel/messages/panels.js';
import type { Session } from '../../src/kernel/session.js';
import { custom, optional, wholeNumber } from '../../src/kernel/syntax/operands.js';
import { valued } from '../../src/kernel/syntax/options.js';
import { sliceCharacters } from '../../src/storage/characters.js';
import { withDefaults } from '../session/default-options.js';
import { findReaderFile, peekRecords, spoolIdText, type SpoolFile } from '../spool/api.js';
import { chooseProfile, profile } from './list-options.js';
import { Panel, type Subcommands } from './panel.js';
import type { PanelRow } from './panel-frame.js';

const SHIFT_COLUMNS = 60;

class PeekPanel extends Panel {
  protected readonly heading = '';
  private shift = 0;

  constructor(
    session: Session,
    private readonly file: SpoolFile,
    private readonly records: readonly string[],
    notice: string,
  ) {
    super(session, {
      1: ['Help', 'HELP PEEK'],
      5: ['Find next', '/'],
      9: ['Receive', 'RECEIVE'],
      10: ['Shift', 'RGTLEFT'],
    });
    this.message = notice;
  }

  protected get title(): string {
    const { id, name, type, origin } = this.file;
    return `PEEK ${spoolIdText(id)}  ${name} ${type} from ${origin}`;
  }

  protected get length(): number {
    return this.records.length;
  }

  protected row(index: number): PanelRow {
    return { text: sliceCharacters(this.records[index], this.shift), style: { colour: 'green' } };
  }

  protected enter(): void {
    this.cursor = undefined;
  }

  protected subcommands(): Subcommands {
    const id = spoolIdText(this.file.id);
    const finishWith = (command: string): void => void (this.isOpen = this.runOnCms(command) !== 0);
    return {
      RGTLEFT: () => void (this.shift = this.shift > 0 ? 0 : SHIFT_COLUMNS),
      RECEIVE: (operands) => finishWith(`RECEIVE ${id} ${operands}`),
      DISCARD: () => finishWith(`CP PURGE RDR ${id}`),
    };
  }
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
      profile,
    },
    notes: [
      'The command line takes /text to search, RECEIVE [fn ft fm], DISCARD, QUIT and any CMS command. Without a full screen, the records are typed.',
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
      new PeekPanel(session, file, records, notice).show(chooseProfile(profile, 'PROFPEEK', session));
    },
  }),
);
