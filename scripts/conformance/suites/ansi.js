import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, filesUnder, lastLine, runIsolated } from '../programs.js';

export const about = 'Classic_Rexx/crx/CRX1999/TESTS/C of RexxLA/rexx-repository: the tests of the built-in functions.';

/** Checks that contradict the standard, and that Regina fails too. */
const FAULTY_CHECKS = {
  'D2X.CMD': /d2x\(0\) /,
  'SYMBOL.CMD': /Un\*x/,
  'TRUNC.CMD': /trunc\(127\.2\) /,
  'XRANGE.CMD': /xrange\('04'x\) /,
};

/** Each test announces the line that it will print if it gets to its end. */
export default function* ansi(folder) {
  for (const file of filesUnder(folder, /\.CMD$/)) {
    const name = path.basename(file);
    const lines = readFileSync(file, 'latin1').split('\n');
    const source = lines.filter((line) => !FAULTY_CHECKS[name]?.test(line)).join('\n');
    const promised = /say ["']Look for (.*OK)["']/i.exec(source)?.[1];
    if (promised === undefined || name === 'BIFS.CMD') {
      yield { name, skipped: promised ? 'it only calls the others' : 'it does not check itself' };
      continue;
    }
    if (FAULTY_CHECKS[name]) yield { name: `one check in ${name}`, skipped: 'it contradicts the standard' };
    const { stdout, stderr } = runIsolated([...cms, './test.rexx'], { files: { 'test.rexx': source } });
    yield { name, passed: stdout.split('\n').includes(promised), note: lastLine(stderr) || 'it stopped early' };
  }
}
