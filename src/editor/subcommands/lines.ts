// Subcommands that add, remove and rearrange whole lines.
import { editorMessages } from '../../kernel/messages/editor.js';
import { fitCharacters, upperCase } from '../../storage/characters.js';
import { toEbcdicCodes } from '../../storage/ebcdic.js';
import { deleteLines, insertCopies, moveLines, textsOf } from '../blocks.js';
import { asEntered, between, overlay } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import type { Operands } from '../operands.js';
import type { Columns } from '../settings.js';
import { subcommand } from '../subcommand.js';
import { groupOf, lineOf, readGroup, readTarget, type Group } from '../targets.js';
import { goTo } from './moving.js';

/** Deletes a group, and goes to the line that was its target. */
export function deleteGroup({ numbers, isBackward }: Group, file: EditedFile): number {
  if (numbers.length === 0) return file.isLine() ? 0 : 1;
  deleteLines(file, numbers);
  return file.moveTo(isBackward ? file.step(numbers[0], -1) : numbers[numbers.length - 1] + 1 - numbers.length);
}

function readSortFields(operands: Operands, file: EditedFile): (Columns & { sign: number })[] {
  const fields: (Columns & { sign: number })[] = [];
  let sign = 1;
  do {
    const order = operands.accept('Ascending', 'Descending');
    if (order) sign = order === 'ASCENDING' ? 1 : -1;
    const [first, last] = [operands.column(file.zone.first), operands.lastColumn(file.zone.last)];
    if (last < first) throw editorMessages.invalidOperand(String(last));
    fields.push({ first, last: Math.max(Math.min(last, file.settings.lrecl), first), sign });
  } while (!operands.isEmpty);
  return fields;
}

export const lines = [
  subcommand(
    'Input [text]',
    'Add a line after the current one; alone, add lines until an empty one.',
    (operands, file, editor) => {
      if (operands.text === '') return editor.setMode('input');
      file.current = file.insert(file.current, [asEntered(operands.data(), file.settings)]);
    },
  ),
  subcommand(
    'Replace [text]',
    'Replace the current line; alone, by lines typed in input mode.',
    (operands, file, editor) => {
      if (operands.text === '') return editor.setMode('replace');
      const text = asEntered(operands.data(), file.settings);
      if (file.isLine()) file.edit(file.current, () => text);
      else file.current = file.insert(file.current, [text]);
    },
  ),
  subcommand('Add [n]', 'Add empty lines after the current one, which stays current.', (operands, file, editor) => {
    const count = operands.last(operands.number(1, 1));
    const last = insertCopies(file, file.current, [file.settings.mask], count);
    file.current = last - count;
    editor.cursor = { area: 'file', line: file.current + 1, column: 1 };
  }),
  subcommand('DELete [target]', 'Delete the lines up to the target.', (operands, file, editor) => {
    const returnCode = deleteGroup(operands.last(readGroup(operands, file)), file);
    if (returnCode !== 0) editor.verify();
    return returnCode;
  }),
  subcommand(
    'RECover [n|*]',
    'Put the lines that were last deleted back, above the current line.',
    (operands, file, editor) => {
      const count = Math.min(operands.last(operands.count(1, 1)), file.deleted.length);
      if (count === 0) throw editorMessages.nothingToUndo('recover');
      const last = file.insertWhole(Math.max(file.current - 1, file.top), file.deleted.splice(-count));
      goTo(last - count + 1, editor);
    },
  ),
  subcommand('COpy target1 target2', 'Copy the lines up to target1 to follow target2.', (operands, file, editor) => {
    const { numbers } = groupOf(readTarget(operands, file), file);
    const after = lineOf(operands.last(readTarget(operands, file)), file);
    return numbers.length === 0 ? 1 : goTo(insertCopies(file, after, textsOf(file, numbers), 1), editor);
  }),
  subcommand('MOve target1 target2', 'Move the lines up to target1 to follow target2.', (operands, file, editor) => {
    const { numbers } = groupOf(readTarget(operands, file), file);
    const after = lineOf(operands.last(readTarget(operands, file)), file);
    return numbers.length === 0 ? 1 : goTo(moveLines(file, numbers, after), editor);
  }),
  subcommand(
    'MErge target1 target2 [column]',
    'Lay the lines up to target1, moved over to the column, on the lines from target2 on, and delete them.',
    (operands, file, editor) => {
      const { numbers } = groupOf(readTarget(operands, file), file);
      const first = lineOf(readTarget(operands, file), file);
      const column = operands.last(operands.column(1));
      const receivers: number[] = [];
      for (let number = first; receivers.length < numbers.length; number = file.step(number, 1)) receivers.push(number);
      const givers = new Set(numbers);
      if (numbers.length === 0 || receivers.some((number) => !file.isLine(number) || givers.has(number))) {
        throw editorMessages.overlappingGroups();
      }
      const texts = textsOf(file, numbers).map((text) => between(text, 1, file.trunc));
      const [firstGiver, last] = [file.line(numbers[0]), file.line(receivers[receivers.length - 1])];
      // From the bottom up, since a line that spills renumbers those below it.
      for (let index = receivers.length - 1; index >= 0; index--) {
        file.edit(receivers[index], (text) => overlay(text, texts[index], column, ''));
      }
      const shift = (file.numberOf(firstGiver) ?? numbers[0]) - numbers[0];
      deleteLines(
        file,
        numbers.map((number) => number + shift),
      );
      return goTo(file.numberOf(last) ?? file.current, editor);
    },
  ),
  subcommand(
    'DUPlicat|DUPLICATE [n [target]]',
    'Repeat the lines up to the target n times.',
    (operands, file, editor) => {
      const times = operands.number(1);
      const { numbers } = operands.last(readGroup(operands, file));
      if (numbers.length === 0) return 1;
      return goTo(insertCopies(file, numbers[numbers.length - 1], textsOf(file, numbers), times), editor);
    },
  ),
  subcommand(
    'SORT target [Ascending|Descending] [first last] ...',
    'Sort the lines up to the target by those columns, in EBCDIC order.',
    (operands, file) => {
      const { numbers } = groupOf(readTarget(operands, file), file);
      const fields = readSortFields(operands, file);
      if (numbers.length === 0) return 1;
      const keyed = numbers.map((number) => {
        const line = file.line(number);
        const text = file.settings.ignoresCase ? upperCase(line.text) : line.text;
        const keyOf = ({ first, last }: Columns): string => fitCharacters(between(text, first, last), last - first + 1);
        return { line, keys: fields.map((field) => toEbcdicCodes(keyOf(field))) };
      });
      keyed.sort((a, b) => {
        const index = a.keys.findIndex((key, field) => key !== b.keys[field]);
        return index < 0 ? 0 : fields[index].sign * (a.keys[index] < b.keys[index] ? -1 : 1);
      });
      // Lines outside the scope keep their places.
      const span = file.text.slice(numbers[0], numbers[numbers.length - 1] + 1);
      for (const [index, number] of numbers.entries()) span[number - numbers[0]] = keyed[index].line;
      file.replace(numbers[0], span.length, span);
      return 0;
    },
  ),
  ...(['undo', 'redo'] as const).map((verb) =>
    subcommand(
      `${verb.toUpperCase()} [n|*]`,
      verb === 'undo' ? 'Take back the last n entries that changed the file.' : 'Do again what UNDO took back.',
      (operands, file, editor) => {
        const count = operands.last(operands.count(1, 1));
        for (let taken = 0; taken < count; taken++) {
          const position = file.text.travel(verb, file.current);
          if (position === undefined && taken === 0) throw editorMessages.nothingToUndo(verb);
          if (position === undefined) break;
          if (file.end <= file.top) file.hidden = { above: 0, below: 0 };
          file.moveTo(position);
          file.alterations = file.text.isAsSaved ? 0 : file.alterations + 1;
          file.recentAlterations = file.text.isAsSaved ? 0 : file.recentAlterations + 1;
        }
        editor.verify();
      },
    ),
  ),
];
