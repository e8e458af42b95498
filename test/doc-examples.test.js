// Every ```cms block in the README and the docs is a transcript, and runs.
import test from 'ava';
import { readdirSync, readFileSync } from 'node:fs';
import { parseTranscripts, replay } from './support/transcript.js';

const pages = readdirSync('docs', { recursive: true }).filter((file) => file.endsWith('.md'));

for (const page of ['README.md', ...pages.map((file) => `docs/${file}`)]) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: block, index } of text.matchAll(/^```cms\n(.*?)^```$/gms)) {
    const source = block.includes('-- transcript --') ? block : `-- transcript --\n${block}`;
    for (const transcript of parseTranscripts(source)) {
      const line = text.slice(0, index).split('\n').length;
      test(`${page}:${line} ${transcript.title}`.trim(), (t) => replay(t, transcript));
    }
  }
}
