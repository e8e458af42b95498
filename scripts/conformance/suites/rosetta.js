import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, filesUnder, lastLine, regina, runIsolated } from '../programs.js';

export const about =
  'A copy of mullikine/RosettaCodeData, and optionally a list with a path and the first 16 digits of the SHA-256 of ' +
  "Regina's output on each line. With no list, Regina is run beside each program.";

const digest = (output) => createHash('sha256').update(output).digest('hex').slice(0, 16);

function* expectations(folder, list) {
  if (list) {
    for (const line of readFileSync(list, 'utf8').trim().split('\n')) yield line.split('\t');
    return;
  }
  for (const file of filesUnder(folder, /\.rexx$/)) {
    // Even `regina -r` has FORK, and its children outlive the time limit.
    if (/\bfork\b/i.test(readFileSync(file, 'latin1').replace(/\/\*[^]*?\*\//g, ''))) continue;
    const [first, second] = [1, 2].map(() => runIsolated([...regina, file], { seconds: 10 }));
    const isRepeatable = first.status === 0 && first.stdout === second.stdout && /^[\0-\x7f]+$/.test(first.stdout);
    if (isRepeatable) yield [path.relative(folder, file), digest(first.stdout)];
  }
}

export default function* rosetta(folder, list) {
  for (const [name, expected] of expectations(folder, list)) {
    const { stdout, stderr } = runIsolated([...cms, path.join(folder, name)]);
    yield { name, passed: digest(stdout) === expected, note: lastLine(stderr) || 'the output differs' };
  }
}
