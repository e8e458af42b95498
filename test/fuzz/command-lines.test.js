import test from 'ava';
import fc from 'fast-check';
import { installation } from '../../src/installation.js';
import { runTyped } from '../../src/kernel/command-loop.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { addFile, testSession } from '../support/sandbox.js';

const commands = installation.commandFamilies.flatMap((family) => family());
/** These wait for as long as they are told to, or leave this process. */
const LINGERING = /^(CP|CMSBATCH)\b/;
const COMMON_WORDS =
  'MY DATA EXEC A A1 B * = % ( ) 0 1 -1 80 99999999999 1E9 / é 😀 .. \' " __proto__ constructor'.split(' ');

const keywordsOf = ({ operands, options }) => [
  ...operands.usage.split(/[^A-Za-z0-9]+/),
  ...options.flatMap(({ keywords }) => keywords.map(({ keyword }) => keyword.split('|')[0])),
];

for (const command of commands.filter(({ name, notProvided }) => !notProvided && !LINGERING.test(name))) {
  test(`no line for ${command.name} gives a JavaScript error`, (t) => {
    const { session, terminal } = testSession(t, { restricted: true });
    addFile(session, 'MY DATA A1', ['one', 'two']);
    const words = fc.array(fc.constantFrom(...COMMON_WORDS, ...keywordsOf(command)), { maxLength: 6 });
    const operands = fc.oneof(words, fc.constant(['MY DATA A']), fc.constant(['MY DATA A NEW DATA A']));
    const property = fc.property(operands, words, (before, after) => {
      const line = [command.name.replace(/\|\S+/g, ''), ...before, ...(after.length > 0 ? ['(', ...after] : [])];
      runTyped(line.join(' '), session);
      session.stack.dropBuffers(0);
      return !terminal.take().all.includes('Internal error');
    });
    t.notThrows(() => fc.assert(property, fuzzOptions(370, 40)));
    session.close();
  });
}
