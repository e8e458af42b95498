import test from 'ava';
import { runTyped } from '../../src/kernel/command-loop.js';
import { addFile, testSession } from '../support/sandbox.js';

function run(t, lines, format = '') {
  const { session, terminal } = testSession(t);
  addFile(session, `T EXEC A1 ${format}`.trim(), lines);
  return { returnCode: runTyped('T', session), shown: terminal.take().all };
}

const long = (length) => 'X'.repeat(length);

// The return code, its text in the manual, the line at fault, and a script's lines after its first.
const exec2Errors = [
  [10002, 'WRONG FILE FORMAT', 2, `&TYPE ${long(250)}`],
  [10003, 'WORD TOO LONG', 3, `&A = ${long(200)}`, '&A = &CONCAT OF &A &A'],
  [10003, 'WORD TOO LONG', 2, '&A = &LEFT OF X 2000000000'],
  [10004, 'STATEMENT TOO LONG', 3, `&A = ${long(200)}`, '&TYPE &A &A &A'],
  [10005, 'INVALID CONTROL WORD', 2, '&LENGTH OF X'],
  [10006, 'LABEL NOT FOUND', 2, '&GOTO -NOWHERE'],
  [10006, 'LABEL NOT FOUND', 2, '&CALL 3'],
  [10006, 'LABEL NOT FOUND', 2, '&BEGTYPE -END'],
  [10007, 'INVALID VARIABLE NAME', 2, '&READ VARS NAME'],
  [10008, 'INVALID FORM OF CONDITION', 2, '&IF &NONE = 1 &EXIT'],
  [10009, 'INVALID ASSIGNMENT', 2, '&A = 2 * 3'],
  [10009, 'INVALID ASSIGNMENT', 2, '&A = 2 +'],
  [10010, 'MISSING ARGUMENT', 2, '&A = &LEFT OF X'],
  [10010, 'MISSING ARGUMENT', 2, '&GOTO &NONE'],
  [10011, 'INVALID ARGUMENT', 2, '&TRACE SOME'],
  [10011, 'INVALID ARGUMENT', 2, '&A = &PIECE OF ABC 0'],
  [10011, 'INVALID ARGUMENT', 2, '&SKIP -2'],
  [10012, 'CONVERSION ERROR', 2, '&A = ONE + 1'],
  [10012, 'CONVERSION ERROR', 2, '&BUFFER BIG'],
  [10013, 'NUMERIC OVERFLOW', 2, '&A = 2147483647 + 1'],
  [10013, 'NUMERIC OVERFLOW', 2, '&A = &MULT OF 65536 65536'],
  [10013, 'NUMERIC OVERFLOW', 2, '&A = &DIV OF -2147483648 -1'],
  [10014, 'INVALID FUNCTION NAME', 2, '&A = LENGTH OF X'],
  [10015, 'END OF FILE FOUND IN LOOP', 3, '&LOOP 5 2', '&A = 1'],
  [10016, 'DIVISION BY ZERO', 2, '&A = &DIV OF 1 0'],
  [10017, 'INVALID LOOP CONDITION', 2, '&LOOP 1 OFTEN', '&A = 1'],
  [10019, 'ERROR RETURN DURING &ERROR ACTION', 3, '&ERROR NOSUCH', 'NOSUCH'],
  [10020, 'ASSIGNMENT TO UNSET ARGUMENT', 2, '&1 = X'],
  [10021, 'STATEMENT OUT OF CONTEXT', 2, '&RETURN'],
  [10021, 'STATEMENT OUT OF CONTEXT', 3, '&STACK &BEGTYPE', '&READ'],
  [10097, 'INSUFFICIENT STORAGE AVAILABLE', 2, '-AGAIN &CALL -AGAIN'],
];

for (const [returnCode, text, line, ...lines] of exec2Errors) {
  test(`EXEC 2 error ${returnCode}: ${lines.at(-1).slice(0, 40)}`, (t) => {
    const shown = `DMSEXE085E Error in T EXEC A1, line ${line} - ${text}\n`;
    t.deepEqual(run(t, ['&TRACE', ...lines]), { returnCode, shown });
  });
}

const cmsExecErrors = [
  [802, '&SKIP OR &GOTO ERROR', 2, '&GOTO -NOWHERE'],
  [802, '&SKIP OR &GOTO ERROR', 2, '&GOTO 3'],
  [802, '&SKIP OR &GOTO ERROR', 2, '&SKIP -2'],
  [804, 'TOO MANY ARGUMENTS', 2, `&ARGS${' A'.repeat(31)}`],
  [805, 'MAX DEPTH OF LOOP NESTING EXCEEDED', 6, ...Array(5).fill('&LOOP -END 2'), '-END'],
  [807, 'INVALID SYNTAX', 2, '&CONTROL LOUD'],
  [807, 'INVALID SYNTAX', 2, '&LOOP 1 4096', '&CONTINUE'],
  [808, 'INVALID FORM OF CONDITION', 2, '&IF &1 EQ X &EXIT'],
  [809, 'INVALID ASSIGNMENT', 2, '&YEAR = &LITERAL OF 1982'],
  [810, 'MISUSE OF SPECIAL VARIABLE', 2, '&31 = X'],
  ...['&EXEC', '&GLOBAL', '&INDEX', '&LINENUM', '&READFLAG', '&TYPEFLAG', '&*', '&$'].map((name) => [
    810,
    'MISUSE OF SPECIAL VARIABLE',
    2,
    `${name} = 1`,
  ]),
  [811, 'ERROR IN &ERROR ACTION', 3, '&ERROR NOSUCH', 'NOSUCH'],
  [812, 'CONVERSION ERROR', 2, '&A = ONE + 1'],
  [812, 'CONVERSION ERROR', 2, '&GLOBAL1 = X'],
  [812, 'CONVERSION ERROR', 2, '&RETCODE = X'],
  [812, 'CONVERSION ERROR', 3, '&HEX ON', "&A = X'G1"],
  [813, 'TOO MANY TOKENS IN STATEMENT', 2, `&TYPE${' A'.repeat(32)}`],
  [813, 'TOO MANY TOKENS IN STATEMENT', 2, `&READ VARS${' &A'.repeat(18)}`],
  [814, 'MISUSE OF BUILT-IN FUNCTION', 2, '&TYPE &LENGTH ABC'],
  [814, 'MISUSE OF BUILT-IN FUNCTION', 2, '&A = 1 + &LENGTH ABC'],
  [814, 'MISUSE OF BUILT-IN FUNCTION', 2, '&A = &SUBSTR ABC 0'],
  [815, 'EOF FOUND IN LOOP', 3, '&LOOP -END 2', '&CONTINUE'],
  [816, 'INVALID CONTROL WORD', 2, '&LITERAL &WHAT'],
  [817, 'EXEC ARITHMETIC UNDERFLOW', 2, '&A = -9999999 - 1'],
  [818, 'EXEC ARITHMETIC OVERFLOW', 2, '&A = 99999999 + 1'],
  [819, 'SPECIAL CHARACTER IN VARIABLE SYMBOL', 2, '&A.B = 1'],
];

for (const [returnCode, text, line, ...lines] of cmsExecErrors) {
  test(`CMS EXEC error ${returnCode}: ${lines.at(-1).slice(0, 40)}`, (t) => {
    const shown = `DMSEXT072E Error in EXEC file T, line ${line}: ${text}\n`;
    t.deepEqual(run(t, ['&CONTROL OFF', ...lines]), { returnCode, shown });
  });
}

test('CMS EXEC error 803: fixed records of more than 130 characters', (t) => {
  t.is(run(t, [`* ${long(140)}`], 'F 200').returnCode, 803);
});

test('CMS EXECs nest 199 deep and no more', (t) => {
  const { shown } = run(t, ['&CONTROL OFF', '&IF &GLOBAL >= 199 &TYPE &GLOBAL', 'EXEC T']);
  t.is(shown, '199\nDMSEXT4006S EXECs are nested more than 199 deep\n');
});
