import { characterCount } from '../../src/storage/characters.js';
import { formatFileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';

export const CARD_FORMAT = { recfm: 'F', lrecl: 80 } as const;

/** `PAY COBOL A1` */
export const idOf = (file: CmsFile): string => formatFileId(file.id);

/**
 * How wide a file's records are. One from a host editor has no record format and no trailing blanks, so it counts
 * as wide as its longest line.
 */
export function widthOf(file: CmsFile): number {
  const { recfm, lrecl } = file.attributes();
  let width = recfm === 'F' ? lrecl : 0;
  for (const record of file.records()) if (record.length > width) width = Math.max(width, characterCount(record));
  return width;
}

/** Whether the records are cards, or would be if they were padded. */
export function fitsCards(file: CmsFile): boolean {
  const width = widthOf(file);
  return file.attributes().recfm === 'F' ? width === CARD_FORMAT.lrecl : width <= CARD_FORMAT.lrecl;
}

export const fieldsOf = (text: string): string[] => text.match(/\S+/g) ?? [];
