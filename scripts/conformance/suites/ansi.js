import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, filesUnder, lastLine, runIsolated } from '../programs.js';

export const about = 'Classic_Rexx/crx/CRX1999/TESTS/C of RexxLA/rexx-repository: the tests of the built-in functions.';

/** Each test announces the line that it will print if it gets to its end. */
export default function* ansi(folder) {
  for (const file of filesUnder(folder, /\.CMD$/)) {
    const name = path.basename(file);
    const source = readFileSync(file, 'latin1');
    const promised = /say ["']Look for (.*OK)["']/i.exec(source)?.[1];
    if (promised === undefined) {
      yield { name, skipped: 'it does not check itself' };
      continue;
    }
    const { stdout, stderr } = runIsolated([...cms, './test.rexx'], { files: { 'test.rexx': source } });
    yield { name, passed: stdout.split('\n').includes(promised), note: lastLine(stderr) || 'it stopped early' };
  }
}
