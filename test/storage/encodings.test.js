import test from 'ava';
import { readFileSync } from 'node:fs';
import { programLines } from '../../src/storage/program-text.js';
import { testSession } from '../support/sandbox.js';
import { CP037, ebcdic, encodings, latin1, padded, text } from '../support/text-forms.js';

const LINES = ['Olé ¬ [1]', '', 'the last line'];

function openData(t, bytes, options) {
  const { session, terminal, directory } = testSession(t, { files: { 'MY.DATA': bytes }, ...options });
  const file = session.disks.find({ name: 'MY', type: 'DATA', mode: 'A' });
  return { file, terminal, bytes: () => readFileSync(`${directory}/MY.DATA`) };
}

for (const [name, encode] of Object.entries(encodings)) {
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

test('UTF-8 with a stray byte in it names the option that settles it', (t) => {
  const mixed = Buffer.concat([Buffer.from('Olé señor\n'), latin1('café\n')]);
  const guessed = openData(t, mixed);
  t.deepEqual(guessed.file.readAll(), ['OlÃ© seÃ±or', 'café']);
  t.regex(guessed.terminal.take().message, /^DMSFIL4008W .*--encoding utf-8 or --encoding windows-1252 settles it\n$/);
  const settled = openData(t, mixed, { encoding: 'utf-8' });
  t.deepEqual([settled.file.readAll(), settled.terminal.take().message], [['Olé señor', 'café'], '']);
});

test('raw cards are not cut at the bytes of a packed field that look like line ends', (t) => {
  const card = Buffer.concat([ebcdic('PRICE'.padEnd(76), CP037), Buffer.of(0x00, 0x15, 0x25, 0x0d)]);
  const { file } = openData(t, Buffer.concat([card, card]));
  t.deepEqual(file.readAll(), Array(2).fill(`${'PRICE'.padEnd(76)}\0\x85\n\r`));
});

test('EBCDIC records of another length are read as one, with a warning', (t) => {
  const { file, terminal } = openData(t, ebcdic('A LINE OF PRINT'.padEnd(133).repeat(2), CP037));
  t.is(file.readAll().length, 1);
  t.regex(terminal.take().message, /^DMSFIL4008W .*266 bytes are not whole cards.*DEBLOCK FIXED/);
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
  t.deepEqual(programLines(program.map((line, index) => `${line.padEnd(72)}ABC000${index + 1}0`)), program);
  t.deepEqual(programLines(padded(program)), program);
  const withCards = ['&BEGSTACK', `${'DATA'.padEnd(72)}00000010`, `${'DATA'.padEnd(72)}00000020`];
  t.deepEqual(programLines(withCards), withCards);
});
