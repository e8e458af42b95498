import { readFileSync } from 'node:fs';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { editSubcommands } from '../../src/editor/edit/index.js';
import { options } from '../../src/editor/options/index.js';
import { subcommands } from '../../src/editor/subcommands/index.js';
import { fullName } from '../../src/kernel/syntax/keywords.js';
import { onScreen } from '../editor/fake-screen.js';
import { fuzzOptions } from '../support/fuzzing.js';

const settings = fuzzOptions(3270, 25);
const TEXT = 'alpha beta  \n\n\tgamma 😀 a\nalpha\n/* delta\n';

// These leave the editor, read input of their own, or change how the file is written.
const LEFT_OUT =
  /^([FP]?FILE|[SP]?SAVE|[QP]?QUIT|PARSE|CANCEL|XEDIT|CMS|CP|HELP|READ|STACK|TRANSFER|TERMINAL|FORMAT|AUTOSAVE|F(NAME|TYPE|MODE)|RECFM|LRECL|PUTD?|IMPCMSCP)$/;
const namesOf = (entries) => entries.map(({ name }) => fullName(name)).filter((name) => !LEFT_OUT.test(name));
const operand = fc.constantFrom(
  ...'0 1 2 3 9 * -* -1 :0 :2 :99 /a/ /a/bb/ // / -/a ~/a/ & | .p ON OFF M-2 L R $ ( \\ 😀 dd " f m xx s'.split(' '),
);
const lineOf = (names) =>
  fc.tuple(fc.constantFrom(...names), fc.array(operand, { maxLength: 3 })).map((words) => words.flat().join(' '));

function check(t, command, names) {
  const property = fc.property(fc.array(lineOf(names), { minLength: 15, maxLength: 30 }), (lines) => {
    const start = (session) => {
      session.stack.add('SET IMPCMSCP OFF', 'FIFO');
      // The empty line ends any input mode.
      for (const line of [':1', ...lines, 'UNDO *', 'COMMAND FFILE']) {
        session.stack.add(line, 'FIFO');
        session.stack.add('', 'FIFO');
      }
      const readLine = session.console.readLine.bind(session.console);
      session.console.readLine = () => {
        session.address('XEDIT', 'COMMAND REFRESH');
        return readLine();
      };
      return session.execute(command);
    };
    const { directory, returnCode } = onScreen(t, { files: { 'a.rexx': TEXT } }, start, []);
    return returnCode === 0 && readFileSync(path.join(directory, 'a.rexx'), 'utf8') === TEXT;
  });
  t.notThrows(() => fc.assert(property, settings));
}

test('any XEDIT subcommands can be drawn, and undone', (t) => {
  const settable = namesOf(options).flatMap((name) => [`SET ${name}`, `QUERY ${name}`]);
  check(t, 'XEDIT A REXX', [...namesOf(subcommands), ...namesOf(subcommands), ...settable]);
});

test('any EDIT subcommands can be undone', (t) => check(t, 'EDIT A REXX', namesOf(editSubcommands)));
