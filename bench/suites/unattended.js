import { rmSync } from 'node:fs';
import path from 'node:path';
import { cms, peakMemory, printTable, scratch, timed } from '../measure.js';

const CALLS = 1000;

const PLAIN_SPAWN = `
const { spawn } = require('node:child_process');
const once = () => new Promise((resolve) => {
  const child = spawn('true');
  child.stdout.resume();
  child.stderr.resume();
  child.on('close', resolve);
});
(async () => {
  for (let left = Number(process.argv[2]); left > 0; left--) await once();
})();
`;

/** What execa itself adds, with no second thread. */
const execaLoop = () => `
import { execa } from ${JSON.stringify(import.meta.resolve('execa'))};
for (let left = Number(process.argv[2]); left > 0; left--) await execa('true');
`;

/** The same loop in Node alone: lines to a file, in batches. */
const PLAIN_LINES = `
const fs = require('node:fs');
const file = fs.openSync('plain.log', 'w');
let text = '';
for (let line = 1; line <= Number(process.argv[2]); line++) {
  text += 'Line ' + line + '\\n';
  if (text.length > 65536) fs.writeSync(file, text), (text = '');
}
fs.writeSync(file, text);
`;

function hostCalls(cwd) {
  // A run of one call is taken off, so that neither side's start-up counts.
  const perCall = (command) => {
    const seconds = (count) => timed([...command, String(count)], { cwd }).seconds;
    const first = seconds(1);
    return { first: first * 1000, each: ((seconds(CALLS + 1) - first) / CALLS) * 1000 };
  };
  const [ours, plain] = [perCall([...cms, 'calls']), perCall([process.execPath, 'spawn.cjs'])];
  const execa = perCall([process.execPath, 'execa.mjs']);
  printTable(
    ['Host programs', 'ms', 'spawn from Node, ms', 'Ratio'],
    [
      [`Each of ${CALLS} HOST calls`, ours.each, plain.each, ours.each / plain.each],
      [`Each of ${CALLS} execa calls in Node`, execa.each, plain.each, execa.each / plain.each],
      ['A whole run with one HOST call', ours.first, plain.first, ours.first / plain.first],
    ],
  );
}

function disconnectedOutput(cwd) {
  const home = path.join(cwd, 'home');
  const row = (title, words, count) => {
    const ours = peakMemory([...cms, '--disconnected', ...words, String(count)], { cwd, env: { CMS_HOME: home } });
    const plain = peakMemory([process.execPath, 'lines.cjs', String(count)], { cwd });
    rmSync(home, { recursive: true });
    return [
      title,
      count.toLocaleString('en-US'),
      ours.megabytes,
      plain.megabytes,
      ours.megabytes / plain.megabytes,
      ours.seconds / plain.seconds,
    ];
  };
  printTable(
    ['Disconnected job', 'Lines', 'cms, MB', 'Node loop, MB', 'Memory ratio', 'Time ratio'],
    [1_000_000, 10_000_000].flatMap((count) => [row('SAY', ['lines'], count), row('HOST seq', ['host', 'seq'], count)]),
  );
}

export default function unattended() {
  const cwd = scratch({
    'calls.exec': "/* */ arg count; do count; address host 'true'; if rc <> 0 then exit rc; end\n",
    'lines.exec': "/* */ arg count; do line = 1 to count; say 'Line' line; end\n",
    'spawn.cjs': PLAIN_SPAWN,
    'execa.mjs': execaLoop(),
    'lines.cjs': PLAIN_LINES,
  });
  hostCalls(cwd);
  disconnectedOutput(cwd);
}
