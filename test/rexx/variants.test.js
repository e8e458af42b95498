// The plain, traced and yielding variants of a program must all do the same, wherever tracing starts.
import test from 'ava';
import fc from 'fast-check';
import { bareSession, callOf, propertyOptions, runRexx, sourceOf } from './support.js';

const variable = fc.constantFrom('a', 'b', 'c', 's.a', 's.b.c', 's.1');
const { expression, statement } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('0', '1', '2', '7', '1.50', '499999999', "' 3'"),
    variable,
    fc
      .tuple(tie('expression'), fc.constantFrom(...'+ - * + - // / = == < ||'.split(' ')), tie('expression'))
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(fc.constantFrom('length', 'abs', 'shared', 'own', 'exposing'), tie('expression'))
      .map(([name, one]) => `${name}(${one})`),
    fc.tuple(tie('expression'), tie('expression')).map((both) => `max(${both})`),
  ),
  block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((list) => list.join('\n')),
  statement: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(variable, tie('expression')).map(([name, value]) => `${name} = ${value}`),
    fc.constantFrom(
      'SWITCH',
      'SWITCH',
      'say a b c s.a',
      'parse value a b with b a',
      'parse var c a 2 .',
      'drop s.1; s.1 = 4',
    ),
    tie('expression').map((value) => `interpret "c = ${value}; SWITCH; say c"`),
    fc
      .tuple(tie('expression'), tie('block'), tie('block'))
      .map(([test, yes, no]) => `if ${test} > 1 then do\n${yes}\nend\nelse do\n${no}\nend`),
    fc
      .tuple(tie('expression'), tie('block'), tie('block'))
      .map(([test, yes, no]) => `select\nwhen ${test} = 1 then do\n${yes}\nend\notherwise\n${no}\nend`),
    fc
      .tuple(
        fc.constantFrom('2', 'b = 1 to 3 for 3', 'c = 3 by -1 for 2 until a = 2', '3 while a < 9'),
        tie('block'),
        fc.constantFrom('', 'if a = 1 then leave', 'iterate'),
      )
      .map(([header, body, last]) => `do ${header}\n${body}\n${last}\nend`),
  ),
}));

const nest = fc.oneof(
  statement,
  fc
    .tuple(statement, statement)
    .map(([inner, after]) => `do 2; do j = 1 for 2; do 2\n${inner}\nend\n${after}\nend; end`),
);

const programs = fc.tuple(nest, statement, nest, expression).map(
  ([first, second, inner, value]) => `START
a = 1; b = 2; c = 3; s. = 5; signal on syntax
${first}
call worker ${value}
${second}
syntax: say 'end' a b c s.a s.1; return 0
worker: procedure expose a s.; b = arg(1); c = 1
${inner}
say b c; return
shared: b = 1; return arg(1)
own: procedure; a = 2; return arg(1) || a
exposing: procedure expose c; do 1; c = 2; end; return arg(1)`,
);

const fill = (program, start, change) => program.replace('START', start).replaceAll('SWITCH', change);

function saidByStage(text) {
  const session = bareSession();
  const frame = { source: sourceOf(text), call: callOf('STAGE'), language: 'rexx' };
  const [said, commands] = [[], []];
  const steps = session.scripts.language('rexx').start(frame, session);
  const drive = () => {
    for (let step = steps.next(); !step.done; step = steps.next(commands.length)) commands.push(step.value);
  };
  session.console.divert((line) => said.push(line), drive, ['output']);
  return { said, commands };
}

test('tracing, from the start or from any clause, and running as a stage change no result', (t) => {
  const property = fc.property(programs, (program) => {
    const { said } = runRexx(fill(program, '', 'nop'));
    const variants = [
      runRexx(fill(program, 'trace i', 'nop')),
      runRexx(fill(program, '', 'trace r')),
      runRexx(fill(program, 'trace a', 'trace off')),
      // After this many shapes, INTERPRET lifts names as well.
      runRexx(fill(program, "do n = 1 to 60; interpret 'w'n '= 1'; end", 'nop')),
      saidByStage(fill(program, '', "'READTO'")),
    ];
    return said.length > 0 && variants.every((variant) => variant.said.join('\n') === said.join('\n'));
  });
  t.notThrows(() => fc.assert(property, propertyOptions(100)));
});

test('a stage yields from routines, INTERPRET and traps, and is resumed with the return code', (t) => {
  const { said, commands } = saidByStage(`'ONE'; say rc f()
interpret "'THREE'"; address cms 'MAKEBUF'; call on error; 'FOUR'; say rc; exit
f: procedure; do 1; 'TWO'; end; return rc
error: 'FIVE'; return`);
  t.deepEqual(commands, ['ONE', 'TWO', 'THREE', 'FOUR', 'FIVE']);
  t.deepEqual(said, ['1 2', '5']);
});
