// The columns of LISTFILE. Scripts cut them by position, so they are where CMS has them.
import { formatDate, formatTime } from '../../src/kernel/clock.js';
import { StorageError } from '../../src/storage/errors.js';
import type { CmsFile, Minidisk } from '../../src/storage/minidisk.js';
import type { FileSummary } from '../../src/storage/record-file.js';
import { DEFAULT_ATTRIBUTES } from '../../src/storage/records.js';

/** Each includes the ones before it. */
export const DETAILS = ['FNAME', 'FTYPE', 'FMODE', 'FORMAT', 'ALLOC', 'DATE', 'LABEL'] as const;
export type Detail = (typeof DETAILS)[number];
export type DateStyle = 'SHORTDATE' | 'FULLDATE' | 'ISODATE';

export const BLOCK_SIZE = 4096;

/** The label that FORMAT gave the disk, or else one made from its address. */
export const labelOf = ({ options: { label, address } }: Minidisk): string =>
  label ?? (address === undefined ? '-' : `CMS${address.slice(-3)}`);

/** As on a CMS disk, where each variable record also stores its length in two bytes. */
export const blocksOf = ({ characters, records, recfm }: FileSummary): number =>
  Math.ceil((characters + (recfm === 'V' ? records * 2 : 0)) / BLOCK_SIZE);

/** One file that cannot be read should not spoil a listing: it is shown as empty, with a warning. */
export function listedSummary(file: CmsFile): FileSummary {
  try {
    return file.summary();
  } catch (error) {
    if (!(error instanceof StorageError) || error.fault !== 'read') throw error;
    file.home.policy.warn?.(file.label, `its records were not counted: ${error.reason}`);
    const modified = file.status()?.modified ?? new Date();
    return { ...DEFAULT_ATTRIBUTES, records: 0, characters: 0, modified };
  }
}

function dateText(date: Date, style: DateStyle): string {
  const [month, day, shortYear] = formatDate(date).split('/');
  if (style === 'ISODATE') return `${date.getFullYear()}-${month}-${day}`;
  return `${month.replace(/^0/, ' ')}/${day}/${style === 'FULLDATE' ? date.getFullYear() : shortYear}`;
}

/** An ISO time keeps its leading zero, so that the date and time sort as text. */
const timeText = (date: Date, style: DateStyle): string =>
  style === 'ISODATE' ? formatTime(date) : formatTime(date).replace(/^0/, ' ');

const upTo = (detail: Detail, fields: readonly string[]): string =>
  fields
    .slice(0, DETAILS.indexOf(detail) + 1)
    .join(' ')
    .trimEnd();

export function heading(detail: Detail, style: DateStyle): string {
  const date = `${'DATE'.padEnd(style === 'SHORTDATE' ? 8 : 10)} TIME    `;
  return upTo(detail, ['FILENAME', 'FILETYPE', 'FM', 'FORMAT LRECL', '      RECS     BLOCKS', date, 'LABEL']);
}

export const needsSummary = (detail: Detail): boolean => DETAILS.indexOf(detail) >= DETAILS.indexOf('FORMAT');

export function describe(file: CmsFile, detail: Detail, style: DateStyle): string {
  const { name, type, mode } = file.id;
  const fields = [name.padEnd(8), type.padEnd(8), mode];
  if (needsSummary(detail)) {
    const summary = listedSummary(file);
    const { recfm, lrecl, records, modified } = summary;
    const figure = (value: number): string => String(value).padStart(10);
    fields.push(
      `${recfm} ${figure(lrecl)}`,
      `${figure(records)} ${figure(blocksOf(summary))}`,
      `${dateText(modified, style)} ${timeText(modified, style)}`,
      labelOf(file.disk),
    );
  }
  return upTo(detail, fields);
}
