import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, isInstalled, peakMemory, printTable, scratch } from '../measure.js';
import { inTerminal } from '../tmux.js';

const LINES = 200_000;
const PAGES = 21;

/** Seconds to open the file, to turn a page (the median), and to reach the last line. */
async function browse(secondsUntil, { open, pageKey, pageLength, end }) {
  const opening = await secondsUntil(/line 1'/, open, 'Enter');
  const pages = [];
  for (let page = 1; page <= PAGES; page++)
    pages.push(await secondsUntil(new RegExp(`line ${page * pageLength + 5}'`), pageKey));
  return [opening, pages.sort((a, b) => a - b)[PAGES >> 1], await secondsUntil(new RegExp(`line ${LINES}'`), ...end)];
}

/** XEDIT starts from the prompt, and less from a shell. */
async function onScreen() {
  if (!isInstalled('tmux') || !isInstalled('less')) return console.log('The full-screen figures need tmux and less.\n');
  const files = {
    'big.rexx': Array.from({ length: LINES }, (_, index) => `say 'line ${index + 1}' /* a remark */\n`).join(''),
  };
  const ours = await inTerminal(files, cms, (wait) =>
    browse(wait, { open: 'xedit big rexx', pageKey: 'F8', pageLength: 18, end: ['bottom', 'Enter'] }),
  );
  const theirs = await inTerminal(files, ['sh'], (wait) =>
    browse(wait, { open: 'less big.rexx', pageKey: 'Space', pageLength: 23, end: ['G'] }),
  );
  printTable(
    ['200,000 lines in tmux', 'XEDIT, ms', 'less, ms', 'Ratio'],
    ['Open', 'Turn a page', 'Go to the last line'].map((title, index) => [
      title,
      ours[index] * 1000,
      theirs[index] * 1000,
      ours[index] / theirs[index],
    ]),
  );
}

function inLineMode() {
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

export default async function editor() {
  inLineMode();
  await onScreen();
}
