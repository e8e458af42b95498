import test from 'ava';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CHOICES, withDefaults } from '../../cms-commands/session/default-options.js';
import { resolveRecipients } from '../../cms-commands/session/names-file.js';
import { defineCommand } from '../../src/kernel/command.js';
import { globalVariables } from '../../src/kernel/global-variables.js';
import { fullName } from '../../src/kernel/syntax/keywords.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import { runCms, scratchDirectory, testSession } from '../support/sandbox.js';

const fixture = (name) => readFileSync(`test/fixtures/formats/${name}`, 'utf8');

/** A session, and a function that gives a command's return code and output. */
function commandsOn(t, files) {
  const { session, terminal, directory } = testSession(t, { files });
  return { session, terminal, directory, run: (line) => [session.execute(line), terminal.take().all] };
}

test('a lasting value reaches the next process, even one whose length byte is a line end', (t) => {
  const directory = scratchDirectory(t);
  runCms(directory, ['globalv setp tenletters thirteenchars']);
  t.is(runCms(directory, ['globalv list']).stdout, 'SELECTED TABLE IS: UNNAMED\n TENLETTERS=THIRTEENCHARS\n');
});

test('LASTING GLOBALV is read, and loses repeated and null entries', (t) => {
  const stale = 'BUILD   \x06TARGET\x03OLD\nBUILD   \x01X\x01Y\nBUILD   \x01X\x00\n';
  const { session, directory } = commandsOn(t, { 'lasting.globalv': stale + fixture('lasting-1.globalv') });
  t.is(globalVariables(session).get('BUILD', 'TARGET'), 'PAYROLL');
  t.is(readFileSync(path.join(directory, 'lasting.globalv'), 'utf8'), fixture('lasting-1.globalv'));
});

test('a damaged GLOBALV file is refused by name and left as it is', (t) => {
  const damaged = 'BUILD   \x06TARGET\x07PAY\n';
  const { run, directory } = commandsOn(t, { 'lasting.globalv': damaged });
  const refusal = 'DMSGLO104S Error reading file LASTING GLOBALV A from disk: record 1 is damaged\n';
  t.deepEqual(run('GLOBALV SETP A B'), [100, refusal]);
  t.is(readFileSync(path.join(directory, 'lasting.globalv'), 'utf8'), damaged);
  t.is(run('HELP GLOBALV')[0], 0);
});

test('a value is cut to 255 characters, with return code 1', (t) => {
  const { run, session } = commandsOn(t);
  t.is(run(`GLOBALV SET A ${'X'.repeat(256)}`)[0], 1);
  t.is(globalVariables(session).get('UNNAMED', 'A').length, 255);
});

test('a stored repository opens, and a foreign, newer or damaged one is refused', (t) => {
  const stored = fixture('messages-1.txtameng');
  const { run } = commandsOn(t, { 'payume.txtameng': stored });
  run('SET LANGUAGE (ADD PAY USER');
  t.deepEqual(run('XMITMSG 12 9001 (APPLID PAY'), [0, 'PAY???012E No rate for pay\n']);
  const faults = {
    'it was not made by GENMSG': 'text\n',
    'it was made by a newer version': stored.replace('MESSAGES 1', 'MESSAGES 2'),
    'it is damaged': stored.replace(/9001.*\n/, ''),
  };
  for (const [why, text] of Object.entries(faults)) {
    const refusal = `DMSSLG346E Error loading PAYUME TXTAMENG A1 from disk: ${why}\n`;
    t.deepEqual(commandsOn(t, { 'payume.txtameng': text }).run('SET LANGUAGE (ADD PAY USER'), [32, refusal]);
  }
});

test('GENMSG (DBCS checks shift characters', (t) => {
  const { run } = commandsOn(t, { 'a.repos': '00010101I \x0eopen\n' });
  t.deepEqual([run('GENMSG A REPOS A AAA (NODBCS')[0], run('GENMSG A REPOS A AAA (DBCS')[0]], [0, 5]);
});

test('IDENTIFY takes the node and network from SYSTEM NETID', (t) => {
  const plain = /^TESTER {3}AT CMSHOST {2}VIA \* {8}06\/15\/87 09:00:00 \S+ +MONDAY\n$/;
  t.regex(commandsOn(t).run('IDENTIFY (STACK TYPE')[1], plain);
  const { run } = commandsOn(t, { 'system.netid': '* serial node rscs\n123456 FAR NET1\n000000 NEAR NET2\n' });
  t.regex(run('IDENTIFY')[1], /^TESTER {3}AT NEAR {5}VIA NET2 /);
});

test('QUERY DISK has its fields in the columns that scripts cut', (t) => {
  const { run } = commandsOn(t, { 'one.data': 'x'.repeat(5000), 'two.data': 'y' });
  const [, line] = run('QUERY DISK A')[1].split('\n');
  t.deepEqual([line.slice(7, 11), line[12], line.slice(16, 19), line.slice(35, 44).trim()], ['191 ', 'A', 'R/W', '2']);
  const [used, , left, total] = line.slice(44).trim().split(/[ -]+/).map(Number);
  t.deepEqual([used, total], [3, left + 3]);
});

test('IMMCMD STATUS sees a typed word once, and IMESCAPE demands its character', (t) => {
  const { run, session, terminal } = commandsOn(t);
  const typed = [];
  terminal.takeTypedAhead = () => typed.splice(0);
  const statusAfter = (...lines) => (typed.push(...lines), run('IMMCMD STATUS HM')[0]);
  run('IMMCMD SET HM');
  t.deepEqual([statusAfter(), statusAfter('hm'), statusAfter()], [0, 1, 0]);
  run('SET IMESCAPE ON');
  t.deepEqual([statusAfter('hm'), statusAfter(';hm')], [0, 1]);
  t.deepEqual(session.console.typedAhead, ['hm']);
});

test('nicknames expand to each person once, even when lists name each other', (t) => {
  const names =
    ':nick.ANN :userid.ASMITH :node.DOCK\n:nick.CREW :list.ann all bob at ship\n:nick.ALL :list.crew ann eve\n';
  const { session } = commandsOn(t, { 'tester.names': names });
  const recipients = resolveRecipients(session, ['crew']).map(({ userId, node }) => [userId, node]);
  t.deepEqual(recipients, [
    ['ASMITH', 'DOCK'],
    ['EVE', undefined],
    ['BOB', 'SHIP'],
  ]);
});

test('a saved option applies unless the line chooses otherwise', (t) => {
  const { run, session } = commandsOn(t);
  const options = { form: oneOf({ New: '', Old: '' }, 'NEW'), log: oneOf({ Log: '', NOLog: '' }, 'LOG') };
  const show = ({ form, log }, { respond }) => respond(`${form} ${log}`);
  session.commands.add(withDefaults(defineCommand({ name: 'SENDFILE', options, strict: true, run: show })));
  run('DEFAULTS SET SENDFILE OLD');
  const shown = ['', '(NOLOG', '(N'].map((rest) => run(`SENDFILE ${rest}`)[1]);
  t.deepEqual(shown, ['OLD LOG\n', 'OLD NOLOG\n', 'NEW LOG\n']);
});

test('a typed HT outlasts the EXEC that was running', (t) => {
  const { run, session, terminal } = commandsOn(t, { 'poll.exec': '&TRACE OFF\nIMMCMD STATUS HX\n' });
  const typed = ['ht'];
  terminal.takeTypedAhead = () => typed.splice(0);
  run('EXEC POLL');
  t.false(session.console.typing);
});

test('every option that DEFAULTS can save is one that its command takes', (t) => {
  const { session } = commandsOn(t);
  // TELL has no options of its own.
  for (const [name, choices] of Object.entries(CHOICES).filter(([name]) => name !== 'Tell')) {
    for (const { options } of session.commands.formsOf(fullName(name))) {
      const taken = options.flatMap(({ keywords }) => keywords.map(({ keyword }) => fullName(keyword)));
      const saved = choices.flatMap(({ keywords }) => keywords.map(fullName));
      t.deepEqual(
        saved.filter((keyword) => !taken.includes(keyword)),
        [],
        name,
      );
    }
  }
});

test('QUERY SYNONYM SYSTEM gives the shortest form of each command that has one', (t) => {
  const lines = commandsOn(t).run('QUERY SYNONYM SYSTEM')[1].split('\n');
  t.true(lines.includes('FILEDEF  FI') && lines.includes('EXDROP   EXD'));
  t.false(lines.some((line) => line.startsWith('MAKEBUF')));
});
