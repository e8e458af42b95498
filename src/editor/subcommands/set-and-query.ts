// The four ways to the options.
import { editorMessages } from '../../kernel/messages/editor.js';
import { fullName } from '../../kernel/syntax/keywords.js';
import type { Editor } from '../editor.js';
import { Operands } from '../operands.js';
import { findOption } from '../options/index.js';
import type { EditorOption } from '../options/option.js';
import { subcommand } from '../subcommand.js';

function readOption(operands: Operands): EditorOption {
  const start = operands.position;
  const option = findOption(operands.take(/^([A-Za-z]+|=)/)?.toUpperCase() ?? '');
  if (option) return option;
  operands.position = start;
  throw operands.fault();
}

/** The lines that QUERY shows. An option with many entries has a line for each. */
function describe(option: EditorOption, operands: Operands, editor: Editor): string[] {
  if (option.describe) return option.describe(operands, editor.file, editor);
  return [`${fullName(option.name)} ${option.get(editor.file, editor, operands).join(' ')}`];
}

export const setAndQuery = [
  subcommand('SET option value', 'Change an option. The word SET may be left out.', (operands, file, editor) => {
    const option = readOption(operands);
    if (!option.set) throw editorMessages.invalidOperand(fullName(option.name));
    // The options are tried on a copy, so that a fault late in the line leaves them as they were.
    const previous = file.settings;
    file.settings = previous.copy();
    try {
      option.set(operands, file, editor);
      operands.end();
    } catch (error) {
      file.settings = previous;
      throw error;
    }
  }),
  subcommand('Query option', 'Show an option, or a fact such as SIZE or RING.', (operands, _file, editor) => {
    for (const line of operands.last(describe(readOption(operands), operands, editor))) editor.say(line.trimEnd());
  }),
  subcommand('MODify option', 'Put the SET subcommand for an option on the command line.', (operands, _file, editor) =>
    editor.execute(
      `CMSG SET ${operands.last(describe(readOption(operands), operands, editor))[0] ?? ''}`,
      'subcommand',
    ),
  ),
  subcommand(
    'EXTract /option/...',
    "Set a macro's variables: OPTION.0 to a count, and OPTION.1 on to the values.",
    (operands, file, editor) => {
      const variables = editor.session.scripts.current?.variables;
      if (!variables) throw editorMessages.macroOnly('EXTRACT');
      const delimiter = /[A-Za-z]/.test(operands.peek()) ? ' ' : operands.delimiter();
      while (!operands.isEmpty) {
        const request = new Operands(operands.upTo(delimiter));
        while (!request.isEmpty) {
          const option = readOption(request);
          const keyNumber = option.name === 'PF' ? parseInt(request.text.slice(request.position)) : '';
          const values = option.get(file, editor, request);
          const stem = option.name === '=' ? 'EQUALSIGN' : fullName(option.name) + keyNumber;
          for (const [index, value] of [values.length, ...values].entries())
            variables.set(`${stem}.${index}`, String(value));
        }
      }
    },
  ),
  subcommand(
    'TRAnsfer option ...',
    'Put the values of options on top of the stack, as one line.',
    (operands, file, editor) => {
      const values: (string | number)[] = [];
      do {
        const option = readOption(operands);
        const all = option.get(file, editor, operands);
        values.push(...(option.name === 'CURLine' ? [all[1]] : all));
      } while (!operands.isEmpty);
      editor.session.stack.add(values.join(' '), 'LIFO');
    },
  ),
];
