// What needs the session's own switches: interrupts, TS and TE, other environments, and the variable pool.
import test from 'ava';
import { runTyped } from '../../src/kernel/command-loop.js';
import { addFile, testSession } from '../support/sandbox.js';

/** A session with the scripts, and an environment DO that types an immediate command or calls `probe`. */
function sessionWith(t, scripts, probe) {
  const { session, terminal } = testSession(t);
  for (const [id, lines] of Object.entries(scripts)) addFile(session, `${id} A1`, lines);
  const execute = (line) => {
    const immediate = session.console.immediateCommands.get(line);
    if (!immediate) return probe(line, session.scripts.current.variables) ?? 0;
    immediate();
    return 0;
  };
  session.environments.set('DO', { execute });
  return { session, terminal };
}

test('HI ends every running script, whatever &ERROR says', (t) => {
  const { session, terminal } = sessionWith(t, {
    'OUTER EXEC': ['&CONTROL OFF', '&ERROR &TYPE TRAPPED', 'EXEC INNER', '&TYPE NEVER'],
    'INNER EXEC': ['&TRACE', '&LOOP 1 *', '&SUBCOMMAND DO HI'],
  });
  t.is(runTyped('OUTER', session), 130);
  t.is(
    terminal.take().all,
    'DMSEXE4000E Interrupted in INNER EXEC, line 3\nDMSEXT4000E Interrupted in OUTER EXEC, line 3\n',
  );
});

test('HX ends a script with no message', (t) => {
  const { session, terminal } = sessionWith(t, { 'T EXEC': ['&TRACE', '&SUBCOMMAND DO HX', '&TYPE never'] });
  t.is(runTyped('T', session), 255);
  t.is(terminal.take().all, '');
});

test('TS traces everything in spite of &TRACE OFF, and TE ends all tracing', (t) => {
  const lines = ['&TRACE', '&SUBCOMMAND DO TS', '&TRACE OFF', '&TRACE ON', '&SUBCOMMAND DO TE', 'DESBUF'];
  const { session, terminal } = sessionWith(t, { 'T EXEC': [...lines, '&TRACE ON', 'SENTRIES'] });
  runTyped('T', session);
  t.is(terminal.take().all, '3. &TRACE OFF\n4. &TRACE ON\n5. &SUBCOMMAND DO TE\nTE\nSENTRIES\n');
});

test('a macro starts in the environment that called it, and its arguments keep their case', (t) => {
  const sent = [];
  const macro = ['&TRACE', 'change /&1', '&COMMAND SENTRIES', '&TYPE &RC &FILETYPE', 'top', '&EXIT &RC'];
  const { session, terminal } = sessionWith(t, { 'M XEDIT': macro }, (line) => sent.push(line));
  const call = { kind: 'COMMAND', calledAs: 'M', arguments: ['Old'], commandLine: 'm Old', environment: 'DO' };
  t.deepEqual(session.scripts.run(session.scripts.find('M', 'XEDIT'), call), { returnCode: 2 });
  t.deepEqual(sent, ['change /Old', 'top']);
  t.is(terminal.take().all, '0 XEDIT\n');
});

test('an environment reads, sets and drops the variables of an EXEC 2 script', (t) => {
  const lines = ['&TRACE', '&A = 1', '&GONE = 2', '&SUBCOMMAND DO IT', '&TYPE &LINE.1 &GONE &1'];
  const { session, terminal } = sessionWith(t, { 'T EXEC': lines }, (_line, pool) => {
    t.deepEqual([pool.get('A'), pool.get('1'), pool.get('UNSET')], ['1', 'ARG', undefined]);
    t.deepEqual(
      ['LINE.1', '1', '2', '', 'A B'].map((name) => pool.isValidName(name)),
      [true, true, false, false, false],
    );
    t.is(new Map(pool.entries()).get('GONE'), '2');
    pool.set(pool.resolve('LINE.1'), 'two  words');
    pool.set('1', 'new');
    pool.drop('GONE');
  });
  runTyped('T ARG', session);
  t.is(terminal.take().all, 'two  words new\n');
});

test('SET EMSG edits the messages of &EMSG, except a response', (t) => {
  const { session, terminal } = sessionWith(t, { 'T EXEC': ['&EMSG PAY001E BAD', '&EMSG PAY002R REPLY'] });
  const expected = { TEXT: 'BAD\n', CODE: 'DMSPAY001E\n', OFF: '' };
  for (const [setting, shown] of Object.entries(expected)) {
    session.settings.errorMessages = setting;
    runTyped('T', session);
    t.is(terminal.take().all, `${shown}DMSPAY002R REPLY\n`);
  }
});

test("in CMS EXEC a token that starts with X'FF' ends its line, and eight of them assign null", (t) => {
  const lines = ['&TYPE A \x9fB C', `&V = ${'\x9f'.repeat(8)}`, '&TYPE A &V C', '&TYPE .&1 &2'];
  const { session, terminal } = sessionWith(t, { 'T EXEC': lines });
  runTyped('T \x9fX Y', session);
  t.is(terminal.take().all, 'A\nA C\n. Y\n');
});
