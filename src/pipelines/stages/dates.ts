import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { fromBytes, toBytes, type Codes } from '../codes.js';
import { defineStage, example, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { tryRange, wholeRecord } from '../syntax/ranges.js';
import { clockBytes, microsecondsIn } from '../tod-clock.js';
import { inRange } from './editing.js';

const DAY_MS = 86_400_000;
/** Days from 1 January of the year 1 to 1 January 1970. */
const BASE_DAYS = 719_162;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/**
 * Y is a whole year and y its last two digits; m a month, N its short name and M its full name; d a day, e one with
 * no leading zero, j one of the year, C one of the century, B one since the year 1 and W one of the week; P is
 * seconds since 1970, and T the eight bytes of the System/370 clock.
 */
const LAYOUTS: Record<string, string> = {
  'SHOrtdate|USA_SHORT|REXX_DATE_U|REXXU|RU': 'm/d/y',
  'FULldate|USA': 'm/d/Y',
  'ISO_SHORT|DB2_SHORT': 'y-m-d',
  'ISOdate|DB2': 'Y-m-d',
  'REXX_DATE_N_SHORT|RN_SHORT': 'e N y',
  'NORMAL|REXX_DATE_N|REXXN|RN': 'e N Y',
  'CSL_SHORT|REXX_DATE_O|REXXO|RO': 'y/m/d',
  'CSL|REXX_DATE_O_LONG|RO_LONG': 'Y/m/d',
  PIPE_SHORT: 'ymd',
  'PIPE|REXX_DATE_S|REXXS|RS|REXX_DATE_S_LONG|RS_LONG': 'Ymd',
  'EUR_SHORT|EURSHORT': 'd.m.y',
  EUR: 'd.m.Y',
  JULIAN_SHORT: 'y.j',
  JULIAN: 'Y.j',
  POSIX: 'P',
  'TOD_ABSOLUTE|TODABS': 'T',
  'REXX_DATE_B|REXXB|RB': 'B',
  'REXX_DATE_C|REXXC|RC': 'C',
  'REXX_DATE_D|REXXD|RD': 'j',
  'REXX_DATE_E|REXXE|RE': 'd/m/y',
  'REXX_DATE_E_LONG|RE_LONG': 'd/m/Y',
  'REXX_DATE_J|REXXJ|RJ': 'yj',
  'REXX_DATE_J_LONG|RJ_LONG': 'Yj',
  'REXX_DATE_M|REXXM|RM': 'M',
  'REXX_DATE_W|REXXW|RW': 'W',
};

const digits = (value: number, width: number): string => String(value).padStart(width, '0');
const startOfYear = (year: number): number => new Date(0).setUTCFullYear(year);
const centuryOf = (year: number): number => year - (year % 100);
/** 1 January of that year is day 1. */
const dayFrom = (year: number, date: Date): number => Math.floor((+date - startOfYear(year)) / DAY_MS) + 1;

/** For each part of a layout: its pattern, unless it cannot be read, and how it is written. */
const PARTS: Record<string, { pattern?: string; write(date: Date): string }> = {
  Y: { pattern: '\\d{4}', write: (date) => digits(date.getUTCFullYear(), 4) },
  y: { pattern: '\\d\\d', write: (date) => digits(date.getUTCFullYear() % 100, 2) },
  m: { pattern: '\\d\\d?', write: (date) => digits(date.getUTCMonth() + 1, 2) },
  N: { pattern: '[A-Za-z]{3}', write: (date) => MONTHS[date.getUTCMonth()].slice(0, 3) },
  M: { write: (date) => MONTHS[date.getUTCMonth()] },
  d: { pattern: '\\d\\d?', write: (date) => digits(date.getUTCDate(), 2) },
  e: { pattern: '\\d\\d?', write: (date) => String(date.getUTCDate()) },
  j: { pattern: '\\d{1,3}', write: (date) => digits(dayFrom(date.getUTCFullYear(), date), 3) },
  C: { pattern: '\\d{1,5}', write: (date) => String(dayFrom(centuryOf(date.getUTCFullYear()), date)) },
  B: { pattern: '\\d{1,7}', write: (date) => String(Math.floor(+date / DAY_MS) + BASE_DAYS) },
  W: { write: (date) => WEEKDAYS[date.getUTCDay()] },
  P: { pattern: '\\d{1,11}', write: (date) => String(+date / 1000) },
};

interface Format {
  readonly name: string;
  readonly layout: string;
}

/** A date to the second, and the digits of a fraction of a second. */
interface Moment {
  readonly date: Date;
  readonly fraction: string;
}

function tryFormat(operands: Operands): Format | undefined {
  const name = operands.peek();
  const spelling = Object.keys(LAYOUTS).find((one) => operands.has(one));
  return spelling === undefined ? undefined : { name, layout: LAYOUTS[spelling] };
}

/** `firstYear` starts the hundred years that a two-digit year falls in. */
function dateFrom(parts: Record<string, string | undefined>, firstYear: number, thisYear: number): Date | undefined {
  const { Y, y, m, N, d, e, j, B, C, P, hour = 0, minute = 0, second = 0 } = parts;
  if (P !== undefined) return new Date(Number(P) * 1000);
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const time = ((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1000;
  if (B !== undefined) return new Date((Number(B) - BASE_DAYS) * DAY_MS + time);
  if (C !== undefined) return new Date(startOfYear(centuryOf(thisYear)) + (Number(C) - 1) * DAY_MS + time);
  const year = y === undefined ? Number(Y ?? thisYear) : firstYear + ((Number(y) - (firstYear % 100) + 100) % 100);
  const month = N ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(N.toLowerCase())) : Number(m ?? 1) - 1;
  const date = new Date(time);
  date.setUTCFullYear(year, month, Number(j ?? d ?? e));
  return date.getUTCFullYear() === year && (j !== undefined || date.getUTCMonth() === month) ? date : undefined;
}

type Reader = (field: string, firstYear: number, thisYear: number) => Moment | undefined;

function readerFor({ name, layout }: Format, codes: Codes): Reader {
  if (/[MW]/.test(layout)) throw pipeMessages.badOperand(name);
  if (layout === 'T') {
    return (field) => {
      if (!/^[\0-\xff]{8}$/.test(field)) return undefined;
      const microseconds = microsecondsIn(toBytes(field, codes, name));
      const seconds = Math.floor(microseconds / 1e6);
      return { date: new Date(seconds * 1000), fraction: digits(microseconds - seconds * 1e6, 6) };
    };
  }
  // Where punctuation marks the year off, it may have either length.
  const lenient = /\W/.test(layout) ? layout.replace(/y/i, 'z') : layout;
  const datePattern = lenient.replace(/./g, (part) =>
    part === 'z' ? '(?:(?<Y>\\d{4})|(?<y>\\d\\d))' : PARTS[part] ? `(?<${part}>${PARTS[part].pattern})` : `[${part}]`,
  );
  const timePattern =
    '(?:[ /-]*(?<hour>\\d\\d?)[:.]?(?<minute>\\d\\d)(?:[:.]?(?<second>\\d\\d)(?:\\.?(?<fraction>\\d{1,6}))?)?)?';
  const pattern = new RegExp(`^${datePattern}${timePattern}$`);
  return (field, firstYear, thisYear) => {
    const parts = pattern.exec(field.trim())?.groups;
    const date = parts && dateFrom(parts, firstYear, thisYear);
    return date && { date, fraction: (parts.fraction ?? '').padEnd(6, '0') };
  };
}

/** The result is undefined for a moment that the format cannot show. */
function writerFor({ name, layout }: Format, hasTime: boolean, codes: Codes): (moment: Moment) => string | undefined {
  const isDb2 = /^db2/i.test(name);
  return ({ date, fraction }) => {
    if (layout === 'T') {
      const microseconds = +date * 1000 + Number(fraction);
      const bytes = clockBytes(microseconds);
      return microsecondsIn(bytes) === microseconds ? fromBytes(bytes, codes) : undefined;
    }
    const text = layout.replace(/./g, (part) => PARTS[part]?.write(date) ?? part);
    if (!hasTime || layout === 'P') return layout === 'j' ? String(Number(text)) : text;
    const time = `${date.toISOString().slice(-13, -5)}.${fraction}`;
    if (layout.endsWith('md')) return text + time.replace(/\D/g, '');
    if (isDb2) return `${text}-${time.replaceAll(':', '.')}`;
    return text + (layout === 'C' ? '/' : ' ') + time;
  };
}

function parseDateconvert(operands: Operands): Program {
  const range = tryRange(operands) ?? wholeRecord();
  const from = tryFormat(operands) ?? { name: 'SHORTDATE', layout: 'm/d/y' };
  const to = tryFormat(operands) ?? { name: 'ISODATE', layout: 'Y-m-d' };
  const yearRule = operands.tryKeyword('WINDOW', 'BASEYEAR');
  const yearValue = yearRule ? operands.number(yearRule === 'WINDOW' ? -99 : 0) : -50;
  const read = readerFor(from, operands.codes);
  const write = writerFor(to, operands.has('TIMEOUT'), operands.codes);
  return {
    filter(out, { session }) {
      const thisYear = session.now().getFullYear();
      const firstYear = yearRule === 'BASEYEAR' ? yearValue : thisYear + yearValue;
      return {
        record(record) {
          const field = range.of(record);
          const moment = read(field, firstYear, thisYear);
          const text = moment && write(moment);
          if (text !== undefined) out.write(inRange(range, record, () => text));
          else if (operands.streams > 1) out.write(record, 1);
          else throw pipeMessages.badDate(field, from.name);
        },
      };
    },
  };
}

export const dateconvert = defineStage({
  name: 'DATECONVert',
  operands: '[range] [from [to]] [WINDOW n | BASEYEAR year] [TIMEOUT]',
  summary: 'Change the format of a date in each record.',
  notes: [
    `The formats are ${Object.keys(LAYOUTS).join(', ')}. The default is from SHORTDATE to ISODATE.`,
    'A two-digit year falls in the hundred years from BASEYEAR, or from WINDOW years after this one (-50). TIMEOUT adds the time of day. A record without a valid date goes to the secondary output, or is an error if there is none.',
  ],
  streams: 2,
  examples: [example('The weekday', 'literal due 1987-06-15| dateconvert w2 iso rexxw | console', ['due Monday'])],
  parse: parseDateconvert,
});
