// REXX beside Regina. Each side's start-up is subtracted, and the two must print the same answer.
// REXXCPS is not part of the project: set REXXCPS to the path of rexxcps.rex to include it.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { cms, geometricMean, isInstalled, printTable, scratch, timed } from '../measure.js';

const WORKLOADS = path.resolve('bench/rexx');
/** Keeps a ratio finite when a workload disappears into the noise of starting. */
const RESOLUTION = 0.002;

/** Regina 3.6 rounds some products twice and works out powers with too few digits, which moves this total by cents. */
const agree = (name, ours, theirs) => ours === theirs || (name === 'money.rexx' && Math.abs(ours / theirs - 1) < 1e-9);

function longProgram(lines) {
  const routine = (index) => [
    `step${index}: procedure expose total`,
    `  parse arg amount, name; if name = '' then name = 'step' ${index}`,
    '  do i = 1 to 2; total = total + amount * i + length(strip(name)); end',
    '  return',
  ];
  const indexes = Array.from({ length: lines / 5 }, (_, index) => index);
  const calls = indexes.map((index) => `call step${index} ${index}`);
  return [
    '/* */ total = 0',
    calls[0],
    'if arg() > 0 then exit',
    ...calls.slice(1),
    'say total; exit',
    ...indexes.flatMap(routine),
    '',
  ].join('\n');
}

function clausesPerSecond(command, cwd) {
  const { stdout } = timed([...command, path.resolve(process.env.REXXCPS)], { cwd, runs: 1 });
  return Number(/(\d+) REXX clauses per second/.exec(stdout)[1]);
}

export default function rexx() {
  const cwd = scratch({ 'empty.rexx': '/* */\n', 'long.rexx': longProgram(5000) });
  const startUp = (command) => timed([...command, './empty.rexx'], { cwd, runs: 10 }).seconds;
  const ourStart = startUp(cms);
  const extra = (...args) => (timed([...cms, './long.rexx', ...args], { cwd }).seconds - ourStart) * 1000;
  printTable(
    ['An EXEC of 5,000 lines', 'ms more than an empty one'],
    [
      ['Started, and left after its first routine', extra('brief')],
      ['Every line run once: 1,000 routines', extra()],
    ],
  );
  if (!isInstalled('regina')) return console.log('Regina is not installed, so there is nothing to compare with.\n');

  const theirStart = startUp(['regina']);
  const rows = readdirSync(WORKLOADS).map((name) => {
    const [ours, theirs] = [cms, ['regina']].map((command) => timed([...command, path.join(WORKLOADS, name)], { cwd }));
    if (!agree(name, ours.stdout, theirs.stdout))
      throw new Error(`${name}: cms printed ${ours.stdout} and Regina ${theirs.stdout}`);
    const [own, peer] = [Math.max(ours.seconds - ourStart, RESOLUTION), theirs.seconds - theirStart];
    return [path.parse(name).name, own * 1000, peer * 1000, peer / own];
  });
  // One long division after another is BigInt's work more than ours, and would flatter the mean.
  const [counted, apart] = [false, true].map((isApart) => rows.filter(([name]) => (name === 'digits') === isApart));
  const mean = ['Geometric mean of those', '', '', geometricMean(counted.map((row) => row[3]))];
  printTable(['Workload', 'cms, ms', 'Regina, ms', 'Times faster'], [...counted, mean, ...apart]);

  if (!process.env.REXXCPS) return;
  const [own, peer] = [cms, ['regina']].map((command) => clausesPerSecond(command, cwd));
  printTable(
    ['Million clauses a second', 'cms', 'Regina', 'Times faster'],
    [['REXXCPS', own / 1e6, peer / 1e6, own / peer]],
  );
}
