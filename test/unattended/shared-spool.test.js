// Several processes on one CMS_HOME, some of them killed.
import test from 'ava';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runCms, scratchDirectory, startCms } from '../support/sandbox.js';
import { textOf, until } from './support.js';

const enter = (cwd, ...commands) =>
  runCms(cwd, [], { input: `${commands.join('\n')}\n` }).stdout.replace(/^Ready.*\n/gm, '');
const submit = (cwd, args = []) => runCms(cwd, args, { input: 'spool punch cmsbatch\npunch my job (noh\n' });

test('processes that spool at once lose no file', async (t) => {
  const script = "/* */ arg who; do i = 1 to 25; 'EXECIO 1 PRINT (STRING' who i; 'CP CLOSE PRT'; end\n";
  const cwd = scratchDirectory(t, { 'many.exec': script });
  const writers = ['A', 'B', 'C'];
  await Promise.all(writers.map((who) => startCms(t, cwd, ['many', who]).finished));
  const expected = writers.flatMap((who) => Array.from({ length: 25 }, (_, index) => `${who} ${index + 1}`));
  t.deepEqual(runCms(cwd, ['printout all']).stdout.trim().split(/\n\f/).sort(), expected.sort());
});

test('a long queue is read in order, through changes to it', (t) => {
  const script = `/* */ 'CP SPOOL PUNCH *'
    do i = 1 to 90; 'EXECIO 1 PUNCH (STRING' i; 'CP CLOSE PUNCH'; end
    do i = 1 to 88
      'EXECIO 1 CARD (VAR CARD'; 'CP CLOSE READER'; say 'Card' strip(card)
      if i = 1 then 'CP ORDER READER 90'
      if i = 3 then 'CP PURGE READER 3'
      if i = 4 then 'CP CHANGE READER 5 HOLD'
    end\n`;
  const { stdout } = runCms(scratchDirectory(t, { 'drain.exec': script }), ['drain']);
  const rest = Array.from({ length: 84 }, (_, index) => index + 6);
  t.deepEqual(stdout.match(/(?<=^Card )\d+/gm).map(Number), [1, 90, 2, 4, ...rest]);
});

test('what a killed process was printing is cleared away, and its lock blocks nobody', async (t) => {
  const script = "/* */ do 2000; 'EXECIO 1 PRINT (STRING' copies('x', 100); end; say 'Open'; 'CP SLEEP'\n";
  const cwd = scratchDirectory(t, { 'half.exec': script });
  const { child, shown, finished } = startCms(t, cwd, ['half']);
  await shown('Open');
  child.kill('SIGKILL');
  await finished;
  writeFileSync(`${cwd}/../home/spool/.cms-lock-queues`, String(child.pid));
  t.is(enter(cwd, 'print half exec', 'query files'), 'FILES:   NO RDR, 0001 PRT,   NO PUN\n');
  t.deepEqual(readdirSync(`${cwd}/../home/spool`).sort(), ['0001.data', '0001.info', 'count']);
});

test('SENDFILE, DISK DUMP and TAPE carry binary and wide files byte for byte', (t) => {
  const files = { 'all.bin': Buffer.from([...Array(256).keys(), 13, 10, 0]), 'wide.text': Buffer.from('日本 😀\n') };
  const cwd = scratchDirectory(t, files);
  for (const [name, bytes] of Object.entries(files)) {
    const id = name.replace('.', ' ');
    const routes = [
      [`sendfile ${id} to *`, `erase ${id}`, 'receive'],
      ['spool punch *', `disk dump ${id}`, `erase ${id}`, 'disk load'],
      ['attach t.aws 181', `tape dump ${id}`, `erase ${id}`, 'tape rew', 'tape load'],
    ];
    enter(cwd, ...routes.flat());
    t.deepEqual(readFileSync(`${cwd}/${name}`), bytes, name);
  }
});

const HELD_UP = [
  '/JOB * 1 FIRST',
  '/JOB * 1 SECOND',
  'HOST sh -c "echo >> $JOBS/starts"',
  'CP LINK TESTER 191 291',
  'ACCESS 291 B',
  'HOLDUP',
];
const HOLDUP_EXEC = "/* */ do until rc = 0; 'CP SLEEP 0.02 SEC'; address command 'STATE GO ON B'; end\n";

/** Starts the batch machine, and signals it once the second job is under way. */
async function stopDuringSecondJob(t, cwd, signal) {
  const before = textOf(`${cwd}/starts`);
  const { child, finished } = startCms(t, cwd, ['cmsbatch'], { env: { JOBS: cwd } });
  await until(() => textOf(`${cwd}/starts`) !== before);
  child.kill(signal);
  return finished;
}

test('a job is run again after the batch machine is killed or stopped, but a finished one is not', async (t) => {
  const cwd = scratchDirectory(t, { 'my.job': `${HELD_UP.join('\n')}\n`, 'holdup.exec': HOLDUP_EXEC });
  submit(cwd);
  await stopDuringSecondJob(t, cwd, 'SIGKILL');
  t.is((await stopDuringSecondJob(t, cwd, 'SIGTERM')).status, 143);
  writeFileSync(`${cwd}/go.on`, 'x\n');
  t.is(runCms(cwd, ['cmsbatch'], { env: { JOBS: cwd } }).status, 0);
  const endings = runCms(cwd, ['printout all']).stdout.match(/^JOB .*/gm);
  t.deepEqual(endings, ['JOB FIRST ENDED RC 0', 'JOB SECOND STOPPED, TO BE RUN AGAIN', 'JOB SECOND ENDED RC 0']);
  t.is(enter(cwd, 'query rdr cmsbatch'), 'NO RDR FILES\n');
});

test('a deck that is running is left alone by another machine, and goes back to its sender after three kills', async (t) => {
  const cwd = scratchDirectory(t, { 'my.job': `${HELD_UP.join('\n')}\n`, 'holdup.exec': HOLDUP_EXEC });
  submit(cwd);
  const first = startCms(t, cwd, ['cmsbatch'], { env: { JOBS: cwd } });
  await first.shown('SECOND OF TESTER STARTED');
  t.like(runCms(cwd, ['cmsbatch']), { status: 0, stdout: '' });
  await until(() => textOf(`${cwd}/starts`) !== '');
  first.child.kill('SIGKILL');
  await first.finished;
  for (let kills = 1; kills < 3; kills++) await stopDuringSecondJob(t, cwd, 'SIGKILL');
  t.is(runCms(cwd, ['cmsbatch']).status, 40);
  t.regex(enter(cwd, 'query rdr 1'), /^TESTER +0001 A PUN 00000006 001 USER/m);
});

test('a waiting machine takes a job that comes later, and holds it to its time limit', async (t) => {
  const cwd = scratchDirectory(t, { 'my.job': '/JOB * 1 SPIN\n/SET TIME 0\nPIPE literal x | duplicate * | hole\n' });
  const machine = startCms(t, cwd, ['cmsbatch (wait']);
  submit(cwd);
  await machine.shown('ENDED RC 104');
  t.regex(runCms(cwd, ['printout']).stdout, /^DMSBTP109E CPU limit exceeded$/m);
});

test('a job from a restricted session runs restricted', (t) => {
  const cwd = scratchDirectory(t, { 'my.job': '/JOB * 1 ESCAPE\nHOST true\n' });
  submit(cwd, ['--restricted']);
  runCms(cwd, ['cmsbatch']);
  t.regex(runCms(cwd, ['printout']).stdout, /A host program is not allowed under --restricted/);
});

test('a spool that cannot be written gives one message, which names it', (t) => {
  const cwd = scratchDirectory(t, { 'my.data': 'x\n' });
  const { status, stderr } = runCms(cwd, ['print my data'], { env: { CMS_HOME: `${cwd}/my.data` } });
  t.is(status, 100);
  t.regex(stderr, /^DMSPRT105S Error writing file in .*my.data\/spool on disk: .*\n$/);
});
