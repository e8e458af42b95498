import { formatDate } from '../../src/kernel/clock.js';
import { oneOf } from '../../src/kernel/syntax/options.js';

export type DateFormat = 'SHORTDATE' | 'FULLDATE' | 'ISODATE';

export const DATE_FORMATS = {
  SHOrtdate: 'Dates are mm/dd/yy.',
  FULldate: 'Dates are mm/dd/yyyy.',
  ISOdate: 'Dates are yyyy-mm-dd.',
};

/** Undefined leaves the choice to SET DATEFORMAT. */
export const dateFormatOption = oneOf(DATE_FORMATS);

export function dateIn(format: DateFormat, date: Date): string {
  const short = formatDate(date);
  if (format === 'SHORTDATE') return short;
  const [month, day] = short.split('/');
  return format === 'ISODATE' ? `${date.getFullYear()}-${month}-${day}` : `${month}/${day}/${date.getFullYear()}`;
}
