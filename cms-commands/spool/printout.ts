import { defineCommand } from '../../src/kernel/command.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { custom, fileId, optional } from '../../src/kernel/syntax/operands.js';
import { flag } from '../../src/kernel/syntax/options.js';
import { recordsOf } from '../../src/storage/records.js';
import { printedLines } from '../../src/storage/spool/carriage-control.js';
import { spoolIdText, type SpoolFile } from '../../src/storage/spool/spool-file.js';
import { isSpoolId } from '../cp/selection.js';
import { peekRecords } from './api.js';
import { unitRecord } from './machine.js';

const which = custom(
  '[spoolid|LAST|PRT|CON|ALL]',
  'A file in any of your queues; the newest print or console file (the default), or of that kind; or all of them.',
  (cursor): number | string => {
    const text = cursor.next()?.text ?? 'LAST';
    if (!isSpoolId(text) && !['LAST', 'PRT', 'CON', 'ALL'].includes(text)) throw cursor.invalid(text);
    return isSpoolId(text) ? Number(text) : text;
  },
);

function chosenFiles(choice: number | string, files: readonly SpoolFile[]): SpoolFile[] {
  if (typeof choice === 'number') {
    const file = files.find(({ id }) => id === choice);
    if (!file) throw spoolMessages.noSuchSpoolId(spoolIdText(choice));
    return [file];
  }
  const kinds = choice === 'PRT' || choice === 'CON' ? [choice] : ['PRT', 'CON'];
  const printed = files.filter(({ kind }) => kinds.includes(kind)).sort((a, b) => a.created - b.created);
  if (printed.length === 0) throw spoolMessages.noPrintedOutput();
  return choice === 'ALL' ? printed : printed.slice(-1);
}

export const printout = defineCommand({
  name: 'PRINTOUT',
  module: 'PRO',
  summary: 'Turn printed output or a console log into plain text.',
  notes: [
    'Carriage control becomes blank lines and form feeds. Without a file id the text is shown, so a shell can redirect it.',
    'This command is not in IBM CMS, where a real printer did the job.',
  ],
  operands: {
    which,
    target: optional(fileId({ defaults: { mode: 'A' }, help: 'The file to write, replacing any other.' })),
  },
  options: { purge: flag('PURge', 'Delete the spool file afterwards.') },
  returnCodes: { 28: 'There is no such spool file.' },
  examples: [
    {
      about: 'Keep a report as a text file, and empty the queue',
      given: { 'PAY LISTING A1': ['1Payroll'] },
      enter: ['PRINT PAY LISTING', 'PRINTOUT LAST PAY TXT (PURGE', 'CP QUERY PRINTER'],
      shows: ['NO PRT FILES'],
    },
  ],
  run({ which, target, purge }, { session, disks, console }) {
    const { store, reader } = unitRecord(session);
    reader.requireAccess();
    const files = chosenFiles(which, store.list(session.userId));
    function* lines(): Generator<string, void> {
      for (const file of files) {
        let pageBreak = file === files[0] ? '' : '\f';
        for (const line of file.kind === 'PRT'
          ? printedLines(recordsOf(store.reader(file)))
          : peekRecords(session, file)) {
          session.attention.check();
          yield pageBreak + line;
          pageBreak = '';
        }
      }
    }
    if (target) disks.output(target).writeAll(lines());
    else for (const line of lines()) console.writeLine(line);
    // A closed pipe must be noticed while the files still exist.
    console.flush();
    if (purge) for (const file of files) store.purge(file);
  },
});
