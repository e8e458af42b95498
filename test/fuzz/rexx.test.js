import test from 'ava';
import fc from 'fast-check';
import { builtinNames } from '../../rexx/builtins/index.js';
import { bareSession, propertyOptions, runRexx, sourceOf } from '../rexx/support.js';

// No word here can make a loop that does not end.
const TOKENS =
  `if then else select when otherwise end leave iterate return exit procedure expose parse value var with arg
  pull upper drop say nop numeric digits form interpret address trace i call on off error name a b. b.a 1 2.5 1e+3 . , ; ( )
  = == + - * / // ** || & \\ < > : ' " 'x' '41'x /* */ -- { \` $ ¬ 😀 \ufffe \uffff f( length( lbl: do;`.split(/\s+/);
const soup = fc.array(fc.constantFrom(...TOKENS, '\n', 'do 2;', 'do a = 1 for 2;'), { maxLength: 14 });
const programs = fc.tuple(soup, fc.constantFrom(' ', ' ', '')).map(([tokens, gap]) => tokens.join(gap));

/** A JavaScript error would be thrown; anything else ends with a return code. */
const ends = (text) => Number.isInteger(runRexx(text).returnCode);

test('any text is checked and run without a JavaScript error', (t) => {
  const property = fc.property(fc.oneof(programs, programs, fc.string({ unit: 'binary', maxLength: 12 })), (text) => {
    const session = bareSession();
    const findings = session.scripts.language('rexx').check(sourceOf(text), session);
    const isPlaced = findings.every(({ line, column }) => line >= 1 && column >= 1);
    return isPlaced && ends(text) && ends(`trace r; ${text}`);
  });
  t.notThrows(() => fc.assert(property, propertyOptions(1000)));
});

test('a built-in function takes any arguments without a JavaScript error', (t) => {
  const argument = fc.constantFrom(
    '',
    "''",
    '0',
    '1',
    '2',
    '-1',
    '1.5',
    '1e999999999',
    '9e15',
    "'a b'",
    "'😀'",
    "'C'",
    "'S'",
    "'ff'",
  );
  const property = fc.property(fc.constantFrom(...builtinNames()), fc.array(argument, { maxLength: 5 }), (name, args) =>
    ends(`do 1; x = length(${name}(${args})); end`),
  );
  t.notThrows(() => fc.assert(property, propertyOptions(1500)));
});

test('the text of a string comes out as it went in, directly and through INTERPRET', (t) => {
  const unit = fc.constantFrom(...'\'"`\\${}/*;,1.e \u2028\u0000é😀');
  const quote = (text) => `'${text.replaceAll("'", "''")}'`;
  const property = fc.property(fc.string({ unit }), (text) => {
    const { said } = runRexx(`say ${quote(text)}; interpret ${quote(`say ${quote(text)}`)}`);
    return said.length === 2 && said.every((line) => line === text);
  });
  t.notThrows(() => fc.assert(property, propertyOptions(300)));
});

test('deep nesting parses at once or is refused', (t) => {
  t.deepEqual(runRexx(`say ${'(-abs('.repeat(40)}1${'))'.repeat(40)}`).said, ['-1']);
  t.is(runRexx(`say ${'f('.repeat(60)}1`).returnCode, 20036);
  t.is(runRexx(`${'do\n'.repeat(2000)}${'end\n'.repeat(2000)}`).returnCode, 20011);
});
