// What the suites share. Every figure is a ratio to a peer measured in the same run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** The command, as the start of an argument list. */
export const cms = [process.execPath, path.resolve('dist/cli.cjs')];
export const bareNode = [process.execPath, '-e', '0'];

const root = mkdtempSync(path.join(tmpdir(), 'cms-bench-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

// Extra certificates slow every start of Node, which would flatter each ratio to a bare start.
export const environment = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, CMS_HOME: path.join(root, 'home') };

/** A scratch directory holding `files`, by host name. */
export function scratch(files = {}) {
  const directory = mkdtempSync(path.join(root, 'disk-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(directory, name), content);
  return directory;
}

export const isInstalled = (program) => spawnSync('which', [program]).status === 0;

/** Runs a program `runs` times, and gives its best wall time in seconds with what it printed. */
export function timed([program, ...args], { runs = 3, env, status = 0, ...options } = {}) {
  let [seconds, result] = [Infinity];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    result = spawnSync(program, args, {
      env: { ...environment, ...env },
      encoding: 'utf8',
      maxBuffer: 1 << 30,
      ...options,
    });
    seconds = Math.min(seconds, (performance.now() - started) / 1000);
    if (result.status !== status)
      throw new Error(`${args.join(' ')}: ${result.error ?? result.stderr ?? result.status}`);
  }
  return { seconds, stdout: result.stdout, stderr: result.stderr };
}

/** One run's time and peak resident memory, by GNU time. */
export function peakMemory(command, options) {
  const { seconds, stdout, stderr } = timed(['/usr/bin/time', '-f', '%M', ...command], { ...options, runs: 1 });
  return { seconds, stdout, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints a Markdown table, with numbers to three significant digits. */
export function printTable(headings, rows) {
  const cell = (value) => (typeof value === 'number' ? String(Number(value.toPrecision(3))) : value);
  for (const row of [headings, headings.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
  console.log();
}
