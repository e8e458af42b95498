import test from 'ava';
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { Disks } from '../../src/storage/disks.js';
import { StorageError } from '../../src/storage/errors.js';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { CLI, runCms, scratchDirectory, startCms, testSession } from '../support/sandbox.js';

const id = (name, type = 'DATA') => ({ name, type, mode: 'A' });
const deadProcess = () => spawnSync(process.execPath, ['-e', '0']).pid;

/** A volume on which nothing more happens after so many changes, as when its process is killed. */
class DyingVolume extends MemoryVolume {
  changesLeft = Infinity;

  #change(action) {
    if (this.changesLeft-- <= 0) throw new StorageError('write', 'volume', 'killed');
    action();
  }

  replace(name) {
    const replacement = super.replace(name);
    return { ...replacement, commit: () => this.#change(replacement.commit) };
  }

  remove(name) {
    this.#change(() => super.remove(name));
  }

  rename(from, to) {
    this.#change(() => super.rename(from, to));
  }
}

const formats = [
  { recfm: 'V', lrecl: 0, modeNumber: 1 },
  { recfm: 'F', lrecl: 3, modeNumber: 1 },
  { recfm: 'F', lrecl: 5, modeNumber: 2 },
];

test('wherever a replacement stops, the file is old or new and has its own attributes', (t) => {
  for (const before of formats) {
    for (const after of formats) {
      for (let changes = 0; changes <= 3; changes++) {
        const volume = new DyingVolume();
        const file = () => new Disks().access('A', volume).file('MY', 'DATA');
        file().writeAll(['old'], before);
        volume.changesLeft = changes;
        try {
          file().writeAll(['new'], after);
        } catch (error) {
          t.is(error.reason, 'killed');
        }
        const [record] = file().readAll();
        t.deepEqual([record.trim(), file().attributes()], record.startsWith('old') ? ['old', before] : ['new', after]);
      }
    }
  }
});

test('SIGKILL during replacements leaves a whole file and no debris', async (t) => {
  const cwd = scratchDirectory(t, {
    'one.data': 'one\n'.repeat(50_000),
    'two.data': 'two\n'.repeat(50_000),
    'churn.exec': `/* */ do forever
      'COPYFILE ONE DATA A OUT DATA A (REPLACE RECFM F LRECL 10'; say 'copied'
      'COPYFILE TWO DATA A OUT DATA A (REPLACE RECFM F LRECL 20'; end\n`,
  });
  for (const delay of [0, 7, 19, 31]) {
    const { child, shown, finished } = startCms(t, cwd, ['churn']);
    await shown('copied');
    setTimeout(() => child.kill('SIGKILL'), delay);
    await finished;
    const disks = new Disks();
    const disk = disks.access('A', disks.directory(cwd));
    const out = disk.find('OUT', 'DATA');
    const records = out.readAll();
    const expected = records[0].startsWith('one') ? 'one'.padEnd(10) : 'two'.padEnd(20);
    t.deepEqual(
      [records.length, new Set(records), out.attributes().lrecl],
      [50_000, new Set([expected]), expected.length],
    );
    t.is(disk.match('*', '*').length, 4);
  }
  t.is(runCms(cwd, ['copyfile one data a out data a (replace']).status, 0);
  t.deepEqual(
    fs.readdirSync(cwd).filter((name) => name.startsWith('.cms-')),
    [],
  );
});

test('when the host refuses more bytes, the old file stays and an append leaves no half record', (t) => {
  const cwd = scratchDirectory(t, { 'big.data': 'a long enough record\n'.repeat(50_000), 'out.data': 'old\n' });
  for (const options of ['REPLACE', 'REPLACE UPCASE', 'APPEND']) {
    const limited = ['-c', 'trap "" XFSZ; ulimit -f 64; exec "$@"', 'sh', process.execPath, CLI];
    const { status, stderr } = spawnSync('sh', [...limited, `copyfile big data a out data a (${options}`], { cwd });
    t.is(status, 100);
    t.regex(stderr.toString(), /^DMSCPY105S .*file too large\n$/);
    t.is(fs.readFileSync(`${cwd}/out.data`, 'utf8'), 'old\n');
    t.deepEqual(fs.readdirSync(cwd), ['big.data', 'out.data']);
  }
});

test('several processes lose no appended record and no GLOBALV update', async (t) => {
  const cwd = scratchDirectory(t, {
    'writer.exec': `/* */ arg me
      do i = 1 to 40
        'EXECIO 1 DISKW SHARED LOG A (FINIS STRING' me i
        'GLOBALV SETP' me || i 'FIRST'; 'GLOBALV SETP' me || i i
        if i // 10 = 0 then 'GLOBALV INIT'
      end\n`,
    'total.exec': `/* */ sum = 0
      do who = 1 to 4; do i = 1 to 40; name = word('P Q R S', who) || i; 'GLOBALV GET' name; sum = sum + value(name); end; end
      say sum\n`,
  });
  const results = await Promise.all([...'PQRS'].map((name) => startCms(t, cwd, ['writer', name]).finished));
  for (const { status, stderr } of results) t.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  t.is(new Set(fs.readFileSync(`${cwd}/shared.log`, 'utf8').trimEnd().split('\n')).size, 160);
  t.is(runCms(cwd, ['total']).stdout, `${4 * ((40 * 41) / 2)}\n`);
});

test('a lock and a temporary file left by a dead process are cleared away', (t) => {
  const pid = deadProcess();
  const files = { '.cms-lock-my.data': String(pid), [`.cms-new-${pid}-abc`]: 'half' };
  const { session, directory } = testSession(t, { files });
  session.disks.output(id('MY')).append(['record']);
  t.deepEqual(fs.readdirSync(directory), ['my.data']);
});

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('a lock does not pass to a later process that has the same id', (t) => {
  const { session, directory } = testSession(t, { files: { '.cms-lock-my.data': `${process.pid}.1` } });
  session.disks.output(id('MY')).append(['record']);
  t.deepEqual(fs.readdirSync(directory), ['my.data']);
});

onLinux('a lock is broken when its owner is dead but not yet collected', (t) => {
  // Node collects a child from its event loop, which does not run before the append.
  const { pid } = spawn(process.execPath, ['-e', '0'], { stdio: 'ignore' });
  const { session, directory } = testSession(t, { files: { '.cms-lock-my.data': String(pid) } });
  session.disks.output(id('MY')).append(['record']);
  t.deepEqual(fs.readdirSync(directory), ['my.data']);
});

test('replacing a file keeps its permissions and follows a link', (t) => {
  const { session, directory } = testSession(t, { files: { '../real.txt': 'old\n' } });
  fs.chmodSync(`${directory}/../real.txt`, 0o751);
  fs.symlinkSync('../real.txt', `${directory}/link.data`);
  session.disks.output(id('LINK')).writeAll(['new']);
  t.true(fs.lstatSync(`${directory}/link.data`).isSymbolicLink());
  t.is(fs.readFileSync(`${directory}/../real.txt`, 'utf8'), 'new\n');
  t.is(fs.statSync(`${directory}/../real.txt`).mode & 0o777, 0o751);
});

test('a link to a file that is not there yet is followed too', (t) => {
  const { session, directory } = testSession(t);
  fs.symlinkSync('../later.txt', `${directory}/link.data`);
  session.disks.output(id('LINK')).writeAll(['new']);
  t.true(fs.lstatSync(`${directory}/link.data`).isSymbolicLink());
  t.is(fs.readFileSync(`${directory}/../later.txt`, 'utf8'), 'new\n');
});

(process.getuid() === 0 ? test : test.skip)("root's replacement of a file keeps its owner", (t) => {
  const { session, directory } = testSession(t, { files: { 'my.data': 'old\n' } });
  fs.chownSync(`${directory}/my.data`, 1234, 5678);
  session.disks.output(id('MY')).writeAll(['new']);
  t.like(fs.statSync(`${directory}/my.data`), { uid: 1234, gid: 5678 });
});

test('a named pipe is neither replaced nor waited for', (t) => {
  const cwd = scratchDirectory(t);
  spawnSync('mkfifo', ['my.data'], { cwd });
  for (const stage of ['> my data a', '>> my data a', '> my.data', '>> my.data']) {
    const { status, stderr } = runCms(cwd, [`pipe literal x | ${stage}`]);
    t.is(status, 100);
    t.regex(stderr, /not a (plain )?file/);
    t.true(fs.statSync(`${cwd}/my.data`).isFIFO());
  }
});

test('a path that the host cannot follow gets a message of its own', (t) => {
  const script = `do i = 1 to 4
    path = word('./a'||'00'x 'bad.rexx/x' './'copies('y', 5000) 'loop/x', i)
    'PIPE <' path; failed = rc <> 0; 'PIPE LITERAL x | >>' path; failed = failed & rc <> 0
    say failed & (lineout(path, 'x') | lineout(path))
  end`;
  const cwd = scratchDirectory(t, { 'bad.rexx': script });
  fs.symlinkSync('loop', `${cwd}/loop`);
  for (const options of [[], ['--restricted']]) {
    const { stdout, stderr } = runCms(cwd, [...options, 'bad.rexx']);
    t.is(stdout, '1\n'.repeat(4));
    t.notRegex(stderr, /Internal error/);
  }
});

test('the null device is not reached through the host, and the standard streams are the console', (t) => {
  const script = `call lineout '/dev/stdout', 'out' linein('/dev/stdin'); call lineout '/dev/stderr', 'err'`;
  const { session, directory } = testSession(t, { files: { 'std.rexx': script } });
  const nothing = session.hostFile('/dev/null');
  // Checked first, since writing by path would harm the machine.
  if (!t.is(nothing.path, undefined)) return;
  nothing.writeAll(['one', 'two\nlines']);
  nothing.append(['three']);
  t.deepEqual([nothing.exists(), nothing.readAll()], [true, []]);
  t.throws(() => session.hostFile('/dev/stdout'), { message: /it is the console/ });
  t.deepEqual(runCms(directory, ['std.rexx'], { input: 'in\n' }), { status: 0, stdout: 'out in\n', stderr: 'err\n' });
});

test('a file that another program makes or removes is seen at once, in any letter case', (t) => {
  const crowd = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`f${index}.data`, '']));
  for (const files of [{}, crowd]) {
    const { session, directory } = testSession(t, { files });
    for (const [name, hostName] of [
      ['LOW', 'low.data'],
      ['UP', 'UP.DATA'],
    ]) {
      t.is(session.disks.find(id(name)), undefined);
      fs.writeFileSync(`${directory}/${hostName}`, 'here\n');
      t.deepEqual(session.disks.find(id(name)).readAll(), ['here']);
      fs.rmSync(`${directory}/${hostName}`);
      t.is(session.disks.find(id(name)), undefined);
    }
  }
});

test('host files whose names do not fit a file id are left alone', (t) => {
  const files = {
    'fits.data': '',
    Makefile: '',
    'a.b.c': '',
    'longername.txt': '',
    'two words.x': '',
    'dir.d/inner.x': '',
  };
  const { session } = testSession(t, { files });
  t.deepEqual(
    session.disks.match(id('*', '*')).map(({ label }) => label),
    ['FITS DATA A'],
  );
});
