import test from 'ava';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

test('the example in the docs prints what its comment says', (t) => {
  const [, example] = /^```js\n(.*?)^```$/ms.exec(readFileSync('docs/library.md', 'utf8'));
  const [, expected] = /^console\.log.*\/\/ (.*)$/m.exec(example);
  t.is(execFileSync(process.execPath, ['--input-type=module', '-e', example], { encoding: 'utf8' }), `${expected}\n`);
});
