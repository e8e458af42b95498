import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, isInstalled, peakMemory, printTable, scratch, timed } from '../measure.js';

const RECORDS = 5_000_000;
const REGIONS = ['north', 'south', 'east', 'west'];
const STATES = ['shipped', 'pending', 'shipped', 'returned', 'shipped'];

/** Each has a pipeline, and a mawk program that writes the same file. */
const WORKLOADS = [
  {
    title: 'LOCATE, SPECS, CHANGE',
    stages: 'locate /shipped/ | specs w3 1 w1 nw w5 nw | change /north/N/',
    awk: '/shipped/ { line = $3 " " $1 " " $5; gsub(/north/, "N", line); print line }',
  },
  {
    title: 'The same by columns',
    stages: 'locate /shipped/ | specs 10.12 1 1.8 14 | change /item/part/',
    awk: '/shipped/ { line = substr($0, 10, 12) " " substr($0, 1, 8); gsub(/item/, "part", line); print line }',
  },
  {
    title: 'Split and rejoined',
    stages: 'i: if locate /pending/ | xlate upper | i:',
    awk: '{ print (/pending/ ? toupper($0) : $0) }',
  },
  {
    title: 'LOOKUP',
    stages: 'l: lookup w3 w1 details | chop 8',
    more: '? literal north west| split | l:',
    awk: 'BEGIN { keys["north"]; keys["west"] } $3 in keys { print substr($0, 1, 8) }',
  },
  {
    title: 'A stage in REXX',
    stages: 'swap',
    awk: '{ print $2, $1 }',
  },
];

const SWAP = `/* */ signal on error
do forever; 'peekto line'; parse var line a b .; 'output' b a; 'readto'; end
error: exit rc * (rc <> 12)
`;

function writeOrders(file, count) {
  for (let first = 0; first < count; first += 100_000) {
    const lines = Array.from({ length: 100_000 }, (_, offset) => {
      const n = first + offset;
      const item = String((n * 7919) % 100_000).padStart(6, '0');
      return `${String(n).padStart(8, '0')} item${item} ${REGIONS[n % 4]} ${STATES[n % 5]} ${(n * 37) % 10_000}\n`;
    });
    appendFileSync(file, lines.join(''));
  }
}

export default function pipelines() {
  if (!isInstalled('mawk')) return console.log('mawk is not installed.\n');
  const cwd = scratch({ 'swap.rexx': SWAP });
  writeOrders(path.join(cwd, 'orders.data'), RECORDS);
  writeOrders(path.join(cwd, 'tenth.data'), RECORDS / 10);
  const digest = (name) =>
    createHash('sha256')
      .update(readFileSync(path.join(cwd, name)))
      .digest('hex');
  const pipe = ({ stages, more = '' }, input) => [
    ...cms,
    `pipe (end ?) < ${input} data | ${stages} | > ours data a ${more}`,
  ];

  const rows = WORKLOADS.map((workload) => {
    const ours = timed(pipe(workload, 'orders'), { cwd }).seconds;
    const peer = timed(['sh', '-c', 'mawk "$0" orders.data > peer.data', workload.awk], { cwd }).seconds;
    if (digest('ours.data') !== digest('peer.data')) throw new Error(`${workload.title}: the answers differ`);
    return [workload.title, ours, peer, ours / peer];
  });
  printTable([`${RECORDS.toLocaleString('en')} records`, 'cms, s', 'mawk, s', 'Ratio'], rows);

  const [small, large] = ['tenth', 'orders'].map((input) => peakMemory(pipe(WORKLOADS[0], input), { cwd }).megabytes);
  printTable(
    ['Peak memory', 'A tenth of the records, MB', 'All, MB', 'Ratio'],
    [[WORKLOADS[0].title, small, large, large / small]],
  );
}
