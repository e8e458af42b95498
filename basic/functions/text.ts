// The character functions.
import { characterCount, lowerCase, sliceCharacters, trimBlanks, upperCase } from '../../src/storage/characters.js';
import { FROM_EBCDIC, TO_EBCDIC } from '../../src/storage/ebcdic.js';
import type { UnitOptions } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { numberIn } from './decimal.js';

/** The longest intermediate string that a function will build. */
const MAX_RESULT = 1 << 24;

/** The names that ORD takes, by position. */
const MNEMONICS = {
  STANDARD:
    'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP',
  NATIVE:
    'NUL SOH STX ETX PF HT LC DEL GE RLF SMM VT FF CR SO SI DLE DC1 DC2 TM RES NL BS IL CAN EM CC CU1 IFS IGS IRS IUS ' +
    'DS SOS FS - BYP LF ETB ESC - - SM CU2 - ENQ ACK BEL - - SYN - PN RS UC EOT - - - CU3 DC4 NAK - SUB SP',
};

function positionOfName(m: Machine, { collate }: UnitOptions, text: string): number {
  const name = upperCase(text);
  if (/^LC[A-Z]$/.test(name)) return ord(m, { collate } as UnitOptions, lowerCase(name[2]));
  if (name === 'DEL' && collate === 'STANDARD') return 127;
  const position = MNEMONICS[collate].split(' ').indexOf(name);
  return position < 0 ? m.fail(4003) : position;
}

function ord(m: Machine, options: UnitOptions, text: string): number {
  const code = text.charCodeAt(0);
  if (text.length !== 1 || code > 255) return positionOfName(m, options, text);
  return options.collate === 'NATIVE' ? TO_EBCDIC[code] : code;
}

function repeat(m: Machine, text: string, count: number): string {
  if (count <= 0 || text === '') return '';
  return text.length * count > MAX_RESULT ? m.fail(-5003) : text.repeat(count);
}

function pos(m: Machine, _options: UnitOptions, text: string, wanted: string, from = 1): number {
  const start = from < 1 ? 0 : from - 1;
  if (wanted === '') return Math.min(start + 1, 2 ** 31 - 1);
  if (!m.hasWideText) return text.indexOf(wanted, start) + 1;
  const index = text.indexOf(wanted, sliceCharacters(text, 0, start).length);
  return index < 0 ? 0 : characterCount(text.slice(0, index)) + 1;
}

function replace(
  m: Machine,
  _options: UnitOptions,
  text: string,
  from: number,
  old: string,
  replacement: string,
): string {
  if (old === '') return text;
  const head = sliceCharacters(text, 0, Math.max(0, from - 1));
  return head + text.slice(head.length).split(old).join(replacement);
}

function trimLeft(text: string): string {
  let start = 0;
  while (text.charCodeAt(start) === 32) start++;
  return text.slice(start);
}

export type GeneralFunction = (m: Machine, options: UnitOptions, ...args: never[]) => unknown;

export const textFunctions: Readonly<Record<string, GeneralFunction>> = {
  LEN: (m, _options, text: string) => m.lengthOf(text),
  POS: pos,
  ORD: ord,
  CHR$: (m, { collate }, code: number) =>
    code < 0 || code > 255 ? m.fail(4002) : String.fromCharCode(collate === 'NATIVE' ? FROM_EBCDIC[code] : code),
  VAL: (m, _options, text: string) => numberIn(m, text),
  LPAD$: (m, _options, text: string, width: number) => repeat(m, ' ', width - m.lengthOf(text)) + text,
  RPAD$: (m, _options, text: string, width: number) => text + repeat(m, ' ', width - m.lengthOf(text)),
  RPT$: (m, _options, text: string, count: number) => repeat(m, text, count),
  LTRM$: (_m, _options, text: string) => trimLeft(text),
  RTRM$: (_m, _options, text: string) => trimBlanks(text),
  UPRC$: (_m, _options, text: string) => upperCase(text),
  LWRC$: (_m, _options, text: string) => lowerCase(text),
  SREP$: replace,
};
