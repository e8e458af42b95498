import test from 'ava';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Chunks } from '../../src/launcher/chunks.js';

test('every chunk of the built command loads, with all its exports defined', (t) => {
  const chunks = new Chunks(path.resolve('dist'), createRequire(import.meta.filename));
  for (const name of readdirSync('dist/session').filter((file) => file.endsWith('.js'))) {
    const undefinedNames = Object.entries(chunks.load(`./${name}`) ?? {}).filter(([, value]) => value === undefined);
    t.deepEqual(undefinedNames, [], name);
  }
});
