import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, filesUnder, runIsolated } from '../programs.js';

export const about = 'A copy of htkramer59/Code_ZVM: `cms --check` on each of its REXX scripts.';

export default function* zvm(folder) {
  const scripts = filesUnder(folder, /\.(EXEC|XEDIT)$/).filter((file) => /^\s*\/\*/.test(readFileSync(file, 'latin1')));
  const { stdout, stderr } = runIsolated([...cms, '--check', ...scripts], { seconds: 600 });
  const findings = `${stdout}${stderr}`.split('\n').filter((line) => !line.includes(': warning: '));
  const unplaced = findings.find((line) => line !== '' && !line.includes(folder));
  if (unplaced) throw new Error(`The check did not finish: ${unplaced}`);
  for (const file of scripts) {
    const finding = findings.find((line) => line.includes(file));
    yield {
      name: path.relative(folder, file),
      passed: finding === undefined,
      note: finding?.replace(`${file}:`, 'line '),
    };
  }
}
