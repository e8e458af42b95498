import test from 'ava';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { basicSession } from './support.js';

const remarks = (count) => Array.from({ length: count }, (_, index) => `${index + 1} REM`);
const listingIn = (directory, name) =>
  readFileSync(path.join(directory, `${name}.listing`), 'utf8')
    .split('\n')
    .slice(0, -1);

function compiled(t, lines, options, files = {}) {
  const { command, directory } = basicSession(t, { files: { 'prog.basic': `${lines.join('\n')}\n`, ...files } });
  t.is(command(`BASIC PROG (${options}`).returnCode, 0);
  return listingIn(directory, 'prog');
}

test('MAP has COMMON in its own order and the other names in order of name', (t) => {
  const program = [
    '10 COMMON Z$*5, Y(2,3)',
    '20 REAL DOUBLE R : R = SQR(B%)',
    '30 DEF F(X%) = 1',
    '40 CALL S',
    '50 END',
  ];
  const rows = compiled(t, program, 'MAP NOSOURCE').map((record) =>
    record
      .slice(1)
      .replace(/ +v\d+$/, '')
      .trim()
      .replace(/ +/g, ' '),
  );
  t.deepEqual(
    rows.slice(2, -1).filter((row) => !row.startsWith('NAME')),
    [
      'MAIN PROGRAM',
      ...['***** COMMON ALLOCATION *****', 'Z$ CHARACTER*5', 'Y DECIMAL 2 12'],
      ...['***** VARIABLE ALLOCATION *****', 'B% INTEGER', 'R REAL DOUBLE'],
      ...['***** USER-DEFINED FUNCTIONS (DEFS) *****', 'F DECIMAL', 'X% PARAMETER, INTEGER'],
      ...['***** SUBPROGRAMS REFERENCED *****', 'S'],
      ...['***** INTRINSIC FUNCTIONS REFERENCED *****', 'SQR'],
    ],
  );
});

test("LIST puts each line above its code, which uses MAP's location", (t) => {
  const listing = compiled(t, ['10 K% = 77', '20 END'], 'LIST MAP NOSOURCE');
  const location = listing
    .find((record) => record.startsWith(' K%'))
    .split(' ')
    .at(-1);
  const code = listing.slice(listing.indexOf(' 10 K% = 77'), listing.indexOf(' 20 END')).join('\n');
  t.true(code.includes(`${location} = 77`), code);
});

test('XREF counts a variable that is passed to a subprogram as changed, but not an expression', (t) => {
  const listing = compiled(t, ['10 CALL S(A, (B), C + 1)', '20 END'], 'XREF');
  t.deepEqual(
    listing.filter((record) => /^ [A-C] /.test(record)),
    [' A     10*', ' B     10', ' C     10'],
  );
});

test("pages and lines are no longer than the site's options allow", (t) => {
  const program = [...remarks(40), `41 REM ${'X'.repeat(100)}`, '42 END'];
  const listing = compiled(t, program, 'SOURCE', { 'basproc.basopts': 'LSTPAGE 20\nLSTLINE 81\n' });
  const pages = listing.join('\n').split(/\n(?=1)/);
  const depthOf = (page) => page.split('\n').reduce((lines, record) => lines + (record[0] === '0' ? 2 : 1), 0);
  t.deepEqual(pages.slice(0, 2).map(depthOf), [20, 20]);
  t.regex(pages[2], /^1.* PAGE 3\n/);
  t.true(listing.every((record) => record.length <= 81));
  t.is(listing.join('').match(/X/g).length, 100 + 'NOXREF'.match(/X/g).length);
});

test('LIST FORWARD and BACKWARD move by screens from the current line', (t) => {
  const { send } = basicSession(t);
  const program = remarks(70);
  send(...program, 'LIST 5');
  t.deepEqual(send('LIST FORWARD'), program.slice(5, 25));
  t.deepEqual(send('LIST FOR 2'), program.slice(45, 65));
  t.deepEqual(send('LIST BACK'), program.slice(25, 45));
  t.deepEqual(send('LIST BACK 9'), program.slice(0, 20));
});

test('LIST and QUERY write to listing files', (t) => {
  const { send, directory } = basicSession(t, { files: { 'one.basic': '10 END\n', 'one.basdata': '1\n' } });
  send('10 A = 1', '20 PRINT A', 'LIST 20 XREF OUT (PART)', 'QUERY PROG O* OUT(FOUND');
  t.deepEqual(
    listingIn(directory, 'part').filter((record) => /A\b/.test(record)),
    ['020 PRINT A', ' A     20'],
  );
  t.deepEqual(
    listingIn(directory, 'found')
      .slice(2)
      .map((record) => record.slice(1, 21)),
    ['ONE      BASIC    A1'],
  );
});

test('HELP prefers a command, goes back with PRV, and prints with PRT', (t) => {
  const { send, directory } = basicSession(t);
  t.is(send('HELP DEL')[0], 'BASIC DELETE COMMAND');
  t.is(send('HELP DELETE STATEMENT')[0], 'BASIC DELETE');
  t.is(send('PRV')[0], 'BASIC DELETE COMMAND');
  send('PRT');
  t.is(listingIn(directory, 'bashelp')[1], '0BASIC DELETE COMMAND');
  send('PRT MESSAGES', 'CAN');
  t.true(listingIn(directory, 'bashelp').includes(' EXCEPTION CODE: 2001'));
  t.regex(send('PRT').at(-1), /PRT IS NOT A COMMAND/);
  t.regex(send('HELP')[0], /^BAS00007S/);
});
