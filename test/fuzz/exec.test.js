import test from 'ava';
import fc from 'fast-check';
import { statements as cmsExecStatements } from '../../src/exec/cms-exec/interpreter.js';
import { functions } from '../../src/exec/exec2/functions.js';
import { statements as exec2Statements } from '../../src/exec/exec2/interpreter.js';
import { cmsExec, exec2 } from '../../src/exec/index.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { testSession } from '../support/sandbox.js';

const settings = fuzzOptions(1987, 400);
const OPERANDS =
  '&A &A&B && & &1 &* &$ &LITERAL = = OF + - * < 0 1 2 -1 99999999999 -L ( WHILE VARS ARGS STRING ON ALL';
const STEPS = 300;

function scriptsOf(controlWords) {
  const word = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...OPERANDS.split(' '), "X'1") },
    { weight: 2, arbitrary: fc.constantFrom(...controlWords, ...functions.keys()) },
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const start = fc.constantFrom(
    ...controlWords,
    '&A =',
    '&A = &B +',
    '-L',
    '&IF 1 = 1',
    ...[...functions.keys()].map((name) => `&A = ${name} OF`),
  );
  const line = fc.tuple(start, fc.array(word, { maxLength: 4 })).map((parts) => parts.flat().join(' '));
  return fc.array(line, { maxLength: 5 });
}

for (const [name, language, firstLine, statements] of [
  ['exec2', exec2, '&TRACE', exec2Statements],
  ['cms-exec', cmsExec, '&CONTROL ALL', cmsExecStatements],
]) {
  test(`${name} checks and runs any script without a JavaScript error, and can always be interrupted`, (t) => {
    const { session, terminal } = testSession(t, { restricted: true });
    const call = { kind: 'COMMAND', calledAs: 'T', arguments: ['A 2'], commandLine: 'T A 2', environment: 'NOWHERE' };
    // Each poll leaves the signal word raised, so polls count the steps of a script that never ends.
    const { attention } = session;
    let steps;
    attention.poll = () => void (attention.word[0] = ++steps > STEPS ? 1 : 16);
    const property = fc.property(scriptsOf([...statements.keys()]), (lines) => {
      const source = { name: 'T', type: 'EXEC', mode: 'A1', label: 'T', isFixed: false, lines: [firstLine, ...lines] };
      for (const { line, column } of language.check(source)) t.true(line <= source.lines.length && column >= 1);
      [steps, attention.word[0]] = [0, 16];
      t.true(Number.isInteger(session.scripts.run(source, call, name).returnCode));
      session.stack.dropBuffers(0);
      terminal.take();
    });
    fc.assert(property, settings);
  });
}
