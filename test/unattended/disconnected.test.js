import test from 'ava';
import { writeFileSync } from 'node:fs';
import { runCms, scratchDirectory, startCms } from '../support/sandbox.js';
import { isRunning, textOf, until } from './support.js';

const WAITER = `/* */
'EXECIO 1 DISKW OPEN DATA A (STRING kept'
'EXECIO 1 PRINT (STRING printed'
say 'Waiting'
do forever; nop; end
`;

test('output goes to the console spool and the console file, and input comes from the stack', (t) => {
  const cwd = scratchDirectory(t, {
    'nightly.exec': "/* */ queue 'Ada'; pull name; say 'Hello,' name; exit 3\n",
    'run.log': 'Before\n',
  });
  const result = runCms(cwd, ['--disconnected', '--console', 'run.log', 'nightly'], { input: 'unread\n' });
  t.deepEqual(result, { status: 3, stdout: '', stderr: '' });
  t.is(textOf(`${cwd}/run.log`), 'Before\nHello, ADA\n');
  t.regex(runCms(cwd, ['cp query prt all']).stdout, /^TESTER +0001 T CON 00000001 .* NIGHTLY +CONSOLE/m);
  t.is(runCms(cwd, ['printout']).stdout, 'Hello, ADA\n');
  t.is(runCms(cwd, ['--disconnected', '--console', '/dev/stdout', 'nightly']).stdout, 'Hello, ADA\n');
});

test('a read with nothing stacked forces the user off, whatever traps are set', async (t) => {
  const script = "/* */ signal on halt; 'EXECIO 1 DISKW OPEN DATA A (STRING kept'; pull x; halt: say 'Went on'\n";
  const cwd = scratchDirectory(t, { 'ask.exec': script });
  for (const words of [['ask'], []]) {
    // Its stdin stays open, so a read of that would hang.
    const { status, stderr } = await startCms(t, cwd, ['--disconnected', ...words]).finished;
    t.is(status, 125);
    t.is(stderr, 'DMSINT4730T TESTER forced off: a read was issued with nothing stacked\n');
    t.is(runCms(cwd, ['printout']).stdout, stderr);
  }
  t.is(textOf(`${cwd}/open.data`), 'kept\n');
});

test('a console file that cannot be written stops the job before it starts', (t) => {
  const cwd = scratchDirectory(t, { 'job.exec': "/* */ say 'Ran'\n" });
  const { status, stdout, stderr } = runCms(cwd, ['--console', 'missing/run.log', 'job']);
  t.deepEqual([status, stdout], [100, '']);
  t.regex(stderr, /105S Error writing file missing\/run.log/);
  t.regex(runCms(cwd, ['--timeout', 'soon', 'job']).stderr, /--timeout soon: expected a number of seconds/);
});

test('SIGTERM halts the job and its callers, and closes its files', async (t) => {
  const cwd = scratchDirectory(t, { 'waiter.exec': WAITER, 'outer.exec': "/* */ 'EXEC WAITER'; say 'Went on'\n" });
  const { child, shown, finished } = startCms(t, cwd, ['outer']);
  await shown('Waiting');
  child.kill('SIGTERM');
  const { status, stdout, stderr } = await finished;
  t.deepEqual([status, stdout], [143, 'Waiting\n']);
  t.regex(stderr, /4732T Job halted/);
  t.is(textOf(`${cwd}/open.data`), 'kept\n');
  t.is(runCms(cwd, ['printout']).stdout, 'printed\n');
});

test('a HALT handler may tidy up, but cannot keep the job alive', async (t) => {
  const script = "/* */ call on halt; say 'Waiting'; do forever; nop; end; halt: say 'Tidied'; return\n";
  const { child, shown, finished } = startCms(t, scratchDirectory(t, { 'stay.exec': script }), ['stay']);
  await shown('Waiting');
  child.kill('SIGTERM');
  t.like(await finished, { status: 143, stdout: 'Waiting\nTidied\n' });
});

test('--timeout ends a sleep, and no further command is read', (t) => {
  const { status, stdout, stderr } = runCms(scratchDirectory(t), ['--timeout', '0.3'], {
    input: 'cp sleep\ncp query userid\n',
  });
  t.deepEqual([status, stdout], [124, '']);
  t.regex(stderr, /4731T Job halted: its time limit of 0.3 seconds has passed/);
});

test('after DISCONN a run outlives its terminal, and can be listed, followed and stopped', async (t) => {
  const script = `/* */ say 'Before'; 'CP DISCONN'; say 'After'
    do until rc = 0; 'CP SLEEP 0.02 SEC'; address command 'STATE GO ON A'; end
    say 'Later'; 'CP SLEEP'`;
  const cwd = scratchDirectory(t, { 'long.exec': script });
  const run = startCms(t, cwd, ['long', 'job']);
  await new Promise((resolve) => run.child.stdout.on('end', resolve));
  run.child.kill('SIGHUP');

  t.regex(runCms(cwd, ['cp query runs']).stdout, new RegExp(`^${run.child.pid} +TESTER .* long job$`, 'm'));
  t.is(runCms(cwd, ['cp query tester'], { env: { CMS_USERID: 'ADA' } }).stdout, 'TESTER   - DSC\n');
  const follower = startCms(t, cwd, ['cp follow']);
  await follower.shown('After');
  writeFileSync(`${cwd}/go.on`, 'x\n');
  await follower.shown('Later');
  t.is(runCms(cwd, [`cp force ${run.child.pid}`]).stdout, `RUN ${run.child.pid} OF TESTER FORCED\n`);

  const { status, stdout } = await run.finished;
  t.is(status, 143);
  t.regex(stdout, /^Before\nDISCONNECT AT .*\n$/);
  t.regex((await follower.finished).stdout, /^After\nLater\n[^]*Job halted/);
  t.is(runCms(cwd, ['cp query runs']).stdout, 'NO DISCONNECTED RUNS\n');
});

test('a killed run leaves its console, and no half-printed file', async (t) => {
  const cwd = scratchDirectory(t, { 'waiter.exec': WAITER });
  const { child, finished } = startCms(t, cwd, ['--disconnected', '--console', 'run.log', 'waiter']);
  await until(() => textOf(`${cwd}/run.log`).includes('Waiting'));
  child.kill('SIGKILL');
  await finished;
  t.is(runCms(cwd, ['cp query runs']).stdout, 'NO DISCONNECTED RUNS\n');
  t.is(runCms(cwd, ['printout all']).stdout, 'Waiting\n');
});

test('a host program streams, and an interrupt ends it with its children, even if they ignore SIGTERM', async (t) => {
  const cwd = scratchDirectory(t, {
    'tree.sh': 'trap "" TERM; sleep 600 & echo $! > child.pid; printf Started; wait\n',
  });
  const { child, shown, finished } = startCms(t, cwd, ['host', 'sh', 'tree.sh']);
  await shown('Started');
  const grandchild = Number(textOf(`${cwd}/child.pid`));
  t.true(isRunning(grandchild));
  child.kill('SIGINT');
  t.is((await finished).status, 130);
  await until(() => !isRunning(grandchild));
});
