import { readFileSync } from 'node:fs';
import { checkScripts, filesUnder } from '../programs.js';

export const about = 'A copy of htkramer59/Code_ZVM: `cms --check` on each of its REXX scripts.';

export default function* zvm(folder) {
  const scripts = filesUnder(folder, /\.(EXEC|XEDIT)$/).filter((file) => /^\s*\/\*/.test(readFileSync(file, 'latin1')));
  yield* checkScripts(scripts, folder);
}
