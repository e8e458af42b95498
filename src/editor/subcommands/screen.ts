// Subcommands about the cursor, the prefix area and the view. They reach the screen only through Display.
import { editorMessages } from '../../kernel/messages/editor.js';
import { COMMAND_LINE, type CursorPlace, type Display } from '../display.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { obeyPrefixes } from '../prefix.js';
import { subcommand, type Action } from '../subcommand.js';
import { addLineBelow, lineAtCursor, simulateKeys } from './sos.js';

export function displayFor(name: string, { display }: Editor): Display {
  if (!display) throw editorMessages.displayOnly(name);
  return display;
}

function readCursorPlace(operands: Operands, file: EditedFile, { cursor }: Editor): CursorPlace {
  const kind = operands.choose('CMdline', 'Column', 'File', 'Home', 'Screen');
  const pointer = { area: 'file', line: file.current, column: file.workingColumn } as const;
  const columnOrFirst = (): number => (/\d/.test(operands.peek()) ? operands.column() : 1);
  if (kind === 'COLUMN') return pointer;
  if (kind === 'HOME') return cursor.area === 'command' ? pointer : COMMAND_LINE;
  if (kind === 'SCREEN') return { area: 'screen', row: operands.column(), column: columnOrFirst() };
  if (kind === 'CMDLINE') return { area: 'command', column: columnOrFirst() };
  return { area: 'file', line: operands.number(), column: columnOrFirst() };
}

const sideways =
  (direction: number): Action =>
  (operands, { settings }) => {
    const count = operands.last(operands.number(1, 0, 65_535));
    settings.shift =
      count === 0 ? 0 : Math.max(settings.shift + direction * count, 1 - settings.verifyColumns[0].first);
  };

export const screen = [
  subcommand(
    'CURsor CMdline [column]|Column|File line [column]|Home|Screen row column [Priority n]',
    'Place the cursor. Of several requests, the last with the highest priority wins.',
    (operands, file, editor) => {
      const place = readCursorPlace(operands, file, editor);
      const priority = operands.last(operands.accept('Priority') ? operands.number() : 0);
      if (priority >= editor.cursorPriority) Object.assign(editor, { cursor: place, cursorPriority: priority });
    },
  ),
  subcommand('RIght [n]', 'View columns further right; 0 goes back.', sideways(1)),
  subcommand('LEft [n]', 'View columns further left; 0 goes back.', sideways(-1)),
  subcommand(
    'RGTLEFT [n]',
    'View columns further right, or go back if that has been done.',
    (operands, { settings }, editor) => {
      const distance = operands.last(
        operands.column(Math.floor((displayFor('RGTLEFT', editor).size().columns - 7) * 0.75)),
      );
      settings.shift = settings.shift === 0 ? distance : 0;
    },
  ),
  subcommand(
    'POWerinp',
    'Type on without regard to the ends of rows. Enter makes lines of whole words, with a new one at each line-end character.',
    (operands, _file, editor) => {
      operands.last(displayFor('POWERINP', editor));
      editor.setMode('power');
    },
  ),
  subcommand('REFRESH', 'Draw the screen from within a macro.', (operands, _file, editor) =>
    operands.last(displayFor('REFRESH', editor)).refresh(),
  ),
  subcommand('RESet', 'Forget the prefix subcommands that are pending.', (operands, file) =>
    operands.last(file).pending.clear(),
  ),
  subcommand(
    'LPrefix [text]',
    'Obey text as if it were typed in the prefix area of the current line; alone, obey what is pending.',
    (operands, file, editor) => {
      if (!operands.isEmpty) file.pending.set(file.line(), { text: operands.rest().trimEnd(), state: 'ON' });
      return obeyPrefixes(editor);
    },
  ),
  subcommand(
    'SI',
    'Add a line below the cursor, and put the cursor under the start of the text.',
    (operands, _file, editor) => addLineBelow(operands.last(lineAtCursor(editor)), editor),
  ),
  subcommand(
    'SOS ALarm|CLEAR|LINEAdd|LINEDel|NUlls [ON|OFF]|PFn|POP|PUsh|TABB [n]|TABF [n]|TABCmd ...',
    'Do what a key of the terminal would. PUSH remembers the place of the cursor, and POP goes back to it.',
    simulateKeys,
  ),
  subcommand(
    'READ [Cmdline|All|Nochange] [Number] [Tag|Notag]',
    'Wait for the user, and stack the command line; with ALL or NOCHANGE, the changed fields too.',
    (operands, _file, editor) => {
      const what = operands.accept('Cmdline', 'All', 'Nochange') ?? 'CMDLINE';
      const isNumbered = operands.accept('Number') !== undefined;
      const isTagged = operands.last(operands.accept('Tag', 'Notag')) === 'TAG';
      const tagged = (tag: string, text: string): string => (isTagged ? `${tag} ${text}`.trimEnd() : text);
      const { stack, console } = editor.session;
      if (stack.size > 0) return;
      if (editor.unreadCommand !== '') return stack.add(tagged('CMD', editor.takeUnreadCommand()), 'FIFO');
      const { key, command, changes } = editor.display?.read(what !== 'NOCHANGE') ?? {
        key: 'ENTER',
        command: console.readTerminal() ?? '',
        changes: [],
      };
      const definition = editor.keys.get(key)?.text ?? '';
      if (key.startsWith('PF')) stack.add(tagged(`PFK ${key.slice(2)}`, definition), 'FIFO');
      else if (isTagged) stack.add(tagged('ETK', definition), 'FIFO');
      for (const { tag, row, column, line, text } of what === 'CMDLINE' ? [] : changes) {
        stack.add(
          tagged(`${tag} ${row} ${column}`, isNumbered && line !== undefined ? `${line} ${text}` : text),
          'FIFO',
        );
      }
      if (command !== '') stack.add(tagged('CMD', command), 'FIFO');
    },
  ),
];
