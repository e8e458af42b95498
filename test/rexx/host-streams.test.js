import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { spawnSync } from 'node:child_process';
import test from 'ava';
import { CLI } from '../support/sandbox.js';

/** Runs a program in a new folder of files, and gives its output and a way to read the files afterwards. */
function runAmong(t, files, program, options = []) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cms-streams-'));
  t.teardown(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries({ ...files, 'main.rexx': program }))
    fs.writeFileSync(path.join(cwd, name), content);
  const env = { ...process.env, CMS_HOME: path.join(cwd, '.home') };
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, ...options, './main.rexx'], { cwd, env, input: '' });
  t.is(String(stderr), '');
  return { lines: String(stdout).trimEnd().split('\n'), bytesOf: (name) => fs.readFileSync(path.join(cwd, name)) };
}

const everyByte = Buffer.from(Array.from({ length: 256 }, (_, code) => code));

test('a copy by characters has the same bytes, whatever the file holds', (t) => {
  const files = {
    'open.in': Buffer.from('no line end'),
    'windows.in': Buffer.from('\ufeffone\r\ntwo\r\n\x1a'),
    'unicode.in': Buffer.from('é─😀\n'.repeat(30_000)),
    'accents.in': Buffer.from('café'),
    'latin.in': Buffer.from('café\n', 'latin1'),
    'wide.in': Buffer.from('\ufeffab\n', 'utf16le'),
    'cut.in': Buffer.of(0x61, 0xe2, 0x94),
    'mixed.in': Buffer.from('\0é'),
    'binary.in': Buffer.concat(Array(1200).fill(everyByte)),
  };
  const program = `names = '${Object.keys(files).join(' ')}'
    do while names \\= ''
      parse var names name names
      do while chars(name) > 0; call charout name'.each', charin(name); end
      call charin name, 1, 0
      call charout name'.whole', charin(name, 1, chars(name))
      call charout name'.each'; call charout name'.whole'
    end`;
  const { bytesOf } = runAmong(t, files, program);
  for (const [name, bytes] of Object.entries(files)) {
    t.true(bytesOf(`${name}.each`).equals(bytes), name);
    t.true(bytesOf(`${name}.whole`).equals(bytes), name);
  }
});

test('output is text unless it has control codes or the stream is binary', (t) => {
  const { lines, bytesOf } = runAmong(
    t,
    {},
    `call charout 'text.out', 'café'
    call charout 'image.out', 'P6 '; call charout 'image.out', 'FF'x; call charout 'image.out', '0080'x
    call stream 'white.out', 'c', 'open write binary'
    say stream('white.out', 'c', 'query size') charout('white.out', 'FFFF'x) charout('white.out', '─')
    say stream('white.out', 'c', 'query size') chars('text.out')`,
  );
  t.deepEqual(lines, ['0 0 1', '2 4']);
  t.is(String(bytesOf('text.out')), 'café');
  t.is(bytesOf('image.out').toString('hex'), '503620ff0080');
  t.is(bytesOf('white.out').toString('hex'), 'ffff');
});

test('a binary stream has the codes that --ebcdic shows', (t) => {
  const program = `call stream 'a.bin', 'c', 'open binary'; say c2x(charin('a.bin', , 2)); call charout 'a.bin', 'A'`;
  const { lines, bytesOf } = runAmong(t, { 'a.bin': Buffer.of(0x41, 0xff) }, program, ['--ebcdic']);
  t.deepEqual(lines, ['41FF']);
  t.is(bytesOf('a.bin').toString('hex'), '41ffc1');
});

test('lines and characters share their positions', (t) => {
  const { lines, bytesOf } = runAmong(
    t,
    { 'a.txt': 'héad\r\nbody\r\nlast' },
    `f = 'a.txt'
    say chars(f) linein(f) chars(f) charin(f, , 2) lines(f) stream(f, 'c', 'query linepos read') linein(f) lines(f)
    say linein(f) chars(f) linein(f, 2) charin(f) charin(f, 2, 2)
    call charout f, '!'; call lineout f, '?'; call charout f, 'e', 2; call charout f, 'ä'
    say charin(f, 1, 4) charout(f, 'x', 99)`,
  );
  t.deepEqual(lines, ['16 héad 10 bo 2 2 dy 1', 'last 0 body l éa', 'heäd 1']);
  t.is(String(bytesOf('a.txt')), 'heäd\r\nbody\r\nlast!?\n');
});

test('characters anywhere in a long text can be replaced by wider and narrower ones', (t) => {
  const expected = [...'aé─😀'.repeat(40_000)];
  const original = expected.join('');
  const changes = [
    [150_002, 'ö'],
    [3, 'x'],
    [150_001, '──'],
    [70_000, '😀'],
    [159_999, 'end'],
  ];
  for (const [start, text] of changes) expected.splice(start - 1, [...text].length, ...text);
  const clauses = changes.map(([start, text]) => `call charout f, '${text}', ${start}; say charin(f, ${start});`);
  const { lines, bytesOf } = runAmong(t, { 'a.txt': original }, `f = 'a.txt'; ${clauses.join('')} say chars(f)`);
  t.deepEqual(lines, ['ö', 'x', '─', '😀', 'e', '2']);
  t.true(String(bytesOf('a.txt')) === expected.join(''));
});

test('commands see character output, and the stream sees what they write', (t) => {
  const { lines } = runAmong(
    t,
    {},
    `call charout 'a.data', 'one'; 'TYPE A DATA'; 'EXECIO 1 DISKW A DATA A (FINIS STRING two'; say chars('a.data')`,
  );
  t.deepEqual(lines.filter(Boolean), ['one', '8']);
});

test('the console stays NOTREADY at the end of its input, though it is written to', (t) => {
  const program = `do 3 while stream('STDIN') = 'READY'; call charout , charin('STDIN')'.'; end`;
  t.deepEqual(runAmong(t, {}, program).lines, ['.']);
});
