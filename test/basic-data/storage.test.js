// Keyed files and the SQL database as host files: sharing, crashes, disks of other kinds, and the stored formats.
import test from 'ava';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { addFile, runCms, scratchDirectory, startCms, testSession } from '../support/sandbox.js';

const FIXTURES = 'test/fixtures/formats';
const program = (...statements) => [...statements, 'END'].map((text, index) => `${10 * (index + 1)} ${text}`);
const asFile = (lines) => `${lines.join('\n')}\n`;

const SQL_HEADING = 'OPTION BASE 1 : INTEGER RC : DIM RC(20), M$*256';
const sql = (text, ...values) =>
  `CALL SQL (${[`"${text}"`, 'RC()', 'M$', ...values].join(', ')}) : IF RC(1) > 4 THEN PRINT M$`;
const open = (access) => `CALL SYSTEM ("DLBL K A (VSAM") : OPEN #1: "K", ${access}, KEYED, NATIVE`;

const sources = {
  define: [' DEFINE CLUSTER (NAME(K) KEYS(1 0) RECORDSIZE(9 9))'],
  create: program(
    SQL_HEADING,
    sql('CREATE TABLE T (N INTEGER, S CHAR(4000))'),
    sql('INSERT INTO T (N) VALUES (0)'),
    sql('COMMIT'),
  ),
  total: program(SQL_HEADING, sql('SELECT SUM(N) FROM T', 'N'), 'PRINT STR$(N)'),
  add: program(SQL_HEADING, 'FOR I = 1 TO 10', sql('UPDATE T SET N = N + 1'), sql('COMMIT'), 'NEXT I'),
  put: program(open('OUTIN'), 'WRITE #1, USING "FORM C 5": "Apple"'),
  get: program(open('INPUT'), 'READ #1, USING "FORM C 5", KEY = "A": A$', 'PRINT A$'),
};

function disk(t, extra = {}) {
  const entries = Object.entries({ ...sources, ...extra });
  return scratchDirectory(
    t,
    Object.fromEntries(
      entries.map(([name, lines]) => [`${name}.${name === 'define' ? 'amserv' : 'basic'}`, asFile(lines)]),
    ),
  );
}

const leftovers = (directory) => readdirSync(directory).filter((name) => /^\.cms-|\.lock$|-wal$/.test(name));
const waiting = (lines) => [...lines.slice(0, -1), '900 PRINT "waiting"', '910 INPUT A$', '920 END'];

async function kill(t, directory, name) {
  const victim = startCms(t, directory, [`${name}.basic`]);
  await victim.shown('waiting');
  victim.child.kill('SIGKILL');
  await victim.finished;
}

test('a killed writer of a keyed file loses no record and blocks nobody', async (t) => {
  const directory = disk(t, { stall: waiting(sources.put) });
  runCms(directory, ['amserv', 'define']);
  await kill(t, directory, 'stall');
  t.true(existsSync(path.join(directory, 'k.cluster.lock')));
  t.is(runCms(directory, ['get.basic']).stdout, 'Apple\n');
  t.regex(runCms(directory, ['put.basic']).stderr, /BLI-7360/);
  t.deepEqual(leftovers(directory), []);
});

test('work that a killed process had not committed is gone, even if it had reached the disk', async (t) => {
  const doubling = ['FOR I = 1 TO 13', sql("INSERT INTO T SELECT 1, 'x' FROM T"), 'NEXT I'];
  const directory = disk(t, { stall: waiting(program(SQL_HEADING, sql('UPDATE T SET N = 500'), ...doubling)) });
  runCms(directory, ['create.basic']);
  await kill(t, directory, 'stall');
  t.true(readFileSync(path.join(directory, 'sql.database-wal')).length > 1_000_000);
  runCms(directory, ['add.basic']);
  t.is(runCms(directory, ['total.basic']).stdout, '10\n');
  t.deepEqual(leftovers(directory), []);
});

test('writers in several processes take turns', async (t) => {
  const directory = disk(t);
  runCms(directory, ['create.basic']);
  const runs = await Promise.all([1, 2, 3].map(() => startCms(t, directory, ['add.basic']).finished));
  t.is(runs.map(({ stdout, stderr }) => stdout + stderr).join(''), '');
  t.is(runCms(directory, ['total.basic']).stdout, '30\n');
});

test('readers do not wait for one another', async (t) => {
  const directory = disk(t, { stall: waiting(sources.get) });
  runCms(directory, ['--line'], { input: 'amserv define\nrun put basic\n' });
  await startCms(t, directory, ['stall.basic']).shown('waiting');
  t.is(runCms(directory, ['get.basic']).stdout, 'Apple\n');
});

/** Compiles and runs the lines, and gives what the run showed. */
function runIn({ session }, lines) {
  addFile(session, 'P BASIC A', lines);
  session.topLevel(() => session.execute('PIPE CMS BASIC P | HOLE'));
  session.topLevel(() => session.execute('PIPE CMS BASICRUN P | > P OUTPUT A'));
  return session.disks.find({ name: 'P', type: 'OUTPUT', mode: 'A' })?.readAll().join('\n');
}

test('a disk in memory holds keyed files and a database', (t) => {
  const machine = testSession(t);
  machine.session.disks.access('A', new MemoryVolume());
  addFile(machine.session, 'D AMSERV A', sources.define);
  t.is(machine.session.execute('AMSERV D'), 0);
  for (const name of ['put', 'create', 'add']) runIn(machine, sources[name]);
  t.is(runIn(machine, sources.get), 'Apple');
  t.is(runIn(machine, sources.total), '10');
  t.deepEqual(readdirSync(machine.directory), []);
});

/** A session whose B-disk is read-only and holds a fixture under another name. */
function withFixture(t, fixture, hostName, alter = (bytes) => bytes) {
  const machine = testSession(t);
  const directory = path.join(machine.directory, '..', 'b');
  cpSync(path.join(FIXTURES, fixture), path.join(directory, hostName));
  writeFileSync(path.join(directory, hostName), alter(readFileSync(path.join(directory, hostName))));
  machine.session.disks.access('B', machine.session.disks.directory(directory), { readOnly: true });
  return machine;
}

const readFixture = program(
  'CALL SYSTEM ("DLBL K B (VSAM") : OPEN #1: "K", INPUT, KEYED, NATIVE',
  'READ #1, USING "FORM C 5", KEY = "A": A$ : PRINT A$',
  'OPEN #2: "K", OUTIN, KEYED, NATIVE IOERR 40',
  'PRINT STR$(ERR)',
);

test('a version 1 keyed file can be read from a read-only disk, but not changed', (t) => {
  t.is(runIn(withFixture(t, 'keyed-1.cluster', 'k.cluster'), readFixture), 'Apple\n-7318');
});

test('a newer or damaged keyed file is refused by name', (t) => {
  const refusal = (alter) => runIn(withFixture(t, 'keyed-1.cluster', 'k.cluster', alter), readFixture);
  t.regex(
    refusal((bytes) => bytes.fill(2, 63, 64)),
    /K CLUSTER B.*version 2 needs a newer cms-host/i,
  );
  t.regex(
    refusal((bytes) => bytes.fill(255, 4096)),
    /K CLUSTER B.*is damaged/i,
  );
  t.regex(
    refusal((bytes) => bytes.subarray(0, 5000)),
    /K CLUSTER B.*is damaged/i,
  );
});

test('a keyed file whose keys are out of order is refused, not read for ever', (t) => {
  const disorder = (bytes) => bytes.fill('A', bytes.indexOf('Beech'), bytes.indexOf('Beech') + 1);
  const lines = program(readFixture[0].slice(3), 'READ #1, USING "FORM C 5": A$ : GOTO 20');
  t.regex(runIn(withFixture(t, 'keyed-1.cluster', 'k.cluster', disorder), lines), /K CLUSTER B.*is damaged/i);
});

test('a version 1 database can be read from a read-only disk, but not changed', (t) => {
  const lines = program(
    SQL_HEADING,
    'CALL SYSTEM ("FILEDEF SQLDB DISK OLD DATABASE B")',
    sql('SELECT NAME, HALF FROM HALVES', 'A$', 'N'),
    'PRINT A$; N',
    sql('DELETE FROM SHOP.PARTS'),
  );
  t.regex(runIn(withFixture(t, 'sql-1.database', 'old.database'), lines), /^BOLT 6.25 ?\nDisk B is read-only$/);
});

test('a version 1 module runs', (t) => {
  const { session } = withFixture(t, 'program-1.module', 'old.module');
  t.is(session.execute('OLD 21'), 42);
});
