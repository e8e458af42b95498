import test from 'ava';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { runCms, scratchDirectory, testSession } from '../support/sandbox.js';

const FIXTURE = 'test/fixtures/formats/disk-1';

function fixtureDisk(t) {
  const { session, directory } = testSession(t);
  cpSync(FIXTURE, directory, { recursive: true });
  return { directory, file: (name) => session.disks.require('A').file(name, 'DATA') };
}

test('version 1 attributes and framing open', (t) => {
  const { file } = fixtureDisk(t);
  t.deepEqual(file('FIXED').attributes(), { recfm: 'F', lrecl: 10, modeNumber: 2 });
  t.deepEqual(file('FIXED').readAll(), ['ONE       ', 'TWO       ']);
  t.deepEqual(file('FRAMED').readAll(), ['line\nfeed', 'back\\slash']);
});

test('they are written as the fixture has them', (t) => {
  const { file, directory } = fixtureDisk(t);
  file('NEW1').writeAll(['ONE', 'TWO'], { recfm: 'F', lrecl: 10, modeNumber: 2 });
  file('NEW2').writeAll(['line\nfeed', 'back\\slash']);
  const twins = {
    'new1.data': 'fixed.data',
    '.cms/new1.data.json': '.cms/fixed.data.json',
    'new2.data': 'framed.data',
  };
  for (const [written, kept] of Object.entries(twins)) {
    t.is(readFileSync(`${directory}/${written}`, 'utf8'), readFileSync(`${FIXTURE}/${kept}`, 'utf8'));
  }
});

test('a file stays readable when its attributes are damaged or gone', (t) => {
  const { file, directory } = fixtureDisk(t);
  for (const damage of ['{"vers', 'null', '[]', '{"version":1,"recfm":"F","lrecl":-1,"modeNumber":1}', undefined]) {
    if (damage) writeFileSync(`${directory}/.cms/fixed.data.json`, damage);
    else rmSync(`${directory}/.cms`, { recursive: true });
    t.deepEqual([file('FIXED').attributes().recfm, file('FIXED').readAll()], ['V', ['ONE       ', 'TWO       ']]);
  }
});

test('newer versions are refused by name', (t) => {
  const { file, directory } = fixtureDisk(t);
  writeFileSync(`${directory}/.cms/fixed.data.json`, '{"version":2}');
  writeFileSync(`${directory}/framed.data`, '%CMS-RECORDS 2\n');
  t.throws(() => file('FIXED').readAll(), { message: /fixed\.data.*newer release/ });
  t.throws(() => file('FRAMED').readAll(), { message: /FRAMED DATA A.*newer release/ });
});

test('a file that cannot be read is still listed, with the others', (t) => {
  const cwd = scratchDirectory(t, { 'later.data': '%CMS-RECORDS 2\n'.padEnd(80, 'x'), 'plain.data': 'abc\n' });
  t.deepEqual(runCms(cwd, ['listfile * data (format noheader']), {
    status: 0,
    stdout: 'LATER    DATA     A1 V          0\nPLAIN    DATA     A1 V          3\n',
    stderr:
      'DMSFIL4008W File LATER DATA A: its records were not counted: its record framing is damaged or from a newer release\n',
  });
});
