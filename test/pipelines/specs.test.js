import test from 'ava';
import { runPipeline } from '../../src/pipelines/index.js';
import { testSession } from '../support/sandbox.js';
import { cases } from './cases.js';

cases('input ranges', [
  ['specs 2-3 1 5.9 n', ['abcdef'], ['bcef']],
  ['specs -2;-1 1 2;-3 nw', ['abcdef'], ['ef bcd']],
  ['specs 4;-4 1', ['abcdef'], ['']],
  ['specs w2-3 1', [' a  b  c d'], ['b  c']],
  ['specs words -2;-1 1', ['a b c ', 'a'], ['b c', 'a']],
  ['specs w2;*', ['a b c  ', 'a'], ['b c', '']],
  ['specs ws , w2 1 fs , f2 nw f3 nw', ['a,,b'], ['b b']],
  ['specs fs , f-1 1 f2-* nw', ['a,b,'], ['b,']],
  ['specs substr 2 of substr w2 of fs ; f2 1', ['x;ab cd;y'], ['d']],
]);

cases('placement', [
  ['specs a: w1 . /x/ (a + 1) w2 (6, a) right', ['1 p', '3 q'], [' x   p', '   x   q']],
  ['specs /ab/ 3 /X/ 4 /Y/ 1', [''], ['Y aX']],
  ['specs w2 9 w1 nw', ['a'], ['a']],
  ['specs w2 1.3 w1 n', ['a'], ['   a']],
  ['specs pad . 1-* 1.5 right 1-* n.4 centre 1-* n.3 left', [' ab '], ['...ab.ab.ab.']],
  ['specs 1-* 1.2 right 1-* nw.2 1-* 7-8 center', ['abcd'], ['cd ab bc']],
  ['specs fs , w1 1 w3 nf w2 nf', ['a b'], ['a,,b']],
  ['specs 1-* strip 1 /./ n', [' a '], ['a.']],
  ['specs recno 1', ['a'], ['         1']],
  ['specs number from 10 by -5 1.3', ['a', 'b', 'c'], [' 10', '  5', '  0']],
]);

cases('conversions', [
  ['specs 1-* p2c(2) 1 | specs 1-* c2x 1 1-* c2p(2) nw', ['1.5', '-12.345'], ['150C +1.50', '01234D -012.34']],
  ['specs x4E6F x2c 1 x3431 x2c n b01011010 b2c n', [''], ['NoAZ']],
  ['specs w1 d2c 1 | specs 1-* c2x 1', ['258', '-1'], ['00000102', 'FFFFFFFF']],
  ['specs w1 x2d 1', ['0100', 'FF'], ['        256', '         -1']],
  ['specs w1 x2u 1.3 right', ['FF'], ['255']],
  ['specs 1 c2b 1 | specs 1-* 1 1-* b2c nw', ['A'], ['01000001 A']],
  ['specs w1 p2x 1 | specs 1-* 1 1-* x2p nw', ['-12'], ['012D -012']],
  ['specs w1 v2x 1', ['A'], ['000141']],
  // 15 June 1987 is 0x9C... on the System/370 clock, whose first byte changes every 203 days.
  ['specs tod 1 | specs 1 c2x 1', [''], ['9C']],
]);

const abc = ['a', 'b', 'c'];

cases('READ, WRITE and SELECT', [
  ['specs 1 1 read 1 nw /./ n', abc, ['a b.', 'c.']],
  ['specs 1 1 readstop 1 nw /./ n', abc, ['a b.', 'c']],
  ['specs 1 1 write 1 2', ['a'], ['a', ' a']],
  ['s: specs 1 1 select 1 1 nw ? literal 1 2| split | s:', abc, ['a 1', 'b 2', 'c']],
  ['s: specs stop anyeof 1 1 select 1 1 nw ? literal 1 2| split | s:', abc, ['a 1', 'b 2']],
  ['specs select second 1 1 select first 1 2', abc, [' a', 'ab', 'bc', 'c']],
  ['s: specs 1 1 write outstream 1 1 2 ? s: | xlate | console', ['a'], ['a', ' A']],
]);

const sales = ['a 1', 'a 2', 'b 4'];

cases('counters, conditions and breaks', [
  ['specs a: 1-* . print right(a,4,"0") 1 print reverse(a) nw print copies(a,2) nw', ['ab'], ['00ab ba abab']],
  ['specs a: 1-* . print word(a,2) 1 print space(a,1,"-") nw print substr(a,6,2,".") nw', ['a  b c'], ['b a-b-c c.']],
  ['specs a: 1-* . print pos("b",a)*100+pos("b",a,3)*10+lastpos("z",a) pic 999 1', ['😀bab'], ['240']],
  ['specs a: w2 . print #0+=a 1', sales, ['          1', '          3', '          7']],
  ['specs printonly eof set #0+=1 eof print #0 strip 1', [], ['0']],
  ['specs printonly eof a: w1 . set #0+=a eof print #0 pic 9.9 1', ['0.1', '0.2'], ['0.3']],
  ['specs set (#0:=7; #1:=2) print #0%#1 pic 9 1 print #0//#1 pic 9 nw print -#0+#1*2 pic s9 nw', [''], ['3 1 -3']],
  ['specs a: w2 . if a < 2 then /low/ 1 elseif a = 2 then /two/ 1 else /high/ 1 endif', sales, ['low', 'two', 'high']],
  ['specs a: w1 . if a == "a" then nowrite endif 1-* 1', sales, ['b 4']],
  ['specs a: w2 . set #0:=0 while (#0+=1) <= a do /*/ n done', sales, ['*', '**', '****']],
  ['specs k: w1 . w2 3 break k id k 1', sales, ['a 1', '  2', 'b 4']],
  [
    'specs printonly k select second k: w1 . n: w2 . set #0+=n break k id k 1 print #0 pic 9 nw set #0:=0',
    sales,
    ['a 3', 'b 4'],
  ],
]);

const picture = (text, ...pairs) => [
  `specs a: w1 . print a picture ${text} 1`,
  pairs.map(([n]) => n),
  pairs.map(([, s]) => s),
];

cases('pictures', [
  picture('zz9.99', ['1.005', '  1.01'], ['0', '  0.00']),
  picture('---9', ['-12', ' -12'], ['7', '   7'], ['-999', '-999']),
  picture('$$,$$9', ['1234', '$1,234'], ['12', '   $12']),
  picture('**9v99', ['1.5', '**150']),
  picture('s99', ['5', '+05']),
  picture('zzz', ['0', '   ']),
]);

test('an expression chooses between two values', (t) => {
  const { session, terminal } = testSession(t);
  const choice = 'print (a > 5 ? "high" : a > 1 ? "middle" : "low") 1';
  t.is(runPipeline(`literal 9 3 0| split | specs a: 1-* . ${choice} | console`, session), 0);
  t.is(terminal.take().all, 'high\nmiddle\nlow\n');
});
