import test from 'ava';
import fc from 'fast-check';
import { fullName } from '../../src/kernel/syntax/keywords.js';
import { runPipeline } from '../../src/pipelines/index.js';
import { allStages } from '../../src/pipelines/stages/index.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { testSession } from '../support/sandbox.js';

/** These wait, never end, or leave the pipeline. */
const LEFT_OUT = /^(DELAY|DUPLICATE|ELASTIC|HOST|CMS|COMMAND|CP|SUBCOM|PUNCH|PRINTMC)$/;
const stages = allStages().filter(({ name }) => !LEFT_OUT.test(fullName(name)));
const WORDS =
  `0 1 2 -1 7 * 1-* 2.3 -2;-1 w1 w-1 f2 ws fs substr of ( ) /a/ // /a/b/ x61 b01100001 a-z 00-ff a , 😀 \\ ^ & !
  == = >> n nw . a: #0 #0+=a (#0:=1/0) print set if then else endif break eof read write select second recno c2x x2c d2c
  c2d p2c pic zz9 right pad and or in locate chop take *: l:`.split(/\s+/);

/** A stage with words from its own syntax among the general ones. */
const stage = fc.constantFrom(...stages).chain(({ name, operands }) => {
  const word = fc.constantFrom(...WORDS, ...(operands.match(/[A-Z]\w+/g) ?? []).flatMap((one) => [one, one, one]));
  return fc.array(word, { maxLength: 6 }).map((words) => [fullName(name), ...words].join(' '));
});

function survives(t, specifications) {
  const { session, terminal } = testSession(t, { restricted: true });
  const property = fc.property(specifications, (text) => {
    const returnCode = runPipeline(text, session);
    terminal.take();
    session.stack.dropBuffers(0);
    return Number.isInteger(returnCode);
  });
  t.notThrows(() => fc.assert(property, fuzzOptions(1987, 3000)));
}

test('any operands give a return code', (t) => {
  const input = 'literal a b,12 ab  c,😀é,,-3| deblock linend ,';
  const more = fc.constantFrom('', '? l: | hole', `? ${input} | l: | hole`, '? l: | m: ? l: | buffer | m:');
  survives(
    t,
    fc.tuple(stage, more).map(([text, rest]) => `(end ?) ${input} | l: ${text} | m: faninany | hole ${rest}`),
  );
});

test('any punctuation gives a return code', (t) => {
  const piece = fc.constantFrom(
    ...'|?():.*% \0😀',
    '(end ?)',
    '(escape %)',
    'a:',
    'a.b:',
    'fanin',
    'fanout',
    'if',
    'not ',
  );
  survives(
    t,
    fc.array(fc.oneof(piece, piece, stage), { maxLength: 12 }).map((pieces) => pieces.join('')),
  );
});

test('nesting is parsed at once, or refused', (t) => {
  const { session } = testSession(t);
  const nested = (depth, inner) => '('.repeat(depth) + inner + ')'.repeat(depth);
  for (const [depth, returnCode] of [
    [30, 0],
    [100_000, 104],
  ]) {
    t.is(runPipeline(`hole | all ${nested(depth, '/a/')}`, session), returnCode);
    t.is(runPipeline(`hole | pick ${nested(depth, '1 == 2')}`, session), returnCode);
    t.is(runPipeline(`hole | specs print ${nested(depth, '1')} 1`, session), returnCode);
    t.is(runPipeline(`hole | ${'not '.repeat(depth)} locate`, session), returnCode);
    t.is(runPipeline(`hole | locate ${'substr 1 of '.repeat(depth)} 1`, session), returnCode);
  }
});
