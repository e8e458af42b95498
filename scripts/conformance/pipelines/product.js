// The pipeline suites look at thousands of specifications, and so use the source directly instead of the command.
import { build } from 'esbuild';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleOptions } from '../../bundling.js';

const EXPORTS = `
  export { installation } from './src/installation.ts';
  export { MemoryTerminal } from './src/kernel/memory-terminal.ts';
  export { Session } from './src/kernel/session.ts';
  export { planFor } from './src/pipelines/compile.ts';
  export { runPipeline } from './src/pipelines/index.ts';
  export { findStage } from './src/pipelines/stages/index.ts';
`;

/** The pipeline functions, and a restricted session with no disks. */
export async function loadPipelines(options = {}) {
  const root = path.join(import.meta.dirname, '../../..');
  const outfile = path.join(root, 'build/conformance/pipelines.js');
  await build({ ...bundleOptions, stdin: { contents: EXPORTS, resolveDir: root }, format: 'esm', outfile });
  const product = await import(pathToFileURL(outfile));
  const terminal = new product.MemoryTerminal();
  const session = new product.Session(product.installation, { terminal, restricted: true, ...options });
  return { ...product, session, terminal };
}
