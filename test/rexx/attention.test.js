import test from 'ava';
import { Signal } from '../../src/kernel/signals.js';
import { runCms, scratchDirectory, startCms } from '../support/sandbox.js';
import { bareSession, runRexx } from './support.js';

/** A session in which the function POKE() does what the terminal's thread would. */
function poking(action) {
  const session = bareSession();
  session.functions.set('POKE', () => (action(session), ''));
  return session;
}

const interrupting = () => poking(({ attention }) => attention.raise(Signal.interrupt));

for (const [kind, loop] of Object.entries({
  'a loop': 'do forever; end',
  'a loop made by SIGNAL': 'again: signal again',
  'a loop in INTERPRET': "interpret 'do forever; end'",
  recursion: 'say f(60); f: procedure; if arg(1) = 0 then return 0; return f(arg(1) - 1) + f(arg(1) - 1)',
})) {
  test(`an interrupt stops ${kind}`, (t) => {
    t.is(runRexx(`call poke; ${loop}`, interrupting()).returnCode, 20004);
    t.deepEqual(runRexx(`signal on halt; call poke; ${loop}\nhalt: say condition('C'); exit`, interrupting()).said, [
      'HALT',
    ]);
  });
}

test('CALL ON HALT sees and changes the variables of the loop that it interrupts', (t) => {
  const program = 'call on halt; done = 0; call poke; do n = 1 until done; end; say n; exit\nhalt: done = 1; return';
  t.deepEqual(runRexx(program, interrupting()).said, ['1']);
});

test('SIGNAL ON SYNTAX does not trap an interrupt', (t) => {
  t.is(runRexx('signal on syntax; call poke; do forever; end\nsyntax: exit 1', interrupting()).returnCode, 20004);
});

test('TS starts interactive debug in the middle of a loop whose variables are in locals', (t) => {
  const session = poking(({ attention }) => attention.setTracing(true));
  session.console.typedAhead.push('say i total; total = 100; trace off');
  const program = 'call poke; do i = 1 to 3; if i = 1 then total = 0; total = total + i; end; say total';
  const { said, messages } = runRexx(`${program}\nexit`, session);
  t.regex(messages[0], /Interactive trace/);
  t.deepEqual(said, ['1 TOTAL', '6']);
});

test('Ctrl-C raises HALT in a tight loop', async (t) => {
  const cwd = scratchDirectory(t, {
    'spin.rexx': "signal on halt; say 'go'; do forever; end\nhalt: say 'halted'; exit 3",
  });
  const { child, shown, finished } = startCms(t, cwd, ['./spin.rexx']);
  await shown('go');
  child.kill('SIGINT');
  t.like(await finished, { status: 3, stdout: 'go\nhalted\n' });
});

test('ten thousand levels work, and endless recursion is Error 11', (t) => {
  const cwd = scratchDirectory(t, {
    'deep.rexx': 'say f(10000); call g\nf: procedure; if arg(1) = 0 then return 0; return 1 + f(arg(1) - 1)\ng: call g',
    'self.rexx': 'signal on syntax; return self()\nsyntax: return rc',
  });
  const { stdout, stderr } = runCms(cwd, ['./deep.rexx']);
  t.is(stdout, '10000\n');
  t.regex(stderr, /DMSREX458E Error 11 running .\/deep.rexx, line 3/);
  t.is(runCms(cwd, ['./self.rexx']).status, 11);
});

test('--check reports the clauses that a run never reaches', (t) => {
  const cwd = scratchDirectory(t, { 'bad.rexx': 'exit\nsay 1 +,\n  * 2\ndo i = 1\nsignal nowhere\n' });
  t.like(runCms(cwd, ['./bad.rexx']), { status: 0, stderr: '' });
  const { status, stdout } = runCms(cwd, ['--check', 'bad.rexx']);
  t.is(status, 1);
  t.deepEqual(stdout.trimEnd().split('\n'), [
    'bad.rexx:3:3: Error 35: Invalid expression',
    'bad.rexx:4:1: Error 14: Incomplete DO/SELECT/IF: This DO has no END',
    'bad.rexx:5:1: warning: Error 16: Label not found: NOWHERE',
  ]);
});
