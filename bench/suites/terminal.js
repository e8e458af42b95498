import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { cms, environment, isInstalled, printTable, scratch } from '../measure.js';

const files = {
  'flood.exec':
    "/* */ call time 'R'; do i = 1 to 100000; say 'This is line' i 'of the output'; end; say 'took' time('E') 'done'\n",
  'spin.exec': "/* */ say 'spinning'; do forever; end\n",
};

/** Runs `use` on the command in a tmux window of 80 by 24, once it has started. */
async function inTerminal(options, use) {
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
    while (!pattern.test(tmux('capture-pane', '-p'))) await sleep(2);
    return (performance.now() - started) / 1000;
  }
  tmux('new-session', '-d', '-x', 80, '-y', 24, '-c', cwd, ...cms, ...options);
  try {
    await sleep(2000);
    return await use(secondsUntil);
  } finally {
    tmux('kill-server');
  }
}

const flood = (secondsUntil) => secondsUntil(/done\nReady/, 'flood', 'Enter');

async function medianEcho(secondsUntil) {
  const times = [];
  for (let count = 1; count <= 21; count++) times.push(await secondsUntil(new RegExp(`z{${count}}`), 'z'));
  return times.sort((a, b) => a - b)[10];
}

async function echoWhileSpinning(secondsUntil) {
  await secondsUntil(/spinning/, 'spin', 'Enter');
  return medianEcho(secondsUntil);
}

export default async function terminal() {
  if (!isInstalled('tmux')) return console.log('tmux is not installed.\n');
  const row = (title, ours, peer, theirs) => [title, ours * 1000, peer, theirs * 1000, ours / theirs];
  printTable(
    ['Work', 'Ink prompt, ms', 'Peer', 'Peer, ms', 'Ratio'],
    [
      row('100,000 lines of SAY', await inTerminal([], flood), 'line mode', await inTerminal(['--line'], flood)),
      row(
        'A key shows while a script spins',
        await inTerminal([], echoWhileSpinning),
        'when idle',
        await inTerminal([], medianEcho),
      ),
    ],
  );
}
