// A body with much repeated code is compiled as several functions, which must share its variables and its handlers.
import test from 'ava';
import { programTests } from './support.js';

const PADDING = 'P = P + 1\n'.repeat(70);
const inLargeLoop = (statements) => `TWICE = 2 : FOR R = 1 TO TWICE\n${PADDING}${statements}\n${PADDING}NEXT R`;

programTests(test, [
  [
    'an inner loop leaves its values for the rest',
    `${inLargeLoop('FOR I = 1 TO R + 2 : S = S + I / 2 : NEXT I')}\nPRINT P; S; I\nEND`,
    [' 280  8  5'],
  ],
  [
    'a handler sees what an inner loop had done, and the loop sees what it changes',
    `ON ZDIV GOTO MEND\n${inLargeLoop('D = 2 : FOR I = 1 TO 3 : D = D - 1 : S = S + 6 / D : NEXT I')}
PRINT S\nSTOP\n${PADDING}MEND: PRINT I; S : D = 3 : RETRY\nEND`,
    [' 2  6', ' 2  17', ' 22'],
  ],
  [
    'a function sees the variables of an inner loop',
    `DEF F(X) = X * I\n${inLargeLoop('FOR I = 1 TO 3 : S = S + F(10) : NEXT I')}\nPRINT S\nEND`,
    [' 120'],
  ],
  [
    'a large subprogram recurses and leaves early',
    `CALL DOWN(2)\nEND\nSUB DOWN(N)\nIF N = 0 THEN SUBEXIT\n${inLargeLoop('IF R = 1 THEN CALL DOWN(N - 1)')}
PRINT N; P\nEND SUB`,
    [' 1  280', ' 2  280'],
  ],
]);
