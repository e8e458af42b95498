// What other parts of the product build on: the screen, filters, debug mode and the TEXT format.
import { readFileSync } from 'node:fs';
import test from 'ava';
import { analyseSource } from '../../basic/analysis/analyse.js';
import { diskLibrary } from '../../basic/compiler/library.js';
import { readDecks } from '../../basic/compiler/text-file.js';
import { startFilter } from '../../basic/index.js';
import { Machine } from '../../basic/runtime/machine.js';
import { execute } from '../../basic/runtime/run.js';
import { MemoryTerminal } from '../../src/kernel/memory-terminal.js';
import { addFile, testSession } from '../support/sandbox.js';
import { runBasic } from './support.js';

/** `answers` are the keys to press, each with what to type in the input fields. */
function screenTerminal(answers) {
  const frames = [];
  const read = (frame) => {
    frames.push(frame);
    const [key, ...typed] = answers.shift();
    const ids = frame.fields.flatMap(({ id }) => id ?? []);
    return { key, cursor: frame.cursor, changed: Object.fromEntries(typed.map((text, index) => [ids[index], text])) };
  };
  const screen = { size: () => ({ rows: 24, columns: 80 }), show: (frame) => frames.push(frame), read, close() {} };
  return { frames, terminal: Object.assign(new MemoryTerminal(), { screen }) };
}

test('fields are shown with their attributes, and read back', (t) => {
  const { frames, terminal } = screenTerminal([['PF3'], ['ENTER', 'Ada', ' 36']]);
  const program = `DIM F$(1)\nF$(0)="2,10,V8,I" : F$(1)="3,10,N3,HC"\nPRINT FIELDS "2,3,C5,H,N": "Name"\nINPUT FIELDS MAT F$: N$,A\nPRINT N$;A`;
  t.deepEqual(runBasic(t, program, { terminal }).lines, ['Ada 36']);
  t.like(frames[0].fields, [{ row: 1, column: 2, text: 'Name', style: { bright: true } }]);
  t.like(frames[1].fields.slice(1), [
    { row: 1, column: 9, width: 8, style: { hidden: true } },
    { row: 2, column: 9, width: 3 },
  ]);
  t.deepEqual(frames[1].cursor, { row: 2, column: 9 });
});

test('a PF key raises SKEY', (t) => {
  const { terminal } = screenTerminal([['PF7']]);
  t.deepEqual(runBasic(t, 'ON SKEY GOTO K\nINPUT FIELDS "1,2,C1": A$\nK: PRINT KEYNUM', { terminal }).lines, [' 7']);
});

test('a filter reads and writes one record at a time, from a SUB too', (t) => {
  const { session } = testSession(t);
  addFile(session, 'TWICE BASIC A', [
    'DO : INPUT X EOF DONE : CALL SHOW(X*2) : LOOP',
    'DONE: PRINT PARM$ : END 3',
    'SUB SHOW(V)',
    'PRINT STR$(V)',
    'END SUB',
  ]);
  t.is(session.execute('BASIC TWICE'), 0);
  const filter = startFilter('TWICE', 'bye', session);
  const steps = [undefined, '21', undefined, undefined, undefined].map((record) => filter.next(record).value);
  t.deepEqual(steps, [undefined, '42', undefined, 'bye', 3]);
});

test('debug mode stops, and its variables can be changed', (t) => {
  const { session } = testSession(t);
  const m = new Machine(session, { mode: 'debug', library: diskLibrary(session, []), argument: '' });
  m.debugger.breakpoints.add(20);
  const run = execute(m, analyseSource(['10 A=1', '20 PAUSE "HERE"', '30 END A+1']));
  const stop = run.next().value;
  const [variable] = stop.scope.variables.values();
  t.deepEqual([stop.reason, stop.line, variable.value], ['breakpoint', 20, 1]);
  variable.value = 5;
  t.like(run.next().value, { reason: 'PAUSE', message: 'HERE' });
  t.like(run.next().value, { by: 'end', line: 30, returnCode: 6 });
});

const fixture = (name) => readFileSync(`test/fixtures/formats/${name}`);
const cards = () => String(fixture('basic-1.text')).trimEnd().split('\n');

test('a version 1 TEXT file and INTERNAL file still work', (t) => {
  const { session } = testSession(t, {
    files: { 'old.text': fixture('basic-1.text'), 'values.basdata': fixture('basic-1.basdata') },
  });
  t.is(session.execute('BASICRUN OLD'), 42);
  t.deepEqual(runBasic(t, 'OPEN #1: "VALUES", INTERNAL\nREAD #1: A,B,C$\nPRINT A;B;C$', { session }).lines, [
    ' 7 -1.25 text',
  ]);
});

test('decks may be concatenated, and are refused by name when they are not sound', (t) => {
  t.like(
    readDecks([...cards(), ...cards()], () => 'X'),
    [{ hasMain: true, subprograms: ['TWICE'] }, { hasMain: true }],
  );
  const refused = (records, message) => t.throws(() => readDecks(records, () => 'X TEXT'), { message });
  refused(['hello'], /X TEXT .* not made by/);
  refused(cards().with(0, 'BASTEXT HEAD 2'), /newer/);
  refused(cards().toSpliced(3, 1), /checksum/);
  refused(cards().slice(0, -1), /end is missing/);
});
