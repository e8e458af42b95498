// What typing over the fields of the screen means for the file.
import { editorMessages } from '../../kernel/messages/editor.js';
import { showControls } from '../../kernel/printable.js';
import { fitCharacters, upperCase } from '../../storage/characters.js';
import { between, splice } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import { hexOf } from '../verification.js';
import type { Window } from './layout.js';

/** What was typed in a prefix area: the field without what is left of its filler or line number. */
export function typedPrefix(text: string, shown: string, cursorOffset?: number): string {
  if (!/^ *\d+$/.test(shown)) return text.replace(/[=?]/g, ' ').trim();
  const differs = [...shown].map((digit, index) => digit !== text[index]);
  const [first, last] = [differs.indexOf(true), differs.lastIndexOf(true)];
  if (first < 0) return '';
  // A count may repeat the digit that was under it, and then only the cursor shows that it was typed.
  const end = Math.max(last + 1, cursorOffset !== undefined && cursorOffset < shown.length ? cursorOffset : 0);
  return text.slice(first, end).trim();
}

const pictured = (text: string, { settings: { nondisp } }: EditedFile): string =>
  nondisp === undefined
    ? showControls(text)
    : [...text].map((one) => (showControls(one) === one ? one : nondisp)).join('');

const columnsOf = ({ capacity, isHex }: Window): number => (isHex ? Math.floor(capacity / 2) : capacity);

/** What the field of a window holds. */
export function shownText(file: EditedFile, number: number, window: Window): string {
  const text = between(file.line(number).text, window.first, window.first + columnsOf(window) - 1);
  return window.isHex ? hexOf(fitCharacters(text, columnsOf(window))) : pictured(text, file);
}

/** The screen shows a stand-in for each control character; those still there stand for what they did. */
function withControls(typed: string, old: string, file: EditedFile): string {
  const [characters, was, shown] = [typed.trimEnd(), old, pictured(old, file).trimEnd()].map((text) => [...text]);
  if (showControls(old) === old) return typed;
  let [head, tail] = [0, 0];
  const shorter = Math.min(characters.length, shown.length);
  while (head < shorter && characters[head] === shown[head]) head++;
  while (head + tail < shorter && characters.at(-1 - tail) === shown.at(-1 - tail)) tail++;
  // Between the first and last differences, only a picture can be told from what the user typed.
  const hidden = was.slice(head, shown.length - tail).filter((one) => showControls(one) !== one);
  const middle = characters.slice(head, characters.length - tail).map((character) => {
    const index = hidden.findIndex((one) => showControls(one) === character);
    return index < 0 ? character : hidden.splice(index, 1)[0];
  });
  return [...was.slice(0, head), ...middle, ...was.slice(shown.length - tail, shown.length)].join('');
}

function fromHex(typed: string, old: string): string {
  const pairs = typed.trimEnd().match(/..?/g) ?? [];
  const decode = (pair: string, index: number): string => {
    if (pair === '??') return [...old][index] ?? ' ';
    if (!/^[\dA-F]{2}$/i.test(pair)) throw editorMessages.invalidOperand(pair);
    return String.fromCharCode(parseInt(pair, 16));
  };
  return pairs.map(decode).join('');
}

/** Replaces only the columns that the window shows. */
export function overtype(file: EditedFile, number: number, window: Window, typed: string): undefined {
  const { first, isHex } = window;
  const columns = columnsOf(window);
  const whole = file.line(number).text;
  const old = between(whole, first, first + columns - 1);
  const entered = isHex ? fromHex(typed, old) : withControls(typed, old, file);
  const text = fitCharacters(file.settings.isUpperCase && !isHex ? upperCase(entered) : entered, columns);
  const changed = splice(whole, first, columns, text);
  const { trunc } = file;
  const keepsTail = between(changed, trunc + 1, Infinity).trimEnd() === between(whole, trunc + 1, Infinity).trimEnd();
  file.edit(number, () => (keepsTail ? between(changed, 1, trunc) : changed));
}
