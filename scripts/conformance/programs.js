// Runs other people's programs: restricted, in a folder of their own, and with a time limit.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const cms = [process.execPath, path.resolve(import.meta.dirname, '../../dist/cli.cjs'), '--restricted'];
export const regina = ['regina', '-r'];

/** Runs a command in a new folder that holds only `files`, by host name. */
export function runIsolated([program, ...args], { files = {}, input = '', seconds = 60, encoding = 'utf8' } = {}) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'cms-conformance-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(path.join(cwd, name), content);
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, CMS_HOME: path.join(cwd, '.home') };
    const options = { cwd, env, input, encoding, timeout: seconds * 1000, killSignal: 'SIGKILL', maxBuffer: 1 << 28 };
    const { status, stdout, stderr, error } = spawnSync(program, args, options);
    return { status, stdout: stdout ?? '', stderr: error ? String(error.message) : stderr };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** The paths of the files under a folder whose names match. */
export function filesUnder(folder, pattern) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && pattern.test(entry.name));
  return files.map((entry) => path.join(entry.parentPath, entry.name)).sort();
}

export const lastLine = (text) => text.trimEnd().split('\n').at(-1);

/** A case for each script in the folder, which passes if `cms --check` finds no error in it. */
export function* checkScripts(scripts, folder) {
  const { stdout, stderr } = runIsolated([...cms, '--check', ...scripts], { seconds: 600 });
  const findings = `${stdout}${stderr}`.split('\n').filter((line) => !line.includes(': warning: '));
  const unplaced = findings.find((line) => line !== '' && !line.includes(folder));
  if (unplaced) throw new Error(`The check did not finish: ${unplaced}`);
  for (const file of scripts) {
    const finding = findings.find((line) => line.includes(file));
    yield {
      name: path.relative(folder, file),
      passed: finding === undefined,
      note: finding?.replace(`${file}:`, 'line '),
    };
  }
}
