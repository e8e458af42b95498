// SOS: what the keys of a terminal do, for PF keys and macros.
import { deleteLines } from '../blocks.js';
import { indentOf } from '../columns.js';
import { COMMAND_LINE } from '../display.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import type { Action } from '../subcommand.js';

const SAVED_CURSORS = 5;

export const lineAtCursor = ({ cursor, file }: Editor): number => ('line' in cursor ? cursor.line : file.current);

export function addLineBelow(line: number, editor: Editor): void {
  const { file } = editor;
  const column = indentOf(file.line(line).text) + 1;
  editor.cursor = { area: 'file', line: file.insertWhole(line, [file.settings.mask]), column };
  if (file.current > line) file.current++;
}

function tab(direction: number, operands: Operands, editor: Editor): void {
  const { cursor, file } = editor;
  const { tabs } = file.settings;
  const here = cursor.area === 'file' ? cursor.column : 0;
  const ahead = direction > 0 ? tabs.filter((one) => one > here) : tabs.filter((one) => one < here).reverse();
  const count = /\d/.test(operands.peek()) ? operands.number(1, 1) : 1;
  editor.cursor = { area: 'file', line: lineAtCursor(editor), column: ahead[count - 1] ?? tabs[0] };
}

function deleteLineAtCursor(editor: Editor): number {
  const [{ file }, line] = [editor, lineAtCursor(editor)];
  if (!file.isLine(line)) return 1;
  deleteLines(file, [line]);
  file.moveTo(file.current > line ? file.current - 1 : file.current);
  return 0;
}

function simulateKey(operands: Operands, editor: Editor): number {
  const { savedCursors, session } = editor;
  if (operands.take(/^PF(?=\d)/i)) {
    const definition = editor.keys.get(`PF${operands.number(undefined, 1, 24)}`);
    if (definition) session.stack.add(definition.text, 'LIFO');
    return 0;
  }
  const key = operands.choose('ALarm', 'CLEAR', 'LINEAdd', 'LINEDel', 'NUlls', 'POP', 'PUsh', 'TABB', 'TABF', 'TABCmd');
  if (key === 'LINEDEL') return deleteLineAtCursor(editor);
  if (key === 'ALARM') editor.soundsAlarm = true;
  else if (key === 'CLEAR') editor.notices.length = 0;
  else if (key === 'LINEADD') addLineBelow(lineAtCursor(editor), editor);
  // Every line here has room for insertions, which is all that nulls were for.
  else if (key === 'NULLS') operands.accept('ON', 'OFF');
  else if (key === 'POP') editor.cursor = savedCursors.pop() ?? COMMAND_LINE;
  else if (key === 'PUSH') savedCursors.splice(0, savedCursors.push(editor.cursor) - SAVED_CURSORS);
  else if (key === 'TABCMD') editor.cursor = COMMAND_LINE;
  else tab(key === 'TABF' ? 1 : -1, operands, editor);
  return 0;
}

export const simulateKeys: Action = (operands, _file, editor) => {
  let returnCode = simulateKey(operands, editor);
  while (returnCode === 0 && !operands.isEmpty) returnCode = simulateKey(operands, editor);
  return returnCode;
};
