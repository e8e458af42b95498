import test from 'ava';
import fc from 'fast-check';
import { compareEbcdic } from '../../src/storage/ebcdic.js';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { testSession } from '../support/sandbox.js';

const settings = (runs) => fuzzOptions(1987, runs);
const textOf = (pieces, limits) => fc.string({ unit: fc.constantFrom(...pieces), ...limits });

/** Empties the session's A-disk, and gives a file on it. */
function freshFile(session) {
  session.disks.access('A', new MemoryVolume());
  return session.disks.output({ name: 'MY', type: 'DATA', mode: 'A' });
}

test('UNPACK restores what PACK was given', (t) => {
  const { session } = testSession(t);
  const record = textOf(['a', ' ', '     ', '~', '~~~~~', ';', '!', '1', '\n', '\r', '😀', 'xy'.repeat(255)]);
  const property = fc.property(fc.array(record), (records) => {
    const file = freshFile(session);
    file.writeAll(records);
    t.is(session.execute('COPYFILE MY DATA A (PACK') + session.execute('COPYFILE MY DATA A (UNPACK'), 0);
    t.deepEqual(file.readAll(), records);
  });
  fc.assert(property, settings(100));
});

test('UNPACK takes any stream, or refuses it', (t) => {
  const { session } = testSession(t);
  const property = fc.property(textOf(['~', '9', '.', '*', ';', '~!', 'x']), (stream) => {
    freshFile(session).writeAll([`CMS-HOST PACKED 1 V 0  ;${stream}`]);
    t.true([0, 32].includes(session.execute('COPYFILE MY DATA A (UNPACK')));
  });
  fc.assert(property, settings(200));
});

test('SORT agrees with a stable comparison sort', (t) => {
  const { session } = testSession(t);
  const record = textOf(['a', 'a', 'a', 'a', 'A', '1', 'é'], { minLength: 11, maxLength: 11 });
  const property = fc.property(fc.array(record, { maxLength: 300, size: 'max' }), (records) => {
    freshFile(session).writeAll(records, { recfm: 'F', lrecl: 11 });
    session.stack.queue('5 11 1 2');
    t.is(session.execute('SORT MY DATA A = SORTED ='), 0);
    const key = (text) => text.slice(4) + text.slice(0, 2);
    const sorted = session.disks.find({ name: 'MY', type: 'SORTED', mode: 'A' }).readAll();
    t.deepEqual(
      sorted,
      records.toSorted((a, b) => compareEbcdic(key(a), key(b))),
    );
  });
  fc.assert(property, settings(30));
});

test('no command line or list causes a JavaScript error', (t) => {
  const { session } = testSession(t, { restricted: true });
  const starts = [
    ...[
      'EXECIO 1 DISKR MY DATA',
      'EXECIO 1 DISKW MY DATA A',
      'EXECIO',
      'COPYFILE MY DATA A',
      'COPYFILE MY DATA A (SPECS',
    ],
    ...[
      'COPYFILE MY DATA A (TRANS',
      'LISTFILE',
      'FILEDEF X',
      'TYPE MY DATA',
      'RENAME MY DATA A',
      'SORT MY DATA A X Y A',
    ],
    ...['ACCESS', 'COMPARE MY DATA A', 'MOVEFILE', 'FINIS', 'STATE'],
  ];
  const words =
    '( ( ) * = % %( A F 0 1 3 1-2 /x/ / h4 "  MY DATA FIND ZONE STRING COL FROM DISK TAP1 NL MEMBER ++ é'.split(' ');
  const phrase = fc.array(fc.constantFrom(...words), { maxLength: 6 }).map((chosen) => chosen.join(' '));
  const property = fc.property(fc.constantFrom(...starts), phrase, phrase, (start, rest, reply) => {
    freshFile(session).writeAll(['one', 'two']);
    session.stack.dropBuffers(0);
    session.stack.queue(reply);
    t.true(Number.isInteger(session.execute(`${start} ${rest}`)));
  });
  fc.assert(property, settings(1500));
});
