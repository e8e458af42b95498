// The command in a real pseudo-terminal.
import test from 'ava';
import { execFileSync, spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, scratchDirectory } from './sandbox.js';

const hasTmux = spawnSync('tmux', ['-V']).status === 0;
if (!hasTmux && process.env.CI) throw new Error('tmux is needed for the terminal tests');
if (!hasTmux) console.warn('tmux is not installed, so the tests that need a terminal are skipped.');

export const terminalTest = hasTmux ? test.serial : test.skip;

const PATIENCE_MS = 90_000;

/** A shell, whose prompt is `$` and which has `cms` as a command, in a scratch directory. */
export async function openShell(t, { files, columns = 80, rows = 24 } = {}) {
  const directory = scratchDirectory(t, files);
  const env = { ...process.env, CMS_HOME: `${directory}/../home`, CMS_USERID: 'TESTER', LANG: 'C.UTF-8', PS1: '$ ' };
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', `${directory}/../tmux`, ...args], { encoding: 'utf8', env });
  tmux('new-session', '-d', '-x', columns, '-y', rows, '-c', directory, 'env -u NO_COLOR PS1="$ " bash --norc');
  t.teardown(() => spawnSync('tmux', ['-S', `${directory}/../tmux`, 'kill-server']));

  const shell = {
    directory,
    tmux,
    /** Keys by tmux's names: `Enter`, `F3`, `C-c`. Anything else is typed as it is. */
    press: (...keys) => tmux('send-keys', '--', ...keys),
    enter: (line) => tmux('send-keys', '-l', '--', `${line}\r`),
    screen: (...options) => tmux('capture-pane', '-p', ...options).replace(/ +$/gm, ''),
    /** Waits until the condition holds, and fails with the screen if it never does. */
    async until(condition) {
      for (const end = Date.now() + PATIENCE_MS; !condition(); await sleep(40)) {
        if (Date.now() > end) throw new Error(`Gave up on ${condition} with this screen:\n${shell.screen()}`);
      }
      t.pass();
    },
    async sees(pattern) {
      await shell.until(Object.assign(() => pattern.test(shell.screen()), { toString: () => String(pattern) }));
      return shell.screen();
    },
  };
  shell.enter(`cms() { '${process.execPath}' '${CLI}' "$@"; }; clear`);
  await shell.sees(/^\$\n\n/);
  return shell;
}

/** The same, with the Ink prompt started and waiting. */
export async function openPrompt(t, options) {
  const shell = await openShell(t, options);
  shell.enter('cms; echo status $?');
  await shell.sees(/VM READ/);
  return shell;
}
