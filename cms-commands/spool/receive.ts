import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { NODE_NAME } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { converted, fileId, optional, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { trimBlanks, upperCase } from '../../src/storage/characters.js';
import { formatFileId, isValidName, type FileId } from '../../src/storage/file-id.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import { isSpoolId } from '../cp/selection.js';
import { withDefaults } from '../session/default-options.js';
import { findNamesFile, hasValue, namesEntries, valuesOf } from '../session/names-file.js';
import { findReaderFile, firstCard, isDiskDump, peekRecords } from './api.js';
import {
  promptOption,
  receiveFiles,
  replaceOption,
  withModeNumber,
  type Arrival,
  type IncomingFile,
} from './arrival.js';
import { dumpedFiles, idOnReadCard, isReadCard, recordCopier } from './incoming.js';
import { unitRecord } from './machine.js';
import { addToNotebook, logSubject, netlog, partyText, timeStamp } from './network.js';
import { describe, standardRouting } from './output-device.js';

/** What the spool file holds, each bound for the name that it was sent with. */
function contentsOf(spoolFile: SpoolFile, keepsDate: boolean, session: Session): IncomingFile[] {
  const { sent } = spoolFile;
  if (isDiskDump(session, spoolFile)) return dumpedFiles(spoolFile, keepsDate, session);
  if (sent) {
    const write: IncomingFile['write'] = (file) => {
      file.writeBytes(unitRecord(session).store.chunks(spoolFile), { recfm: sent.recfm, lrecl: sent.lrecl });
      if (keepsDate) file.setModified(new Date(sent.modified));
    };
    return [{ sentAs: sent, target: sent, write }];
  }
  const card = spoolFile.kind === 'PUN' ? firstCard(session, spoolFile) : '';
  const onCard = isReadCard(card) ? idOnReadCard(card) : undefined;
  const sentAs =
    spoolFile.name === '' && onCard
      ? onCard
      : { name: spoolFile.name, type: spoolFile.type, mode: onCard?.mode ?? 'A1' };
  return [{ sentAs, target: sentAs, write: recordCopier(spoolFile, session, onCard ? 1 : 0) }];
}

function retargeted(incoming: IncomingFile, wanted: FileId): IncomingFile {
  const { sentAs } = incoming;
  const name = wanted.name === '=' ? sentAs.name : wanted.name;
  const type = wanted.type === '=' ? sentAs.type : wanted.type;
  if (name === '' || type === '') throw spoolMessages.unnamedFile();
  const target = { name, type, mode: withModeNumber(wanted.mode === '=' ? sentAs.mode : wanted.mode, sentAs) };
  return { ...incoming, target, sentAs: sentAs.type === '' ? target : sentAs };
}

function describeReceipt({ sentAs, file, hasReplaced }: Arrival, { sent, origin }: SpoolFile): string {
  const [received, source] = [`File ${formatFileId(file.id)}`, `received from ${origin} at ${NODE_NAME}`];
  if (!sent) return `${received} ${source} sent as ${formatFileId(sentAs)}`;
  return `${received} ${hasReplaced ? 'replaced by' : 'created from'} ${formatFileId(sentAs)} ${source}`;
}

function acknowledge({ sent, origin, created }: SpoolFile, deed: 'recv' | 'disc', session: Session): void {
  if (!sent?.wantsAcknowledgment) return;
  const { store } = unitRecord(session);
  const draft = store.draft();
  draft.writeRecord(`Ackn ${timeStamp(session.now())}    ${deed}   by ${partyText(session.userId, new Date(created))}`);
  const routing = { ...standardRouting(session.userId), to: origin, name: 'ACKNOWL', type: 'EDGMENT' };
  store.file(draft, { ...describe('PUN', routing, 1, session), isAcknowledgment: true });
}

function notebookFor(sender: string, option: string | undefined, session: Session): string {
  if (option !== undefined && option !== '*') return option;
  const entry = [...namesEntries(findNamesFile(session)?.records() ?? [])].find((one) =>
    hasValue(one, 'USERID', sender),
  );
  const names = (option === '*' ? ['NOTEBOOK', 'NICK'] : ['NOTEBOOK']).flatMap((tag) =>
    entry ? valuesOf(entry, tag) : [],
  );
  return upperCase(names.find(isValidName) ?? (option === '*' ? sender : 'ALL'));
}

function* noteLines(spoolFile: SpoolFile, session: Session): Generator<string, void> {
  let isInHeader = true;
  for (const line of peekRecords(session, spoolFile)) {
    isInHeader &&= isReadCard(line) || line.startsWith('OPTIONS:');
    if (!isInHeader) yield trimBlanks(line);
  }
}

const isNote = ({ sent, type }: SpoolFile): boolean => sent?.isNote ?? (type === 'NOTE' || type === 'MAIL');

/** Returns the response. */
function takeAcknowledgment(spoolFile: SpoolFile, discards: boolean, { session }: CommandContext): string {
  if (!discards) netlog(session).append([firstCard(session, spoolFile)]);
  unitRecord(session).reader.dispose(spoolFile, 'purge');
  const outcome = discards ? 'has been discarded' : `added to ${session.userId} NETLOG`;
  return `Ackn ${timeStamp(new Date(spoolFile.created))} ${outcome}`;
}

const which = converted(
  word('spoolid', 'The file; = or NEXT is the next one, which is the default.'),
  (text, cursor) => {
    if (!isSpoolId(text) && text !== '=' && text !== 'NEXT') throw cursor.invalid(text);
    return isSpoolId(text) ? Number(text) : undefined;
  },
);

export const receive = withDefaults(
  defineCommand({
    name: 'RECEIVE',
    module: 'WRC',
    summary: 'Put a file from your reader on disk, however it was sent.',
    notes: [
      'A print file loses its carriage control, unless the filetype is LISTING. PRINTOUT gives it as plain text.',
    ],
    operands: {
      id: optional(which),
      wanted: fileId({
        allow: '=',
        modes: ['='],
        defaults: { name: '=', type: '=', mode: 'A' },
        help: 'Its new name; = keeps a part.',
      }),
    },
    options: {
      notebook: valued(
        'NOTebook',
        word('fn|*'),
        'The NOTEBOOK file that a note is added to; * names it after the sender.',
      ),
      logging: oneOf({ Log: 'Add a line to your NETLOG file.', NOLog: 'Do not.' }, 'LOG'),
      discards: flag('Purge', 'Discard the file instead.'),
      prompting: promptOption('MINPROMPT'),
      replacing: replaceOption('NOREPLACE'),
      dating: oneOf({ Olddate: 'Keep the date that the file had.', NEwdate: 'Date it now.' }, 'OLDDATE'),
      stacks: flag('STack', 'Stack the response, last in, first out.'),
    },
    returnCodes: {
      1: 'A file was declined.',
      28: 'There is no such spool file, or the disk file exists.',
      88: 'The file needs a name.',
    },
    examples: [
      {
        about: 'Receive a file under another name',
        given: { 'MY DATA A1': ['one'] },
        enter: ['SENDFILE MY DATA TO * (NOTYPE', 'RECEIVE = NEW'],
        shows: ['File NEW DATA A1 created from MY DATA A1 received from TESTER at CMSHOST'],
      },
    ],
    run({ id, wanted, notebook, logging, discards, prompting, replacing, dating, stacks }, context) {
      const { session } = context;
      const spoolFile = findReaderFile(session, id);
      const respond = (line: string): void => context.respond(line, stacks ? 'LIFO' : undefined);
      if (spoolFile.isAcknowledgment) return respond(takeAcknowledgment(spoolFile, discards, context));

      const log = logging === 'LOG' ? netlog(session) : undefined;
      const record = (file: FileId, deed: 'recv' | 'disc', ending = ''): void => {
        log?.append([
          `${logSubject(file, isNote(spoolFile))} ${deed} from ${partyText(spoolFile.origin, session.now())}${ending}`,
        ]);
        acknowledge(spoolFile, deed, session);
      };
      if (discards || isNote(spoolFile)) {
        const title = `${isNote(spoolFile) ? 'Note' : 'File'} ${spoolFile.name || '(none)'} ${spoolFile.type || '(none)'}`;
        const book =
          !discards &&
          addToNotebook(notebookFor(spoolFile.origin, notebook, session), noteLines(spoolFile, session), session);
        unitRecord(session).reader.dispose(spoolFile, discards ? 'purge' : undefined);
        record(spoolFile.sent ?? { ...spoolFile, mode: 'A1' }, discards ? 'disc' : 'recv');
        return respond(book ? `${title} added to ${formatFileId(book.id)}` : `${title} has been discarded`);
      }

      const files = contentsOf(spoolFile, dating === 'OLDDATE', session).map((incoming, index) =>
        retargeted(incoming, index === 0 ? wanted : { ...wanted, name: '=', type: '=' }),
      );
      const hasOwnName = spoolFile.sent !== undefined || isDiskDump(session, spoolFile);
      const rules = {
        prompting: prompting === 'MINPROMPT' && !hasOwnName ? 'NOPROMPT' : prompting,
        replacing,
      } as const;
      return receiveFiles(spoolFile, files, rules, context, (arrival) => {
        record(arrival.file.id, 'recv', ` sent as ${formatFileId(arrival.sentAs)}`);
        respond(describeReceipt(arrival, spoolFile));
      });
    },
  }),
);
