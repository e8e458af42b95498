// DATE. A date is held as a count of days from 1 January of the year 1.
import { upperCase } from '../../src/storage/characters.js';
import { quoted, RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { calendarDate, dayNumber, type CalendarDate } from './calendar.js';
import {
  DAY_MS,
  DAY_SECONDS,
  dayOfTicks,
  DAYS_BEFORE_1970,
  LAST_DAY,
  localMoment,
  padded,
  readTicks,
  ticks,
  TWO_DIGITS,
} from './clock.js';
import { inRun, option, optional, refuse, string, type Parameter } from './definition.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

interface Layout {
  /** A letter for each: `d`ay, `m`onth and `y`ear in two digits; `D`ay in one or two, `M`onth by name, `Y`ear in four. */
  readonly fields: string;
  readonly separator: string;
}

/** The formats that have separators. */
const LAYOUTS: ReadonlyMap<string, Layout> = new Map([
  ['E', { fields: 'dmy', separator: '/' }],
  ['I', { fields: 'Ymd', separator: '-' }],
  ['N', { fields: 'DMY', separator: ' ' }],
  ['O', { fields: 'ymd', separator: '/' }],
  ['S', { fields: 'Ymd', separator: '' }],
  ['U', { fields: 'mdy', separator: '/' }],
]);
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));
const UPPER_MONTHS = SHORT_MONTHS.map(upperCase);

const today = (run: Run): number => Math.floor(localMoment(run) / 1000 / DAY_MS) + DAYS_BEFORE_1970;

const thisYear = (run: Run): number => calendarDate(today(run)).year;

/** Two digits mean the year from 50 years ago to 49 years ahead. */
function fullYear(run: Run, short: number): number {
  const earliest = thisYear(run) - 50;
  return earliest + ((short - earliest + 10_000) % 100);
}

function formatField(field: string, { year, month, day }: CalendarDate): string {
  switch (field) {
    case 'd':
      return TWO_DIGITS[day];
    case 'D':
      return text(day);
    case 'm':
      return TWO_DIGITS[month];
    case 'M':
      return SHORT_MONTHS[month - 1];
    case 'y':
      return TWO_DIGITS[year % 100];
    default:
      return TWO_DIGITS[Math.floor(year / 100)] + TWO_DIGITS[year % 100];
  }
}

function formatDate(days: number, format: string, separator?: string): Value {
  if (format === 'B') return days;
  if (format === 'W') return WEEKDAYS[days % 7];
  const date = calendarDate(days);
  const { year, month } = date;
  switch (format) {
    case 'C':
      return days - dayNumber(year - (year % 100), 1, 0);
    case 'D':
      return days - dayNumber(year, 1, 0);
    case 'J':
      return TWO_DIGITS[year % 100] + padded(days - dayNumber(year, 1, 0), 3);
    case 'M':
      return MONTHS[month - 1];
    case 'T':
      return (days - DAYS_BEFORE_1970) * DAY_SECONDS;
  }
  const { fields, separator: usual } = LAYOUTS.get(format) as Layout;
  const between = separator ?? usual;
  return formatField(fields[0], date) + between + formatField(fields[1], date) + between + formatField(fields[2], date);
}

/** -1 unless there are only digits there, and at least one. */
function readDigits(written: string, start: number, end: number): number {
  let value = start < end && end <= written.length ? 0 : -1;
  for (let index = start; index < end && value >= 0; index++) {
    const digit = written.charCodeAt(index) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
  }
  return value;
}

function readFields(run: Run, written: string, fields: string, separator: string): number {
  const date = { year: 0, month: 0, day: 0 };
  let start = 0;
  for (let index = 0; index < fields.length; index++) {
    if (index > 0 && separator !== '' && !written.startsWith(separator, start)) return -1;
    if (index > 0) start += separator.length;
    const field = fields[index];
    const isOneDigit = field === 'D' && readDigits(written, start, start + 2) < 0;
    const end = start + (field === 'Y' ? 4 : field === 'M' ? 3 : isOneDigit ? 1 : 2);
    const value =
      field === 'M' ? UPPER_MONTHS.indexOf(upperCase(written.slice(start, end))) + 1 : readDigits(written, start, end);
    if (value < 0) return -1;
    if (field === 'd' || field === 'D') date.day = value;
    else if (field === 'm' || field === 'M') date.month = value;
    else date.year = field === 'y' ? fullYear(run, value) : value;
    start = end;
  }
  const { year, month, day } = date;
  if (start !== written.length || month < 1 || month > 12) return -1;
  return dayWithin(day, dayNumber(year, month, 1), dayNumber(year, month + 1, 1));
}

/** The day with that number in the period from `first` to just before `next`. */
const dayWithin = (day: number, first: number, next: number): number =>
  day >= 1 && day <= next - first ? first + day - 1 : -1;

const dayInYears = (day: number, year: number, years: number): number =>
  dayWithin(day, dayNumber(year, 1, 1), dayNumber(year + years, 1, 1));

/** Negative if it is not a date in that format. */
function readDate(run: Run, written: string, format: string, separator: string | undefined): number {
  const layout = LAYOUTS.get(format);
  if (layout) return readFields(run, written, layout.fields, separator ?? layout.separator);
  const count = readDigits(written, 0, written.length);
  if (format === 'B' || count < 0) return count;
  if (format === 'C') return dayInYears(count, thisYear(run) - (thisYear(run) % 100), 100);
  if (format === 'D') return dayInYears(count, thisYear(run), 1);
  return count < 100_000 ? dayInYears(count % 1000, fullYear(run, Math.floor(count / 1000)), 1) : -1;
}

function date(
  run: Run,
  format: string,
  written?: string,
  given?: string,
  separator?: string,
  givenSeparator?: string,
): Value {
  const inputFormat = given ?? 'N';
  if (
    (separator !== undefined && !LAYOUTS.has(format)) ||
    (givenSeparator !== undefined && !LAYOUTS.has(inputFormat))
  ) {
    throw new RexxError(40, 'That format of date has no separator');
  }
  if (written === undefined) {
    if (given !== undefined || givenSeparator !== undefined) throw new RexxError(40, 'DATE needs argument 2');
    return format === 'T' ? ticks(run) : formatDate(today(run), format, separator);
  }
  if (inputFormat === 'T') {
    const seconds = readTicks(written);
    return format === 'T' ? seconds : formatDate(dayOfTicks(seconds), format, separator);
  }
  const days = readDate(run, written, inputFormat, givenSeparator);
  if (days < 0 || days > LAST_DAY) throw new RexxError(40, `${quoted(written)} is not a date in format ${inputFormat}`);
  return formatDate(days, format, separator);
}

const separator: Parameter<string> = {
  convert: (value, what) =>
    /^[^A-Za-z0-9]?$/u.test(text(value))
      ? text(value)
      : refuse(what, 'null, or one character that is not a letter or digit', value),
};

export const dateFunctions = {
  DATE: inRun(
    'any',
    [
      optional(option('BCDEIJMNOSTUW'), 'N'),
      optional(string),
      optional(option('BCDEIJNOSTU')),
      optional(separator),
      optional(separator),
    ],
    date,
    { effect: 'clock' },
  ),
};
