import test from 'ava';
import { runBasic } from './support.js';

test('every faulty line is reported, with a marker under the place', (t) => {
  const { lines, returnCode } = runBasic(t, '10 LET A = B* - C\n20 PRNIT A$\n30 PRINT (1 + &\n   & 2\n40 END');
  t.is(returnCode, 12);
  t.deepEqual(
    lines.map((line) => line.replace(/(BAS\w+) .*/, '$1')),
    [
      ...['10 LET A = B* - C', '              1', '###1) BAS30122S'],
      ...['20 PRNIT A$', '         1', '###1) BAS30164S'],
      ...['   & 2', '      1', '###1) BAS31001S'],
    ],
  );
});

const FAULTS = {
  'FOR I=1 10': 'TO EXPECTED',
  'PRINT "A': 'A CLOSING QUOTE EXPECTED',
  'A$=1': 'A CHARACTER EXPRESSION EXPECTED',
  'IF A THEN STOP': 'A COMPARISON EXPECTED',
  'A=1 : A(1)=2': 'A IS A SIMPLE VARIABLE',
  'X=SIN(1,2)': '1 ARGUMENT EXPECTED',
  'X=INSTR(A$,"B")': 'INSTR IS NOT AN INTRINSIC FUNCTION',
  'MAT A=PI': 'IN PARENTHESES',
  'FOR I=1 TO 2': 'NEXT EXPECTED',
  LOOP: 'DO EXPECTED',
  'EXIT IF A=1': 'DO OR FOR EXPECTED',
  'GOTO IN\nDO\nIN: LOOP': 'INSIDE A BLOCK',
  'OPTION BASE 2': 'FROM 0 TO 1',
  'F: FORM B3': '2, 4 OR 8',
  'GET A': '#FILE NUMBER EXPECTED',
  'ON ERROR IGNORE': 'NOT ALLOWED',
  [`A=${'('.repeat(200)}1${')'.repeat(200)}`]: 'NESTED PARENTHESES',
};
for (const [program, words] of Object.entries(FAULTS)) {
  test(`${program.slice(0, 30).replaceAll('\n', ' / ')} is refused`, (t) => {
    const { lines, returnCode } = runBasic(t, program);
    t.true(returnCode >= 8);
    t.true(lines.join('\n').includes(words), lines.join('\n'));
  });
}
