// Lets `npm test`, `npm run demo` and the rest work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const missing = Object.keys({ ...dependencies, ...devDependencies }).some(
  (name) => !existsSync(`node_modules/${name}/package.json`),
);
// Under `npm pack` or a global install from git, the outer npm's settings and its stdout are not ours to use.
const install = 'npm ci --ignore-scripts --include=dev --global=false --location=project --dry-run=false --json=false';
if (missing) execSync(install, { stdio: ['ignore', process.stderr, process.stderr] });
