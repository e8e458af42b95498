// Lets `npm test`, `npm run demo` and the rest work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// npm would link its temporary clone into the very place that it is unpacking to, and then fail obscurely.
const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
if (isFromGit && global === 'true' && copies !== 'true') {
  console.error('To install cms-host globally from git, use: npm install -g --install-links URL');
  process.exit(1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const missing = Object.keys({ ...dependencies, ...devDependencies }).some(
  (name) => !existsSync(`node_modules/${name}/package.json`),
);
// Under `npm pack` or a global install from git, the outer npm's settings and its stdout are not ours to use.
const install = 'npm ci --ignore-scripts --include=dev --global=false --location=project --dry-run=false --json=false';
if (missing) execSync(install, { stdio: ['ignore', process.stderr, process.stderr] });
