import test from 'ava';
import { readFileSync } from 'node:fs';
import { chosenFiles } from './support/selection.js';
import { parseTranscripts, replay } from './support/transcript.js';

for (const file of chosenFiles(/\.cms$/)) {
  for (const transcript of parseTranscripts(readFileSync(file, 'utf8'))) {
    test(`${file.slice('test/'.length)} ${transcript.title}`.trim(), (t) => replay(t, transcript));
  }
}
