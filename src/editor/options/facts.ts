// What QUERY, EXTRACT and TRANSFER can tell, but SET cannot change.
import { characterCount, trimBlanks } from '../../storage/characters.js';
import { alignFileId } from '../../storage/file-id.js';
import { between } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import { onOff, option, type EditorOption } from './option.js';

/** The top line of the screen, and a line of QUERY RING. */
export function identification(file: EditedFile): string {
  const { id, settings, text, current, column, recentAlterations } = file;
  const format = `${settings.recfm} ${settings.lrecl}`.padEnd(5);
  return `${alignFileId(id)}  ${format} Trunc=${file.shown(file.trunc)} Size=${text.size} Line=${current} Col=${column} Alt=${recentAlterations}`;
}

export const facts: readonly EditorOption[] = [
  option('LIne', 'The number of the current line.', (file) => [file.current]),
  option('SIZe', 'The number of lines.', (file) => [file.text.size]),
  option('COLumn', 'The column pointer.', (file) => [file.column]),
  option('LENgth', 'The length of the current line.', (file) => [
    characterCount(trimBlanks(between(file.line().text, 1, file.trunc))),
  ]),
  option('TOF', 'Whether the current line is the top.', (file) => [onOff(file.current <= file.top)]),
  option('EOF', 'Whether the current line is the end.', (file) => [onOff(file.current >= file.end)]),
  option('Width', 'The WIDTH option, or else the record length.', (file) => [file.origin.width ?? file.settings.lrecl]),
  option('TOL', 'Whether the column pointer is before the zone.', (file) => [onOff(file.column < file.zone.first)]),
  option('EOL', 'Whether the column pointer is past the zone.', (file) => [
    onOff(file.column > file.shown(file.zone.last)),
  ]),
  option('TARGet', 'The line and column of the first and last characters of the string last located.', ({ found }) =>
    found ? found.flatMap(({ line, column }) => [line, column]) : [0, 0, 0, 0],
  ),
  option('NBScope', 'The number of lines in scope, and the place of the current line among them.', (file) => {
    const numbers = [...Array(file.end).keys()].filter((number) => file.isLine(number) && file.isInScope(number));
    return [numbers.length, numbers.filter((number) => number <= file.current).length];
  }),
  option('FLscreen', 'The first and last lines that the screen shows.', (_file, { display }) => {
    const rows = display?.rows();
    return rows ? [rows.firstLine, rows.lastLine] : [];
  }),
  option('EFName', 'The filename that the file was opened with.', ({ firstId }) => [firstId.name]),
  option('EFType', 'The filetype that the file was opened with.', ({ firstId }) => [firstId.type]),
  option('EFMode', 'The filemode that the file was opened with.', ({ firstId }) => [firstId.mode]),
  option('UNIQueid', 'A filename that no other file of the ring has, for work files.', (file, { ring }) => [
    String(100_001 + ring.indexOf(file)),
  ]),
  option('BASEft', 'In update mode, the filetype of the source.', ({ origin, firstId }) => [
    origin.update?.sourceType ?? firstId.type,
  ]),
  option('UPDate', 'Whether update mode is on.', ({ origin }) => [onOff(origin.update !== undefined)]),
  option('SEQ8', 'Whether sequence numbers have eight digits.', ({ origin }) => [onOff(origin.update?.isSeq8 ?? true)]),
  option('UNTil', 'The filetype given with the UNTIL option.', ({ origin }) => [origin.update?.until ?? '']),
  option('SIDcode', 'The text given with the SIDCODE option.', ({ origin }) => [origin.update?.sidcode ?? '']),
  option('MEMber', 'Whether the file is a member of a library.', ({ origin }) => [onOff(origin.library !== undefined)]),
  option('LIBName', 'The filename of that library.', ({ origin }) => [origin.library?.name ?? '']),
  option('LIBType', 'The filetype of that library.', ({ origin }) => [origin.library?.type ?? '']),
  option('ACTion', 'Whether the file has been changed.', (file) => [onOff(file.alterations > 0)]),
  option('VERShift', 'How far RIGHT has moved the view.', (file) => [file.settings.shift]),
  option('LASTmsg', 'The last message, even if it was not shown.', (_file, editor) => [editor.lastMessage]),
  option('INPmode', 'Whether input mode is on.', (_file, editor) => [onOff(editor.mode !== 'edit')]),
  option('NBFile', 'The number of files in the ring.', (_file, editor) => [editor.ring.length]),
  {
    ...option('RING', 'The number of files in the ring, and a line about each.', (_file, { ring }) => [
      ring.length,
      ...ring.map(identification),
    ]),
    describe: (_operands, _file, { ring }) => [`${ring.length} file(s) in storage`, ...ring.map(identification)],
  },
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
