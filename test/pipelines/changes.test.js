import { cases } from './cases.js';

cases('CHANGE and XLATE', [
  ['change (5-6 1-2 2-3) /a/aa/', ['aaaaaa'], ['a'.repeat(11)]],
  ['change /aa/a/', ['aaaaa'], ['aaa']],
  ['change /a/$&/', ['a'], ['$&']],
  ['change 2-3 /a//', ['aaaa'], ['aa']],
  ['change (1 3) /a/bb/', ['aaa'], ['bbabb']],
  ['change /a/ /', ['bab'], ['b b']],
  ['change /a/ /b/', ['a'], ['b']],
  ['change /a/ ,/,', ['a'], ['/']],
  ['change x61 x6263 1', ['aa'], ['bca']],
  ['change //> /', ['a', ''], ['> a', '> ']],
  ['change anycase /cat/dog/', ['cat Cat CAT'], ['dog Dog DOG']],
  ['change anycase /cat/Dog/', ['CAT'], ['Dog']],
  ['c: change /a/b/ ? c: | insert /-/ | console', ['a', 'c'], ['b', '-c']],
  ['xlate', ['aé'], ['Aé']],
  ['xlate (w-1 w1) upper', ['a b c'], ['A b C']],
  ['xlate lower _ blank', ['A_B'], ['a b']],
  ['xlate 1-* a-c x-y', ['abcd'], ['xyyd']],
  ['xlate from 819 to 1047 | specs 1-* c2x 1', ['A['], ['C1AD']],
  ['xlate to 37 | specs 1-* c2x 1', ['[^'], ['BAB0']],
]);

cases('cutting', [
  ['split', ['', '  ', ' a  b'], ['', 'a', 'b']],
  ['split at string /--/', ['a--b---c'], ['a', 'b', '-c']],
  ['split ~;~', ['a;b'], ['a', 'b']],
  ['split after anyof /,./', ['a,b.c'], ['a,', 'b.', 'c']],
  ['split 1 before =', ['a=1b=2'], ['a=1', 'b=2']],
  ['split not 0-9', ['a12b3'], ['12', '3']],
  ['split minimum 3 blank', ['a b c d'], ['a b', 'c d']],
  ['split , 1', ['a,b,c'], ['a', 'b,c']],
  ['chop -1', ['abc', ''], ['ab', '']],
  ['chop anycase after string /B/', ['abc', 'x'], ['ab', 'x']],
  ['not chop not blank', ['  a b'], ['a b']],
  ['strip trailing anyof /.,/', ['.a.,'], ['.a']],
  ['strip to 0-9', ['a1b2c'], ['1b2']],
  ['strip string /ab/ 2', ['ababxabab'], ['abxab']],
  ['duplicate -1', ['a'], []],
  ['duplicate 200 | count lines', ['a', 'b'], ['402']],
  ['deblock 2', ['abcde', 'f'], ['ab', 'cd', 'e', 'f']],
  ['deblock string /<>/', ['a<', '>b<>'], ['a', 'b', '']],
  ['deblock string /<>/ terminate', ['a<', '>b<>'], ['a', 'b']],
  ['addrdw sf4 | fblock 3 | deblock sf4', ['abc', '', 'd'], ['abc', '', 'd']],
  ['spill 5', ['abcdefgh ij k'], ['abcde', 'fgh', 'ij k']],
]);

cases('joining', [
  ['buffer 2 /-/', ['a', ' ', 'b'], ['a', '-', 'a', ' ', 'b', '-', 'b']],
  ['strliteral /', ['a'], ['', 'a']],
  ['join', [...'abc'], ['ab', 'c']],
  ['join * /,/', [], []],
  ['join * /,/ 3', [...'abc'], ['a,b', 'c']],
  ['join count 1 /;/ terminate | strip', [...'abc'], ['2a;b;', '1c;']],
  ['joincont leading /+/', ['a', '+b', 'c'], ['ab', 'c']],
  ['joincont not leading /:/ / /', [':a', 'b', ':c'], [':a b', ':c']],
  ['snake 2 2', [...'abcde'], ['ac', 'bd', 'e']],
  ['buffer 2 /-/', ['a', '', 'b'], ['a', '-', 'a', '', 'b', '-', 'b']],
  ['count chars words lines min max', ['a bc', 'd'], ['5 3 2 1 4']],
  ['space 0', [' a b '], ['ab']],
  ['space 2 /-/ anyof /,;/', ['a,;b'], ['a--b']],
  ['pad modulo 3 .', ['', 'a', 'abc'], ['', 'a..', 'abc']],
  ['combine exclusiveor', ['ab', '  c'], ['ABc']],
  ['64encode | 64decode', ['é', '!'], ['é!']],
]);

cases('SORT', [
  ['sort', ['b', 'B', '1', 'a'], ['1', 'B', 'a', 'b']],
  ['sort anycase', ['b', 'B', 'a'], ['a', 'b', 'B']],
  ['sort descending', ['a', 'ab'], ['ab', 'a']],
  ['sort 1 d 2 a', ['a2', 'b2', 'a1'], ['b2', 'a1', 'a2']],
  ['sort pad z', ['a', 'ab'], ['ab', 'a']],
  ['sort unique 1', ['b1', 'a1', 'b0'], ['a1', 'b1']],
]);

cases('dates', [
  ['dateconvert iso rexxc', ['2001-01-01', '1900-02-01'], ['367', '32']],
  ['dateconvert iso db2 timeout', ['2001-02-03 04:05:06'], ['2001-02-03-04.05.06.000000']],
  ['dateconvert iso todabs | specs 1-* c2x 1', ['1970-01-01', '2000-01-01'], ['7D91048BCA000000', 'B361183F48000000']],
  ['specs 1-* x2c 1 | dateconvert todabs iso timeout', ['7D91048BCA001000'], ['1970-01-01 00:00:00.000001']],
  ['d: dateconvert iso todabs | count lines ? d: | hole', ['1899-12-31', '2043-01-01'], ['0']],
  ['dateconvert', ['2/29/88'], ['1988-02-29']],
  ['dateconvert iso rexxb', ['1900-01-01'], ['693595']],
  ['dateconvert julian normal', ['2000.366'], ['31 Dec 2000']],
  ['dateconvert rexxs posix', ['19700102'], ['86400']],
  ['dateconvert usa_short rexxs baseyear 1900', ['01/02/03'], ['19030102']],
  ['d: dateconvert iso ? d: | insert /bad / | console', ['1900-02-29'], ['bad 1900-02-29']],
]);

cases('a character beyond U+FFFF is one column', [
  ['specs 2.1 1 -1 3 1.1 4.2 right', ['😀a😎'], ['a 😎 😀']],
  ['specs 1-* 1 /x/ 2', ['😀😀😀'], ['😀x😀']],
  ['chop 2 | pad 3 . | reverse', ['😀a😎'], ['.a😀']],
  ['fblock 2', ['😀a😎'], ['😀a', '😎']],
  ['count chars', ['😀a'], ['2']],
  ['split 😀', ['a😀b'], ['a', 'b']],
  ['strip 😀', ['😀a😀'], ['a']],
]);

cases(
  'under --ebcdic, codes and order are those of the mainframe',
  [
    ['sort', ['1', 'A', 'a'], ['a', 'A', '1']],
    ['split at x40 | change xC1 x4F', ['A b'], ['|', 'b']],
    ['specs 1 c2x 1 /F1/ x2c nw', ['A'], ['C1 1']],
    ['pick 1 << /0/', ['z', '5'], ['z']],
    ['xlate 1-* 81-83 F1-F3', ['abcd'], ['123d']],
    ['xlate e2a | specs 1 c2x 1', ['A'], ['41']],
  ],
  { ebcdic: true },
);
