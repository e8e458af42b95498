// The line or lines between the input and the status bar.
import type { Search } from './input-area.js';

const MOST_COMPLETION_ROWS = 5;
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
export const SPINNER_MS = 125;

export const searchNote = ({ text, isFailing }: Search): string =>
  `${isFailing ? 'Nothing earlier has' : 'Searching the history for'}: ${text}`;

export function progressNote(milliseconds: number, activity: string): string {
  const spinner = SPINNER[Math.floor(milliseconds / SPINNER_MS) % SPINNER.length];
  return [`${spinner} ${Math.floor(milliseconds / 1000)} s`, activity, 'Ctrl-C halts'].filter(Boolean).join('  ·  ');
}

export function completionRows(words: readonly string[], columns: number): string[] {
  const width = words.reduce((widest, word) => Math.max(widest, word.length), 0) + 2;
  const perRow = Math.max(1, Math.floor((columns - 3) / width));
  const shown = words.slice(0, perRow * MOST_COMPLETION_ROWS).map((word) => word.padEnd(width));
  const rows: string[] = [];
  for (let start = 0; start < shown.length; start += perRow) rows.push(shown.slice(start, start + perRow).join(''));
  return words.length > shown.length ? [...rows, `and ${words.length - shown.length} more`] : rows;
}
