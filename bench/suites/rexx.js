// REXX beside Regina. Each side's start-up is subtracted, and the two must print the same answer.
// REXXCPS is not part of the project: set REXXCPS to the path of rexxcps.rex to include it.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { cms, geometricMean, isInstalled, printTable, scratch, timed } from '../measure.js';

const WORKLOADS = path.resolve('bench/rexx');
/** A workload counts as taking at least this long, which is about the noise in a start. */
const RESOLUTION = 0.03;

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

  /** The start is timed between the runs, since a machine's speed drifts by more than a short workload takes. */
  function lessStartUp(command, workload) {
    const rounds = Array.from({ length: command === cms ? 5 : 2 }, () =>
      ['./empty.rexx', workload].map((file) => timed([...command, file], { cwd, runs: 1 })),
    );
    const best = (which) => Math.min(...rounds.map((round) => round[which].seconds));
    return { seconds: Math.max(best(1) - best(0), RESOLUTION), stdout: rounds[0][1].stdout };
  }

  const rows = readdirSync(WORKLOADS).map((name) => {
    const [ours, theirs] = [cms, ['regina']].map((command) => lessStartUp(command, path.join(WORKLOADS, name)));
    if (!agree(name, ours.stdout, theirs.stdout))
      throw new Error(`${name}: cms printed ${ours.stdout} and Regina ${theirs.stdout}`);
    const [own, peer] = [ours.seconds, theirs.seconds];
    return [path.parse(name).name, own * 1000, peer * 1000, peer / own];
  });
  // One long division after another is BigInt's work more than ours, and would flatter the mean.
  const [counted, apart] = [false, true].map((isApart) => rows.filter(([name]) => (name === 'digits') === isApart));
  const mean = ['Geometric mean of those', '', '', geometricMean(counted.map((row) => row[3]))];
  printTable(['Workload', 'cms, ms', 'Regina, ms', 'Times faster'], [...counted, mean, ...apart]);

  if (!process.env.REXXCPS) return;
  // Our rate depends on whether the optimiser finishes before REXXCPS's first trial does, so the spread is shown.
  const rates = (command) =>
    Array.from({ length: 5 }, () => clausesPerSecond(command, cwd) / 1e6).sort((a, b) => a - b);
  const [own, peer] = [cms, ['regina']].map(rates);
  printTable(
    ['REXXCPS, million clauses a second', 'cms', 'Regina', 'Times faster'],
    Object.entries({ Slowest: 0, Median: 2, Fastest: 4 }).map(([title, at]) => [
      title,
      own[at],
      peer[at],
      own[at] / peer[at],
    ]),
  );
}
