import test from 'ava';
import { render } from 'ink-testing-library';
import { readFileSync, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { History } from '../../src/terminal/prompt/history.js';
import { completeWord, editLine } from '../../src/terminal/prompt/line-editor.js';
import { layOutInput, PromptView } from '../../src/terminal/prompt/prompt-view.js';
import { Form } from '../../src/terminal/screen/form.js';
import { cellsOf, runsOf } from '../../src/terminal/screen/screen-rows.js';
import { assist } from '../../src/terminal/session-side/assistance.js';
import { scratchDirectory, testSession } from '../support/sandbox.js';

/** `'text'` in quotes is typed; any other word is a key. */
const keysOf = (script) =>
  script
    .match(/'[^']*'|\S+/g)
    .map((word) => (word[0] === "'" ? { name: 'text', text: word.slice(1, -1) } : { name: word }));

test('the line editor has the usual keys', (t) => {
  const cases = {
    "'type a b' left left 'x'": 'type ax| b',
    "'type a b' ctrl-a delete ctrl-e backspace": 'ype a |',
    "'list * exec (date' ctrl-w ctrl-w": 'list * |',
    "'one two three' alt-b alt-b ctrl-k home ctrl-y": 'two three|one ',
    "'one two' home alt-f alt-d ctrl-u": '|',
    "'a😀b' left backspace": 'a|b',
  };
  for (const [script, expected] of Object.entries(cases)) {
    const { before, after } = keysOf(script).reduce(editLine, { before: '', after: '' });
    t.is(`${before}|${after}`, expected, script);
  }
});

test('completion goes as far as the candidates agree, in the case being typed', (t) => {
  const complete = (before, words) => completeWord({ before, after: '' }, words).before;
  t.is(complete('exe', ['EXECIO', 'EXECLOAD']), 'exec');
  t.is(complete('LISTFILE (DA', ['DATE']), 'LISTFILE (DATE ');
  t.is(complete('zz', []), 'zz');
});

test("completions come from the commands' definitions and the disks", (t) => {
  const { session } = testSession(t, { files: { 'pay.basic': '', 'pay.data': '', 'post.exec': '' } });
  const cases = {
    pos: ['POST'],
    'erase p': ['PAY', 'POST'],
    'erase pay ': ['BASIC', 'DATA'],
    'erase pay data ': ['A'],
    'erase pay data a (no': ['NOTYPE'],
    'set cmst': ['CMSTYPE'],
    'set cmstype ': ['HT', 'RT'],
    'post pay b': ['BASIC'],
    'help dropb': ['DROPBUF'],
  };
  for (const [text, expected] of Object.entries(cases)) t.deepEqual(assist(text, session).completions, expected, text);
});

const status = {
  reading: 'command',
  disks: [{ mode: 'A' }, { mode: 'B/A', readOnly: true }],
  stacked: 3,
  typedAhead: 0,
  returnCode: 28,
  keys: { 1: { text: 'HELP' } },
};
const picture = { lead: { text: '> ' }, line: { before: 'type', after: '' }, note: ['a hint'], status, columns: 60 };

test('the prompt shows the input, a note and the status', (t) => {
  const rows = (changes) =>
    stripVTControlCharacters(render(<PromptView {...picture} {...changes} />).lastFrame()).split('\n');
  const [input, note, bar] = rows();
  t.deepEqual([input, note], ['> type', '  a hint']);
  t.regex(bar, /^ Disks A b\/a {2}Stack 3 {2}RC 28 +F1 help +VM READ/);
  t.regex(rows({ status: { ...status, reading: undefined } })[2], /RUNNING/);
  t.is(rows({ line: { before: '\x1b[2J', after: '' } })[0], '> ␛[2J');
});

test('a long line folds, and the cursor allows for wide characters', (t) => {
  const cursorAfter = (before) => layOutInput({ ...picture, columns: 10, line: { before, after: '' } }).cursor;
  t.deepEqual(cursorAfter('12345678'), { row: 1, column: 0 });
  t.deepEqual(cursorAfter('1日本語本'), { row: 1, column: 2 });
});

test('a history file from a newer release is left alone', (t) => {
  const file = `${scratchDirectory(t)}/history`;
  writeFileSync(file, '%CMS-HISTORY 1\nlistfile\n');
  t.deepEqual(new History(file).lines, ['listfile']);
  writeFileSync(file, '%CMS-HISTORY 2\nnew\n');
  new History(file).add('line', true);
  t.is(readFileSync(file, 'utf8'), '%CMS-HISTORY 2\nnew\n');
});

const frame = {
  cursor: { row: 1, column: 2 },
  fields: [
    { row: 0, column: 0, text: 'Title' },
    { row: 1, column: 2, text: 'abc', width: 5, id: 'one' },
    { row: 2, column: 2, text: '', width: 5, id: 'command' },
  ],
};

test('a form is typed over as on a 3270', (t) => {
  const cases = {
    "'X' return": ['ENTER', { one: 'Xbc' }],
    "insert 'XYZ' f3": ['PF3', { one: 'XYabc' }],
    "end right 'Z' tab 'go' shift-f1": ['PF13', { one: 'abc Z', command: 'go' }],
    "'123456' backspace return": ['ENTER', { one: '1234' }],
    "right ctrl-k escape 'q' down": ['DOWN', { one: 'a', command: 'q' }],
    "alt-q 'q' return": ['ENTER', { command: 'qq' }],
    "left 'no' up": ['UP', {}],
    "'x\ny' pagedown": ['PAGEDOWN', { one: 'xbc', command: 'y' }],
  };
  for (const [script, expected] of Object.entries(cases)) {
    const form = new Form(frame, { rows: 3, columns: 10 });
    const { key, changed } = form.answer(
      keysOf(script)
        .map((one) => form.press(one))
        .at(-1),
    );
    t.deepEqual([key, changed], expected, script);
  }
});

test('fields become runs of one style, cut at the edges of the window', (t) => {
  const spans = [{ start: 1, end: 2, style: { colour: 'red' } }];
  const fields = [
    { row: 0, column: 1, text: 'abcdef', style: { bright: true }, spans },
    { row: 5, column: 0, text: 'below' },
  ];
  t.deepEqual(cellsOf(fields, { rows: 1, columns: 5 }).map(runsOf), [
    [
      { text: ' ', style: undefined },
      { text: 'a', style: { bright: true } },
      { text: 'b', style: { bright: true, colour: 'red' } },
      { text: 'cd', style: { bright: true } },
    ],
  ]);
});
