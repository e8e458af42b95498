import test from 'ava';
import fc from 'fast-check';
import { commands as helpCommands } from '../../cms-commands/help/index.js';
import { commands as sessionCommands } from '../../cms-commands/session/index.js';
import { runTyped } from '../../src/kernel/command-loop.js';
import { GlobalVariables } from '../../src/kernel/global-variables.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { addFile, testSession } from '../support/sandbox.js';

const runs = (count) => fuzzOptions(1987, count);

const survives = (line, { session, terminal }) => {
  runTyped(line, session);
  session.stack.dropBuffers(0);
  return !terminal.take().all.includes('4001T');
};

test('no line of a session command gives a JavaScript error', (t) => {
  const made = testSession(t);
  const commands = [...sessionCommands, ...helpCommands].filter(({ notProvided }) => !notProvided);
  const odd = ['(', ')', '*', '=', '0', '1', '99', 'A', 'DMS', ':NICK', "'", '😀', 'MENU', 'TASK', '../X', '__proto__'];
  const lines = fc.constantFrom(...commands).chain(({ name, operands, options }) => {
    const keywords = [
      ...operands.expectations.flatMap((one) => one.keywords ?? []),
      ...options.flatMap((one) => one.keywords.map(({ keyword }) => keyword)),
    ];
    const words = fc.array(fc.constantFrom(...odd, ...keywords), { maxLength: 6 });
    return words.map((chosen) => [name, ...chosen].join(' ').replace(/\|\w+/g, ''));
  });
  // Translating output or hiding messages would hide the fault that is looked for.
  const visible = lines.filter((line) => !/^SET (OUTPUT|CMSTYPE)/.test(line));
  t.notThrows(() =>
    fc.assert(
      fc.property(visible, (line) => survives(line, made)),
      runs(1000),
    ),
  );
});

test('no names, synonym, GLOBALV, help or repository file gives a JavaScript error', (t) => {
  const pieces = [':nick.', ':a.', '.cs ', '0 ', 'on', ' ', '0001', '01', '& 3', '&1', '*', 'A', '\x02', '\x0e', '😀'];
  const record = fc.oneof(
    fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join('')),
    fc.constantFrom('CMS-HOST MESSAGES 1', 'AAA CMS & 3 1'),
  );
  const files = ['TESTER NAMES', 'X SYNONYM', 'SESSION GLOBALV', 'X HELPCMS', 'X REPOS', 'AAAUME TXTAMENG'];
  const lines = [
    'NAMEFIND :NICK A',
    'SYNONYM X',
    'GLOBALV INIT',
    'HELP X',
    'GENMSG X REPOS A AAA (DBCS XREF',
    'SET LANGUAGE (ADD AAA USER',
  ];
  const made = testSession(t);
  const property = fc.property(fc.array(record, { minLength: 1, maxLength: 6 }), (records) => {
    for (const file of files) addFile(made.session, file, records);
    return lines.every((line) => survives(line, made));
  });
  t.notThrows(() => fc.assert(property, runs(50)));
});

test('any name and value come back from LASTING GLOBALV', (t) => {
  const { session } = testSession(t);
  const text = fc.string({ unit: 'binary', minLength: 1, maxLength: 60 });
  const property = fc.property(fc.oneof(text, fc.string({ minLength: 1, size: 'medium' })), text, (name, value) => {
    new GlobalVariables(session.disks).set('G', name, value, 'LASTING');
    return new GlobalVariables(session.disks).get('G', name) === value;
  });
  t.notThrows(() => fc.assert(property, runs(60)));
});
