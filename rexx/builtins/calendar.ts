// The Gregorian calendar, with days counted from 1 January of the year 1. Its sums start each year on 1 March, which
// puts the leap day last and gives the other months a regular pattern of 153 days in five.

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** From 1 March of the year 0. */
const DAYS_BEFORE_YEAR_1 = 306;

const daysBeforeMarch = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);

const daysFromMarch = (months: number): number => Math.floor((153 * months + 2) / 5);

/** A day beyond the month's end runs on into the next. */
export function dayNumber(year: number, month: number, day: number): number {
  const start =
    month > 2 ? daysBeforeMarch(year) + daysFromMarch(month - 3) : daysBeforeMarch(year - 1) + daysFromMarch(month + 9);
  return start + day - 1 - DAYS_BEFORE_YEAR_1;
}

export function calendarDate(days: number): CalendarDate {
  const count = days + DAYS_BEFORE_YEAR_1;
  let year = Math.floor(count / 365.2425) + 1;
  while (daysBeforeMarch(year) > count) year--;
  const dayOfYear = count - daysBeforeMarch(year);
  const months = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - daysFromMarch(months) + 1;
  return months < 10 ? { year, month: months + 3, day } : { year: year + 1, month: months - 9, day };
}
