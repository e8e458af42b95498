// Writes docs/reference from the definitions that HELP shows. With --check it only reports pages that are stale.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleOptions } from './bundling.js';

const DIRECTORY = 'docs/reference';
const BUNDLE = path.resolve('build/reference.js');

const contents = `
  import { referencePages } from './cms-commands/help/reference.js';
  import { installation } from './src/installation.js';
  export const pages = referencePages(installation);`;
await build({ ...bundleOptions, stdin: { contents, resolveDir: process.cwd() }, format: 'esm', outfile: BUNDLE });
const { pages } = await import(pathToFileURL(BUNDLE).href);

const present = existsSync(DIRECTORY) ? readdirSync(DIRECTORY) : [];
const textOf = (name) => (present.includes(name) ? readFileSync(path.join(DIRECTORY, name), 'utf8') : undefined);
const stale = [...new Set([...pages.keys(), ...present])].filter((name) => textOf(name) !== pages.get(name));

if (process.argv.includes('--check')) {
  for (const name of stale) console.error(`${DIRECTORY}/${name} is out of date; run npm run docs.`);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  mkdirSync(DIRECTORY, { recursive: true });
  for (const name of stale) {
    if (pages.has(name)) writeFileSync(path.join(DIRECTORY, name), pages.get(name));
    else rmSync(path.join(DIRECTORY, name));
  }
}
