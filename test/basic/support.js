import { MemoryTerminal } from '../../src/kernel/memory-terminal.js';
import { testSession } from '../support/sandbox.js';

/** Runs a program as `cms PATH` would, and gives the lines that it shows, messages included. */
export function runBasic(t, text, { input = [], session: given, terminal = new MemoryTerminal() } = {}) {
  const session = given ?? testSession(t, { terminal }).session;
  for (const line of input) session.stack.add(line, 'FIFO');
  const source = { name: 'TEST', type: 'BASIC', mode: '*', label: 'TEST', lines: text.split('\n'), isFixed: false };
  const lines = [];
  const returnCode = session.console.divert(
    (line) => lines.push(line.trimEnd()),
    () => session.scripts.runUnfiled(source, '', 'basic'),
  );
  return { lines, returnCode, session };
}

/** Declares a test for each `[title, program, lines shown, replies]`. */
export function programTests(test, cases) {
  for (const [title, program, shown, input] of cases) {
    test(title, (t) => t.deepEqual(runBasic(t, program, { input }).lines, shown));
  }
}

/** Declares a test for each `[statements, code]`: they must raise that exception. */
export function exceptionTests(test, cases) {
  for (const [statements, code] of cases) {
    const traps = ['ERROR', 'CONV', 'SOFLOW', 'ZDIV', 'OFLOW', 'UFLOW'].map((name) => `ON ${name} GOTO CAUGHT`);
    const program = `${traps.join(' : ')}\n${statements}\nSTOP\nCAUGHT: PRINT STR$(ERR)\nEND\nSUB ONE(A%)\nCOMMON Z$\nEND SUB`;
    test(`${statements.replaceAll('\n', ' / ')} raises ${code}`, (t) =>
      t.is(runBasic(t, program).lines.at(-1), String(code)));
  }
}
