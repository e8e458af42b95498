import test from 'ava';
import { exceptionTests, programTests, runBasic } from './support.js';

const ENDED = 'PROGRAM EXECUTION TERMINATED.';

programTests(test, [
  [
    'FOR fixes its limit and passes it',
    'N=2\nFOR I=1 TO N : N=9 : NEXT I\nFOR J=1 TO 0 : NEXT J\nFOR K=1 TO 0 STEP -.25 : NEXT K\nPRINT I;J;K',
    [' 3  1 -.25'],
  ],
  [
    'DO, EXIT IF and LOOP',
    'DO WHILE A<9\nA=A+1\nDO : B=B+1 : LOOP UNTIL B>=A*2\nEXIT IF A=3\nLOOP\nPRINT A;B',
    [' 3  6'],
  ],
  ['IF on one line', 'IF 1=2 THEN PRINT "A" : PRINT "B" ELSE PRINT "C" : PRINT "D"', ['C', 'D']],
  [
    'SELECT',
    'FOR I=1 TO 4\nSELECT I\nCASE <2, 4\nPRINT "A";\nCASE 2 TO 2.5\nPRINT "B";\nCASE ELSE\nPRINT "C";\nEND SELECT\nNEXT I',
    ['ABCA'],
  ],
  [
    'ON GOSUB',
    'FOR I=1 TO 3\nON I GOSUB A,B ELSE PRINT "E";\nNEXT I\nSTOP\nA: PRINT "A";\nB: PRINT "B"; : RETURN',
    ['ABBE'],
  ],
  ['a function keeps its last result', 'DEF F(X)\nIF X>0 THEN F=X\nFNEND\nX=5 : PRINT F(2);F(0);X', [' 2  2  5']],
  [
    'a SUB recurses, by reference',
    'CALL F(5,A(1)) : PRINT A(1)\nEND\nSUB F(N,R)\nIF N=0 THEN R=1 : SUBEXIT\nCALL F(N-1,R) : R=R*N\nEND SUB',
    [' 120'],
  ],
  ['one variable passed twice', 'CALL S(X,X) : PRINT X\nEND\nSUB S(A,B)\nA=1 : B=B+1\nEND SUB', [' 2']],
  [
    'an array takes the base of each unit',
    'DIM A(5,10)\nA(0,0)=1 : A(5,10)=2\nCALL S(A(,))\nEND\nSUB S(D(,))\nOPTION BASE 1\nPRINT D(1,1)+D(6,11)\nEND SUB',
    [' 3'],
  ],
  [
    'COMMON is matched by position',
    'COM A,B$*3\nA=1 : CALL S : PRINT B$\nEND\nSUB S\nCOM X,Y$*3\nY$=STR$(X+1)\nEND SUB',
    ['2'],
  ],
  ['RETRY is by statement', 'ON ZDIV GOTO FIX\nPRINT "A" : X=6/D : PRINT X\nSTOP\nFIX: D=2 : RETRY', ['A', ' 3']],
  [
    'CONTINUE comes back into a loop',
    'ON ERROR GOTO H\nFOR I=9 TO 12 : A(I)=1 : N=N+1 : NEXT I\nPRINT N;E\nSTOP\nH: E=E+1 : CONTINUE',
    [' 4  2'],
  ],
  [
    'an exception leaves functions until it reaches its handler',
    '10 ON OFLOW GOTO 110\n20 DEF A(P)=X/P\n30 DEF B(P)\n40 ON ZDIV GOTO 70\n50 B=A(P)\n60 GOTO 80\n70 PRINT "ZDIV";LINE\n80 FNEND\n90 X=1E600 : Y=B(0)\n95 Y=B(1E-600)\n100 Y=A(0)\n110 PRINT "OFLOW";LINE\n120 CONTINUE',
    [
      'ZDIV 50',
      'OFLOW 95',
      'BLI03001W LINE 100. DIVISION BY ZERO.',
      `BLI10010S LINE 100. THE EXCEPTION HANDLER IS IN A FUNCTION THAT IS NOT ACTIVE. ${ENDED}`,
    ],
  ],
  [
    "a SUB does not have its caller's handlers",
    '10 ON ERROR GOTO 30\n20 CALL S\n30 END\n40 SUB S\n50 RETURN\n60 END SUB',
    [`BLI10002S LINE 50. RETURN WITHOUT GOSUB. ${ENDED}`],
  ],
  ['IGNORE', 'ON SOFLOW IGNORE : ON ZDIV IGNORE\nDIM A$*2\nA$="ABC" : PRINT A$;-1/0', ['AB-1.E+999']],
  [
    'an array that is too large',
    '10 DIM A(32767,32767)',
    [`BLI-5008S LINE 10. AN ARRAY IS TOO LARGE: THE LIMIT IS 32000000 ELEMENTS. ${ENDED}`],
  ],
  ['CALL SYSTEM gives its return code', 'ON ERROR GOTO H\nCALL SYSTEM("MAKEBUF")\nH: PRINT ERR;CODE', ['-11002  1']],
  [
    'TRACE',
    '10 DEBUG ON : TRACE ON\n20 A=1\n30 GOTO 50\n40 A=2\n50 END',
    ['TRACE ASSIGNMENT AT LINE 20 VALUE: 1', 'TRACE BRANCH FROM LINE 30 TO LINE 50'],
  ],
]);

exceptionTests(test, [
  ['ON 3 GOTO CAUGHT', 10001],
  ['SELECT 1\nCASE 2\nEND SELECT', 10003],
  ['RETRY', -10008],
  ['CAUSE 77', 77],
  ['DEF F(X)=F(X)\nY=F(1)', -10005],
  ['AGAIN: GOSUB AGAIN', -5006],
  ['CALL ONE(X)', -4103],
  ['CALL NONE', -10013],
  ['CALL GDDM(1)', -10013],
  ['CHAIN "NONE"', 10004],
  ['GOTO NOWHERE', -10009],
]);

test('endless recursion is an exception', (t) => {
  const { lines, returnCode } = runBasic(t, '10 CALL S\n20 END\n30 SUB S\n40 CALL S\n50 END SUB');
  t.deepEqual([lines, returnCode], [[`BLI-5006S LINE 40. GOSUB OR CALL IS NESTED TOO DEEPLY. ${ENDED}`], 32]);
});

test('an interrupt reaches a tight loop', (t) => {
  const { session } = runBasic(t, 'END');
  session.attention.raise(1);
  t.deepEqual(runBasic(t, 'ON ATTN GOTO H\nDO : LOOP\nH: PRINT ERR', { session }).lines, ['-12001']);
});
