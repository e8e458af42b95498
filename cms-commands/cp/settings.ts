// SET and TERMINAL. Scripts save these settings with QUERY and restore them, so each one is remembered even where a
// host has nothing for it to govern.
import type { Command } from '../../src/kernel/command.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { findKeyword, fullName } from '../../src/kernel/syntax/keywords.js';
import {
  converted,
  custom,
  keyword,
  optional,
  restOfLine,
  wholeNumber,
  word,
  type Syntax,
} from '../../src/kernel/syntax/operands.js';
import { valued } from '../../src/kernel/syntax/options.js';
import type { FunctionKey } from '../../src/kernel/terminal.js';
import { DATE_FORMATS, type DateFormat } from './dates.js';
import { defineCpCommand, given, keywordOptions } from './syntax.js';

const TERMINAL_DEFAULTS = {
  LINEND: '#',
  LINEDEL: 'OFF',
  CHARDEL: 'OFF',
  ESCAPE: 'OFF',
  TABCHAR: 'OFF',
  LINESIZE: '080',
  ATTN: 'OFF',
  APL: 'OFF',
  TEXT: 'OFF',
  MODE: 'VM',
  HILIGHT: 'OFF',
  CONMODE: '3215',
  BRKKEY: 'PA1',
  AUTOCR: 'ON',
  MORE: '050 010',
  HOLD: 'ON',
  TIMESTAMP: 'OFF',
};

const SWITCH_DEFAULTS = {
  MSG: 'ON',
  WNG: 'ON',
  IMSG: 'ON',
  SMSG: 'OFF',
  ACNT: 'ON',
  RUN: 'OFF',
  LINEDIT: 'ON',
  TIMER: 'OFF',
  VMCONIO: 'OFF',
  CPCONIO: 'OFF',
};

export const cpSettings = sessionState(() => ({
  switches: { ...SWITCH_DEFAULTS },
  terminal: { ...TERMINAL_DEFAULTS },
  /** The six digits of the processor's serial number. */
  serial: '000001',
  dateFormat: 'SHORTDATE' as DateFormat,
  /** By number. */
  pfKeys: new Map<number, FunctionKey>(),
}));

/** Shows a response that SET IMSG OFF hides. */
export function confirm(line: string, session: Session): void {
  if (cpSettings(session).switches.IMSG === 'ON') session.console.writeLine(line);
}

const onOrOff = (): Syntax<string> => keyword({ ON: '', OFF: '' });
const REMEMBERED = 'It is remembered for QUERY SET, and governs nothing on this host.';

function setSwitch(spelling: string, summary: string): Command {
  const name = fullName(spelling) as keyof typeof SWITCH_DEFAULTS;
  return defineCpCommand({
    name: `SET ${spelling}`,
    module: 'CFS',
    summary,
    operands: { value: onOrOff() },
    examples: [],
    run: ({ value }, { session }) => void (cpSettings(session).switches[name] = value),
  });
}

const pfNumber = converted(word('PFnn', 'PF1 to PF24.'), (text) => {
  const number = Number(/^PF(\d\d?)$/.exec(text)?.[1]);
  if (!(number >= 1 && number <= 24)) throw cpMessages.invalidOption(text);
  return number;
});

const pfTiming = custom('[IMMed|DELayed]', 'Run the text at once, or put it in the input area.', (cursor) => {
  const timing = findKeyword(cursor.peek()?.text ?? '', ['IMMed', 'DELayed']);
  if (timing) cursor.next();
  return timing === 'IMMed';
});

export const setForms = [
  defineCpCommand({
    name: 'SET EMSG',
    module: 'CFS',
    summary: 'Choose how much of an error message is shown.',
    operands: { value: keyword({ ON: 'Code and text.', CODE: 'The code.', TEXT: 'The text.', OFF: 'Nothing.' }) },
    examples: [
      {
        about: 'Leave out the code',
        enter: ['CP SET EMSG TEXT', 'CP DETACH 999'],
        shows: ['Dev 999 does not exist'],
        returnCode: 40,
      },
    ],
    run: ({ value }, { session }) => void (session.settings.errorMessages = value),
  }),
  defineCpCommand({
    name: 'SET CPUID',
    module: 'CFS',
    summary: 'Choose the serial number that QUERY CPUID gives, by which IDENTIFY looks in SYSTEM NETID.',
    operands: { serial: word('serial', 'Up to six hexadecimal digits.') },
    examples: [
      {
        about: 'Set a serial number',
        enter: ['CP SET CPUID 2F98', 'CP QUERY CPUID'],
        shows: ['CPUID = FF002F9843810000'],
      },
    ],
    run({ serial }, { session }) {
      if (!/^[0-9A-F]{1,6}$/.test(serial)) throw cpMessages.invalidOption(serial);
      cpSettings(session).serial = serial.padStart(6, '0');
    },
  }),
  defineCpCommand({
    name: 'SET DATEFormat',
    module: 'CFS',
    summary: "Choose the form of the dates in CP's responses.",
    operands: { format: keyword(DATE_FORMATS), scope: optional(keyword({ USER: 'For this session, as always.' })) },
    examples: [],
    run: ({ format }, { session }) => void (cpSettings(session).dateFormat = format),
  }),
  setSwitch('MSG', 'Accept or refuse messages.'),
  setSwitch('IMSG', "Show or hide CP's confirmations, such as the count of files purged."),
  ...['WNG', 'SMSG', 'ACNT', 'RUN', 'LINEDit', 'TIMER', 'VMCONIO', 'CPCONIO'].map((spelling) =>
    setSwitch(spelling, `Set ${fullName(spelling)}. ${REMEMBERED}`),
  ),
  defineCpCommand({
    name: 'SET',
    module: 'CFS',
    summary: 'Define a PF key for the prompt, or with no text undefine it.',
    operands: { number: pfNumber, isImmediate: pfTiming, text: restOfLine('[text]') },
    examples: [
      { about: 'Define a key', enter: ['CP SET PF6 IMMED LISTFILE', 'CP QUERY PF6'], shows: ['PF06 IMMED LISTFILE'] },
    ],
    run({ number, isImmediate, text }, { session }) {
      const { pfKeys } = cpSettings(session);
      if (text === '') pfKeys.delete(number);
      else pfKeys.set(number, { text: text.trimEnd(), isImmediate });
    },
  }),
];

const character = (usual: string): Syntax<string> =>
  custom('c|ON|OFF', '', (cursor) => {
    const { raw, text } = cursor.require('character');
    if (text === 'ON' || text === 'OFF') return text === 'ON' ? usual : text;
    if ([...raw].length !== 1) throw cursor.invalid(text);
    return raw;
  });

const threeDigits = (label: string, min = 0): Syntax<string> =>
  converted(wholeNumber(label, '', { min, max: 255 }), (value) => String(value).padStart(3, '0'));

const lineSize = custom('n|OFF', '', (cursor) => (cursor.accept('OFF') ? 'OFF' : threeDigits('n', 1).parse(cursor)));
const waits = custom('m n', '', (cursor) => `${threeDigits('m').parse(cursor)} ${threeDigits('n').parse(cursor)}`);

export const terminal = defineCpCommand({
  name: 'TERMinal',
  module: 'CFT',
  summary: 'Record terminal settings, which QUERY TERMINAL gives back.',
  notes: ["The host's terminal does its own editing and scrolling, so they do not change how lines are read or shown."],
  operands: {
    changes: keywordOptions({
      LINEND: valued('LINENd', character('#'), 'The character between commands.'),
      LINEDEL: valued('LINEDel', character('¢'), 'The character that deletes a line.'),
      CHARDEL: valued('CHardel', character('@'), 'The character that deletes a character.'),
      ESCAPE: valued('EScape', character('"'), 'The escape character.'),
      TABCHAR: valued('TABchar', character('ON'), 'The tab character.'),
      LINESIZE: valued('LINESize', lineSize, 'The width of a line.'),
      ATTN: valued('ATtn', onOrOff(), 'Whether attention is acknowledged.'),
      APL: valued('APL', onOrOff(), 'The APL character set.'),
      TEXT: valued('TEXT', onOrOff(), 'The text character set.'),
      MODE: valued('MODE', keyword({ VM: '', CP: '' }), 'Who gets an attention.'),
      HILIGHT: valued('HIlight|HIGHlight', onOrOff(), 'Whether input is shown bright.'),
      CONMODE: valued('CONMode', word('type'), 'The kind of console.'),
      BRKKEY: valued('BRKkey', word('key'), 'The key that calls CP.'),
      AUTOCR: valued('AUTOCR', onOrOff(), 'Whether a prompt ends its line.'),
      MORE: valued('MORE', waits, 'The seconds that a full screen waits.'),
      HOLD: valued('HOLD', onOrOff(), 'Whether a message holds the screen.'),
      TIMESTAMP: valued('TIMEStamp', onOrOff(), 'Whether lines carry the time.'),
    }),
  },
  examples: [{ about: 'As many scripts begin', enter: ['TERMINAL MORE 0 0 HOLD OFF'], shows: [] }],
  run({ changes }, { session }) {
    if (Object.keys(given(changes)).length === 0) throw cpMessages.missingOperand();
    Object.assign(cpSettings(session).terminal, given(changes));
  },
});
