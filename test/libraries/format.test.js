import test from 'ava';
import { readFileSync } from 'node:fs';
import { findMember, memberRecords, newMember, readDirectory, replaceMember } from '../../src/storage/library.js';
import { testSession } from '../support/sandbox.js';

const fixture = readFileSync('test/fixtures/formats/library-1.maclib', 'utf8');
const directory = [
  { name: 'FIRST', aliases: ['ENTRY'], size: 2, index: 4 },
  { name: 'EMPTY', aliases: [], size: 0, index: 7 },
];

function libraryOf(t, text) {
  const { session } = testSession(t, { files: text === undefined ? {} : { 'lib.maclib': text } });
  return session.disks.output({ name: 'LIB', type: 'MACLIB', mode: 'A' });
}

test('a version 1 library opens, and a member is found by its alias', (t) => {
  const library = libraryOf(t, fixture);
  t.deepEqual(readDirectory(library), directory);
  t.deepEqual([...memberRecords(library, 'ENTRY')], ['END 0', 'MEMBER INSIDE 1']);
  t.deepEqual(findMember(library, 'EMPTY'), directory[1]);
  t.is(findMember(library, 'INSIDE'), undefined);
});

test('a library survives being padded to cards', (t) => {
  const cards = fixture.replace(/.+/g, (line) => line.padEnd(80));
  t.deepEqual(readDirectory(libraryOf(t, cards)), directory);
});

test('a member is replaced in its place, or added at the end of a new library', (t) => {
  const library = libraryOf(t);
  replaceMember(library, newMember('A', ['old']));
  replaceMember(library, newMember('B', ['b']));
  replaceMember(library, newMember('A', ['new']));
  t.deepEqual(library.readAll(), ['CMS-HOST LIBRARY 1', 'MEMBER A 1', 'new', 'MEMBER B 1', 'b', 'END 2']);
});

const refused = {
  foreign: ['LIBPDS\n', /not a cms-host library/],
  newer: [fixture.replace('LIBRARY 1', 'LIBRARY 2'), /version 2 needs a newer cms-host/],
  shortened: [fixture.replace('END 2\n', ''), /damaged at record 7/],
  miscounted: [fixture.replace('END 2', 'END 3'), /damaged at record 7/],
  doubled: [fixture + fixture, /damaged at record 8/],
};

for (const [kind, [text, reason]] of Object.entries(refused)) {
  test(`a ${kind} library is refused by name, and is not changed`, (t) => {
    const library = libraryOf(t, text);
    const { message } = t.throws(() => replaceMember(library, newMember('NEW', [])), { message: reason });
    t.regex(message, /^LIB MACLIB A/);
    t.is(readFileSync(library.path, 'utf8'), text);
  });
}

test('a record is never cut to fit a fixed library', (t) => {
  const library = libraryOf(t);
  const write = () => replaceMember(library, newMember('WIDE', ['X'.repeat(81)]), { recfm: 'F', lrecl: 80 });
  t.throws(write, { message: /member WIDE has a record wider than 80/ });
  t.false(library.exists());
});
