import { cases } from './cases.js';

const letters = [...'abcdef'];
const rows = ['ant 3', 'Bee 12', 'cat', ''];

cases('searches', [
  ['locate', rows, ['ant 3', 'Bee 12', 'cat']],
  ['locate 6', rows, ['Bee 12']],
  ['nlocate w2', rows, ['cat', '']],
  ['locate anycase /bE/', rows, ['Bee 12']],
  ['locate (1 -1) anyof /t2/', rows, ['Bee 12', 'cat']],
  ['locate fs e f3 /1/', rows, ['Bee 12']],
  ['locate x74', rows, ['ant 3', 'cat']],
  ['locate string xtx', rows, ['ant 3', 'cat']],
  ['locate zeros 1 x20', ['a', 'B'], ['B']],
  ['find cat ', ['cat', 'cats'], ['cats']],
  ['find ant_', ['ant 3', 'ants'], ['ant 3']],
  ['all ¬(/a/ ! /e/)', ['a', 'e', 'i'], ['i']],
  ['all /a/ ! /b/ & /c/', ['a', 'b', 'bc'], ['a', 'bc']],
  ['wildcard /a* %/', ['ab c', 'a cd', 'ab c d'], ['ab c']],
  ['zone w2 strfind /1/', rows, ['Bee 12']],
  ['zone 1-* reverse find t', rows, ['cat']],
  ['casei zone 1.1 between /b/ /c/', rows, ['Bee 12', 'cat']],
  ['zone 1 unique first', ['a1', 'a2', 'b1'], ['a1', 'b1']],
  ['not not locate /e/', rows, ['Bee 12']],
]);

cases('PICK', [
  ['pick 1-* = /last/', [' LAST ', 'lost'], [' LAST ']],
  ['pick 1.1 == 2.1', ['aa', 'ab'], ['aa']],
  ['pick 1-* == /a/', ['a', 'a '], ['a']],
  ['pick pad blank 1-* == /a/', ['a', 'a '], ['a', 'a ']],
  ['pick anycase w1 \\== /bee/ and w2 ¬== //', rows, ['ant 3']],
  ['pick w1 == /cat/, /ant/', rows, ['ant 3', 'cat']],
  ['pick w1 ^== /cat/, /ant/', rows, ['Bee 12', '']],
  ['pick (1 == /a/ or 1 == /c/) and w2 == //', rows, ['cat']],
  ['pick w2 < /5/', rows, ['ant 3', 'cat', '']],
  ['pick w1 >= 10+', ['9', '10.0', '1E2'], ['10.0', '1E2']],
  ['pick w1 > /12345678901234567890/', ['12345678901234567891', '12345678901234567890'], ['12345678901234567891']],
  ['pick w1 <<= /10/', ['9', '10', '1'], ['10', '1']],
  ['pick 1-* in /abc/', ['cab', 'cat'], ['cab']],
  ['pick from after 1 == /d/', letters, ['e', 'f']],
  ['pick to after 1 == /b/', letters, ['a', 'b']],
  ['pick while 1 << /c/', [...'abca'], ['a', 'b']],
  ['pick from 1 == /b/ to 1 == /d/', letters, ['b', 'c']],
  ['pick from 1 in /ae/ count 2', letters, ['a', 'b', 'e', 'f']],
]);

cases('partitions', [
  ['inside // 2', letters, letters],
  ['l: locate /a/ | hole | l:', ['a', 'b'], ['b']],
  ['take 0', letters, []],
  ['take *', ['a'], ['a']],
  ['drop last 4', letters, ['a', 'b']],
  ['take last 9', ['a'], ['a']],
  ['take last 0', letters, []],
  ['take 3 bytes', ['ab', 'cd'], ['ab', 'c']],
  ['drop last 3 bytes', ['ab', 'cd'], ['a']],
  ['not take last', ['a', 'b'], ['a']],
  ['tolabel b ', ['a', 'bc', 'b c'], ['a', 'bc']],
  ['strtolabel inclusive /b/', letters, ['a', 'b']],
  ['strfrlabel anycase exclusive /E/', letters, ['f']],
  ['between /a/ /a/', [...'abacd'], [...'aba']],
  ['between /b/ 2', [...'abcdbe'], [...'bcbe']],
  ['inside /b/ 1', [...'abcdbe'], [...'ce']],
  ['outside /b/ /z/', letters, ['a']],
  ['frtarget drop 4', letters, ['e', 'f']],
  // CHOP has no selector: it writes every record to its primary output, which counts as selecting it.
  ['frtarget chop 0', ['a', 'b'], ['a', 'b']],
  ['totarget change /c/x/', letters, ['a', 'b']],
  ['zone 2 change /x/y/', ['ax', 'xa'], ['ax']],
]);

const runs = ['a 1', 'a 2', 'b 1', 'c 1', 'c 2', 'c 3'];

cases('UNIQUE', [
  ['unique count 1 first', ['a1', 'a2', 'b3'], ['         2a1', '         1b3']],
  ['unique w1', runs, ['a 2', 'b 1', 'c 3']],
  ['unique w1 first', runs, ['a 1', 'b 1', 'c 1']],
  ['unique w1 singles', runs, ['b 1']],
  ['unique w1 multiple', runs, ['a 1', 'a 2', 'c 1', 'c 2', 'c 3']],
  ['unique w1 pairwise', runs, ['b 1', 'c 1']],
  ['unique count 1 | strip', runs, ['2a 2', '1b 1', '3c 3']],
  ['unique pad blank anycase', ['a', 'A '], ['A ']],
  ['unique (1 3)', ['a1b', 'a2b', 'a2c'], ['a2b', 'a2c']],
]);

const MASTERS = '? literal b bee,a ant,b bug,z zoo| split , | l:';

cases('LOOKUP', [
  [`l: lookup w1 ${MASTERS}`, ['b 1', 'c 2'], ['b 1', 'b bee']],
  [`l: lookup w2 w1 master detail ${MASTERS}`, ['1 a'], ['a ant', '1 a']],
  [`l: lookup anycase w1 allmaster ${MASTERS}`, ['B'], ['b bee', 'b bug']],
  [`l: lookup w1 detail allmaster pairwise ${MASTERS}`, ['b'], ['b', 'b bee', 'b', 'b bug']],
  [`l: lookup maxcount 1 w1 details ${MASTERS}`, ['a 1', 'a 2'], ['a 1']],
  [`l: lookup w1 | hole ${MASTERS} | console`, ['b', 'c'], ['c']],
  [`l: lookup w1 | hole ${MASTERS} ? l: | console`, ['z'], ['a ant', 'b bee']],
  [`l: lookup count w1 | hole ${MASTERS} ? l: | strip | console`, ['z', 'z'], ['0a ant', '0b bee', '2z zoo']],
  [`l: lookup w1 | hole ${MASTERS} ? l: ? l: ? l: | console`, [], ['b bug']],
  ['not lookup autoadd', [...'abab'], ['a', 'b']],
]);
