// `npm run bench` runs every suite; `npm run bench -- rexx startup` runs those.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : suites;
const unknown = chosen.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite ${unknown}. The suites are ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
for (const name of chosen) {
  console.log(`## ${name}\n`);
  const { default: run } = await import(`./suites/${name}.js`);
  await run();
}
