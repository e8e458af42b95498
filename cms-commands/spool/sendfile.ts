import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { NODE_NAME } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { custom, repeated, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { formatFileId, invalidCharacter, isValidMode, isValidName, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { dumpCards } from '../../src/storage/spool/dump-cards.js';
import { withDefaults } from '../session/default-options.js';
import { unitRecord } from './machine.js';
import { addToNotebook, localRecipients, logSubject, netlog, partyText, timeStamp } from './network.js';
import { CARD_COLUMNS, describe, OutputDevice, standardRouting } from './output-device.js';
import { punchedCards } from './punch.js';

interface Dispatch {
  readonly isOld: boolean;
  readonly isNote: boolean;
  readonly wantsAcknowledgment: boolean;
}

function send(file: CmsFile, user: string, { isOld, ...flags }: Dispatch, session: Session): void {
  const { store } = unitRecord(session);
  const { recfm, lrecl, records, modified } = file.summary();
  const routing = { ...standardRouting(session.userId), to: user, name: file.name, type: file.type };
  if (isOld) {
    // A punch of its own, so that a deck which the user has open is left alone.
    const punch = Object.assign(new OutputDevice('PUN', session, store), { routing });
    return punch.writeFile(flags.isNote && lrecl <= CARD_COLUMNS ? punchedCards(file, true) : dumpCards(file), file);
  }
  const draft = store.draft();
  try {
    for (const chunk of file.chunks()) {
      session.attention.check();
      draft.writeBytes(chunk);
    }
    const sent = { ...file.id, recfm, lrecl, modified: modified.getTime(), ...flags };
    store.file(draft, { ...describe('PUN', routing, records, session), sent });
  } finally {
    draft.discard();
  }
}

function find(id: FileId, { disks }: CommandContext): CmsFile {
  const file = disks.find(id);
  if (!file) throw messages.fileNotFound(id);
  return file;
}

export function* listedIds(list: CmsFile): Generator<FileId, void> {
  for (const record of list.records()) {
    const words = (upperCase(record).match(/\S+/g) ?? []).filter((one) => !one.startsWith('&'));
    if (words.length === 0 || words[0].startsWith('*') || /^\s*&(TRACE|CONTROL)\b/i.test(record)) continue;
    const [name, type = '', mode = '*'] = words;
    if (!isValidName(name) || !isValidName(type) || !(mode === '*' || isValidMode(mode)))
      throw spoolMessages.badFileList();
    yield { name, type, mode };
  }
}

/** A note's header has an OPTIONS line, and `userid at node` for each reader from its To: line to the first blank one. */
function readNoteHeader(note: CmsFile): { names: string[]; options: string[] } {
  const text = upperCase(note.readAll().join('\n'));
  const addressees = /^ *TO:([^]*?)(?:\n *\n|(?![^]))/m.exec(text)?.[1];
  if (addressees === undefined) throw spoolMessages.noAddressees();
  const names = [...addressees.matchAll(/([^\s,:]+) +AT +([^\s,]+)/g)].flatMap(([, user, node]) => [user, 'AT', node]);
  return { names, options: /^OPTIONS:(.*)/.exec(text)?.[1].trim().split(/ +/) ?? [] };
}

const sentFile = custom('[fn ft [fm]] [TO]', 'The file. With NOTE, it is your own NOTE file by default.', (cursor) => {
  const name = cursor.next()?.text;
  if (name === undefined) return undefined;
  const type = cursor.next()?.text;
  if (type === undefined) throw messages.incompleteFileId();
  const character = invalidCharacter(name + type);
  if (character !== undefined) throw messages.invalidCharacter(character, `${name} ${type}`);
  const word = cursor.peek()?.text ?? '';
  const isFollowed = /^[^()]/.test(cursor.line.tokens.at(cursor.index + 1)?.text ?? '');
  // A lone * is the sender, not a filemode.
  const mode = isValidMode(word) || (word === '*' && isFollowed) ? cursor.require('fm').text : '*';
  cursor.accept('TO');
  return { name, type, mode };
});

export const sendfile = withDefaults(
  defineCommand({
    name: 'SENDFile|SFile',
    module: 'WSF',
    summary: 'Send a file to the readers of other users of this CMS_HOME.',
    operands: {
      id: sentFile,
      names: repeated(word('name', 'A user id, a nickname from your NAMES file, or * for you.')),
    },
    options: {
      acknowledging: oneOf({ Ack: 'Ask for an acknowledgment when it is received.', NOAck: 'Do not.' }, 'NOACK'),
      listing: oneOf(
        { Filelist: 'The file lists others, which are sent too.', NOFilelist: 'It does not.' },
        'NOFILELIST',
      ),
      logging: oneOf({ Log: 'Add a line to your NETLOG file.', NOLog: 'Do not.' }, 'LOG'),
      format: oneOf({ NEw: 'Send it byte for byte, for RECEIVE.', Old: 'Send it as DISK DUMP does.' }, 'NEW'),
      isNote: flag('NOTE', 'Send it as a note, to the people in its header.'),
      typing: oneOf({ Type: 'Say what was sent.', NOType: 'Do not.' }, 'TYPE'),
    },
    returnCodes: { 28: 'The file was not found.', 32: 'A name cannot be used.' },
    examples: [
      {
        about: 'Send a file, with no log',
        given: { 'MY DATA A1': ['one'] },
        enter: ['SENDFILE MY DATA TO ADA (NOLOG NOTYPE', 'CP QUERY FILES ADA'],
        shows: ['FILES: 0001 RDR,   NO PRT,   NO PUN'],
      },
    ],
    run({ id, names, acknowledging, listing, logging, format, isNote, typing }, context) {
      const { session, console } = context;
      if (!id && !isNote) throw messages.incompleteFileId();
      if (isNote && names.length > 0) throw spoolMessages.namesWithNote();
      const file = find(id ?? { name: session.userId, type: 'NOTE', mode: '*' }, context);
      const { names: addressees, options } = isNote ? readNoteHeader(file) : { names, options: [] as string[] };
      const users = localRecipients(addressees, session);
      const listed = listing === 'FILELIST' ? [...listedIds(file)].map((one) => find(one, context)) : [];
      const files = [file, ...listed.filter((one) => !one.isSameFile(file))];
      const log = logging === 'LOG' && !options.includes('NOLOG') ? netlog(session) : undefined;
      const wantsAcknowledgment = acknowledging === 'ACK' || options.includes('ACK');

      for (const one of files) {
        for (const user of users) {
          send(one, user, { isOld: format === 'OLD', isNote, wantsAcknowledgment }, session);
          log?.append([`${logSubject(one.id, isNote)} sent   to ${partyText(user, session.now())}`]);
          const subject = `${isNote ? 'Note' : 'File'} ${formatFileId(one.id)}`;
          if (typing === 'TYPE')
            console.writeLine(`${subject} sent to ${user} at ${NODE_NAME} on ${timeStamp(session.now())}`);
        }
      }
      if (typing === 'TYPE' && files.length > 1) console.writeLine(`${files.length} files have been sent.`);
      if (options.includes('NOTEBOOK')) {
        const name = options[options.indexOf('NOTEBOOK') + 1] ?? '';
        const notebook = addToNotebook(isValidName(name) ? name : users[0], file.readAll().slice(1), session);
        if (typing === 'TYPE') console.writeLine(`Note added to ${formatFileId(notebook.id)}`);
      }
    },
  }),
);
