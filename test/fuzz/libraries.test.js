import test from 'ava';
import fc from 'fast-check';
import { stripComments } from '../../cms-commands/libraries/rexx-comments.js';
import { StorageError } from '../../src/storage/errors.js';
import { newMember, readDirectory, readMembers, writeLibrary } from '../../src/storage/library.js';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { testSession } from '../support/sandbox.js';

const settings = fuzzOptions(1987, 150);

const linesOf = (words, separator = ' ') => {
  const word = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...words) },
    fc.string({ unit: 'grapheme', maxLength: 3 }),
  );
  return fc.array(
    fc.array(word, { maxLength: 4 }).map((line) => line.join(separator)),
    { maxLength: 8 },
  );
};

function memorySession(t) {
  const { session, terminal } = testSession(t);
  const disk = session.disks.access('A', new MemoryVolume());
  return { session, terminal, file: (type) => disk.file('T', type) };
}

const libraryLines = linesOf(['MEMBER A 1', 'MEMBER', 'ALIAS B', 'END 0', 'END 1', '99999999999']);

test('a library gives back whatever records it was given', (t) => {
  const library = memorySession(t).file('MACLIB');
  const property = fc.property(fc.array(libraryLines, { maxLength: 4 }), (bodies) => {
    writeLibrary(
      library,
      bodies.map((body, index) => newMember(`M${index}`, body)),
    );
    t.deepEqual(
      Array.from(readMembers(library), ({ records }) => [...records]),
      bodies,
    );
  });
  fc.assert(property, settings);
});

test('a damaged library is read or refused', (t) => {
  const library = memorySession(t).file('MACLIB');
  const property = fc.property(libraryLines, (lines) => {
    library.writeAll(['CMS-HOST LIBRARY 1', ...lines]);
    try {
      t.true(readDirectory(library).length < lines.length);
    } catch (error) {
      t.true(error instanceof StorageError);
    }
  });
  fc.assert(property, settings);
});

test('any update, control or macro file gets a return code of the manual, and the source is kept', (t) => {
  const { session, terminal, file } = memorySession(t);
  const source = [10, 20, 30].map((number) => 'X'.padEnd(72) + String(number).padStart(8, '0'));
  file('ASSEMBLE').writeAll(source);
  const updates = linesOf(['./ I', './ D', './ R', './ S', './ *', './ R 10', '$', '0', '20', '30', '99999999']);
  const levels = linesOf(['L1', 'PTF', 'AUX', 'AUXA', 'UPDATE', 'MACS']);
  const macros = linesOf([' MACRO', ' MEND', ' NAME', '*']);
  const property = fc.property(updates, levels, macros, (update, control, macro) => {
    file('UPDATE').writeAll(update);
    file('CNTRL').writeAll(['TEXT MACS', ...control]);
    file('AUXA').writeAll(control);
    file('MACRO').writeAll(macro);
    for (const command of ['UPDATE T (INC', 'UPDATE T (CTL NOSEQ8', 'MACLIB GEN T T']) {
      t.true([0, 4, 8, 12, 32, 40].includes(session.execute(command)), terminal.take().all);
    }
    t.deepEqual(file('ASSEMBLE').readAll(), source);
  });
  fc.assert(property, settings);
});

test('removing comments a second time finds only the empty ones that keep tokens apart', (t) => {
  const rules = { removes: 'all', pairsShifts: true };
  const property = fc.property(linesOf(['/*', '*/', '/*!', '*', '/', "'", '"', ',', ' ', 'a'], ''), (lines) => {
    const once = stripComments(lines, rules);
    if (once.stillOpen === undefined) t.deepEqual(stripComments(once.lines, rules).lines, once.lines);
  });
  fc.assert(property, settings);
});
