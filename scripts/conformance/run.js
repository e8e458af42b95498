// `npm run conformance -- SUITE FOLDER [ARG ...]` scores the built command against a corpus kept outside the project.
//
// A suite is a file in suites/ that exports `about`, a line saying what FOLDER and any further arguments are, and a
// default generator `(folder, ...args)` that yields `{ name, passed, note }` for each case, or `{ name, skipped: reason }`.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

const suites = readdirSync(path.join(import.meta.dirname, 'suites')).map((file) => path.basename(file, '.js'));
const load = (suite) => import(`./suites/${suite}.js`);
const [suite, folder, ...rest] = process.argv.slice(2);

if (!suites.includes(suite) || !folder || !existsSync(folder)) {
  console.error('Usage: npm run conformance -- SUITE FOLDER [ARG ...]\n');
  for (const name of suites) console.error(`${name.padEnd(10)} ${(await load(name)).about}`);
  process.exit(2);
}

const totals = { passed: 0, failed: 0, skipped: 0 };
for await (const { name, passed, note, skipped } of (await load(suite)).default(path.resolve(folder), ...rest)) {
  totals[skipped ? 'skipped' : passed ? 'passed' : 'failed']++;
  if (skipped) console.log(`skipped ${name}: ${skipped}`);
  else if (!passed) console.log(`FAILED  ${name}${note ? `: ${note}` : ''}`);
}
const scored = totals.passed + totals.failed;
const share = scored === 0 ? 'no cases found' : `${((100 * totals.passed) / scored).toFixed(1)}%`;
console.log(`\n${suite}: ${totals.passed} of ${scored} passed (${share}), ${totals.skipped} skipped`);
process.exitCode = scored > 0 && totals.failed === 0 ? 0 : 1;
