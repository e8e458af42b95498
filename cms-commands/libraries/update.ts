import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { updateMessages } from '../../src/kernel/messages/libraries.js';
import { fileId, optional } from '../../src/kernel/syntax/operands.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import type { RecordWriter } from '../../src/storage/records.js';
import { CARD_FORMAT } from './cards.js';
import { UpdateJob } from './update/job.js';
import { updateOptions } from './update/options.js';

export const update = defineCommand({
  name: 'Update',
  module: 'UPD',
  summary: 'Apply update files to a source file whose records have sequence numbers.',
  operands: {
    sourceId: fileId({
      suffix: '1',
      help: 'The source, of 80-column records. The defaults are ASSEMBLE and A1.',
      defaults: { type: 'ASSEMBLE', mode: 'A1' },
    }),
    updateId: optional(
      fileId({
        suffix: '2',
        help: 'The update file, by default fn1 UPDATE A1; or with CTL the control file, by default fn1 CNTRL A1.',
        defaults: { type: '', mode: 'A1' },
      }),
    ),
  },
  options: {
    ...updateOptions,
    control: oneOf({ CTL: 'Apply the updates that a control file lists.', NOCTL: 'Apply one update file.' }, 'NOCTL'),
  },
  strict: true,
  conflicts: { CTL: ['NOINC'] },
  errors: { incompleteFileId: () => messages.noFilename() },
  notes: [
    'The result is named $fn1 ft1, and the changes are logged in fn1 UPDLOG. With CTL, fn1 UPDATES lists the updates that were applied.',
    'In an update file, ./ I n inserts the records that follow it after record n, ./ D n [m] deletes records, and ./ R n [m] replaces them. After I or R, $ [start [step]] numbers the new records. ./ S [start [step [label]]] comes first if at all, and renumbers the result. ./ * starts a comment.',
    'A control file starts with "level MACS libraries". Each other record is "level filetype", and they are applied from the bottom up. A filetype that starts with AUX names a file that lists more updates.',
  ],
  returnCodes: {
    4: 'The source was out of sequence.',
    8: 'The update put the result out of sequence.',
    12: 'A statement could not be obeyed, or a PTF file is missing.',
    28: 'A file was not found.',
    32: 'A file does not have 80-column records, or the control file is faulty.',
    40: 'None of the updates in the control file was found.',
  },
  examples: [
    {
      about: 'Number the records of a new source',
      given: { 'PAY COBOL A1 F 80': ['FIRST', 'SECOND'], 'PAY UPDATE A1': ['./ S 100'] },
      enter: ['UPDATE PAY COBOL (REP', 'TYPE PAY COBOL (COL 73-80'],
      shows: ['00000100', '00000200'],
    },
  ],
  run({ sourceId, updateId, control, ...options }, context) {
    const job = new UpdateJob(sourceId, options, control === 'CTL', context);
    const { name = sourceId.name, type, mode = 'A1' } = updateId ?? {};
    const plan = job.plan({ name, type: type || (control === 'CTL' ? 'CNTRL' : 'UPDATE'), mode });
    if (plan.updates.length + plan.missing.length === 0) {
      job.recordPlan(plan);
      throw updateMessages.noUpdates();
    }

    const renamed = job.output(`$${sourceId.name.slice(0, 7)}`, sourceId.type);
    if (renamed.isSameFile(job.source)) throw messages.fileExists(renamed.id);
    const targets = options.replacement === 'REP' ? [renamed, job.output(sourceId.name, sourceId.type)] : [renamed];
    // Whether REP holds is known only at the end, so the result is written under both names and one is kept.
    const writers: RecordWriter[] = [];
    try {
      for (const target of targets) writers.push(target.writer(CARD_FORMAT));
      const severity = job.apply(plan, (record) => writers.forEach((writer) => writer.write(record)));
      writers[severity === 0 ? writers.length - 1 : 0].close();
      job.recordPlan(plan);
      return job.reportSeverity(severity);
    } finally {
      for (const writer of writers) writer.abort();
    }
  },
});
