// Builds dist/. With --types it also writes the library's declarations.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { bundleOptions } from './bundling.js';
import { saveBytecode } from './bytecode-cache.js';
import { buildSessionChunks } from './session-chunks.js';

// CommonJS, because Node starts it sooner than a module, and it does so twice: once on each thread.
const commonJs = {
  ...bundleOptions,
  format: 'cjs',
  define: { ...bundleOptions.define, 'import.meta.filename': '__filename', 'import.meta.dirname': '__dirname' },
};

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...commonJs, entryPoints: ['src/cli.ts'], outfile: 'dist/cli.cjs' }),
  build({ ...commonJs, entryPoints: ['src/launcher/worker.ts'], outfile: 'dist/worker.cjs' }),
  buildSessionChunks(commonJs, 'dist/session'),
  build({ ...bundleOptions, format: 'esm', entryPoints: ['src/terminal/index.ts'], outfile: 'dist/terminal.mjs' }),
  build({ ...commonJs, entryPoints: ['src/index.ts'], outfile: 'dist/core.cjs' }),
  build({ ...commonJs, entryPoints: ['cms-commands/host/runner-thread.ts'], outfile: 'dist/host-runner.cjs' }),
]);
chmodSync('dist/cli.cjs', 0o755);
saveBytecode();

if (process.argv.includes('--types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
