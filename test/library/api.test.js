// Goes through the built package, as its users do.
import test from 'ava';
import * as library from 'cms-host';
import { readFileSync } from 'node:fs';
import { scratchDirectory } from '../support/sandbox.js';

const { createSession } = library;
const rexx = (cms, text, options) => cms.runScript(text, { language: 'rexx', ...options });

test('the public names are all still there', (t) => {
  t.deepEqual(
    Object.keys(library).filter((name) => name !== 'default' && name !== 'module.exports'),
    ['createSession', 'version'],
  );
  const cms = createSession();
  t.deepEqual(
    Object.keys(cms).sort(),
    'addCommand addEnvironment addFunction close readFile run runScript stack writeFile'.split(' '),
  );
  t.deepEqual(Object.keys(cms.stack).sort(), ['pull', 'push', 'queue', 'size']);
  cms.addCommand('LOOK', 'Look at the context.', (_text, context) => {
    t.deepEqual(Object.keys(context).sort(), 'execute readLine stack variables writeLine writeMessage'.split(' '));
    t.deepEqual(Object.keys(context.variables).sort(), ['drop', 'get', 'set']);
    return 7;
  });
  t.deepEqual(rexx(cms, "'LOOK'; exit rc"), { returnCode: 7, output: '', messages: '' });
});

test('a session in memory runs an EXEC that reads the stack, then the input, and writes a file', (t) => {
  const cms = createSession();
  cms.writeFile('copy exec', [
    '/* */ parse pull one; parse pull two',
    "'EXECIO 1 DISKW OUT DATA A (STRING' one two",
    'say arg(1)',
  ]);
  cms.stack.queue('stacked');
  t.deepEqual(cms.run('copy Done', { input: ['typed'] }), { returnCode: 0, output: 'Done\n', messages: '' });
  t.deepEqual(cms.readFile('OUT DATA'), ['stacked typed']);
  t.is(cms.readFile('NO SUCH'), undefined);
  t.like(cms.run('exec nosuch'), {
    returnCode: 801,
    messages: 'DMSEXT072E Error in EXEC file NOSUCH, line 0: FILE NOT FOUND\n',
  });
});

test('directories are disks, and can be read-only', (t) => {
  const directory = scratchDirectory(t);
  const cms = createSession({ disks: { B: directory, C: { directory, readOnly: true } } });
  cms.writeFile('CARDS DATA B', ['one'], { lrecl: 5 });
  t.is(readFileSync(`${directory}/cards.data`, 'utf8'), 'one  \n');
  t.throws(() => cms.writeFile('CARDS DATA C', []), { message: 'Disk C is accessed as read/only' });
  t.throws(() => cms.readFile('../etc passwd'), { instanceOf: TypeError });
  t.throws(() => createSession({ disks: { A: `${directory}/none` } }), { message: /is not a directory/ });
});

test('sessions in one process share nothing', (t) => {
  const [one, other] = [createSession({ userId: 'one' }), createSession({ userId: 'other' })];
  rexx(one, "'GLOBALV SET COLOUR RED'; queue 'line'; 'FILEDEF IN DUMMY'");
  t.is(rexx(other, "'GLOBALV GET COLOUR'; say userid() queued() '<'colour'>'").output, 'OTHER 0 <>\n');
  t.is(rexx(one, "'GLOBALV GET COLOUR'; say userid() queued() '<'colour'>'").output, 'ONE 1 <RED>\n');
});

test('commands, functions and environments can be added', (t) => {
  const cms = createSession();
  cms.addCommand('GReet', 'Say hello.', (text, { writeLine }) => (writeLine(`Hello, ${text}`), 0));
  cms.addFunction('hypot', ([a, b]) => Math.hypot(a, b));
  cms.addEnvironment('store', (line, { variables }) => (variables.set('SEEN', line), 4));
  const { output } = rexx(cms, "'gr Ada (L'; address store 'a Line'; say hypot(3, 4) seen rc");
  t.is(output, 'Hello, Ada (L\n5 a Line 4\n');
  t.regex(cms.run('help greet').output, /Say hello\./);
});

test("an error in added code reaches the caller past the script's traps, and the session lives on", (t) => {
  const cms = createSession();
  const failure = new Error('mine');
  cms.addFunction('FAIL', () => {
    throw failure;
  });
  t.throws(() => rexx(cms, 'signal on syntax; say fail(); syntax: exit 0'), { is: failure });
  t.is(rexx(cms, 'say 1 + 1').output, '2\n');
});

test('output can be taken as it comes', (t) => {
  const pieces = [];
  const result = createSession().runScript('10 PRINT "Hi"\n20 END\n', {
    language: 'basic',
    onText: (...piece) => pieces.push(piece),
  });
  t.is(pieces.map(([text]) => text).join(''), 'Hi\n');
  t.deepEqual([result.output, new Set(pieces.map(([, channel]) => channel))], ['', new Set(['output'])]);
});

test('a closed session refuses work', (t) => {
  const cms = createSession();
  cms.close();
  t.throws(() => cms.run('desbuf'), { message: 'The session has ended' });
});
