// Subcommands that change the text within lines.
import { editorMessages } from '../../kernel/messages/editor.js';
import { lowerCase, upperCase } from '../../storage/characters.js';
import { joinLines, shiftLines, splitLine } from '../blocks.js';
import { asEntered, before, between, compressTabs, expandTabs, from, overlay } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { Pattern, readPattern, stringValue } from '../search.js';
import { subcommand, type Action } from '../subcommand.js';
import { finishGroup, readGroup, type Group } from '../targets.js';

export interface Substitution {
  readonly pattern: Pattern;
  readonly replacement: string;
}

export function readStrings(operands: Operands, file: EditedFile): Substitution {
  const delimiter = operands.delimiter();
  const [old, replacement] = [operands.upTo(delimiter), operands.upTo(delimiter)];
  return {
    pattern: new Pattern(stringValue(old, file.settings), file),
    replacement: stringValue(replacement, file.settings),
  };
}

/** ALTER's two operands: each is a character or its code in hexadecimal. */
export function readCharacters(operands: Operands, file: EditedFile): Substitution {
  const [old, replacement] = [operands.rawWord(), operands.rawWord()].map((word) => {
    if (/^[\dA-F]{2}$/i.test(word)) return String.fromCharCode(parseInt(word, 16));
    if ([...word].length > 1) throw editorMessages.invalidOperand(word);
    return stringValue(word, file.settings);
  });
  return { pattern: new Pattern(old, file), replacement };
}

/** Calls `change` with the present number of each line of the group, which moves down when a line spills. */
function forEachLine({ numbers }: Group, file: EditedFile, change: (number: number) => void): void {
  const { size } = file.text;
  for (const number of numbers) change(number + file.text.size - size);
}

export function substitute(
  { pattern, replacement }: Substitution,
  group: Group,
  editor: Editor,
  most: number,
  first = 1,
): { occurrences: number; lines: number } {
  const { file } = editor;
  const total = { occurrences: 0, lines: 0 };
  forEachLine(group, file, (number) => {
    const count = pattern.change(number, replacement, most, first);
    if (count === 0) return;
    total.occurrences += count;
    total.lines++;
    editor.verify(number);
  });
  return total;
}

const changeBy =
  (read: typeof readStrings): Action =>
  (operands, file, editor) => {
    const substitution = read(operands, file);
    if (read === readStrings) editor.lastSearch = `CHANGE ${operands.text.trimStart()}`;
    const group = readGroup(operands, file);
    const [most, first] = operands.last([operands.count(1), operands.number(1, 1)]);
    const { occurrences, lines } = substitute(substitution, group, editor, most, first);
    const returnCode = finishGroup(group, file);
    editor.report(lines > 0 ? editorMessages.changed(occurrences, lines) : editorMessages.noChange());
    return lines > 0 ? returnCode : editorMessages.noChange().returnCode;
  };

const eachLine =
  (change: (text: string, file: EditedFile) => string): Action =>
  (operands, file, editor) => {
    const group = operands.last(readGroup(operands, file));
    forEachLine(group, file, (number) => {
      file.edit(number, (text) => change(text, file));
      editor.verify(number);
    });
    return finishGroup(group, file);
  };

const inZone = (convert: (text: string) => string): Action =>
  eachLine(
    (text, { zone: { first, last } }) =>
      before(text, first) + convert(between(text, first, last)) + from(text, last + 1),
  );

/** The line and column of the cursor, which must be in the text of the file. */
function cursorInFile({ cursor, file }: Editor): { line: number; column: number } {
  if (cursor.area !== 'file' || !file.isLine(cursor.line)) throw editorMessages.noCursorInFile();
  return cursor;
}

function splitColumns(operands: Operands, file: EditedFile): number[] {
  const columns: number[] = [];
  while (!operands.isEmpty) {
    const isAfter = operands.accept('Before', 'After') === 'AFTER';
    if (/\d/.test(operands.peek())) {
      columns.push(operands.column());
      continue;
    }
    const pattern = readPattern(operands, file);
    const { text } = file.line();
    const match = pattern.find(text, between(text, 1, columns.at(-1) ?? 0).length);
    if (!match) throw editorMessages.targetNotFound();
    columns.push([...text.slice(0, isAfter ? match.end : match.start)].length + 1);
  }
  return columns.length > 0 ? columns.sort((a, b) => b - a) : [file.workingColumn];
}

export const changing = [
  subcommand(
    'Change /old/new/ [target [n|* [first]]]',
    'Change n occurrences in each line up to the target, starting with occurrence number first.',
    changeBy(readStrings),
  ),
  subcommand(
    'ALter old new [target [n|* [first]]]',
    'Change one character to another; either may be two hexadecimal digits.',
    changeBy(readCharacters),
  ),
  subcommand('COUnt /string/ [target]', 'Count the occurrences of a string.', (operands, file, editor) => {
    const pattern = readPattern(operands, file);
    const group = operands.last(readGroup(operands, file));
    let count = 0;
    for (const number of group.numbers)
      count += pattern.matches(pattern.zoneOf(file.line(number).text), Infinity).length;
    editor.say(`${count} occurrences`);
    return finishGroup(group, file);
  }),
  subcommand('UPPercas|UPPERCASE [target]', 'Put the zone of each line in upper case.', inZone(upperCase)),
  subcommand('LOWercas|LOWERCASE [target]', 'Put the zone of each line in lower case.', inZone(lowerCase)),
  subcommand(
    'EXPand [target]',
    'Replace tab characters by blanks, up to the columns of SET TABS.',
    eachLine((text, { settings }) => expandTabs(text, settings)),
  ),
  subcommand(
    'COMPress [target]',
    'Replace the blanks before each column of SET TABS by a tab character, so that EXPAND can lay the lines out anew.',
    eachLine((text, { settings }) => compressTabs(text, settings)),
  ),
  subcommand(
    'Overlay text',
    'Type over the current line; a blank keeps a character and _ erases it.',
    (operands, file, editor) => {
      if (!file.isLine()) return 1;
      file.edit(file.current, (text) => overlay(text, asEntered(operands.data(), file.settings)));
      editor.verify();
      return 0;
    },
  ),
  subcommand('SHift Left|Right [n [target]]', 'Move text sideways by n columns.', (operands, file) => {
    const amount = (operands.choose('Left', 'Right') === 'LEFT' ? -1 : 1) * operands.column(1);
    const group = operands.last(readGroup(operands, file));
    shiftLines(file, group.numbers, amount);
    return finishGroup(group, file);
  }),
  subcommand(
    'SPlit [ALigned] [Column|CURSOR|n ...|[Before|After] /string/ ...]',
    'Break a line in two, by default at the column pointer.',
    (operands, file, editor) => {
      const isAligned = operands.accept('ALigned') !== undefined;
      const place = operands.accept('Column', 'CURSOR');
      if (place) operands.end();
      const cursor = place === 'CURSOR' ? cursorInFile(editor) : undefined;
      if (!cursor && !file.isLine()) return 1;
      for (const column of cursor ? [cursor.column] : splitColumns(operands, file)) {
        splitLine(file, cursor?.line ?? file.current, column, isAligned);
      }
      return 0;
    },
  ),
  subcommand(
    'Join [ALigned] [Column|CURSOR|n ...|/string/ ...]',
    'Append the next line: at once, at a column, or after a string.',
    (operands, file, editor) => {
      const isAligned = operands.accept('ALigned') !== undefined;
      const place = operands.accept('Column', 'CURSOR');
      const cursor = place === 'CURSOR' ? cursorInFile(editor) : undefined;
      const joints: (number | string)[] = place ? [operands.last(cursor?.column ?? file.workingColumn)] : [];
      while (!operands.isEmpty) {
        joints.push(/\d/.test(operands.peek()) ? operands.column() : operands.upTo(operands.delimiter()));
      }
      for (const joint of joints.length > 0 ? joints : ['']) {
        const returnCode = joinLines(file, cursor?.line ?? file.current, (head, tail) => {
          const start = typeof joint === 'number' ? before(head, joint) : head + joint;
          return start + (isAligned ? tail.trimStart() : tail);
        });
        if (returnCode !== 0) return returnCode;
      }
      return 0;
    },
  ),
  subcommand(
    'SPLTJOIN',
    'Split the line at the cursor; past the end of its text, join the next.',
    (operands, file, editor) => {
      const { line, column } = operands.last(cursorInFile(editor));
      const isPastText = between(file.line(line).text, column, file.trunc).trim() === '';
      if (isPastText) return joinLines(file, line, (head, tail) => before(head, column) + tail.trimStart());
      return splitLine(file, line, column, true);
    },
  ),
];
