import { defineCommand } from '../../../src/kernel/command.js';
import { messages } from '../../../src/kernel/messages/common.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { fileId, repeated } from '../../../src/kernel/syntax/operands.js';
import { formatFileId } from '../../../src/storage/file-id.js';
import { SAME_DISK } from '../shared.js';
import { prepareConversion, selectedRecords } from './conversion.js';
import { performCopy } from './copy.js';
import { conflicts, CONVERSIONS, options, type CopyOptions } from './options.js';
import { unpackedRecords } from './packing.js';
import { isInPlace, planCopies, type Copy } from './plan.js';

function checkOutputs(copies: readonly Copy[], disposition: CopyOptions['disposition']): void {
  const planned = new Set<string>();
  for (const { output, outputId } of copies) {
    const exists = output.exists() || planned.has(output.label);
    planned.add(output.label);
    if (exists && disposition === 'NEWFILE') throw fileMessages.needsReplace(output.exists() ? output.id : outputId);
    if (!exists && disposition === 'OVLY') throw fileMessages.overlayNotFound(outputId);
    if (exists && output.openFile) throw fileMessages.fileActive(output.id);
  }
}

/** Finds what is wrong with any input before the first output is touched. */
function checkInputs({ inputs, outputId }: Copy, options: CopyOptions): void {
  if (options.packing && inputs.length > 1) throw fileMessages.combinedPack();
  if (options.packing === 'UNPACK') for (const records = unpackedRecords(inputs[0]); !records.next().done;);
  if ((options.from ?? options.fromLabel ?? options.toLabel) === undefined) return;
  const firstRecords = inputs.map((input): string | undefined => {
    const [first] = selectedRecords(input, options);
    return first;
  });
  if (firstRecords.every((record) => record === undefined)) throw fileMessages.nothingCopied(outputId);
}

function descriptions({ inputs, output, outputId }: Copy, { disposition }: CopyOptions): string[] {
  const verb = disposition === 'APPEND' ? 'append' : disposition === 'OVLY' ? 'overlay' : 'to';
  const [first, ...others] = inputs.map(({ id }) => formatFileId(id));
  return [`${first} ${verb} ${formatFileId(outputId)} (${output.exists() ? 'old' : 'new'} file)`, ...others];
}

export const copyfile = defineCommand({
  name: 'COPYfile',
  module: 'CPY',
  summary: 'Copy, join or convert files.',
  notes: [
    'The last file id is the output; with only one, the file is converted in place. An = stands for that part of the first input, and may have a prefix or suffix.',
    'An = opposite an asterisk makes one output for each file that fits. Otherwise all the inputs are joined.',
    'With no option that chooses or changes records, one file is copied byte for byte.',
  ],
  operands: {
    ids: repeated(fileId({ help: 'The inputs, and then the output.', allow: '*%=', modes: ['*', ...SAME_DISK] }), 1),
  },
  options,
  strict: true,
  conflicts,
  errors: { incompleteFileId: (given) => (given === 0 ? fileMessages.noFileId() : messages.incompleteFileId()) },
  returnCodes: {
    20: 'A file id has a character that is not allowed there.',
    24: 'The command or a list is faulty.',
    28: 'An input is missing, or the output exists or is open.',
    32: 'An input lacks the starting record, or is not packed.',
    36: 'A disk is not accessed, or the output disk is read-only.',
    40: 'No list was entered, or no record was chosen.',
    88: 'There are more than 20 specifications.',
  },
  examples: [
    {
      about: 'Join two files, in upper case.',
      given: { 'ONE PART A1': ['north'], 'TWO PART A1': ['south'] },
      enter: ['COPYFILE * PART A WHOLE DATA A (UPCASE', 'TYPE WHOLE DATA'],
      shows: ['NORTH', 'SOUTH'],
    },
    {
      about: 'Exchange two fields.',
      given: { 'MY DATA A1': ['123abc'] },
      enter: ['COPYFILE MY DATA A (SPECS NOPROMPT', '4-6 1 /:/ 4 1-3 5', 'TYPE MY DATA'],
      shows: ['abc:123'],
    },
  ],
  run(values, context) {
    const { ids, fromLabel, toLabel } = values;
    if (toLabel !== undefined && fromLabel?.startsWith(toLabel)) throw fileMessages.labelsOverlap(toLabel, fromLabel);
    const convert = prepareConversion(values, context);
    const copies = planCopies(context.disks, ids, values.single);
    checkOutputs(copies, values.disposition ?? (isInPlace(ids) ? 'REPLACE' : 'NEWFILE'));
    for (const copy of copies) checkInputs(copy, values);

    const isPlain = !context.optionsGiven.some((option) => CONVERSIONS.includes(option));
    for (const copy of copies) {
      const shown = values.listing === 'TYPE' ? descriptions(copy, values) : [];
      for (const description of shown) context.report(fileMessages.copying(description));
      performCopy(copy, { options: values, convert, isPlain, attention: context.session.attention });
    }
  },
});
