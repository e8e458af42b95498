// Subcommands that work at the column pointer.
import { characterCount, trimBlanks } from '../../storage/characters.js';
import { before, from, overlay, splice } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import { stringValue } from '../search.js';
import { subcommand, type Action } from '../subcommand.js';
import { readColumnTarget } from '../targets.js';

const withText =
  (change: (line: string, text: string, file: EditedFile) => string): Action =>
  (operands, file, editor) => {
    if (!file.isLine()) return 1;
    const text = stringValue(operands.data(), file.settings);
    file.edit(file.current, (line) => change(line, text, file));
    editor.verify();
    return 0;
  };

export const columnPointer = [
  subcommand(
    'CLocate column-target',
    'Move the column pointer to :n, by n, or to a /string/.',
    (operands, file, editor) => {
      editor.lastSearch = `CLOCATE ${operands.text.trimStart()}`;
      const { line, column } = operands.last(readColumnTarget(operands, file));
      Object.assign(file, { current: line, column });
      editor.verify();
    },
  ),
  subcommand('CFirst', 'Move the column pointer to the start of the zone.', (operands, file) => {
    file.column = operands.last(file.zone.first);
  }),
  subcommand('CLAst', 'Move the column pointer to the end of the zone.', (operands, file) => {
    file.column = operands.last(file.shown(file.zone.last));
  }),
  subcommand(
    'CInsert text',
    'Insert text at the column pointer.',
    withText((line, text, { workingColumn: column }) => splice(line, column, 0, text)),
  ),
  subcommand(
    'CReplace text',
    'Replace characters from the column pointer on.',
    withText((line, text, { workingColumn: column }) => splice(line, column, characterCount(text), text)),
  ),
  subcommand(
    'COVerlay text',
    'Like OVERLAY, from the column pointer on.',
    withText((line, text, { workingColumn: column }) => overlay(line, text, column)),
  ),
  subcommand(
    'CAppend [text]',
    'Move the column pointer past the end of the line, and add text there.',
    withText((line, text, file) => {
      file.column = characterCount(trimBlanks(line)) + 1;
      return trimBlanks(line) + text;
    }),
  ),
  subcommand(
    'CDelete [column-target]',
    'Delete characters from the column pointer to the target.',
    (operands, file, editor) => {
      const here = { line: file.current, column: file.workingColumn };
      const target = operands.isEmpty
        ? { ...here, column: here.column + 1 }
        : operands.last(readColumnTarget(operands, file));
      if (!file.isLine()) return 1;
      const isBackward = (target.line - here.line || target.column - here.column) < 0;
      const [start, end] = isBackward
        ? [target, here].map((one) => ({ ...one, column: one.column + 1 }))
        : [here, target];
      if (start.line === end.line) {
        file.edit(start.line, (text) => splice(text, start.column, end.column - start.column, ''));
      } else {
        file.edit(end.line, (text) => from(text, end.column));
        file.edit(start.line, (text) => before(text, start.column));
        const inner = Array.from({ length: end.line - start.line - 1 }, (_, index) => start.line + 1 + index);
        file.remove(inner.filter((number) => file.isInScope(number)));
      }
      file.current = start.line;
      if (isBackward) file.column = target.column;
      editor.verify();
      return 0;
    },
  ),
];
