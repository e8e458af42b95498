// What subcommands and prefix subcommands both do to groups of lines. Line numbers are in ascending order.
import { editorMessages } from '../kernel/messages/editor.js';
import { before, from, indentOf, splice } from './columns.js';
import type { EditedFile } from './edited-file.js';

const MOST_NEW_LINES = 1_000_000;

export const textsOf = (file: EditedFile, numbers: readonly number[]): string[] =>
  numbers.map((number) => file.line(number).text);

export function deleteLines(file: EditedFile, numbers: readonly number[]): void {
  for (const { text } of file.remove(numbers)) file.deleted.push(text);
}

/** Adds the texts that many times after a line. Returns the number of the last new line. */
export function insertCopies(file: EditedFile, after: number, texts: readonly string[], times: number): number {
  if (times * Math.max(texts.length, 1) > MOST_NEW_LINES) throw editorMessages.invalidNumber(String(times));
  return file.insertWhole(after, Array.from({ length: times }, () => texts).flat());
}

/** Returns the new number of the last line moved. */
export function moveLines(file: EditedFile, numbers: readonly number[], after: number): number {
  if (after >= numbers[0] && after < numbers[numbers.length - 1] && numbers.includes(after)) {
    throw editorMessages.insideBlock();
  }
  const place = Math.min(after, file.end - 1) - numbers.filter((number) => number <= after).length;
  file.replace(place + 1, 0, file.remove(numbers));
  return place + numbers.length;
}

/** Moves the text from the start of the zone on: to the right, or for a negative amount to the left. */
export function shiftLines(file: EditedFile, numbers: readonly number[], amount: number): void {
  const { first } = file.zone;
  const added = ' '.repeat(Math.max(amount, 0));
  for (const number of numbers.toReversed())
    file.edit(number, (text) => splice(text, first, Math.max(-amount, 0), added));
}

export function splitLine(file: EditedFile, number: number, column: number, isAligned: boolean): void {
  let rest = '';
  file.edit(number, (text) => {
    rest = ' '.repeat(isAligned ? indentOf(text) : 0) + from(text, column);
    return before(text, column);
  });
  file.insert(number, [rest]);
}

export function joinLines(file: EditedFile, number: number, join: (head: string, tail: string) => string): number {
  const next = file.step(number, 1);
  if (!file.isLine(number) || !file.isLine(next)) return 1;
  const tail = [...file.line(next).text].slice(0, file.trunc).join('');
  const head = [...file.line(number).text].slice(0, file.trunc).join('');
  const joined = join(head.trimEnd(), tail).trimEnd();
  // Cutting here would lose the second line's text for good.
  if (file.settings.spill === 'OFF' && [...joined].length > file.trunc) throw editorMessages.truncated();
  file.remove([next]);
  file.edit(number, () => joined);
  return 0;
}
