// The ways to the options.
import { editorMessages } from '../../kernel/messages/editor.js';
import { fullName } from '../../kernel/syntax/keywords.js';
import type { Editor } from '../editor.js';
import { checkedId, Operands } from '../operands.js';
import { findOption } from '../options/index.js';
import type { EditorOption } from '../options/option.js';
import { DiskStore } from '../store.js';
import { subcommand } from '../subcommand.js';

/** Those whose answer to QUERY is also an operand of SET. */
const STATUS_OPTIONS =
  `ARBCHAR CASE DISPLAY ESCAPE FILLER HEX IMAGE IMPCMSCP LINEND MACRO MSGMODE NULLS NUMBER PREFIX SCALE
  SCOPE SHADOW SPAN SPILL STAY STREAM SYNONYM TABLINE TABS TOFEOF TRUNC VARBLANK VERIFY WRAP ZONE`.split(/\s+/);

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
  subcommand(
    'STATus [name]',
    'Show the settings, or write them as the macro name XEDIT, which restores them.',
    (operands, file, editor) => {
      const settings = STATUS_OPTIONS.map((name) =>
        describe(readOption(new Operands(name)), new Operands(''), editor)[0].trimEnd(),
      );
      if (operands.isEmpty) return settings.forEach((line) => editor.say(line));
      const id = checkedId({ name: operands.last(operands.word()).slice(0, 8), type: 'XEDIT', mode: 'A1' });
      const clauses = settings.map((line) => `'COMMAND SET ${line.replaceAll("'", "''")}'`);
      new DiskStore(editor.session).write(
        id,
        [`/* The settings of ${file.id.name} */`, ...clauses],
        { recfm: 'V', lrecl: 0 },
        false,
      );
    },
  ),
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
          const stems = option.extract?.(request, file, editor) ?? {
            [fullName(option.name)]: option.get(file, editor, request),
          };
          for (const [stem, values] of Object.entries(stems)) {
            [values.length, ...values].forEach((value, index) => variables.set(`${stem}.${index}`, String(value)));
          }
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
        values.push(...option.get(file, editor, operands));
      } while (!operands.isEmpty);
      editor.session.stack.add(values.join(' '), 'LIFO');
    },
  ),
];
