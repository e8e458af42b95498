import { readFileSync } from 'node:fs';
import { checkScripts, filesUnder } from '../programs.js';

export const about = 'A copy of psi4/psi1: `cms --check` on each of its EXEC 2 scripts.';

export default function* psi1(folder) {
  const scripts = filesUnder(folder, /EXEC/).filter((file) => /^\s*&TRACE/.test(readFileSync(file, 'latin1')));
  yield* checkScripts(scripts, folder);
}
