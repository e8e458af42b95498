import test from 'ava';
import { installation } from '../src/installation.js';
import { runTyped } from '../src/kernel/command-loop.js';
import { fullName } from '../src/kernel/syntax/keywords.js';
import { addFile, testSession } from './support/sandbox.js';

const commands = installation.commandFamilies.flatMap((family) => family());
const topics = installation.helpTopics.flatMap((group) => group());
const trimmed = (lines) => lines.map((line) => line.trimEnd());

for (const { component = 'CMS', name, examples = [] } of [...commands, ...topics]) {
  for (const { about, given = {}, enter, shows, returnCode = 0 } of examples) {
    test(`${component} ${name}: ${about}`, (t) => {
      const { session, terminal } = testSession(t);
      for (const [description, records] of Object.entries(given)) addFile(session, description, records);
      terminal.input.push(...enter);
      let last;
      for (let line; (line = session.console.readLine('command')) !== undefined;) last = runTyped(line, session);
      t.deepEqual(trimmed(terminal.take().all.split('\n').slice(0, -1)), trimmed(shows));
      t.is(last, returnCode);
      t.is(session.close(), 0);
    });
  }
}

test('every command that is provided has an example', (t) => {
  const without = commands.filter(({ examples, notProvided }) => examples.length === 0 && notProvided === undefined);
  t.deepEqual(
    without.map(({ name }) => name),
    [],
  );
});

test('every spelling of a command, at its shortest and in full, reaches that command', (t) => {
  const { session } = testSession(t);
  for (const command of commands) {
    for (const spelling of command.name.split(' ')[0].split('|')) {
      for (const word of [spelling.replace(/[a-z].*/, ''), fullName(spelling)]) {
        t.true(session.commands.formsOf(word.slice(0, 8)).includes(command), `${word} is ${command.name}`);
      }
    }
  }
});
