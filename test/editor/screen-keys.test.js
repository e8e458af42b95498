import { readFileSync } from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { onScreen } from './fake-screen.js';

const COMMAND = [22, 6];
const FILE = [COMMAND, 'file', 'ENTER'];
const key = (name) => ({ name });

// From the top of the file, line n is on row 12 + n.
function edit(t, text, turns, { name = 'a.txt', files } = {}) {
  const result = onScreen(t, { files: { [name]: text, ...files } }, `XEDIT ${name.replace('.', ' ')}`, turns);
  return { ...result, text: readFileSync(path.join(result.directory, name), 'utf8') };
}

test('PF5 finds each occurrence, and PF6 changes only those chosen', (t) => {
  const turns = [['c/a/aa/', 'PF5'], ['PF6'], ['PF5'], ['PF5'], ['PF6'], ['PF5'], FILE];
  const { text, frames } = edit(t, 'a-a\nb\nba\n', turns);
  t.is(text, 'aa-a\nb\nbaa\n');
  t.deepEqual([frames[3].cursor, frames[3].rows[1]], [{ row: 11, column: 9 }, 'Found /a/; PF6 changes it']);
  t.is(frames[6].rows[1], 'Target not found');
});

test('PF5 goes on from a LOCATE, and says what it needs when there was none', (t) => {
  const { frames } = edit(t, 'x\ny\nx\n', [['PF5'], ['/x', 'ENTER'], ['PF5']]);
  t.regex(frames[1].rows[1], /^Type \/text\//);
  t.regex(frames[3].rows[0], /Line=3/);
});

test('power typing breaks lines between words and at the line-end character', (t) => {
  const { text } = edit(t, '', [['powerinp', 'ENTER'], [`${'seven77 '.repeat(10)}end#next`, 'ENTER'], FILE]);
  t.is(text, `${'seven77 '.repeat(9).trim()}\nseven77 end\nnext\n`);
});

test('input mode survives the tab key, the arrows and PF8, and takes long lines', (t) => {
  const long = 'x'.repeat(100);
  const turns = [['input', 'ENTER'], ['a', 'PF4'], ['b', 'UP'], ['c', 'PF8'], [long, 'ENTER'], ['ENTER'], FILE];
  t.is(edit(t, '', turns).text, `a   bc\n${long}\n`);
});

test('inserting and deleting move the part of a line that is out of sight', (t) => {
  const long = '0123456789'.repeat(10);
  const turns = [[[13, 6], key('delete'), [14, 6], key('insert'), 'ab', key('end'), '!', 'ENTER'], FILE];
  t.is(edit(t, `${long}\n${long}\n`, turns).text, `${long.slice(1)}\nab${long}!\n`);
});

test('a line splits at the cursor when its row has scrolled', (t) => {
  const { text } = edit(t, `${'x'.repeat(99)}y\n`, [[[13, 6], key('end'), key('left'), 'PF11'], FILE]);
  t.is(text, `${'x'.repeat(99)}\ny\n`);
});

test('a subcommand may be longer than the command line, and & keeps it there', (t) => {
  const { text, frames } = edit(t, '', [[`&input ${'y'.repeat(90)}`, 'ENTER'], ['ENTER'], [key('ctrl-u'), ...FILE]]);
  t.is(text, `${'y'.repeat(90)}\n`.repeat(2));
  t.regex(frames[2].rows[22], /^====> &input y/);
});

test('NONDISP stands for control characters, which are kept', (t) => {
  const { text, frames } = edit(t, 'a\t?\x01b\n', [
    ['nondisp ?', 'ENTER'],
    [[13, 6], key('insert'), 'Z', 'ENTER'],
    FILE,
  ]);
  t.deepEqual([frames[1].rows[13], text], ['===== a???b', 'Za\t?\x01b\n']);
});

test('READ gives a macro the key, a reserved field, a changed line and the command line', (t) => {
  const form = `/* */ 'CTLCHAR % ESCAPE'; 'CTLCHAR > NOPROTECT'; 'CTLCHAR < PROTECT'
    'RESERVED 3 NOHIGH Name:%>     %<end'; 'READ NOCHANGE NUMBER TAG'; 'RESERVED 3 OFF'; 'BOTTOM'
    do queued(); parse pull line; 'INPUT' line; end`;
  const turns = [['form', 'ENTER'], [[2, 6], 'Ada', [13, 6], 'N', COMMAND, 'go', 'PF3'], FILE];
  const { text, frames } = edit(t, 'old\n', turns, { files: { 'form.xedit': form } });
  t.is(frames[1].rows[2], 'Name:       end');
  t.is(text, 'old\nPFK 3 QUIT\nRES 3 7 Ada\nFIL 14 7 1 Nld\nCMD go\n');
});

test('prefix subcommands that move the view, and Enter alone', (t) => {
  const turns = [[[13, 0], 'x3', 'ENTER'], [[13, 0], 's-1', 'ENTER'], [[14, 0], '/2', 'ENTER'], ['ENTER']];
  const { frames } = edit(t, 'l1\nl2\nl3\n', turns);
  t.regex(frames[2].rows.slice(13, 15).join('\n'), /2 line\(s\) not displayed.*\n===== l3/);
  t.deepEqual(
    [frames[3].cursor, frames[4].cursor],
    [
      { row: 11, column: 7 },
      { row: 22, column: 6 },
    ],
  );
});

test('BASIC is coloured', (t) => {
  const line = '10 PRINT "rem!";2 ! if';
  const [{ fields }] = edit(t, `${line}\n`, [], { name: 'a.basic' }).frames;
  const { spans } = fields.find(({ text }) => text === line);
  t.deepEqual(
    spans.map(({ start, end, style }) => `${line.slice(start, end)} ${style.colour}`),
    ['10 yellow', 'PRINT turquoise', '"rem!" green', '2 pink', '! if grey'],
  );
});

test('the parts of a split screen can differ in size', (t) => {
  const { frames } = edit(t, 'x\n', [
    ['screen size 20 20', 'ENTER'],
    ['screen size 8 16#query screen', 'ENTER'],
  ]);
  t.is(frames[1].rows[1], 'Invalid number: 20 20');
  t.deepEqual([frames[2].rows[1], frames[2].rows[8]], ['SCREEN SIZE 8 16', frames[2].rows[0]]);
});

test('PF5 brings an occurrence into view', (t) => {
  const { frames } = edit(t, `${'-'.repeat(150)}x\nx\n`, [['/x', 'PF5'], ['PF5']]);
  for (const { rows, cursor } of frames.slice(1)) t.is(rows[cursor.row][cursor.column], 'x');
});
