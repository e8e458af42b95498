// SPOOL, CLOSE and TAG: where the devices' files go.
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import type { Cursor } from '../../src/kernel/syntax/cursor.js';
import { findKeyword } from '../../src/kernel/syntax/keywords.js';
import { custom, restOfLine, wholeNumber, word, type Syntax } from '../../src/kernel/syntax/operands.js';
import { flag, valued, type Option } from '../../src/kernel/syntax/options.js';
import { isValidName } from '../../src/storage/file-id.js';
import { spoolIdText, type SpoolFile } from '../../src/storage/spool/spool-file.js';
import { unitRecord } from '../spool/machine.js';
import type { OutputDevice, Routing } from '../spool/output-device.js';
import { ownSpoolFile, spoolId } from './selection.js';
import { confirm } from './settings.js';
import { defineCpCommand, given, keywordOptions, spoolClass, toggle, unit, userId, type UnitName } from './syntax.js';

/** Words that end a name which has no filetype. */
const AFTER_NAME = ['CLOSE', 'PURGE', 'START', 'STOP', 'HOLD', 'NOHOLD', 'CONT', 'NOCONT', 'CLASS', 'DIST', 'FORM'];

const spoolName = (): Syntax<Pick<Routing, 'name' | 'type'>> =>
  custom('fn [ft]', '', (cursor) => {
    const name = cursor.require('fn').text;
    const hasType = findKeyword(cursor.peek()?.text ?? 'CLOSE', AFTER_NAME) === undefined;
    return { name, type: hasType ? cursor.require('ft').text : '' };
  });

/** What SPOOL, CLOSE and CHANGE can all say about a file. */
export const fileOptions = {
  hold: toggle('HOld', 'Hold the file. For the reader: keep it once it is read.', 'NOHold', 'Do not.'),
  naming: valued('NAme', spoolName(), 'Name the file.'),
  distribution: valued('DIst', word('code'), 'Give it a distribution code.'),
  form: valued('FORM', word('form'), 'Give it a form name.'),
};

export const classOption = valued('CLass', spoolClass(), 'The spool class: a letter or digit, or * for the reader.');
export const copiesOption = valued('COpy', wholeNumber('n', '', { min: 1, max: 255 }), 'The number of copies.');

type Destination = Pick<Routing, 'to' | 'for'>;

const destinationOf = (key: keyof Destination, user: string): Destination => ({
  to: undefined,
  for: undefined,
  [key]: user === 'SYSTEM' ? undefined : user,
});

const destination: Option<Destination | undefined> = {
  keywords: [
    ...(['to', 'for'] as const).map((key) => ({
      keyword: key === 'to' ? 'To' : 'FOR',
      help: `Send files to that user's ${key === 'to' ? 'reader. TO may be left out' : 'own queue'}; * is you.`,
      value: userId(),
      parse: (cursor: Cursor) => destinationOf(key, userId().parse(cursor)),
    })),
    { keyword: 'OFF|SYSTEM', help: 'Keep files in your own queue.', parse: () => destinationOf('to', 'SYSTEM') },
  ],
  initial: undefined,
};

const spoolOptions = keywordOptions(
  {
    destination,
    class: classOption,
    continuous: toggle('CONt', 'Join everything into one file, ignoring CLOSE.', 'NOCont', 'Stop doing so.'),
    copies: copiesOption,
    ...fileOptions,
    started: toggle('STArt', 'Start logging the console.', 'STOp', 'Stop logging it.'),
    echoes: toggle('TErm', 'Show the console while it is logged.', 'NOTErm', 'Only log it.'),
    close: flag('CLOse', 'Close the open file, even under CONT.'),
    purge: flag('PURGE', 'Discard the open file.'),
    usual: flag('EOF|NOMSG', 'What is always so here, accepted for the scripts that ask for it.'),
  },
  (cursor, values) => {
    const { text } = cursor.require('userid');
    const isUser = text === '*' || (isValidName(text) && !['NOEOF', 'KEEP'].includes(text));
    if (values.destination || !isUser) throw cpMessages.invalidOption(text);
    values.destination = destinationOf('to', text);
  },
);

function outputDevice(name: UnitName, session: Session): OutputDevice {
  if (name === 'reader') throw cpMessages.invalidDeviceType('RDR');
  return unitRecord(session)[name];
}

function refuseUnlessAbsent(options: Record<string, unknown>): void {
  const [name] = Object.keys(given(options));
  if (name) throw cpMessages.invalidOption(name);
}

/** Tells the user of a file that has gone to a reader. */
function announce(file: SpoolFile | undefined, session: Session): void {
  if (file?.queue !== 'RDR') return;
  const copies = String(file.copies).padStart(3, '0');
  const route = `TO  ${file.owner.padEnd(8)} COPY ${copies} ${file.hold ? '  HOLD' : 'NOHOLD'}`;
  confirm(`${file.kind} FILE ${spoolIdText(file.id)}  ${route}`, session);
}

export const spool = defineCpCommand({
  name: 'SPool',
  module: 'CSP',
  summary: 'Say where the files of the printer, punch or console go, or which files the reader takes.',
  operands: { name: unit(), options: spoolOptions },
  examples: [
    {
      about: 'Log the console into your own reader',
      enter: ['SPOOL CONSOLE START TO *', 'QUERY USERID', 'SPOOL CONSOLE STOP CLOSE'],
      shows: ['TESTER   AT CMSHOST', 'CON FILE 0001  TO  TESTER   COPY 001 NOHOLD'],
    },
  ],
  run({ name, options }, { session }) {
    const { destination, class: chosenClass, continuous, hold, copies, naming, distribution, form } = options;
    const { started, echoes } = options;
    const { reader, console } = unitRecord(session);
    if (name !== 'console')
      refuseUnlessAbsent({ [started ? 'START' : 'STOP']: started, [echoes ? 'TERM' : 'NOTERM']: echoes });
    if (name === 'reader') {
      refuseUnlessAbsent({ TO: destination, COPY: copies, NAME: naming, DIST: distribution, FORM: form });
      Object.assign(reader, given({ class: chosenClass, continuous, hold }));
      if (options.purge || options.close) reader.close(options.purge ? 'purge' : undefined);
      return;
    }
    if (chosenClass === '*') throw cpMessages.invalidClass();
    const device = outputDevice(name, session);
    const changes = given({ class: chosenClass, continuous, hold, copies, distribution, form });
    const routing = Object.assign(device.routing, changes, naming, destination);
    if (routing.to === '*') routing.to = session.userId;
    if (routing.for === '*') routing.for = session.userId;
    if (started === false) console.stop();
    if (options.purge) device.purge();
    else if (options.close) announce(device.close(), session);
    console.echoes = echoes ?? console.echoes;
    if (started ?? console.isStarted) console.start();
  },
});

export const close = defineCpCommand({
  name: 'Close',
  module: 'CSQ',
  summary: "End a device's open file, so that it joins its queue.",
  notes: ['A device that is spooled CONT is not closed. A reader file is purged unless HOLD is in force.'],
  operands: { name: unit(), options: keywordOptions({ purge: flag('PUrge', 'Discard the file.'), ...fileOptions }) },
  examples: [{ about: 'With no file open, nothing happens', enter: ['CLOSE PRINTER NAME WEEKLY REPORT'], shows: [] }],
  run({ name, options: { purge, hold, naming, distribution, form } }, { session }) {
    if (name === 'reader') {
      refuseUnlessAbsent({ NAME: naming, DIST: distribution, FORM: form });
      return unitRecord(session).reader.close(hold ? 'leave' : purge || hold === false ? 'purge' : undefined);
    }
    const device = outputDevice(name, session);
    if (purge) return device.purge();
    if (device.routing.continuous) return;
    announce(device.close({ ...given({ hold, distribution, form }), ...naming }), session);
  },
});

const tagText = restOfLine('[text]', 'The tag. Without it, the tag is cleared.');

export const tagForms = [
  defineCpCommand({
    name: 'TAg DEv',
    module: 'CST',
    summary: 'Attach a line of text to the files that a device closes from now on.',
    operands: { name: unit(), text: tagText },
    examples: [
      {
        about: 'Tag the printer',
        enter: ['TAG DEV PRT Room 12', 'TAG QUERY DEV PRT'],
        shows: ['PRT  00E TAG:', 'Room 12'],
      },
    ],
    run: ({ name, text }, { session }) => void (outputDevice(name, session).routing.tag = text),
  }),
  defineCpCommand({
    name: 'TAg FIle',
    module: 'CST',
    summary: "Replace a spool file's tag.",
    operands: { id: spoolId(), text: tagText },
    examples: [],
    run: ({ id, text }, { session }) => void unitRecord(session).store.change(ownSpoolFile(id, session), { tag: text }),
  }),
  defineCpCommand({
    name: 'TAg QUery DEv',
    module: 'CST',
    summary: "Show a device's tag.",
    operands: { name: unit() },
    examples: [],
    run({ name }, { session, console }) {
      const { kind, routing } = outputDevice(name, session);
      const heading = `${kind.padEnd(4)} ${{ PRT: '00E', PUN: '00D', CON: '009' }[kind]} TAG`;
      console.writeLine(routing.tag === '' ? `${heading} NOT SET` : `${heading}:\n${routing.tag}`);
    },
  }),
  defineCpCommand({
    name: 'TAg QUery FIle',
    module: 'CST',
    summary: "Show a spool file's tag.",
    operands: { id: spoolId() },
    examples: [],
    run: ({ id }, { session, console }) => console.writeLine(ownSpoolFile(id, session).tag || '(TAG BLANK)'),
  }),
];
