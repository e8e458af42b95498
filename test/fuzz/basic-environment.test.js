import test from 'ava';
import fc from 'fast-check';
import { commands } from '../../basic/environment/commands/index.js';
import { Refusal } from '../../basic/environment/notices.js';
import { readStored, storedForm } from '../../basic/environment/stored-workspace.js';
import { basicSession } from '../basic-environment/support.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { addFile } from '../support/sandbox.js';

const runs = (count) => fuzzOptions(1987, count);

// Whatever becomes of these lines, none can make a loop without an end.
const PROGRAM = [
  '10 DIM A(3), S$*4',
  '20 DEF F(X)',
  '30 F = X + &',
  '& 1',
  '40 FNEND',
  '50 PAUSE',
  '60 CALL P(F(1))',
  '70 END',
  '80 SUB P(Y)',
  '90 END SUB',
];

test('no series of lines gives a JavaScript error', (t) => {
  const { session, send } = basicSession(t);
  const verbs = commands.map(({ name }) => name).filter((name) => !/^(SYstem|HElp)/.test(name));
  const statements = [
    '',
    '30',
    '30.1',
    '30+1',
    '30.0',
    '55',
    'A',
    'A(1) =',
    'S$ =',
    'DIM',
    'MAT A =',
    'OPTION',
    'INTEGER',
    'PRINT',
    'STOP',
    'DEBUG ON',
    'TRACE ON',
    'YES',
  ];
  const words = [
    '10',
    '30',
    '60',
    '90',
    '0',
    '99999999',
    'F',
    'L',
    'TO',
    'AT',
    'STEP',
    'ALL',
    'ON',
    'OFF',
    'END',
    'OUT',
    'XREF',
    'ERROR',
    'BASE 1',
  ];
  const marks = [
    ...'(),/"\'.&*?=',
    '(A)',
    '/F/G/',
    'A',
    'S$',
    'X',
    '(OBJECT',
    '(MAP LIST XREF',
    '😀',
    '../X',
    '__proto__',
  ];
  const line = fc
    .tuple(fc.constantFrom(...verbs, ...statements), fc.array(fc.constantFrom(...words, ...marks), { maxLength: 4 }))
    .map(([verb, operands]) => [verb, ...operands].join(' '));
  const property = fc.property(
    fc.constantFrom('', 'RUN', 'RUN STEP'),
    fc.array(line, { maxLength: 8 }),
    (start, lines) => {
      send('', 'QUIT', ...PROGRAM, start, ...lines, '', 'LIST XREF', 'GO');
      session.stack.dropBuffers(0);
    },
  );
  t.notThrows(() => fc.assert(property, runs(300)));
});

test('any text goes from a script to BASIC and back unchanged', (t) => {
  const { session, command } = basicSession(t);
  addFile(session, 'ECHO EXEC A1', [
    '/* */ address basic',
    "parse pull a; l.0 = 1; l.1 = a; 'IMPORT A$, L$()'",
    "'B$ = A$(1:9)'; 'EXPORT A$ TO X, L$ TO Y.'",
    'exit x \\== a | y.1 \\== a',
  ]);
  const property = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
    session.stack.add(text, 'FIFO');
    return command('ECHO').returnCode === 0;
  });
  t.notThrows(() => fc.assert(property, runs(50)));
});

test('a stored workspace that has been tampered with is refused, or is still the same', (t) => {
  const stored = storedForm(PROGRAM).join('\n');
  const property = fc.property(fc.nat(stored.length), fc.nat(3), fc.string({ maxLength: 3 }), (at, cut, text) => {
    try {
      const records = readStored((stored.slice(0, at) + text + stored.slice(at + cut)).split('\n'), 'X');
      return records.map((record) => record.trimEnd()).join() === PROGRAM.join();
    } catch (error) {
      return error instanceof Refusal;
    }
  });
  t.notThrows(() => fc.assert(property, runs(300)));
});
