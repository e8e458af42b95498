import { padCharacters, trimBlanks } from '../storage/characters.js';
import { between } from './columns.js';
import type { EditedFile } from './edited-file.js';

export const hexOf = (text: string): string =>
  [...text]
    .map((one) => (one > '\xff' ? '??' : one.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')))
    .join('');

/** The columns of a line that SET VERIFY, LEFT and RIGHT choose. */
export function verifiedText(file: EditedFile, number: number): string {
  if (!file.isLine(number)) return number <= file.top ? 'TOF:' : 'EOF:';
  const { text } = file.line(number);
  const { verifyColumns, shift } = file.settings;
  const parts = verifyColumns.map(({ first, last, isHex }) => {
    const part = between(text, first + shift, last + shift);
    const padded = last === Infinity ? part : padCharacters(part, last - first + 1);
    return isHex ? hexOf(padded) : padded;
  });
  // EDIT shows line numbers on the left, wherever they are kept.
  const label = file.settings.linemode === 'RIGHT' ? `${padCharacters(between(text, 76, 80), 5)} ` : '';
  return trimBlanks(label + parts.join(''));
}
