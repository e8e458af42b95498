import test from 'ava';
import { readFileSync } from 'node:fs';
import { scratchDirectory, startCms } from '../support/sandbox.js';

const spinners = {
  'do.rexx': "say 'spinning'; do forever; end\n",
  'signal.rexx': "say 'spinning'; again: signal again\n",
  'two.exec': '&TRACE OFF\n&TYPE spinning\n-AGAIN &GOTO -AGAIN\n',
  'old.exec': '&TYPE spinning\n-AGAIN &GOTO -AGAIN\n',
  'goto.bas': '10 PRINT "spinning"\n20 GOTO 20\n30 END\n',
  'wait.rexx': "say 'spinning'; pull never; say 'went on'\n",
};

for (const [name, text] of Object.entries(spinners)) {
  test(`Ctrl-C ends ${name}, whose output was shown while it ran`, async (t) => {
    const { child, shown, finished } = startCms(t, scratchDirectory(t, { [name]: text }), [name]);
    await shown('spinning');
    child.kill('SIGINT');
    const { status, stdout, stderr } = await finished;
    t.true(status > 0);
    t.is(stdout, 'spinning\n');
    t.notRegex(stderr, /^\s+at /m);
  });
}

test('a script can trap the first Ctrl-C but not a second, and its files are closed whole', async (t) => {
  const script =
    "'EXECIO 1 DISKW LOG DATA A (STRING kept'; call on halt; say 'spinning'; do forever; end\nhalt: say 'trapped'; return\n";
  const cwd = scratchDirectory(t, { 'stubborn.rexx': script });
  const { child, shown, finished } = startCms(t, cwd, ['stubborn.rexx']);
  await shown('spinning');
  child.kill('SIGINT');
  await shown('trapped');
  const impatience = setInterval(() => child.kill('SIGINT'), 700);
  const { status } = await finished;
  clearInterval(impatience);
  t.is(status, 255);
  t.is(readFileSync(`${cwd}/log.data`, 'utf8'), 'kept\n');
});

test('Ctrl-C drops the rest of a file of commands', async (t) => {
  const cwd = scratchDirectory(t, { 'spin.exec': "/* */ say 'spinning'; do forever; end\n" });
  const { child, shown, finished } = startCms(t, cwd, []);
  child.stdin.write('spin\nmakebuf\n');
  await shown('spinning');
  child.kill('SIGINT');
  t.regex((await finished).stdout, /^spinning\nReady\(20004\);.*\n$/);
});

test('output to a closed pipe ends the run quietly', async (t) => {
  const cwd = scratchDirectory(t, { 'flood.rexx': "do forever; say 'more'; end\n" });
  const { child, shown, finished } = startCms(t, cwd, ['flood.rexx']);
  await shown('more');
  child.stdout.destroy();
  const { status, stderr } = await finished;
  t.deepEqual({ status, stderr }, { status: 141, stderr: '' });
});
