// The stored formats: as this release wrote them, as other tools read them, and damaged.
import test from 'ava';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { runTyped } from '../../src/kernel/command-loop.js';
import { decodeRun } from '../../src/storage/spool/runs.js';
import { addFile, testSession } from '../support/sandbox.js';

const FIXTURES = 'test/fixtures/formats';

function machine(t) {
  const { session, terminal, directory } = testSession(t);
  t.teardown(() => session.close());
  const enter = (...lines) => {
    const returnCode = lines.map((line) => runTyped(line, session)).at(-1);
    return { returnCode, shown: terminal.take().all };
  };
  const records = (name, type) => session.disks.find({ name, type, mode: 'A' })?.readAll();
  return { session, directory, enter, records };
}

test('a version 1 spool opens', (t) => {
  const { session, enter, records } = machine(t);
  cpSync(`${FIXTURES}/spool-1`, `${session.home}/spool`, { recursive: true });
  t.is(enter('PRINTOUT PRT').shown, 'Title\n\nback\\slash\n');
  t.is(enter('RECEIVE', 'DISK LOAD').returnCode, 0);
  t.deepEqual(records('SENT', 'DATA'), ['one', 'twö']);
  t.deepEqual(records('CARDS', 'DATA'), ['fixed     ']);
});

test('a damaged, foreign or newer spool file is named and passed over', (t) => {
  const { session, enter } = machine(t);
  const spool = `${session.home}/spool`;
  cpSync(`${FIXTURES}/spool-1`, spool, { recursive: true });
  writeFileSync(`${spool}/0001.info`, readFileSync(`${spool}/0001.info`, 'utf8').replace('"version":1', '"version":2'));
  truncateSync(`${spool}/0002.info`, 40);
  writeFileSync(`${spool}/0004.info`, '{}');
  const { shown } = enter('CP QUERY FILES');
  t.regex(shown, /spool 0001 was passed over: it is from a newer release/);
  t.regex(shown, /spool 0002 was passed over: its description is damaged/);
  t.regex(shown, /spool 0004 was passed over: it is not a cms-host spool file/);
  t.regex(shown, /FILES: 0001 RDR, {3}NO PRT/);
});

test('a version 1 run record opens', (t) => {
  t.like(decodeRun(4242, readFileSync(`${FIXTURES}/run-1.json`)), { userId: 'TESTER', command: 'nightly all' });
});

test('a version 1 tape loads', (t) => {
  const { directory, enter, records } = machine(t);
  cpSync(`${FIXTURES}/dump-1.aws`, `${directory}/old.aws`);
  t.is(enter('CP ATTACH old.aws 181 R/O', 'TAPE LOAD').returnCode, 0);
  t.deepEqual(records('SENT', 'DATA'), ['one', 'twö']);
  t.deepEqual(records('CARDS', 'DATA'), ['fixed     ']);
  t.deepEqual(records('WIDE', 'DATA'), ['日本']);
});

test('a tape that is cut short says where, and leaves the disk file alone', (t) => {
  const { session, directory, enter, records } = machine(t);
  addFile(session, 'MY DATA A1', Array(3).fill('x'.repeat(500)));
  enter('CP ATTACH t.aws 181', 'TAPE DUMP MY DATA (BLKSIZE 800', 'TAPE REW');
  addFile(session, 'MY DATA A1', ['newer']);
  // Each block is a 6-byte header, a 5-byte prefix and 800 bytes of data.
  truncateSync(`${directory}/t.aws`, 811 * 2);
  t.like(enter('TAPE LOAD (NOPRINT'), { returnCode: 40, shown: 'DMSTPJ010E Premature EOF on file on TAP1(181)\n' });
  truncateSync(`${directory}/t.aws`, 811 + 100);
  t.deepEqual(enter('TAPE REW', 'TAPE LOAD (NOPRINT'), {
    returnCode: 100,
    shown: 'DMSTPJ110S Error reading TAP1(181): the image is damaged at byte 811: it ends within a block\n',
  });
  t.deepEqual(records('MY', 'DATA'), ['newer']);
});

const hasHercules = spawnSync('which', ['tapemap']).status === 0;
const withHercules = hasHercules || process.env.CI ? test : test.skip;
const NOTICE = hasHercules ? '' : ' (needs the hercules package)';

withHercules(`tapemap reads a tape that we wrote${NOTICE}`, (t) => {
  const { session, directory, enter } = machine(t);
  addFile(session, 'MY DATA A1 F 80', Array(60).fill('card'));
  enter('CP ATTACH t.aws 181', 'TAPE WVOL1 SAVE01 ADA', 'TAPE FSF', 'TAPE DUMP MY DATA (WTM');
  enter('FILEDEF INMOVE DISK MY DATA', 'FILEDEF OUTMOVE TAP1 (RECFM FB LRECL 80 BLKSIZE 2000', 'MOVEFILE');
  const { stdout, stderr } = spawnSync('tapemap', [`${directory}/t.aws`], { encoding: 'utf8' });
  const map = stdout + stderr;
  t.regex(map, /VOL1SAVE010 {30}ADA/);
  // 4,800 bytes are two dump blocks and a directory block, or two blocks of 25 cards and one of 10.
  t.regex(map, /File 2: Blocks=3, block size min=4101, max=4101/);
  t.regex(map, /File 3: Blocks=3, block size min=800, max=2000/);
});

withHercules(`we read the label of a tape that hetinit wrote${NOTICE}`, (t) => {
  const { directory, enter } = machine(t);
  spawnSync('hetinit', ['-d', `${directory}/h.aws`, 'HERC01', 'OWNER']);
  t.regex(enter('CP ATTACH h.aws 181', 'TAPE DVOL1').shown, /^VOL1HERC01.* OWNER/m);
});
