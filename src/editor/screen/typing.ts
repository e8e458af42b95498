// What typing over the fields of the screen means for the file.
import { editorMessages } from '../../kernel/messages/editor.js';
import { showControls } from '../../kernel/printable.js';
import { fitCharacters, upperCase } from '../../storage/characters.js';
import { between, splice } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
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

/** The screen shows a picture for each control character; those still there stand for what they did. */
function withControls(typed: string, old: string): string {
  const hidden = [...old].filter((character) => showControls(character) !== character);
  if (hidden.length === 0) return typed;
  const restore = (character: string): string => {
    const index = hidden.findIndex((one) => showControls(one) === character);
    return index < 0 ? character : hidden.splice(index, 1)[0];
  };
  return [...typed].map(restore).join('');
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
export function overtype(file: EditedFile, number: number, { first, width, isHex }: Window, typed: string): void {
  const columns = isHex ? Math.floor(width / 2) : width;
  const whole = file.line(number).text;
  const old = between(whole, first, first + columns - 1);
  const cased = file.settings.isUpperCase ? upperCase(typed) : typed;
  const text = fitCharacters(isHex ? fromHex(typed, old) : withControls(cased, old), columns);
  const changed = splice(whole, first, columns, text);
  const { trunc } = file;
  const keepsTail = between(changed, trunc + 1, Infinity).trimEnd() === between(whole, trunc + 1, Infinity).trimEnd();
  file.edit(number, () => (keepsTail ? between(changed, 1, trunc) : changed));
}
