// Builds the product and the tests, then runs ava.
// `npm test -- rexx stack` keeps the test files whose path has one of those words; --flags go to ava.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { chosenFiles } from '../test/support/selection.js';
import { bundleOptions } from './bundling.js';

const flags = process.argv.slice(2).filter((argument) => argument.startsWith('-'));
process.env.TEST_WORDS = process.argv
  .slice(2)
  .filter((argument) => !argument.startsWith('-'))
  .join(' ');
const entryPoints = new Set(chosenFiles(/\.test\.jsx?$/));
if (chosenFiles(/\.cms$/).length > 0) entryPoints.add('test/transcripts.test.js');
else entryPoints.delete('test/transcripts.test.js');

await import('./build.js');
rmSync('build/test', { recursive: true, force: true });
await build({
  ...bundleOptions,
  entryPoints: [...entryPoints],
  format: 'esm',
  splitting: true,
  outbase: 'test',
  outdir: 'build/test',
});
const ava = spawnSync(process.execPath, ['node_modules/ava/entrypoints/cli.mjs', ...flags], { stdio: 'inherit' });
process.exitCode = ava.status ?? 1;
