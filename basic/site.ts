// The BASOPTS files: a site's defaults and reserved words.
import { basicMessages } from '../src/kernel/messages/basic.js';
import type { Session } from '../src/kernel/session.js';
import { sessionState } from '../src/kernel/session-state.js';
import { upperCase } from '../src/storage/characters.js';
import type { FileId } from '../src/storage/file-id.js';
import type { CmsFile } from '../src/storage/minidisk.js';
import type { RecordFormat } from '../src/storage/records.js';
import { DEFAULT_OPTIONS, MAX_RECORD_LENGTH, MAX_STRING_LENGTH, narrowestZone, type UnitOptions } from './options.js';
import type { Level } from './syntax/diagnostics.js';

export interface SiteSettings {
  readonly options: UnitOptions;
  readonly reserved: ReadonlySet<string>;
  readonly showsCode: Readonly<Record<Level, boolean>>;
  readonly recordLengths: Readonly<Record<'DISPLAY' | 'INTERNAL' | 'NATIVE', number>>;
  readonly recordFormat: RecordFormat;
  readonly pageLength: number;
  /** Every keyword that the files set, with its checked value: the compiler and the environment have more of them. */
  readonly given: Readonly<Record<string, string | undefined>>;
}

/** A pattern for the value, or the range of a whole number. */
type Rule = RegExp | readonly [least: number, most: number];

const MESSAGE_RULES = { MSGI: /^(TEXT|ALL)$/, MSGW: /^(TEXT|ALL)$/, MSGE: /^(TEXT|ALL)$/, MSGS: /^(TEXT|ALL)$/ };
const NAME = /^[A-Z0-9$#@]{1,8}$/;
const FILE_SPEC = /^(['"])[\w$#@]{1,8} +[\w$#@]{1,8}( +(\*|[A-Z]\d?))?\1$/;

const PROCESSOR_RULES: Readonly<Record<string, Rule>> = {
  ARITH: /^(DECIMAL|NATIVE)$/,
  BASE: [0, 1],
  COLL: /^(NATIVE|STANDARD)$/,
  FLAG: /^[IWES]$/,
  FLGFIPS: /^(NO)?FIPS$/,
  PREC: /^[SL]PREC$/,
  PRTZO: [13, 255],
  STRMAX: [1, MAX_STRING_LENGTH],
  AUTOINC: [1, 9_999_998],
  AUTOSTR: [1, 9_999_999],
  COPYINC: [1, 9_999_998],
  RENUINC: [1, 9_999_998],
  RENUSTR: [1, 9_999_999],
  LSTLINE: [81, MAX_RECORD_LENGTH],
  LSTPAGE: [0, 32766],
  OBJLIST: /^(NO)?LIST$/,
  OBJPROG: /^(NO)?OBJECT$/,
  SORLIST: /^(NO)?SOURCE$/,
  SORXREF: /^(NO)?XREF$/,
  STORMAP: /^(NO)?MAP$/,
  PRFNAME: NAME,
  PRFTYPE: NAME,
  TERM: /^(SCROLL|LINE)$/,
  ...MESSAGE_RULES,
};
const LIBRARY_RULES: Readonly<Record<string, Rule>> = {
  DRECSZE: [1, MAX_RECORD_LENGTH],
  IRECSZE: [1, MAX_RECORD_LENGTH],
  NRECSZE: [1, MAX_RECORD_LENGTH],
  MARGBOT: [0, 32767],
  INVP: /^(ON|OFF)$/,
  RECORDS: /^[FV]$/,
  ...MESSAGE_RULES,
};
const PRODUCT_RULES: Readonly<Record<string, Rule>> = {
  RESOPT: FILE_SPEC,
  PROCOPT: FILE_SPEC,
  LIBOPT: FILE_SPEC,
  LANGUAGE: /^ENGLISH\b/,
};

const obeys = (value: string, rule: Rule): boolean =>
  rule instanceof RegExp
    ? rule.test(value)
    : /^\d+$/.test(value) && Number(value) >= rule[0] && Number(value) <= rule[1];

/** For a file that few sites have. Several are sought each time BASIC starts, and one look at a disk serves for all. */
export function findSeldom(id: FileId, { disks }: Session): CmsFile | undefined {
  return disks.lackedJustNow(`${id.name}.${id.type}`.toLowerCase()) ? undefined : disks.find(id);
}

/** Each record that is not a comment, with its number. */
function recordsOf(session: Session, fileSpec: string): [number, string][] {
  const [name, type, mode = '*'] = fileSpec.replace(/['"]/g, '').split(/ +/);
  const file = mode === '*' || session.disks.get(mode) ? findSeldom({ name, type, mode }, session) : undefined;
  const records = file?.readAll().map((record, index): [number, string] => [index + 1, upperCase(record)]) ?? [];
  return records.filter(([, record]) => !record.startsWith('*') && record.trim() !== '');
}

function readOptions(
  session: Session,
  fileSpec: string,
  rules: Readonly<Record<string, Rule>>,
): Record<string, string | undefined> {
  const given: Record<string, string> = {};
  for (const [number, record] of recordsOf(session, fileSpec)) {
    const [, keyword = '', value = ''] = /^(\w+)\s*=?\s*(.*?),?\s*$/.exec(record) ?? [];
    if (Object.hasOwn(rules, keyword) && obeys(value, rules[keyword])) given[keyword] = value;
    else throw basicMessages.badSiteOption(fileSpec.replace(/['"]/g, ''), number, record.trim());
  }
  return given;
}

function read(session: Session): SiteSettings {
  const {
    RESOPT = 'BASRESW BASOPTS',
    PROCOPT = 'BASPROC BASOPTS',
    LIBOPT = 'BASLIB BASOPTS',
  } = readOptions(session, 'BASPROD BASOPTS', PRODUCT_RULES);
  const given = { ...readOptions(session, PROCOPT, PROCESSOR_RULES), ...readOptions(session, LIBOPT, LIBRARY_RULES) };
  const words = recordsOf(session, RESOPT).flatMap(([, record]) =>
    record.replace(/^(.{71}) \d.{0,7}$/, '$1').split(' '),
  );
  const options = {
    base: Number(given.BASE ?? DEFAULT_OPTIONS.base),
    collate: given.COLL ?? DEFAULT_OPTIONS.collate,
    arithmetic: given.ARITH ?? DEFAULT_OPTIONS.arithmetic,
    precision: given.PREC ?? DEFAULT_OPTIONS.precision,
    invert: given.INVP === 'ON',
    zone: Number(given.PRTZO ?? DEFAULT_OPTIONS.zone),
    flag: given.FLAG ?? DEFAULT_OPTIONS.flag,
    fips: given.FLGFIPS === 'FIPS',
    stringLength: Number(given.STRMAX ?? DEFAULT_OPTIONS.stringLength),
  } as UnitOptions;
  return {
    options: { ...options, zone: Math.max(options.zone, narrowestZone(options)) },
    reserved: new Set(words),
    showsCode: {
      I: given.MSGI === 'ALL',
      W: given.MSGW !== 'TEXT',
      E: given.MSGE !== 'TEXT',
      S: given.MSGS !== 'TEXT',
    },
    recordLengths: {
      DISPLAY: Number(given.DRECSZE ?? 133),
      INTERNAL: Number(given.IRECSZE ?? 255),
      NATIVE: Number(given.NRECSZE ?? 255),
    },
    recordFormat: (given.RECORDS ?? 'V') as RecordFormat,
    pageLength: Number(given.MARGBOT ?? 60),
    given,
  };
}

const held = sessionState((): { settings?: SiteSettings } => ({}));

/** Reads the files afresh, as each command that starts BASIC does. */
export function loadSiteSettings(session: Session): SiteSettings {
  return (held(session).settings = read(session));
}

/** What was last loaded. */
export const siteSettings = (session: Session): SiteSettings => held(session).settings ?? loadSiteSettings(session);
