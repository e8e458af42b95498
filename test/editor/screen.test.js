import { readFileSync } from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { HaltExecution } from '../../src/kernel/attention.js';
import { onScreen } from './fake-screen.js';

const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1}\n`).join('');
const COMMAND = [22, 6];
const FILE = [COMMAND, 'file', 'ENTER'];

// At 24 rows the current line is row 11 and the scale row 12, so from the top, line n is on row 12 + n.
function edit(t, text, turns, { name = 'a.txt', size } = {}) {
  const result = onScreen(t, { files: { [name]: text }, size }, `XEDIT ${name.replace('.', ' ')}`, turns);
  return { ...result, read: (file = name) => readFileSync(path.join(result.directory, file), 'utf8') };
}

test('the first screen', (t) => {
  const [{ rows, cursor }] = edit(t, numbered(2), []).frames;
  t.is(rows[0], ' A        TXT      A1  V 255 Trunc=255 Size=2 Line=0 Col=1 Alt=0');
  t.is(rows[11], '===== * * * Top of File * * *');
  t.true(rows[12].startsWith('      |...+....1....+....2'));
  t.deepEqual(rows.slice(13, 16), ['===== line 1', '===== line 2', '===== * * * End of File * * *']);
  t.deepEqual(cursor, { row: 22, column: 6 });
});

test('overtyping keeps tabs, hidden columns and the other lines exactly', (t) => {
  const long = 'x'.repeat(300);
  const { read } = edit(t, `a\tb${long}\r\nblanks  \r\n`, [[[13, 6], 'Z', 'ENTER'], FILE]);
  t.is(read(), `Z\tb${long}\r\nblanks  \r\n`);
});

test('a block waits for its other end across scrolling', (t) => {
  const { read, frames } = edit(t, numbered(30), [
    [[14, 0], 'dd', 'PF8'],
    [COMMAND, ':29', 'ENTER'],
    [[11, 0], 'dd', 'ENTER'],
    FILE,
  ]);
  t.regex(frames[1].rows[23], /DD pending/);
  t.is(read(), 'line 1\nline 30\n');
});

test('prefix subcommands typed over line numbers', (t) => {
  const { read } = edit(t, numbered(4), [
    ['num on', 'ENTER'],
    [[13, 0], 'c2', [16, 0], 'f', [15, 0], 'd', 'ENTER'],
    FILE,
  ]);
  t.is(read(), 'line 1\nline 2\nline 4\nline 1\nline 2\n');
});

test('input mode takes a screen of lines', (t) => {
  const { read } = edit(t, 'end\n', [['input', 'ENTER'], ['one\n\nthree', 'ENTER'], ['ENTER'], FILE]);
  t.is(read(), 'one\n\nthree\nend\n');
});

test('shadow lines count what is hidden, and S shows it', (t) => {
  const { frames } = edit(t, numbered(5), [
    ['all /1/|/5/', 'ENTER'],
    [[13, 0], 's', 'ENTER'],
  ]);
  t.regex(frames[1].rows[13], /- 3 line\(s\) not displayed -/);
  t.is(frames[2].rows[15], '===== line 4');
});

test('PF11 splits and joins at the cursor', (t) => {
  const { frames } = edit(t, '  ab cd\n', [[[13, 11], 'PF11'], ['PF11']]);
  t.deepEqual(frames[1].rows.slice(13, 15), ['=====   ab', '=====   cd']);
  t.is(frames[2].rows[13], '=====   ab cd');
});

test('paging and arrows scroll a large screen', (t) => {
  const { frames } = edit(t, numbered(500), [['PAGEDOWN'], ['DOWN'], ['PAGEUP']], { size: { rows: 60, columns: 200 } });
  // Five of the 60 rows are not for the file, and one line stays in view.
  t.deepEqual(
    frames.map(({ rows }) => /Line=(\d+)/.exec(rows[0])[1]),
    ['0', '54', '55', '1'],
  );
});

test('a hang-up keeps even what was typed but not entered', (t) => {
  const { read, returnCode } = edit(t, 'old\n', [[[13, 6], 'new', 'HANGUP']]);
  t.deepEqual([read(), read('a.autosave'), returnCode], ['old\n', 'new\n', 12]);
});

test('escape sequences are shown, not sent', (t) => {
  t.is(edit(t, '\x1b[2J\n', []).frames[0].rows[13], '===== ␛[2J');
});

test('REXX is coloured, with comments that span lines', (t) => {
  const [{ fields }] = edit(t, "/* a\nsay */ say 'x'\n", [], { name: 'a.exec' }).frames;
  const { spans, text } = fields.find(({ id }) => id === 'text 14 0');
  t.deepEqual(
    spans.map(({ start, end, style }) => [text.slice(start, end), style.colour]),
    [
      ['say */', 'grey'],
      ['say', 'turquoise'],
      ["'x'", 'green'],
    ],
  );
});

test('PEEK is the editor, and DISCARD ends it', (t) => {
  const peek = (session) => {
    session.execute('SENDFILE A TXT TO TESTER (NOLOG NOTYPE');
    session.execute('PEEK');
    return session.execute('RDRLIST');
  };
  const turns = [
    ['all /2/#put * part txt', 'ENTER'],
    ['discard', 'ENTER'],
  ];
  const { frames, directory, returnCode } = onScreen(t, { files: { 'a.txt': numbered(3) } }, peek, turns);
  t.regex(
    frames[0].rows.slice(0, 4).join('\n'),
    /^ 0001 +PEEK +A0 .*\nFile A TXT from TESTER.\n.*Top of File.*\nline 1$/,
  );
  t.is(readFileSync(path.join(directory, 'part.txt'), 'utf8'), 'line 2\n');
  t.is(returnCode, 28, 'the reader is empty');
});

test('a count may end in the digit of the line number under it', (t) => {
  const { read } = edit(t, numbered(11), [['num on', 'ENTER'], [[13, 0], 'd10', 'ENTER'], FILE]);
  t.is(read(), 'line 11\n');
});

test('a split screen has two places in a file, and both can be typed in', (t) => {
  // Each half has 12 rows, with its current line on its row 5 and its command line on its row 10.
  const turns = [
    ['set screen 2', 'ENTER'],
    [[10, 6], ':2', [22, 6], ':29', 'ENTER'],
    [[5, 6], 'L', [17, 0], 'd', 'ENTER'],
    FILE,
  ];
  const { frames, read } = edit(t, numbered(30), turns);
  t.deepEqual([frames[2].rows[5], frames[2].rows[17]], ['===== line 2', '===== line 29']);
  t.is(read(), numbered(30).replace('line 2\n', 'Line 2\n').replace('line 29\n', ''));
});

test('files side by side', (t) => {
  const { frames } = edit(t, numbered(1), [['x b txt#input other#set screen 2 v', 'ENTER']]);
  t.is(frames[1].rows[11], `${'===== other'.padEnd(40)}===== * * * Top of File * * *`);
});

test('HX leaves an autosave file', (t) => {
  const files = { 'a.txt': 'old\n', 'stop.xedit': "/* */ 'input new'; call halt\n" };
  const start = (session) => {
    session.functions.set('HALT', () => {
      throw new HaltExecution();
    });
    return session.execute('XEDIT A TXT (PROFILE STOP');
  };
  const { directory } = onScreen(t, { files }, start, []);
  t.is(readFileSync(path.join(directory, 'a.autosave'), 'utf8'), 'new\nold\n');
});
