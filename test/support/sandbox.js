// Scratch directories, sessions on them, and the real command.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { installation } from '../../src/installation.js';
import { MemoryTerminal } from '../../src/kernel/memory-terminal.js';
import { Session } from '../../src/kernel/session.js';
import { attachDisk } from '../../src/kernel/start-up.js';

export const CLI = path.resolve('dist/cli.cjs');

/** Monday 15 June 1987, 09:00:00 local time. */
const FIXED_TIME = new Date(1987, 5, 15, 9, 0, 0);
const fixedClock = { now: () => FIXED_TIME.getTime(), cpuSeconds: () => 0 };

/** A new directory holding `files` (host name to text or bytes), which is removed after the test. */
export function scratchDirectory(t, files = {}) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'cms-test-')));
  t.teardown(() => rmSync(root, { recursive: true, force: true }));
  const directory = path.join(root, 'a');
  mkdirSync(directory);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    writeFileSync(path.join(directory, name), content);
  }
  return directory;
}

const homeFor = (directory) => path.join(directory, '..', 'home');

/** A session for user TESTER at the fixed time, with a scratch directory as its A-disk. */
export function testSession(t, { files, terminal = new MemoryTerminal(), ...options } = {}) {
  const directory = scratchDirectory(t, files);
  const settings = { terminal, clock: fixedClock, userId: 'TESTER', home: homeFor(directory), ...options };
  const session = new Session(installation, settings);
  attachDisk(session, 'A', session.disks.directory(directory));
  return { session, terminal, directory };
}

/** Accesses the directory beside the A-disk that is named after the letter: `../b` for B. */
export function addDisk(session, letter, readOnly = false) {
  const directory = path.join(session.workingDirectory, '..', letter.toLowerCase());
  mkdirSync(directory, { recursive: true });
  attachDisk(session, letter, session.disks.directory(directory), readOnly);
}

/** Writes a file given as `FN FT FM`, or `FN FT FM F 80`, adding its disk if need be. */
export function addFile(session, description, records) {
  const [name, type, mode = 'A', recfm = 'V', lrecl = 0] = description.split(/ +/);
  if (!session.disks.get(mode)) addDisk(session, mode[0]);
  const file = session.disks.output({ name, type, mode });
  file.writeAll(records, { recfm, lrecl: Number(lrecl) });
  file.setModified(FIXED_TIME);
}

const spawnOptions = (cwd, env) => ({
  cwd,
  env: { ...process.env, CMS_HOME: homeFor(cwd), CMS_USERID: 'TESTER', ...env },
});

/** Runs the built command to its end in a scratch directory. */
export function runCms(cwd, args, { input = '', env } = {}) {
  const options = { ...spawnOptions(cwd, env), input, encoding: 'utf8', timeout: 240_000, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}

/** Starts the built command. `shown(text)` waits for that text on stdout, and `finished` for the end. */
export function startCms(t, cwd, args, { env } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], spawnOptions(cwd, env));
  t.teardown(() => child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  const finished = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...seen })));
  const shown = (text) =>
    new Promise((resolve, reject) => {
      const look = () => seen.stdout.includes(text) && resolve();
      child.stdout.on('data', look);
      finished.then(() => reject(new Error(`It ended without showing ${text}: ${seen.stdout}${seen.stderr}`)));
      look();
    });
  return { child, shown, finished };
}
