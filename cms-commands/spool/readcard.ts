import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { fileId, optional } from '../../src/kernel/syntax/operands.js';
import { trimBlanks } from '../../src/storage/characters.js';
import { formatFileId, type FileId } from '../../src/storage/file-id.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import { storedRecords } from './api.js';
import {
  describeArrival,
  promptOption,
  receiveFiles,
  replaceOption,
  withModeNumber,
  type IncomingFile,
} from './arrival.js';
import { idOnReadCard, isReadCard, recordCopier } from './incoming.js';
import { unitRecord } from './machine.js';

const UNNAMED: FileId = { name: 'READCARD', type: 'CMSUT1', mode: 'A1' };

interface Section {
  /** The READ control card, unless the deck starts without one. */
  readonly card?: string;
  readonly id: FileId;
  readonly first: number;
  end: number;
}

/** The whole deck is checked before any file is written. */
function sectionsOf(cards: Iterable<string>): Section[] {
  const sections: Section[] = [];
  let index = 0;
  for (const card of cards) {
    if (isReadCard(card)) {
      const id = idOnReadCard(card);
      if (!id) throw spoolMessages.badReadCard(trimBlanks(card));
      sections.push({ card: trimBlanks(card), id, first: index + 1, end: 0 });
    } else if (index === 0) sections.push({ id: UNNAMED, first: 0, end: 0 });
    sections[sections.length - 1].end = ++index;
  }
  return sections;
}

function* namedByCards(
  spoolFile: SpoolFile,
  mode: string,
  { session, report }: CommandContext,
): Generator<IncomingFile> {
  for (const { card, id, first, end } of sectionsOf(storedRecords(session, spoolFile))) {
    report(card ? spoolMessages.readCard(card) : spoolMessages.readCardAssumed(`:READ ${formatFileId(id)}`));
    const target = { ...id, mode: withModeNumber(mode, id) };
    if (first === end) report(spoolMessages.nullFile());
    else yield { sentAs: id, target, write: recordCopier(spoolFile, session, first, end) };
  }
}

export const readcard = defineCommand({
  name: 'READcard',
  module: 'RDC',
  summary: 'Make disk files from the next file in your reader.',
  notes: [
    'READCARD * takes the names from the :READ cards that PUNCH puts in. With a file id, everything goes into that one file.',
    'A print file loses its carriage control, unless the filetype is LISTING.',
  ],
  operands: { id: optional(fileId({ allow: '*', defaults: { type: '', mode: 'A' } })) },
  options: { prompting: promptOption('NOPROMPT'), replacing: replaceOption('REPLACE') },
  returnCodes: {
    1: 'A file was declined.',
    8: 'The reader is empty.',
    28: 'The file exists.',
    32: 'A :READ card is invalid.',
  },
  examples: [
    {
      about: 'Read a deck into a file',
      given: { 'MY DATA A1': ['one'] },
      enter: ['CP SPOOL PUNCH TO *', 'PUNCH MY DATA (NOHEADER', 'READCARD NEW DATA'],
      shows: ['NEW DATA A1 created'],
    },
  ],
  run({ id, prompting, replacing }, context) {
    const { session, disks, console } = context;
    if (!id) throw fileMessages.noFileId();
    const usesCards = id.name === '*' && (id.type === '*' || id.type === '');
    if (!usesCards && id.type === '') throw messages.incompleteFileId();
    if (!usesCards && (id.name + id.type).includes('*')) throw messages.invalidCharacter('*', formatFileId(id));
    const mode = id.mode === '*' ? 'A' : id.mode;
    disks.requireWritable(mode);
    const spoolFile = unitRecord(session).reader.next();
    if (!spoolFile) throw spoolMessages.readerEmpty();

    const target = { ...id, mode: withModeNumber(mode, UNNAMED) };
    const files = usesCards
      ? namedByCards(spoolFile, mode, context)
      : [{ sentAs: target, target, write: recordCopier(spoolFile, session) }];
    const rules = { prompting: !usesCards && prompting === 'MINPROMPT' ? 'NOPROMPT' : prompting, replacing } as const;
    return receiveFiles(spoolFile, files, rules, context, (arrival) => console.writeLine(describeArrival(arrival)));
  },
});
