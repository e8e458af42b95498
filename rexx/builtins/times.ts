// TIME. A time is held as microseconds in its day.
import { quoted, RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { withChanges } from '../runtime/settings.js';
import { DAY_MS, DAY_SECONDS, localMoment, momentOf, padded, readTicks, SECOND, ticks, TWO_DIGITS } from './clock.js';
import { inRun, option, optional, string } from './definition.js';

function formatTime(microseconds: number, format: string): Value {
  const seconds = Math.floor(microseconds / SECOND);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60)];
  if (format === 'H' || format === 'M' || format === 'S') return { H: hours, M: minutes, S: seconds }[format];
  if (format === 'C') return `${hours % 12 || 12}:${padded(minutes % 60)}${hours < 12 ? 'am' : 'pm'}`;
  const normal = `${TWO_DIGITS[hours]}:${TWO_DIGITS[minutes % 60]}:${TWO_DIGITS[seconds % 60]}`;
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

export const timeFunctions = {
  TIME: inRun('any', [optional(option('CEHLMNORST'), 'N'), optional(string), optional(option('CHLMNST'))], time, {
    effect: 'clock',
  }),
};
