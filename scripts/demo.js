// Runs exec-samples/build.exec in an empty folder.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const cwd = mkdtempSync(path.join(tmpdir(), 'cms-demo-'));
copyFileSync('exec-samples/build.exec', path.join(cwd, 'build.exec'));
console.log('$ cms build');
process.exitCode =
  spawnSync(process.execPath, [path.resolve('dist/cli.cjs'), 'build'], { cwd, stdio: 'inherit' }).status ?? 1;
console.log(
  `$ ls\n${readdirSync(cwd)
    .filter((name) => !name.startsWith('.'))
    .join('  ')}`,
);
rmSync(cwd, { recursive: true });
