// Every script in exec-samples/, through the real command, in a copy of its folder.
import test from 'ava';
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { runCms, scratchDirectory } from './support/sandbox.js';

function sample(t, name) {
  const cwd = scratchDirectory(t);
  cpSync(`exec-samples/${name}`, name.includes('.') ? `${cwd}/${name}` : cwd, { recursive: true });
  const cms = (line, input) => runCms(cwd, line.split(' '), { input });
  return { cwd, cms, read: (file) => readFileSync(`${cwd}/${file}`, 'utf8') };
}

test('BUILD writes, compiles and runs a BASIC program in an empty folder', (t) => {
  const { cms, cwd } = sample(t, 'build.exec');
  // 3 at 4.10 and 12 at 19.99.
  const results = '  3 Ribbons       12.30\n 12 Tape reels   239.88\nThe order comes to 252.18\n';
  for (const run of ['first', 'second']) {
    const { status, stdout, stderr } = cms('build');
    t.deepEqual({ status, stderr, results: stdout.slice(-results.length) }, { status: 0, stderr: '', results }, run);
  }
  const files = readdirSync(cwd).filter((name) => name !== '.cms');
  t.deepEqual(files, ['build.exec', 'order.basic', 'order.invoice', 'order.listing', 'order.text']);
});

test('MAKE compiles only what has changed, and builds a command that needs no TEXT file', (t) => {
  const { cms, cwd, read } = sample(t, 'make');
  t.is(cms('make payroll').stdout, 'Compiling GROSS\nCompiling PAYROLL\nCompiling TAX\nBuilt PAYROLL MODULE\n');
  t.is(cms('make payroll').stdout, 'PAYROLL is up to date\n');
  // 40 hours at 10 and 4 at 15; a fifth of all but 100 is tax.
  t.regex(cms('payroll', '44, 10\n').stdout, /Gross +460\.00 +Tax +72\.00 +Net +388\.00/);

  writeFileSync(`${cwd}/tax.basic`, read('tax.basic').replace('* .2', '* .5'));
  t.is(cms('make payroll').stdout, 'Compiling TAX\nBuilt PAYROLL MODULE\n');
  for (const name of readdirSync(cwd)) if (/\.(text|txtlib)$/.test(name)) rmSync(`${cwd}/${name}`);
  t.regex(cms('payroll', '44, 10\n').stdout, /Tax +180\.00/);

  writeFileSync(`${cwd}/gross.basic`, read('gross.basic').replace('PAY = ', 'PAY '));
  const broken = cms('make payroll');
  t.is(broken.status, 12);
  t.regex(broken.stdout, /120 +PAY ROUND/);
});

test('RUNTESTS reports in TAP, and fails when a case does', (t) => {
  const { cms, cwd } = sample(t, 'tap');
  t.like(cms('check'), { status: 0, stdout: 'TAP version 13\n1..2\nok 1 - EXACT\nok 2 - MIXED\n' });
  writeFileSync(`${cwd}/wrong.case`, 'basicrun change\n< .10\ndimes: 2\n');
  const { status, stdout } = cms('check');
  t.is(status, 1);
  t.true(stdout.endsWith('not ok 3 - WRONG\n# line 1 is "dimes: 1", not "dimes: 2"\n'), stdout);
});

test('NIGHTLY writes its report disconnected, and warns of a bad record', (t) => {
  const { cms, cwd, read } = sample(t, 'nightly');
  const line = '--disconnected --console nightly.log --timeout 600 nightly';
  t.deepEqual(cms(line), { status: 0, stdout: '', stderr: '' });
  const report = read(readdirSync(cwd).find((name) => name.endsWith('.report')));
  t.regex(report, /^Sales to .*\nEast +4100\.10\nNorth +1300\.45\nSouth +310\.05\nAll +5710\.60\n$/);
  appendFileSync(`${cwd}/sales.data`, 'West lots\n');
  t.is(cms(line).status, 4);
  t.regex(read('nightly.log'), /^Rejected: West lots$/m);
});

test('SUBMIT has a program run by the batch machine, whose console and listing come back', (t) => {
  const { cms } = sample(t, 'batch');
  t.is(cms('submit primes').status, 0);
  t.regex(cms('cmsbatch').stdout, /JOB PRIMES OF TESTER ENDED RC 0/);
  const reader = cms('rdrlist').stdout;
  t.regex(reader, /PRIMES +LISTING +PRT/);
  t.regex(cms(`peek ${/ CON .* (\d+)$/m.exec(reader)[1]}`).stdout, /^Primes below 100,000: 9592$/m);
});

test('CI builds and tests a Node project, and passes on the status of a step that fails', (t) => {
  const { cms, cwd, read } = sample(t, 'node-project');
  writeFileSync(`${cwd}/package.json`, JSON.stringify({ scripts: { build: 'echo built', test: 'node check.js' } }));
  writeFileSync(`${cwd}/check.js`, 'console.error("2 is not 3"); process.exit(7)');
  const { status, stdout } = cms('ci');
  t.is(status, 7);
  t.regex(stdout, /^INSTALL +passed .*\nBUILD +passed .*\nTEST +FAILED [^]*2 is not 3\n$/);
  t.regex(read('build.log'), /^built$/m);
  writeFileSync(`${cwd}/check.js`, '');
  t.is(cms('ci').status, 0);
});

test('LOAN, in EXEC 2, drives BASIC through the stack, CALL SYSTEM and a file', (t) => {
  const { status, stdout } = sample(t, 'loan').cms('loan 10000 6 12');
  t.is(status, 0);
  // 10000 * .005 / (1 - 1.005 ** -12) is 860.664.
  t.regex(stdout, /^Each month you pay 860\.66\nThe last line of LOAN SCHEDULE is: +12 +860\.\d\d +0\.00\n$/);
});

test('RATES passes variables to and from a BASIC workspace', (t) => {
  const { status, stdout } = sample(t, 'loan').cms('rates 10000 12');
  t.is(status, 0);
  t.regex(stdout, /^4% +851\.50\n5% +856\.07\n6% +860\.66\n7% +865\.27\n8% +869\.88\n$/);
});
