import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { updateMessages } from '../../src/kernel/messages/libraries.js';
import { classicErrors } from '../../src/kernel/syntax/cursor.js';
import { fileId, filename } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { sliceCharacters, trimBlanks } from '../../src/storage/characters.js';
import { CARD_FORMAT } from './cards.js';
import { stripComments } from './rexx-comments.js';
import { NO_UPDATES } from './update/control-file.js';
import { historyOf, UpdateJob } from './update/job.js';
import { updateOptions } from './update/options.js';
import { TEXT_COLUMNS } from './update/sequence-field.js';

const COLUMNS_BEFORE_SID = 62;
/** At this severity a statement was not obeyed, so the result is not the program that was meant. */
const INCOMPLETE = 12;

/** A remark must not open or close a comment. */
const asComment = (lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ['/*', ...lines.map((line) => line.replace(/\/(?=\*)|\*(?=\/)/g, '$& ')), '*/'];

export const execupdt = defineCommand({
  name: 'EXECUPDT',
  module: 'WUP',
  summary: 'Apply updates to the numbered source of a REXX program, and make the program that runs.',
  operands: {
    id: fileId({
      help: 'The program to make, by default an EXEC. Its source has $ before the filetype, and is looked for on fm.',
      defaults: { type: 'EXEC', mode: '*' },
    }),
  },
  options: {
    controlName: valued('CTL', filename(), 'Apply the updates that the control file fn CNTRL lists.'),
    history: oneOf(
      { HISTory: 'End the program with a comment that lists the updates.', NOHISTory: 'Add no list.' },
      'NOHISTORY',
    ),
    compression: oneOf(
      { COMPress: 'Remove the comments that start with /*! in column 1.', NOCOMPress: 'Keep them.' },
      'COMPRESS',
    ),
    comments: oneOf(
      {
        COMMents: 'Keep other comments.',
        NOCOMMents: 'Remove all comments and indentation, and start the program with a comment that names it.',
      },
      'COMMENTS',
    ),
    pairsShifts: flag('ETMODE', 'While removing comments, pass over text between shift-out and shift-in.'),
    supportCodes: oneOf({ SID: 'Drop columns 63 to 80.', NOSID: 'Drop columns 73 to 80.' }, 'NOSID'),
    skipsUpdates: flag('NOUPdate', 'Apply no updates.'),
    ...updateOptions,
    control: oneOf({ NOCTL: 'Apply the one update file, fn UPDATE. This is the default.' }),
  },
  strict: true,
  conflicts: { NOCOMMENTS: ['COMPRESS'], CTL: ['NOCTL', 'NOINC'] },
  errors: {
    extraOperand: updateMessages.extraneousParameter,
    missingOptionValue: (option, kind) =>
      option === 'CTL' ? updateMessages.missingControlName() : classicErrors.missingOptionValue(option, kind),
    invalidOption: (option) => messages.invalidOption(option).with({ module: 'UPD' }),
  },
  notes: [
    'Updates are applied as UPDATE applies them, and its options are taken too. With REP the source is replaced by its updated form.',
    'The program is not made if a statement of an update could not be obeyed.',
  ],
  returnCodes: {
    4: 'The source was out of sequence.',
    8: 'The update put the source out of sequence, or a quote or comment is never closed.',
    12: 'A statement could not be obeyed, or a PTF file is missing.',
    28: 'A file was not found.',
    32: 'A file does not have 80-column records, or the control file is faulty.',
  },
  examples: [
    {
      about: 'Make an EXEC from its source',
      given: { 'HELLO $EXEC A1 F 80': ['/* Greets */', '/*! A long history */', "say sourceline() 'lines'"] },
      enter: ['EXECUPDT HELLO (NOUPDATE', 'HELLO'],
      shows: ['2 lines'],
    },
  ],
  run(
    { id, controlName, history, compression, comments, pairsShifts, supportCodes, skipsUpdates, ...options },
    context,
  ) {
    const { name, type } = id;
    const job = new UpdateJob({ ...id, type: `$${type.slice(0, 7)}` }, options, controlName !== undefined, context);
    const updateId = { name: controlName ?? name, type: controlName === undefined ? 'UPDATE' : 'CNTRL', mode: '*' };
    const plan = skipsUpdates ? NO_UPDATES : job.plan(updateId);
    const records: string[] = [];
    const severity = job.apply(plan, (record) => records.push(record));
    if (!skipsUpdates) job.recordPlan(plan);
    if (job.reportSeverity(severity) >= INCOMPLETE) return severity;

    const columns = supportCodes === 'SID' ? COLUMNS_BEFORE_SID : TEXT_COLUMNS;
    const texts = records.map((record) => trimBlanks(sliceCharacters(record, 0, columns)));
    const removes = comments === 'NOCOMMENTS' ? 'all' : compression === 'COMPRESS' ? 'marked' : undefined;
    const { lines, stillOpen } = removes ? stripComments(texts, { removes, pairsShifts }) : { lines: texts };
    if (stillOpen) throw updateMessages.badNesting(`${name} ${job.source.type}`, stillOpen);

    const title = removes === 'all' ? [`/* ${name} ${type} */`] : [];
    job.output(name, type).writeAll([...title, ...lines, ...asComment(history === 'HISTORY' ? historyOf(plan) : [])]);
    if (options.replacement === 'REP' && severity === 0)
      job.output(name, job.source.type).writeAll(records, CARD_FORMAT);
    return severity;
  },
});
