import test from 'ava';
import { readFileSync } from 'node:fs';
import { withoutCardColumns } from '../../src/storage/program-text.js';
import { testSession } from '../support/sandbox.js';

const LINES = ['Olé ¬ [1]', '', 'the last line'];
const text = (lineEnd, lines = LINES) => lines.map((line) => line + lineEnd).join('');
const latin1 = (content) => Buffer.from(content, 'latin1');
const utf16le = (content) => Buffer.from(content, 'utf16le');

// From the published code charts.
const EBCDIC = { ' ': 0x40, é: 0x51, '\x85': 0x15, '\n': 0x25 };
const CP037 = { ...EBCDIC, '¬': 0x5f, '[': 0xba, ']': 0xbb };
const CP1047 = { ...EBCDIC, '¬': 0xb0, '[': 0xad, ']': 0xbd };
const RUNS = { abcdefghi: 0x81, jklmnopqr: 0x91, stuvwxyz: 0xa2, JKLMNOPQR: 0xd1, '0123456789': 0xf0 };
function ebcdic(content, page) {
  const inRun = (character) => Object.entries(RUNS).find(([run]) => run.includes(character));
  return Buffer.from([...content].map((c) => page[c] ?? inRun(c)[1] + inRun(c)[0].indexOf(c)));
}
const padded = (lines) => lines.map((line) => line.padEnd(80));

function openData(t, bytes, options) {
  const { session, terminal, directory } = testSession(t, { files: { 'MY.DATA': bytes }, ...options });
  const file = session.disks.find({ name: 'MY', type: 'DATA', mode: 'A' });
  return { file, terminal, bytes: () => readFileSync(`${directory}/MY.DATA`) };
}

const formats = {
  'UTF-8': (lines) => Buffer.from(text('\n', lines)),
  'UTF-8 with a mark and CRLF': (lines) => Buffer.from(`\ufeff${text('\r\n', lines)}`),
  'UTF-8 with CR': (lines) => Buffer.from(text('\r', lines)),
  'UTF-8 with NEL': (lines) => Buffer.from(text('\x85', lines)),
  'UTF-16LE': (lines) => utf16le(`\ufeff${text('\r\n', lines)}`),
  'UTF-16BE': (lines) => utf16le(`\ufeff${text('\n', lines)}`).swap16(),
  'UTF-16LE with no mark': (lines) => utf16le(text('\n', lines)),
  'UTF-16BE with no mark': (lines) => utf16le(text('\r\n', lines)).swap16(),
  'Latin-1': (lines) => latin1(text('\n', lines)),
  'Latin-1 with NEL': (lines) => latin1(text('\x85', lines)),
  'code page 037 with NEL': (lines) => ebcdic(text('\x85', lines), CP037),
  'code page 1047 with LF': (lines) => ebcdic(text('\n', lines), CP1047),
  'raw cards in code page 037': (lines) => ebcdic(padded(lines).join(''), CP037),
  'raw cards in code page 1047': (lines) => ebcdic(padded(lines).join(''), CP1047),
};

for (const [name, encode] of Object.entries(formats)) {
  test(`${name} is read, and kept through an append and a rewrite`, (t) => {
    const { file, bytes, terminal } = openData(t, encode(LINES));
    t.deepEqual(file.readAll(), name.startsWith('raw') ? padded(LINES) : LINES);
    const appender = file.appender();
    appender.write('é more');
    appender.close();
    t.deepEqual(bytes(), encode([...LINES, 'é more']));
    file.writeAll(['anew é [2]'], file.attributes());
    t.deepEqual(bytes(), encode(['anew é [2]']));
    t.is(terminal.take().all, '');
  });

  test(`${name} is read across chunks`, (t) => {
    const many = Array.from({ length: 9000 }, (_, index) => `é¬ [${index}] line`);
    t.deepEqual(openData(t, encode(many)).file.readAll(), name.startsWith('raw') ? padded(many) : many);
  });
}

test('Windows-1252 has its own quotes and the euro sign', (t) => {
  t.deepEqual(openData(t, latin1('\x93\x805\x94\r\n')).file.readAll(), ['“€5”']);
  t.deepEqual(openData(t, latin1('\x93\n'), { encoding: 'latin1' }).file.readAll(), ['\x93']);
});

test('a missing last newline and a trailing Ctrl-Z change nothing, and are mended by an append', (t) => {
  for (const content of ['a\r\nb', 'a\r\nb\x1a', 'a\r\nb\r\n\x1a']) {
    const { file, bytes } = openData(t, content);
    t.deepEqual(file.readAll(), ['a', 'b']);
    file.append(['c']);
    t.is(bytes().toString(), 'a\r\nb\r\nc\r\n');
  }
});

test('Latin-1 that first shows far into a file is read and kept', (t) => {
  const lines = [...Array(30_000).fill('plain'), 'café'];
  const { file, bytes } = openData(t, latin1(text('\n', lines)));
  t.is(file.readAll().at(-1), 'café');
  file.rewrite((old) => old);
  t.deepEqual(bytes(), latin1(text('\n', lines)));
});

test('a character that the encoding lacks turns the file into UTF-8, with a warning', (t) => {
  const { file, bytes, terminal } = openData(t, latin1('café\r\n'));
  file.append(['日本']);
  t.is(bytes().toString(), 'café\r\n日本\r\n');
  t.regex(terminal.take().message, /^DMSFIL4008W File MY DATA A: .*UTF-8\n$/);
});

test('an EBCDIC file that could be either code page names the option that settles it', (t) => {
  const card = ebcdic('not ¬ sign'.padEnd(80), CP037);
  const guessed = openData(t, card);
  t.is(guessed.file.readAll()[0].trim(), 'not ¬ sign');
  t.regex(guessed.terminal.take().message, /^DMSFIL4008W .*--encoding cp037 or --encoding cp1047 settles it\n$/);
  const settled = openData(t, card, { encoding: 'cp1047' });
  t.is(settled.file.readAll()[0].trim(), 'not ^ sign');
  t.is(settled.terminal.take().message, '');
});

test('two host files that differ only in case are refused until --case chooses', (t) => {
  const files = { 'twin.data': 'lower\n', 'TWIN.DATA': 'upper\n', 'other.data': '' };
  const id = { name: 'TWIN', type: 'DATA', mode: 'A' };
  const { session, terminal } = testSession(t, { files });
  t.throws(() => session.disks.find(id), { message: /TWIN.DATA and twin.data differ only in case.*--case/ });
  t.deepEqual(
    session.disks.match({ ...id, name: '*' }).map(({ name }) => name),
    ['OTHER'],
  );
  t.regex(terminal.take().message, /passed over/);
  for (const letterCase of ['lower', 'upper']) {
    t.deepEqual(testSession(t, { files, letterCase }).session.disks.find(id).readAll(), [letterCase]);
  }
});

test('a program loses its sequence numbers and padding, but not data that reaches column 80', (t) => {
  const program = ['/* */', '', 'say 1'];
  t.deepEqual(withoutCardColumns(program.map((line, index) => `${line.padEnd(72)}ABC000${index + 1}0`)), program);
  t.deepEqual(withoutCardColumns(padded(program)), program);
  const withCards = ['&BEGSTACK', `${'DATA'.padEnd(72)}00000010`, `${'DATA'.padEnd(72)}00000020`];
  t.deepEqual(withoutCardColumns(withCards), withCards);
});
