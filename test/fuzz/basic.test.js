import test from 'ava';
import fc from 'fast-check';
import { analyseSource } from '../../basic/analysis/analyse.js';
import { generate } from '../../basic/codegen/program.js';
import { readDecks } from '../../basic/compiler/text-file.js';
import { decodeValue } from '../../basic/files/internal-records.js';
import { CmsMessage } from '../../src/kernel/messages/message.js';
import { runBasic } from '../basic/support.js';
import { fuzzOptions } from '../support/fuzzing.js';

const runs = (count) => fuzzOptions(5, count);
const holds = (t, property, count) => t.notThrows(() => fc.assert(property, runs(count)));

const STATEMENTS = (
  'FOR I = 1 TO N%|NEXT I|DO WHILE A < 1|LOOP|IF A = B THEN|ELSE|END IF|SELECT A$|CASE "X"|CASE ELSE|END SELECT|DEF F ( X )|FNEND|F = F ( 1 ) / 2|GOTO 3|GOSUB 2|RETURN|' +
  'ON ERROR GOTO 4|RETRY|CONTINUE|EXIT IF A > 1|EXIT EOF 2|READ A , MAT M ( 2 ) EXIT 1|PRINT USING 2 : A ; MAT M|FORM X N% , 2 * C3|MAT M = ( 2 ) * M|MAT M = MAX ( M , A )|' +
  'SUB S ( A , M ( , ) )|END SUB|END|CALL S ( A , M ( , ) )|IF A = 1 THEN NEXT I ELSE 2|ON A GOSUB 1 , 5 ELSE STOP|A$ ( 1 : 2 ) = "X"|REAL A|COMMON A|USE A|DATA 1|RESTORE 1|DEF G = G|CHAIN A$ , M'
).split('|');
const WORDS = [...new Set(STATEMENTS.flatMap((text) => text.split(' ')))];
const mutated = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.nat(25), fc.constantFrom('', ...WORDS))
  .map(([text, place, word]) =>
    text
      .split(' ')
      .map((old, index) => (index === place ? word : old))
      .join(' '),
  );

test('any program gives findings and valid JavaScript', (t) => {
  const check = (lines, mode) => void new Function('m', 'values', generate(analyseSource(lines), mode).source);
  const line = fc.oneof({ weight: 20, arbitrary: mutated }, { weight: 1, arbitrary: fc.string() });
  holds(t, fc.property(fc.array(line, { maxLength: 12 }), fc.constantFrom('plain', 'debug', 'filter'), check), 1500);
});

test('a string constant stays text', (t) => {
  const { session } = runBasic(t, 'END');
  const text = fc.string({ unit: fc.constantFrom(...'"\'`\\${}*/;\u2028😀a') });
  const check = (value) =>
    runBasic(t, `PRINT "${value.replaceAll('"', '""')}";"|"`, { session }).lines[0] === `${value}|`;
  holds(t, fc.property(text, check), 100);
});

test('any layout, reply or record gives a result or an exception', (t) => {
  const { session } = runBasic(t, 'END');
  const pieces = fc
    .array(fc.constantFrom('FORM ', 'PIC(', ')', 'N', 'C', 'X', '^^^', ...'#*%$+-.,<>Z/"019 '))
    .map((parts) => parts.join(''));
  const program = 'DIM L$*200\nLINPUT L$\nINPUT A,B$ IOERR GO, CONV GO\nGO: PRINT USING L$: -12.5,0,"A"';
  const check = (layout, reply) => {
    session.stack.dropBuffers(0);
    decodeValue(`D${reply}`);
    decodeValue(`C${reply}`);
    const { returnCode, lines } = runBasic(t, program, { session, input: [layout, reply, '1,1', '1', '1'] });
    return [0, 32].includes(returnCode) && !/undefined|NaN/.test(lines.join());
  };
  holds(t, fc.property(pieces, pieces, check), 300);
});

test('any cards are refused with a message', (t) => {
  const card = fc
    .tuple(fc.constantFrom('', 'BASTEXT HEAD 1', 'BASTEXT DATA ', 'BASTEXT END  '), fc.string())
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(
      fc.array(card),
      (cards) => void t.throws(() => readDecks(cards, () => 'X'), { instanceOf: CmsMessage }),
    ),
    runs(200),
  );
});

/** The lines that a program of counted jumps visits, found without compiling it. */
function visits(jumps) {
  const [path, returns] = [[], []];
  for (let line = 0; line < jumps.length && path.length < 60;) {
    const [kind, target, period] = jumps[line];
    path.push(line);
    const isTaken = path.length % period === 0 && (kind !== 'RETURN' || returns.length > 0);
    if (isTaken && kind === 'GOSUB') returns.push(line + 1);
    line = !isTaken ? line + 1 : kind === 'RETURN' ? returns.pop() : target % jumps.length;
  }
  return path;
}

test('any tangle of jumps is followed faithfully', (t) => {
  const { session } = runBasic(t, 'END');
  const jump = fc.tuple(
    fc.constantFrom(...Array(8).fill('GOTO'), 'GOSUB', 'RETURN'),
    fc.nat(90),
    fc.integer({ min: 1, max: 4 }),
  );
  const check = (jumps) => {
    const lines = jumps.flatMap(([kind, target, period], line) => {
      const goal = `L${target % jumps.length}`;
      const action = {
        GOTO: `THEN ${goal}`,
        GOSUB: `THEN D=D+1 : GOSUB ${goal}`,
        RETURN: 'AND D>0 THEN D=D-1 : RETURN',
      }[kind];
      return [`L${line}: IF N=60 THEN STOP`, `N=N+1 : PRINT STR$(${line})`, `IF MOD(N,${period})=0 ${action}`];
    });
    // DEBUG makes it code that can be stopped, in which a loop of nothing but GOTOs has a lane.
    const programs = [lines, ['DEBUG OFF : DO', ...lines, 'LOOP UNTIL 1 = 1']];
    return programs.every((text) => runBasic(t, text.join('\n'), { session }).lines.join() === visits(jumps).join());
  };
  holds(t, fc.property(fc.array(jump, { minLength: 1, maxLength: 12 }), check), 400);
  // These are large enough to be cut into several functions.
  holds(t, fc.property(fc.array(jump, { minLength: 50, maxLength: 90 }), check), 30);
});
