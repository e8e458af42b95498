// The Gregorian calendar, with days counted from 1 January of the year 1. Its sums start each year on 1 March, which
// puts the leap day last and gives the other months a regular pattern of 153 days in five.

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** The calendar repeats after 400 years. Starting one cycle early keeps every sum positive, so it can be truncated. */
const CYCLE = 400;
const DAYS_BEFORE_YEAR_1 = 146_097 + 306;

function daysBeforeMarch(year: number): number {
  const years = year + CYCLE;
  const centuries = (years / 100) | 0;
  return 365 * years + (years >> 2) - centuries + (centuries >> 2);
}

const daysFromMarch = (months: number): number => ((153 * months + 2) / 5) | 0;

/** A day beyond the month's end runs on into the next, and month 13 is the next January. */
export function dayNumber(year: number, month: number, day: number): number {
  const start =
    month > 2 ? daysBeforeMarch(year) + daysFromMarch(month - 3) : daysBeforeMarch(year - 1) + daysFromMarch(month + 9);
  return start + day - 1 - DAYS_BEFORE_YEAR_1;
}

export function calendarDate(days: number): CalendarDate {
  const count = days + DAYS_BEFORE_YEAR_1;
  let year = ((count / 365.2425) | 0) + 1 - CYCLE;
  while (daysBeforeMarch(year) > count) year--;
  const dayOfYear = count - daysBeforeMarch(year);
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - daysFromMarch(months) + 1;
  return months < 10 ? { year, month: months + 3, day } : { year: year + 1, month: months - 9, day };
}
