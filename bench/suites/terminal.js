import { cms, isInstalled, printTable } from '../measure.js';
import { inTerminal } from '../tmux.js';

const files = {
  'flood.exec':
    "/* */ call time 'R'; do i = 1 to 100000; say 'This is line' i 'of the output'; end; say 'took' time('E') 'done'\n",
  'spin.exec': "/* */ say 'spinning'; do forever; end\n",
};

const atPrompt = (options, use) => inTerminal(files, [...cms, ...options], use);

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
      row('100,000 lines of SAY', await atPrompt([], flood), 'line mode', await atPrompt(['--line'], flood)),
      row(
        'A key shows while a script spins',
        await atPrompt([], echoWhileSpinning),
        'when idle',
        await atPrompt([], medianEcho),
      ),
    ],
  );
}
