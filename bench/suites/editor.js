import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, isInstalled, peakMemory, printTable, scratch } from '../measure.js';

const LINES = 200_000;

export default function editor() {
  const text = Array.from(
    { length: LINES },
    (_, index) => `say 'record ${(index * 7919) % LINES}' /* a remark */\n`,
  ).join('');
  const jobs = [
    ['Open, and go to the last line', ['bottom', 'quit'], ['sed', '-n', '$p', 'big.rexx']],
    ['Page to the end', [...Array(LINES / 20).fill('forward'), 'quit'], ['sed', '-n', '0~20p', 'big.rexx']],
    [
      'Change every line, and file',
      ['set verify off', 'c/record/row/ *', 'file'],
      ['sed', '-i', 's/record/row/', 'big.rexx'],
    ],
    ['Delete by ALL, and file', ['all /7/', 'delete *', 'file'], ['sed', '-i', '/7/d', 'big.rexx']],
  ];
  if (!isInstalled('sed')) return console.log('The editor suite needs sed.');
  const rows = jobs.map(([title, subcommands, peer]) => {
    const [mine, theirs] = [scratch({ 'big.rexx': text }), scratch({ 'big.rexx': text })];
    const ours = peakMemory([...cms, 'xedit big rexx'], { cwd: mine, input: `${subcommands.join('\n')}\n` });
    const sed = peakMemory(peer, { cwd: theirs });
    const [left, right] = [mine, theirs].map((directory) => readFileSync(path.join(directory, 'big.rexx')));
    if (!left.equals(right)) throw new Error(`${title}: the files differ`);
    return [title, ours.seconds, sed.seconds, ours.seconds / sed.seconds, ours.megabytes];
  });
  printTable(['200,000 lines', 'XEDIT, s', 'sed, s', 'Ratio', 'XEDIT, MB'], rows);
}
