import test from 'ava';
import { cmsExec, exec2 } from '../../src/exec/index.js';

const source = (lines) => ({ name: 'T', type: 'EXEC', mode: 'A1', label: 'T EXEC', isFixed: false, lines });

/** Each finding as its column and its return code, or `warning`. */
const findings = (language, lines) =>
  language.check(source(lines)).map(({ line, column, message, isWarning }) => {
    return `${line}:${column} ${isWarning ? 'warning' : /\d+/.exec(message)[0]}`;
  });

const exec2Faults = {
  '&GOTO -NOWHERE': '2:7 10006',
  '-L &IF &A = 1 &CALL 9': '2:21 10006',
  '&ERROR &GOTO': '2:8 10010',
  '&IF A IS B &EXIT': '2:7 10008',
  '&IF A =': '2:1 10008',
  '&A = 2 * 3': '2:8 10009',
  '&A = &B +': '2:9 10009',
  '&A = &B + ONE': '2:11 10012',
  '&A = LENGTH OF X': '2:6 10014',
  '&A = &LENGHT OF X': '2:6 warning',
  '&A = &LEFT OF X': '2:6 10010',
  '&A = &LENGTH OF X Y': '2:19 10011',
  '&A = -F OF X': '2:6 10006',
  '&LOOP -END 3': '2:7 10015',
  '&LOOP 2 3': '2:7 10015',
  '&LOOP 1 OFTEN': '2:9 10017',
  '&LOOP 1 WHILE A': '2:9 10008',
  '&BEGTYPE -END': '2:10 10006',
  '&TRACE SOME': '2:8 10011',
  '&READ VARS &A B': '2:15 10007',
  '&EXIT BAD': '2:7 10012',
  '&CONTROL OFF': '2:1 warning',
};

for (const [line, expected] of Object.entries(exec2Faults)) {
  test(`EXEC 2 check: ${line}`, (t) => t.deepEqual(findings(exec2, ['&TRACE', line, '&EXIT']), [expected]));
}

const cmsExecFaults = {
  '&GOTO -NOWHERE': '1:7 802',
  '&IF &1 IS B &EXIT': '1:8 808',
  '&CONTROL OFF LOUD': '1:14 807',
  '&INDEX = 1': '1:1 810',
  '&A.B = 1': '1:1 819',
  '&A = B C': '1:8 809',
  '&LOOP -END 2': '1:7 815',
  '&LOOP 1': '1:1 807',
  '&SPACE TWO': '1:8 812',
  '&BEGTYPE': '1:1 warning',
  '&TYEP HELLO': '1:1 warning',
  [`&TYPE${' A'.repeat(32)}`]: '1:69 813',
};

for (const [line, expected] of Object.entries(cmsExecFaults)) {
  test(`CMS EXEC check: ${line}`, (t) => t.deepEqual(findings(cmsExec, [line, '&EXIT']), [expected]));
}

test('data lines, and whatever a variable could make right, pass the check', (t) => {
  const common = ['&GOTO &WHERE', '&IF &A &OP &B &EXIT', '&A = &NULL X', '&1 &2 FILE', '&CMD = TYPE', '&CMD X'];
  const data = ['&GOTO -NOWHERE'];
  t.deepEqual(findings(exec2, ['&TRACE', ...common, '&BEGTYPE', ...data, '&BEGSTACK -E', ...data, '-E']), []);
  t.deepEqual(findings(cmsExec, [...common, '&A = &LITERAL &B', "&A = X'FF + 1", '&BEGTYPE', ...data, '&END']), []);
});
