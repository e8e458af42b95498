import test from 'ava';
import { spawnSync } from 'node:child_process';
import { CLI, runCms, scratchDirectory } from '../support/sandbox.js';

const files = {
  'hoard.rexx': "signal on syntax; do i = 1; a.i = copies('x', 100) i; end; syntax: drop a.; say rc\n",
  'hoard.exec': "/* */ 'PIPE LITERAL a | DUPLICATE * | SPECS RECNO 1 | SORT | HOLE'\n",
};

test('past a heap limit REXX gets Error 5, and a command a message that the session survives', (t) => {
  const cwd = scratchDirectory(t, files);
  const env = { NODE_OPTIONS: '--max-old-space-size=200' };
  t.deepEqual(runCms(cwd, ['hoard.rexx'], { env }), { status: 0, stdout: '5\n', stderr: '' });
  const { stdout, stderr } = runCms(cwd, [], { env, input: 'hoard\nhoard\npipe literal still here| console\n' });
  t.regex(stdout, /^(Ready\(00104\);.*\n){2}still here\nReady;/);
  t.is(stderr, 'DMSINT109S Virtual storage capacity exceeded\n'.repeat(2));
});

(process.platform === 'linux' ? test : test.skip)('a limit on address space is kept to in the same way', (t) => {
  const limited = ['-c', 'ulimit -v 2000000; exec "$@"', 'sh', process.execPath, CLI, 'hoard.rexx'];
  t.like(spawnSync('sh', limited, { cwd: scratchDirectory(t, files), encoding: 'utf8' }), { status: 0, stdout: '5\n' });
});
