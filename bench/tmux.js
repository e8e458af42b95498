import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { environment, scratch } from './measure.js';

const START_MS = 2000;
const PATIENCE_MS = 120_000;

/** Runs `use` on the command in a tmux window of 80 by 24, once it has started. */
export async function inTerminal(files, command, use) {
  const cwd = scratch(files);
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', `${cwd}/socket`, ...args], {
      encoding: 'utf8',
      env: environment,
    });
  /** Types the keys, and gives the seconds until the screen matches. */
  async function secondsUntil(pattern, ...keys) {
    const started = performance.now();
    tmux('send-keys', ...keys);
    while (!pattern.test(tmux('capture-pane', '-p'))) {
      if (performance.now() - started > PATIENCE_MS) throw new Error(`The screen never showed ${pattern}`);
      await sleep(2);
    }
    return (performance.now() - started) / 1000;
  }
  tmux('new-session', '-d', '-x', 80, '-y', 24, '-c', cwd, ...command);
  try {
    await sleep(START_MS);
    return await use(secondsUntil);
  } finally {
    tmux('kill-server');
  }
}
