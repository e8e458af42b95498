// DATE and TIME. A date is held as a count of days from 1 January of the year 1, and a time as microseconds in its day.
import { quoted, RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { inRun, option, optional, refuse, string, type Parameter } from './definition.js';
import { withChanges } from '../runtime/settings.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const DAYS_BEFORE_1970 = 719_162;
const LAST_DAY = 3_652_058;
const DAY_SECONDS = 86_400;
const DAY_MS = 1000 * DAY_SECONDS;
const SECOND = 1_000_000;

/** The fields of each format that has separators, and its usual separator. */
const LAYOUTS: Readonly<Record<string, readonly [fields: readonly string[], separator: string]>> = {
  E: [['dd', 'mm', 'yy'], '/'],
  I: [['yyyy', 'mm', 'dd'], '-'],
  N: [['d', 'mon', 'yyyy'], ' '],
  O: [['yy', 'mm', 'dd'], '/'],
  S: [['yyyy', 'mm', 'dd'], ''],
  U: [['mm', 'dd', 'yy'], '/'],
};
const FIELD_PATTERNS: Readonly<Record<string, string>> = { d: '\\d\\d?', mon: '[A-Za-z]{3}', yyyy: '\\d{4}' };

const padded = (value: number, width = 2): string => String(value).padStart(width, '0');

const momentOf = (run: Run): number => (run.moment ??= Math.round(run.session.clock.now() * 1000));

/** Microseconds since 1970 on the local clock. */
function localMoment(run: Run): number {
  const moment = momentOf(run);
  return moment - new Date(moment / 1000).getTimezoneOffset() * 60 * SECOND;
}

function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS + DAYS_BEFORE_1970;
}

const calendarDate = (days: number): Date => new Date((days - DAYS_BEFORE_1970) * DAY_MS);

function formatDate(days: number, format: string, separator?: string): Value {
  const date = calendarDate(days);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const dayOfYear = days - dayNumber(year, 1, 0);
  switch (format) {
    case 'B':
      return days;
    case 'C':
      return days - dayNumber(year - (year % 100), 1, 0);
    case 'D':
      return dayOfYear;
    case 'J':
      return padded(year % 100) + padded(dayOfYear, 3);
    case 'M':
      return MONTHS[month];
    case 'T':
      return (days - DAYS_BEFORE_1970) * DAY_SECONDS;
    case 'W':
      return WEEKDAYS[days % 7];
  }
  const values: Record<string, string> = {
    d: String(day),
    dd: padded(day),
    mm: padded(month + 1),
    mon: MONTHS[month].slice(0, 3),
    yy: padded(year % 100),
    yyyy: padded(year, 4),
  };
  const [fields, usual] = LAYOUTS[format];
  return fields.map((field) => values[field]).join(separator ?? usual);
}

/** NaN if it cannot be read. A day or month that is out of range runs over, which the caller detects. */
function readDate(written: string, format: string, separator: string | undefined, thisYear: number): number {
  // Two digits mean the year from 50 years ago to 49 years ahead.
  const fullYear = (short: number): number => thisYear - 50 + ((short - (thisYear - 50) + 10_000) % 100);
  const count = /^\d+$/.test(written) ? Number(written) : NaN;
  if (format === 'B') return count;
  if (format === 'C') return dayNumber(thisYear - (thisYear % 100), 1, count);
  if (format === 'D') return dayNumber(thisYear, 1, count);
  if (format === 'J') return dayNumber(fullYear(Math.floor(count / 1000)), 1, count % 1000);
  const [fields, usual] = LAYOUTS[format];
  const between = (separator ?? usual).replace(
    /[^]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const pattern = fields.map((field) => `(?<${field}>${FIELD_PATTERNS[field] ?? '\\d\\d'})`).join(between);
  const found = new RegExp(`^${pattern}$`).exec(written)?.groups;
  if (!found) return NaN;
  const month = found.mon
    ? MONTHS.findIndex((name) => name.toUpperCase().startsWith(found.mon.toUpperCase())) + 1
    : Number(found.mm);
  return dayNumber(found.yyyy ? Number(found.yyyy) : fullYear(Number(found.yy)), month, Number(found.d ?? found.dd));
}

/** Format T: seconds since 1970 began, in UTC. */
const ticks = (run: Run): number => Math.floor(momentOf(run) / SECOND);

const dayOfTicks = (seconds: number): number => Math.floor(seconds / DAY_SECONDS) + DAYS_BEFORE_1970;

function readTicks(written: string): number {
  const seconds = /^-?\d+$/.test(written) ? Number(written) : NaN;
  if (dayOfTicks(seconds) >= 0 && dayOfTicks(seconds) <= LAST_DAY) return seconds || 0;
  throw new RexxError(40, `${quoted(written)} is not a count of seconds in format T`);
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
  if ((separator !== undefined && !LAYOUTS[format]) || (givenSeparator !== undefined && !LAYOUTS[inputFormat])) {
    throw new RexxError(40, 'That format of date has no separator');
  }
  const today = Math.floor(localMoment(run) / 1000 / DAY_MS) + DAYS_BEFORE_1970;
  if (written === undefined) {
    if (given !== undefined || givenSeparator !== undefined) throw new RexxError(40, 'DATE needs argument 2');
    return format === 'T' ? ticks(run) : formatDate(today, format, separator);
  }
  if (inputFormat === 'T') {
    const seconds = readTicks(written);
    return format === 'T' ? seconds : formatDate(dayOfTicks(seconds), format, separator);
  }
  const days = readDate(written, inputFormat, givenSeparator, calendarDate(today).getUTCFullYear());
  const plain = (value: Value): string =>
    text(value)
      .toUpperCase()
      .replace(/^0+(?=\d)/, '');
  const isValid =
    days >= 0 && days <= LAST_DAY && plain(formatDate(days, inputFormat, givenSeparator)) === plain(written);
  if (!isValid) throw new RexxError(40, `${quoted(written)} is not a date in format ${inputFormat}`);
  return formatDate(days, format, separator);
}

function formatTime(microseconds: number, format: string): Value {
  const seconds = Math.floor(microseconds / SECOND);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60)];
  if (format === 'H' || format === 'M' || format === 'S') return { H: hours, M: minutes, S: seconds }[format];
  if (format === 'C') return `${hours % 12 || 12}:${padded(minutes % 60)}${hours < 12 ? 'am' : 'pm'}`;
  const normal = `${padded(hours)}:${padded(minutes % 60)}:${padded(seconds % 60)}`;
  return format === 'L' ? `${normal}.${padded(microseconds % SECOND, 6)}` : normal;
}

function readTime(written: string, format: string): number {
  if (format === 'T') return (((readTicks(written) % DAY_SECONDS) + DAY_SECONDS) % DAY_SECONDS) * SECOND;
  const [first = NaN, minutes = 0, seconds = 0, fraction = 0] = written.match(/\d+/g)?.map(Number) ?? [];
  const hours = format === 'C' ? (first % 12) + (/pm$/i.test(written) ? 12 : 0) : first;
  const total = format === 'S' ? first : format === 'M' ? first * 60 : hours * 3600 + minutes * 60 + seconds;
  const microseconds = total * SECOND + fraction;
  const plain = (value: Value): string =>
    text(value)
      .toLowerCase()
      .replace(/^0+(?=\d)/, '');
  if (total < DAY_SECONDS && plain(formatTime(microseconds, format)) === plain(written)) return microseconds;
  throw new RexxError(40, `${quoted(written)} is not a time in format ${format}`);
}

function elapsed(run: Run, resets: boolean): Value {
  const now = momentOf(run);
  const { clockStart } = run.settings;
  if (clockStart === undefined || resets) run.adopt(withChanges(run.settings, { clockStart: now }));
  if (clockStart === undefined) return 0;
  const passed = Math.max(0, now - clockStart);
  return `${Math.floor(passed / SECOND)}.${padded(passed % SECOND, 6)}`;
}

function time(run: Run, format: string, written?: string, inputFormat?: string): Value {
  if (written !== undefined) {
    if ('EORT'.includes(format)) throw new RexxError(40, `A time cannot be converted to format ${format}`);
    return formatTime(readTime(written, inputFormat ?? 'N'), format);
  }
  if (inputFormat !== undefined) throw new RexxError(40, 'TIME needs argument 2');
  if (format === 'E' || format === 'R') return elapsed(run, format === 'R');
  if (format === 'T') return ticks(run);
  return format === 'O' ? localMoment(run) - momentOf(run) : formatTime(localMoment(run) % (DAY_MS * 1000), format);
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
  TIME: inRun('any', [optional(option('CEHLMNORST'), 'N'), optional(string), optional(option('CHLMNST'))], time, {
    effect: 'clock',
  }),
};
