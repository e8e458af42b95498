import test from 'ava';
import fc from 'fast-check';
import { Disks } from '../../src/storage/disks.js';
import { StorageError } from '../../src/storage/errors.js';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { encodings } from '../support/text-forms.js';

const runs = fuzzOptions(1047, 400);

function newFile(bytes) {
  const volume = new MemoryVolume();
  if (bytes) volume.append('any.data', bytes);
  return new Disks().access('A', volume).file('ANY', 'DATA');
}

const awkward = fc.constantFrom(
  '\n',
  '\r',
  '\0',
  '\x1a',
  '\x85',
  '\ufeff',
  '\\',
  '\\0a',
  'é',
  '😀',
  'a',
  ' ',
  '@',
  'ÿþ',
);
const record = fc.oneof(fc.string({ unit: awkward, maxLength: 5 }), fc.constant('%CMS-RECORDS 1'));
const records = fc.array(record, { maxLength: 5 });

test('any records come back as they were written and appended', (t) => {
  const property = fc.property(records, records, (first, second) => {
    const file = newFile();
    file.writeAll(first);
    file.append(second);
    t.deepEqual(file.readAll(), [...first, ...second]);
  });
  fc.assert(property, runs);
});

test('records come back from a file of any encoding, which gives way if it would be misread', (t) => {
  const unit = fc.oneof(awkward, fc.constantFrom('*', 'A', '1', 'Ã©', '日', '€'));
  const lines = fc.array(fc.string({ unit, maxLength: 6 }), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(...Object.keys(encodings)), lines, lines, (form, first, second) => {
    const file = newFile(encodings[form](['Olé [1]']));
    file.writeAll(first);
    file.append(second);
    t.deepEqual(file.readAll(), [...first, ...second]);
  });
  fc.assert(property, runs);
});

test('any bytes are read as records or refused by name', (t) => {
  const start = fc.constantFrom('', '\xff\xfe', '\xfe\xff', '\xef\xbb\xbf', '%CMS-RECORDS ', '%CMS-RECORDS 1\n');
  const property = fc.property(start, fc.uint8Array({ maxLength: 200 }), (prefix, bytes) => {
    try {
      t.true(Array.isArray(newFile(Buffer.concat([Buffer.from(prefix, 'latin1'), bytes])).readAll()));
    } catch (error) {
      t.true(error instanceof StorageError && error.subject === 'ANY DATA A');
    }
  });
  fc.assert(property, runs);
});

test('an open file behaves as an array does', (t) => {
  const step = fc.tuple(
    fc.constantFrom('read', 'write', 'append', 'truncate', 'flush', 'count', 'look', 'replace', 'close'),
    fc.integer({ min: 1, max: 6 }),
    fc.string({ maxLength: 3 }),
  );
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const file = newFile();
    let model = ['one', 'two', 'three'];
    file.writeAll(model);
    for (const [action, number, text] of steps) {
      const open = file.open();
      if (action === 'read') t.is(open.read(number), model[number - 1]);
      else if (action === 'count') t.is(open.count(), model.length);
      else if (action === 'look') t.deepEqual(file.readAll(), model);
      else if (action === 'replace') file.writeAll((model = [text]));
      else if (action === 'append') open.append((model[model.length] = text));
      else if (action === 'truncate') open.truncate((model = model.slice(0, number - 1)).length);
      else if (action === 'write') {
        while (model.length < number) model.push('');
        open.write(number, (model[number - 1] = text));
      } else open[action]();
    }
    t.deepEqual(file.readAll(), model);
  });
  fc.assert(property, runs);
});
