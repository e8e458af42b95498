// What QUERY, EXTRACT and TRANSFER can tell, but SET cannot change.
import { characterCount, trimBlanks } from '../../storage/characters.js';
import { alignFileId } from '../../storage/file-id.js';
import type { EditedFile } from '../edited-file.js';
import { listing, onOff, option } from './option.js';

/** The top line of the screen, and a line of QUERY RING. */
export function identification(file: EditedFile): string {
  const { id, settings, text, current, column, alterations } = file;
  const format = `${settings.recfm} ${settings.lrecl}`.padEnd(5);
  return `${alignFileId(id)}  ${format} Trunc=${file.shown(file.trunc)} Size=${text.size} Line=${current} Col=${column} Alt=${alterations}`;
}

export const facts = [
  option('LIne', 'The number of the current line.', (file) => [file.current]),
  option('SIZe', 'The number of lines.', (file) => [file.text.size]),
  option('COLumn', 'The column pointer.', (file) => [file.column]),
  option('LENgth', 'The length of the current line.', (file) => [characterCount(trimBlanks(file.line().text))]),
  option('TOF', 'Whether the current line is the top.', (file) => [onOff(file.current <= file.top)]),
  option('EOF', 'Whether the current line is the end.', (file) => [onOff(file.current >= file.end)]),
  option('Width', 'The record length.', (file) => [file.settings.lrecl]),
  option('ACTion', 'Whether the file has been changed.', (file) => [onOff(file.alterations > 0)]),
  option('VERShift', 'How far RIGHT has moved the view.', (file) => [file.settings.shift]),
  option('LASTmsg', 'The last message, even if it was not shown.', (_file, editor) => [editor.lastMessage]),
  option('LASTLorc', 'The last string target that was located.', (_file, editor) => [editor.lastSearch]),
  option('INPmode', 'Whether input mode is on.', (_file, editor) => [onOff(editor.mode !== 'edit')]),
  option('NBFile', 'The number of files in the ring.', (_file, editor) => [editor.ring.length]),
  listing(
    option('RING', 'The number of files in the ring, and a line about each.', (_file, { ring }) => [
      ring.length,
      ...ring.map(identification),
    ]),
  ),
  option('LScreen', 'The rows and columns of the screen.', (_file, { display }) => {
    const { rows, columns } = display?.size() ?? { rows: 0, columns: 0 };
    return [rows, columns, 1, 1, rows, columns];
  }),
  option(
    'CURSor',
    'The row and column of the cursor on the screen, and in the file; -1 where there is none.',
    (_file, editor) => {
      const { cursor, display } = editor;
      const { row, column } = display?.positionOf(cursor) ?? { row: -1, column: -1 };
      const place = [row, column, 'line' in cursor ? cursor.line : -1, cursor.area === 'file' ? cursor.column : -1];
      return [...place, ...place, editor.cursorPriority];
    },
  ),
];
