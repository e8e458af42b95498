// The table of the command's forms, against the real command.
import test from 'ava';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runCms, scratchDirectory } from '../support/sandbox.js';

const ECHO = "/* */ parse arg words; say '<'words'>'\n";
const ran = (stdout, status = 0, stderr = '') => ({ status, stdout, stderr });

test('words are one command line, which has no Ready line', (t) => {
  const cwd = scratchDirectory(t, { 'ECHO.EXEC': ECHO });
  t.deepEqual(runCms(cwd, ['echo', 'Two', 'words', '--help']), ran('<Two words --help>\n'));
  t.deepEqual(runCms(cwd, ['echo a.b (c']), ran('<a.b (c>\n'));
});

test('piped input is a command to a line, each with its Ready line, and replies come from it too', (t) => {
  const cwd = scratchDirectory(t, { 'ask.exec': "/* */ parse pull reply; say 'Got' reply; exit 28\n" });
  const { stdout, status } = runCms(cwd, [], { input: 'desbuf\r\n\nask\nIt\nset rdymsg smsg' });
  t.regex(stdout, /^Ready; T=\d+\.\d\d\/\d+\.\d\d \d\d:\d\d:\d\d\nGot It\nReady\(00028\); T=.*\nReady;\n$/);
  t.is(status, 0);
});

test('the exit status is the return code when that fits, and otherwise 255', (t) => {
  const cwd = scratchDirectory(t, { 'code.exec': '/* */ exit arg(1)\n' });
  const statuses = ['0', '28', '255', '256', '-3'].map((code) => runCms(cwd, ['code', code]).status);
  t.deepEqual(statuses, [0, 28, 255, 255, 255]);
});

test('an unknown command never reaches a shell', (t) => {
  const cwd = scratchDirectory(t);
  t.deepEqual(runCms(cwd, ['uname']), ran('', 255, 'Unknown CP/CMS command\n'));
});

test('messages go to stderr', (t) => {
  const { stdout, stderr, status } = runCms(scratchDirectory(t), ['type no such']);
  t.deepEqual([stdout, status], ['', 28]);
  t.regex(stderr, /^DMSTYP002E File NO SUCH.* not found\n$/);
});

test('PROFILE EXEC and leftover lines run for a command, but not for a path', (t) => {
  const cwd = scratchDirectory(t, {
    'profile.exec': "/* */ say 'profile'\n",
    'echo.exec': ECHO,
    'leave.exec': "/* */ queue 'echo left over'\n",
  });
  t.deepEqual(runCms(cwd, ['leave']), ran('profile\n<left over>\n'));
  t.deepEqual(runCms(cwd, ['--noprofile', 'leave']), ran('<left over>\n'));
  t.deepEqual(runCms(cwd, ['leave.exec']), ran(''));
});

test('ACCESS with NOPROF skips PROFILE EXEC, but only as the first command', (t) => {
  const cwd = scratchDirectory(t, { 'profile.exec': "/* */ 'DESBUF'; say 'profile'\n" });
  const piped = (input) => runCms(cwd, [], { input }).stdout.replace(/ T=.*/g, '');
  t.deepEqual(runCms(cwd, ['access 191 a (noprof']), ran(''));
  t.is(piped('acc (noprof\nq impex\n'), 'Ready;\nIMPEX    = ON\nReady;\n');
  t.is(piped('q impex\nacc (noprof\n'), 'profile\nIMPEX    = ON\nReady;\nReady;\n');
  t.is(piped(''), 'profile\n');
});

test('a path picks its language by its ending, and otherwise by its first line', (t) => {
  const cwd = scratchDirectory(t, {
    'a-rather-long-name.rexx': 'parse arg words; say words\n',
    'sub dir/tool': '#!/usr/bin/env cms\nsay 6 * 7\n',
    'old.job': '&TRACE OFF\n&TYPE EXEC 2 &1\n',
    'stop.bas': '10 PRINT "BASIC "; PARM$\n20 STOP 3\n30 END\n',
  });
  t.deepEqual(runCms(cwd, ['a-rather-long-name.rexx', 'Keeps', 'Case']), ran('Keeps Case\n'));
  t.deepEqual(runCms(cwd, ['sub dir/tool']), ran('42\n'));
  t.deepEqual(runCms(cwd, ['old.job', 'RUNS']), ran('EXEC 2 RUNS\n'));
  t.deepEqual(runCms(cwd, ['stop.bas', 'Too']), ran('BASIC Too\n', 3));
  t.deepEqual(runCms(cwd, ['./absent.rexx']), ran('', 28, 'DMSINT002E File ./absent.rexx not found\n'));
});

test('when stdin is exhausted, PULL gives the null string', (t) => {
  const cwd = scratchDirectory(t, { 'p.rexx': "do 3; parse pull line; say '<'line'>'; end\n" });
  t.deepEqual(runCms(cwd, ['p.rexx'], { input: 'one\ntwo' }), ran('<one>\n<two>\n<>\n'));
});

test('stdin is read as a file is, in any encoding and across pieces', (t) => {
  const cwd = scratchDirectory(t, { 'p.rexx': "do 2; parse pull line; say '<'line'>'; end\n" });
  const inputs = [
    '\ufeffné\r\ntwo\r\n',
    'né\rtwo\r',
    Buffer.from('né\ntwo\n', 'latin1'),
    Buffer.from('\ufeffné\r\ntwo', 'utf16le'),
  ];
  for (const input of inputs) t.deepEqual(runCms(cwd, ['p.rexx'], { input }), ran('<né>\n<two>\n'));
  writeFileSync(`${cwd}/count.rexx`, "do n = 0 until line \\== '€€'; parse pull line; end; say n\n");
  t.deepEqual(runCms(cwd, ['count.rexx'], { input: '€€\n'.repeat(100_000) }), ran('100000\n'));
});

test('--check reports the place of each error and runs nothing', (t) => {
  const cwd = scratchDirectory(t, {
    'good.rexx': "say 'ran'\n",
    'bad.rexx': "say 'ran'\nsay (1\n",
    'bad.bas': '10 PRNIT A\n',
  });
  t.deepEqual(runCms(cwd, ['--check', 'good.rexx']), ran(''));
  const { stdout, status } = runCms(cwd, ['--check', 'bad.rexx', 'good.rexx', 'bad.bas']);
  t.regex(stdout, /^bad\.rexx:2:\d+: \S.*\nbad\.bas:1:\d+: \S/);
  t.is(status, 1);
  t.is(runCms(cwd, ['--check', 'absent.rexx']).status, 1);
});

test('--disk adds a disk to the search order, and :ro protects it', (t) => {
  const cwd = scratchDirectory(t);
  mkdirSync(`${cwd}/../tools`);
  writeFileSync(`${cwd}/../tools/echo.exec`, ECHO);
  t.deepEqual(runCms(cwd, ['--disk', 'b=../tools', 'echo', 'found']), ran('<found>\n'));
  t.is(runCms(cwd, ['--disk=B=../tools:ro', 'erase echo exec b']).status, 36);
  t.is(readFileSync(`${cwd}/../tools/echo.exec`, 'utf8'), ECHO);
});

test('--help and --version answer, and a bad option is named', (t) => {
  const cwd = scratchDirectory(t);
  t.regex(runCms(cwd, ['--help']).stdout, /^Usage: cms /);
  t.deepEqual(runCms(cwd, ['--version']), ran(`cms-host ${JSON.parse(readFileSync('package.json')).version}\n`));
  const faults = [
    [['--bogus'], 'unknown option --bogus'],
    [['--disk'], '--disk needs a value'],
    [['--disk', 'B=nowhere'], 'nowhere is not a directory'],
    [['--encoding', 'klingon'], 'expected one of latin1'],
    [['--check'], 'at least one path'],
  ];
  for (const [args, complaint] of faults) {
    const { status, stderr } = runCms(cwd, args);
    t.true(status === 24 && stderr.includes(complaint), stderr);
  }
});
