import { showControls } from '../../kernel/printable.js';
import type { ScreenField } from '../../kernel/terminal.js';
import { characterCount, fitCharacters } from '../../storage/characters.js';
import type { ReservedLine } from '../edited-file.js';
import type { Editor } from '../editor.js';

/** A reserved row, cut into fields by SET CTLCHAR. As on a 3270, each control takes up one column. */
export function reservedFields(
  { text, style }: ReservedLine,
  { controls }: Editor,
  row: number,
  columns: number,
): ScreenField[] {
  const [start, ...rest] = controls.escape === '' ? [text] : text.split(controls.escape);
  const parts = [{ text: start, style, isInput: false }];
  for (const part of rest) {
    const control = controls.styles.get(part[0]);
    if (control) parts.push({ text: part.slice(1), ...control });
    else parts[parts.length - 1].text += controls.escape + part;
  }
  const fields: ScreenField[] = [];
  let column = 0;
  for (const [index, part] of parts.entries()) {
    const width = Math.min(index === parts.length - 1 ? Infinity : characterCount(part.text), columns - column);
    const id = part.isInput ? `reserved ${row} ${column}` : undefined;
    if (width > 0)
      fields.push({ row, column, width, id, style: part.style, text: showControls(fitCharacters(part.text, width)) });
    column += width + 1;
  }
  return fields;
}
