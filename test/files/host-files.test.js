import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { testSession } from '../support/sandbox.js';

const recordsOf = (session, name) => session.disks.find({ name, type: 'DATA', mode: 'A' }).readAll();

test('COPYFILE copies any bytes as they are', (t) => {
  const bytes = Buffer.from(Array.from({ length: 70_001 }, (_, index) => (index * 7) % 256));
  const { session, directory } = testSession(t, { files: { 'any.bin': bytes } });
  t.is(session.execute('COPYFILE ANY BIN A COPY = ='), 0);
  t.true(readFileSync(path.join(directory, 'copy.bin')).equals(bytes));
});

test('STATE sees a file that another program has just made, on a large disk too', (t) => {
  const files = Object.fromEntries(Array.from({ length: 300 }, (_, number) => [`f${number}.data`, '']));
  const { session, directory } = testSession(t, { files });
  t.is(session.execute('STATE NEW DATA'), 28);
  writeFileSync(path.join(directory, 'new.data'), 'x\n');
  t.is(session.execute('STATE NEW DATA'), 0);
});

test('ACCESS takes a quoted directory with blanks and parentheses', (t) => {
  const { session } = testSession(t, { files: { 'My Files (old)/far.data': 'x\n' } });
  t.is(session.execute('ACCESS "My Files (old)" B/A'), 0);
  t.deepEqual(recordsOf(session, 'FAR'), ['x']);
});

test('TYPE stops at 130 characters', (t) => {
  const { session } = testSession(t, { files: { 'wide.data': `${'x'.repeat(130)}yz\n` } });
  const shown = [];
  const type = (options) =>
    session.console.divert(
      (line) => shown.push(line),
      () => session.execute(`TYPE WIDE DATA ${options}`),
    );
  type('');
  type('(COL 131');
  t.deepEqual(shown, ['x'.repeat(130), 'yz']);
});

const packed = readFileSync('test/fixtures/formats/packed-1.data', 'utf8');

test('a version 1 packed file unpacks', (t) => {
  const { session } = testSession(t, { files: { 'old.data': packed } });
  t.is(session.execute('COPYFILE OLD DATA A (UNPACK'), 0);
  t.deepEqual(recordsOf(session, 'OLD'), ['ab          ', 'xxxxxx~     ']);
});

for (const [fault, text] of [
  ['needs a newer cms-host', packed.replace('PACKED 1', 'PACKED 2')],
  ['is damaged', packed.replace('~!', '')],
]) {
  test(`a packed file that ${fault} is left alone`, (t) => {
    const { session, directory } = testSession(t, { files: { 'old.data': text } });
    const shown = [];
    t.is(
      session.console.divert(
        (line) => shown.push(line),
        () => session.execute('COPYFILE OLD DATA A (UNPACK'),
      ),
      32,
    );
    t.deepEqual(shown, [`DMSCPY4154E Packed file OLD DATA A1 ${fault}`]);
    t.is(readFileSync(path.join(directory, 'old.data'), 'utf8'), text);
  });
}

test('reads by line number with FINIS see every change to the file', (t) => {
  const { session, directory } = testSession(t, { files: { 'my.data': 'a\nb\nc\n' } });
  const age = () => utimesSync(path.join(directory, 'my.data'), 1, 1);
  const read = (number) => {
    session.execute(`EXECIO 1 DISKR MY DATA A ${number} (FINIS`);
    return session.stack.pull();
  };
  age();
  t.deepEqual([2, 3, 2].map(read), ['b', 'c', 'b']);
  session.execute('EXECIO 1 DISKW MY DATA A 2 (FINIS STRING x');
  age();
  t.deepEqual([2, 3, 2].map(read), ['x', 'c', 'x']);
  writeFileSync(path.join(directory, 'my.data'), 'one\ntwo\n');
  t.is(read(2), 'two');
});
