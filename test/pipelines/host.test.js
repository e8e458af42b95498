import test from 'ava';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { scratchDirectory, startCms } from '../support/sandbox.js';
import { cases } from './cases.js';

cases('HOST', [
  ['host sort -r', ['a', 'b'], ['b', 'a']],
  ['host echo "$HOME; *" two', [], ['$HOME; * two']],
  ['host sh -c "echo out; exit 3"', [], ['out', 3]],
  ['h: host sh -c "echo oops >&2" ? h: | xlate | console', [], ['OOPS']],
  // The program is ended when nothing more is wanted from it.
  ['host yes | take 2', [], ['y', 'y']],
  ['host yes | copy | take 2', [], ['y', 'y']],
  ['host seq 3 | copy | host tac | copy', [], ['3', '2', '1']],
]);

test('an interrupt ends a pipeline, and leaves the old file and nothing else', async (t) => {
  const directory = scratchDirectory(t, { 'old.data': 'precious\n' });
  const stages = 'literal going| console | dup * | i: if take 1 | i: | unique first | > old data a';
  const { child, shown, finished } = startCms(t, directory, [`pipe ${stages}`]);
  await shown('going');
  child.kill('SIGINT');
  const { status } = await finished;
  t.is(status, 130);
  t.is(readFileSync(path.join(directory, 'old.data'), 'utf8'), 'precious\n');
  t.deepEqual(
    readdirSync(directory, { recursive: true }).filter((name) => !/^\.cms(\/\w+)?$/.test(name)),
    ['old.data'],
  );
});
