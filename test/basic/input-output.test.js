import test from 'ava';
import { exceptionTests, programTests, runBasic } from './support.js';

// From the Language Reference's tables, where they agree with their own widths.
const EDITED = [
  ['$$,$$$.##', 0.25, '     $.25'],
  ['####', -12, ' -12'],
  ['****', -12, '-*12'],
  ['%%%%', -12, '-012'],
  ['##,###,###', -99999, '   -99,999'],
  ['***,***', 100, '****100'],
  ['###.##', 12.145, ' 12.15'],
  ['###.##^^^^', 5, '500.00E-02'],
  ['##.###^^^', -255.555, '-2.556E+2'],
  ['--%', 123, '123'],
  ['+++%', 123, '+123'],
  ['$$$####', -12, '  $ -12'],
  ['$$$****', -12, ' $-**12'],
  ['$****', -12, '$-*12'],
  ['>####', '"ab"', '   ab'],
  ['FORM PIC(#####)', 63, '00063'],
  ['FORM PIC(***##)', -6, '-**06'],
  ['FORM PIC($$$##)', 243, ' $243'],
  ['FORM PIC($$$##)', -6, '  $-6'],
  ['FORM PIC(+++##)', -6, '  -06'],
  ['FORM PIC(##/##/##)', 20289, '02/02/89'],
  ['FORM PIC(ZZZZDB)', -123, ' 123DB'],
  ['FORM PIC(***,***.##)', 1000, '**1,000.00'],
  ['FORM PIC(####.###)', -77, '-077.000'],
  ['FORM PIC(***.**)', 0, '******'],
  ['FORM N7.1', 3.45, '    3.5'],
  ['FORM X2,G3', 7, '    7'],
];
for (const [layout, value, shown] of EDITED) {
  test(`${value} USING ${layout}`, (t) => t.deepEqual(runBasic(t, `PRINT USING "${layout}": ${value}`).lines, [shown]));
}

const zones = (...items) =>
  items
    .map((item) => item.padEnd(20))
    .join('')
    .trimEnd();
const NATIVE = 'OPEN #1: "N", NATIVE';
const RELATIVE = `${NATIVE}, RELATIVE, FIXED 4\nF: FORM C4`;

programTests(test, [
  [
    'zones',
    'PRINT 1,2,3,4,5\nPRINT ,,,"longer than the last zone"',
    [zones(' 1', ' 2', ' 3', ' 4'), ' 5', '', 'longer than the last zone'],
  ],
  [
    'TAB and MARGIN',
    'PRINT TAB(3);"abc";TAB(2);"d"\nMARGIN LEFT 3 RIGHT 17\nPRINT TAB(2);"e"\nPRINT RPT$("x",16)',
    ['  abc', ' d', '   e', `  ${'x'.repeat(15)}`, '  x'],
  ],
  [
    'arrays and scalars in an IMAGE',
    'OPTION BASE 1\nDIM A(2,2),B(1)\nMAT A=(1) : MAT B=(2)\nPRINT USING I: MAT A,3,4,MAT B,5,6,7,8\nI: IMAGE:_#_#_#',
    ['_1_1_', '', '_1_1_', '', '_3_4_', '_2_', '', '_5_6_7', '_8_'],
  ],
  ['FORM controls', 'N%=2\nPRINT USING F: "a",1,2\nF: FORM C1,SKIP 2,POS N%+1,N%*N2,"!"', ['a', '', '   1 2!']],
  [
    'a reply may skip, repeat, continue and stop',
    'B=9 : F=8\nINPUT A,B,C,D,E$,F\nK=CNT : PRINT A;B;C;D;E$;F;K',
    [' 1  9  3  3 x,y 8  4'],
    ['1,,2*3,', '"x,y"/'],
  ],
  [
    'a faulty reply assigns nothing',
    '10 INPUT A,B\n20 PRINT A;B',
    ['BLI08002W LINE 10. THE REPLY HAS TOO FEW VALUES. ENTER THE LINE AGAIN.', ' 0  2'],
    ['1', ',2'],
  ],
  ['INPUT can size an array', 'INPUT N,MAT A(N)\nLINPUT L$\nPRINT SUM(A);L$', [' 15  a,"b'], ['2,4,5,6', ' a,"b']],
  [
    'DATA and RESTORE',
    'READ A,B$,C$ : RESTORE TWO : READ D\nREAD E EOF DONE\nDONE: PRINT A;B$;C$;D;ERR\nDATA 2*1.0\nTWO: DATA 7',
    [' 1 1.07 7  8001'],
  ],
  [
    'OUTPUT appends unless BEGIN is given',
    'FOR I=1 TO 2 : OPEN #1: "D", OUTPUT : PRINT #1: I;",a" : CLOSE #1 : NEXT I\nOPEN #1: "D"\nDO : INPUT #1: N,A$ EOF DONE : PRINT N;A$ : LOOP\nDONE: PRINT FILE(1);FILENUM;FILE$(1)',
    [' 1 a', ' 2 a', ' 10  1 D'],
  ],
  [
    'INTERNAL keeps every digit',
    'OPEN #1: "I", INTERNAL, OUTIN\nA=1/3 : WRITE #1: A,"x"&CHR$(37),-7,I%\nRESET #1\nREAD #1: B,B$,C,SKIP REST\nPRINT A-B;LEN(B$);C',
    [' 0  2 -7'],
  ],
  [
    'a stream',
    'OPEN #1: "S", INTERNAL, STREAM, OUTPUT\nPUT #1: 1,2,3 : CLOSE #1\nOPEN #1: "S", INTERNAL, STREAM\nGET #1: A : GET #1: B,C : PRINT A;B;C',
    [' 1  2  3'],
  ],
  [
    'binary fields',
    `${NATIVE}\nWRITE #1, USING F: 3.45,-3.29,-2,.5,.1,1/3,7\nF: FORM ZD7.2,PD3.1,B2,S,L,ND,NI\nRESET #1\nREAD #1, USING F: A,B,C,D,E,G,H\nREREAD #1, USING "FORM C7": A$\nPRINT A;B;C;D;E;G;H;A$;RLN(1)`,
    [' 3.45 -3.3 -2  .5  .1  .333333  7 000034E 40'],
  ],
  [
    'a relative file',
    `${RELATIVE}\nWRITE #1, USING F, REC=5: "five" : WRITE #1, USING F, REC=2: "two" : WRITE #1, USING F, REC=3: "x"\nDELETE #1, REC=3\nREWRITE #1, USING "FORM X3,C1", REC=2: "!"\nCLOSE #1\nOPEN #1: "N", NATIVE, RELATIVE\nDO : READ #1, USING F: A$ EXIT E : PRINT REC(1);A$ : LOOP\nE: EXIT EOF DONE\nDONE: END`,
    [' 2 two!', ' 5 five'],
  ],
  [
    'carriage control and ENDPAGE',
    'OPEN #1: "P, DEVICE PRINTER", OUTPUT\nMARGIN #1 BOTTOM 2\nFOR I=1 TO 3 : PRINT #1: STR$(I) : NEXT I\nPRINT #1: "4" ENDPAGE FULL\nSTOP\nFULL: CLOSE #1 : OPEN #1: "P"\nLINPUT #1: A$,B$,C$ : PRINT A$;B$;C$',
    [' 1 213'],
  ],
]);

exceptionTests(test, [
  ['OPEN #1: "NONE"', -7320],
  ['OPEN #1: "A B C D"', -7340],
  ['OPEN #256: "A"', 7001],
  ['PRINT #1: 1', 7004],
  [`${NATIVE}\n${NATIVE}`, 7003],
  [`${NATIVE}\nPRINT #1: 1`, -7310],
  [`${NATIVE}\nWRITE #1: 1`, -7314],
  [`${NATIVE}\nREAD #1, USING "FORM C1", KEY="A": A$`, 7203],
  [`${NATIVE}\nREWRITE #1, USING "FORM C1": "A"`, -7348],
  [`${NATIVE}, FIXED 2\nWRITE #1, USING "FORM C3": "A"`, -7335],
  [`${NATIVE}, FIXED 2 : CLOSE #1\n${NATIVE}, FIXED 3`, -7339],
  [`${RELATIVE}\nREAD #1, USING F, REC=1: A$`, -7356],
  [`${RELATIVE}\nWRITE #1, USING F: "A"`, -7336],
  [`${RELATIVE}\nDO : WRITE #1, USING F, REC=1: "A" : LOOP`, 7308],
  ['PRINT USING "#": 10', -8328],
  ['PRINT USING "FORM N1": 10', -8326],
  ['PRINT USING "#": "AB"', -7319],
  ['PRINT USING "NONE": 1', -8301],
  ['PRINT USING "FORM PD3": 1', -7337],
  ['READ A\nDATA X', 8101],
  ['PRINT FIELDS "1,1": 1', -7006],
]);
