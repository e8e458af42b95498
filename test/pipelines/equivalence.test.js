// The quick ways through a pipeline must give what the plain ways give.
import test from 'ava';
import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { runPipeline } from '../../src/pipelines/index.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { testSession } from '../support/sandbox.js';
import { recordsFrom } from './cases.js';

const settings = fuzzOptions(1987, 300);
const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', ',', '😀'), maxLength: 8 });
const records = fc.array(text, { maxLength: 8 });
const UNDELAYED = ['locate /a/', 'split', 'dup', 'reverse', 'change /a/bb/', 'specs w2 1 1.2 nw', 'chop 3'];
const OTHERS = ['take 3', 'drop 1', 'tolabel b', 'take last 2', 'join', 'unique', 'sort', 'literal a', 'count lines'];
const stages = (names) => fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 5 });

test('filters give the same records, in the same order, when they are dispatched', (t) => {
  const context = testSession(t);
  const property = fc.property(records, stages([...UNDELAYED, ...OTHERS]), (input, list) => {
    const direct = recordsFrom(context, input, list.join('|'));
    t.deepEqual(recordsFrom(context, input, `${list.join('|')}|fanin`), direct);
    t.deepEqual(recordsFrom(context, input, list.join('|fanin|')), direct);
  });
  fc.assert(property, settings);
});

test('stages give the same records when the chain is too long for each to run within its producer', (t) => {
  const context = testSession(t);
  const property = fc.property(records, stages([...UNDELAYED, ...OTHERS]), (input, list) => {
    const long = list.join(`|${'fanin|'.repeat(99)}`);
    t.deepEqual(recordsFrom(context, input, `${long}|fanin`), recordsFrom(context, input, list.join('|')));
  });
  fc.assert(property, { ...settings, numRuns: 30 });
});

test('an endless source does not keep a woken stage from its turn', (t) => {
  const stopper = 'f: fanout | take 50 | count lines | g: gate ? f: | g: | hole';
  t.deepEqual(recordsFrom(testSession(t), ['a'], `dup * | ${stopper}`), ['50']);
});

test('a split and rejoined stream keeps its order', (t) => {
  const context = testSession(t);
  const branch = stages([...UNDELAYED, 'fanin']).map((list) => list.join('|'));
  const property = fc.property(records, branch, branch, (input, yes, no) => {
    const oneByOne = input.flatMap((record) => recordsFrom(context, [record], record.includes('b') ? yes : no));
    t.deepEqual(recordsFrom(context, input, `l: locate /b/|${yes}|f: faninany ? l:|${no}|f:`), oneByOne);
  });
  fc.assert(property, settings);
});

test('plain SPECS fields are laid out as they are among other items', (t) => {
  const context = testSession(t);
  const source = fc.constantFrom('1-*', '2.3', '-2;-1', 'w2', 'w-1', 'fs , f2', '/x/', '/😀/');
  const position = fc.constantFrom('1', '4', 'n', 'nw', 'nf', '3.2', 'nw.4 right', 'n.3 centre');
  const fields = fc
    .array(fc.tuple(source, position), { minLength: 1, maxLength: 4 })
    .map((list) => list.flat().join(' '));
  const property = fc.property(records, fields, (input, items) => {
    t.deepEqual(recordsFrom(context, input, `specs ${items}`), recordsFrom(context, input, `specs pad blank ${items}`));
  });
  fc.assert(property, settings);
});

test('LOCATE straight after a file finds every line, wherever the chunks are cut', (t) => {
  const { session, terminal, directory } = testSession(t);
  const lines = Array.from({ length: 30_000 }, (_, n) => `${'é'.repeat(n % 7)}${n}`);
  lines[5] = `${'x'.repeat(70_000)}77${'x'.repeat(70_000)}`;
  for (const lineEnd of ['\n', '\r\n']) {
    writeFileSync(path.join(directory, 'big.data'), lines.join(lineEnd));
    for (const sought of ['77', 'é', '29999', '0', '1234', 'x77']) {
      t.is(runPipeline(`< big data | locate /${sought}/ | console`, session), 0);
      t.is(terminal.take().all, `${lines.filter((line) => line.includes(sought)).join('\n')}\n`);
    }
  }
});

test('a record that cannot be a line is kept whole, in the middle of a large file', (t) => {
  const context = testSession(t);
  const input = Array.from({ length: 20_000 }, (_, n) => (n === 15_000 ? 'two\nlines' : `line ${n}`));
  recordsFrom(context, input, '> big data a | hole');
  t.deepEqual(context.session.disks.find({ name: 'BIG', type: 'DATA', mode: 'A' }).readAll(), input);
});

test('thousands of stages do not exhaust the call stack', (t) => {
  t.deepEqual(recordsFrom(testSession(t), ['ab'], Array(5001).fill('reverse').join('|')), ['ba']);
});
