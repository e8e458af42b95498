// What DATE and TIME share: the moment of the current clause, and seconds since 1970.
import { quoted, RexxError } from '../errors.js';
import { text } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';

export const DAYS_BEFORE_1970 = 719_162;
export const LAST_DAY = 3_652_058;
export const DAY_SECONDS = 86_400;
export const DAY_MS = 1000 * DAY_SECONDS;
export const SECOND = 1_000_000;

export const padded = (value: number, width = 2): string => text(value).padStart(width, '0');

export const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => padded(value));

export const momentOf = (run: Run): number => (run.moment ??= Math.round(run.session.clock.now() * 1000));

/** Asking for the time zone's offset is slow, so it is asked once a second. */
const zone = { second: NaN, offset: 0 };

/** Microseconds since 1970 on the local clock. */
export function localMoment(run: Run): number {
  const moment = momentOf(run);
  const second = Math.floor(moment / SECOND);
  if (second !== zone.second) Object.assign(zone, { second, offset: new Date(moment / 1000).getTimezoneOffset() });
  return moment - zone.offset * 60 * SECOND;
}

/** Format T: seconds since 1970 began, in UTC. */
export const ticks = (run: Run): number => Math.floor(momentOf(run) / SECOND);

export const dayOfTicks = (seconds: number): number => Math.floor(seconds / DAY_SECONDS) + DAYS_BEFORE_1970;

export function readTicks(written: string): number {
  const seconds = /^-?\d+$/.test(written) ? Number(written) : NaN;
  if (dayOfTicks(seconds) >= 0 && dayOfTicks(seconds) <= LAST_DAY) return seconds || 0;
  throw new RexxError(40, `${quoted(written)} is not a count of seconds in format T`);
}
