import { readdirSync } from 'node:fs';

/** The files under test/ that fit the pattern and, if `npm test` was given words, have one of them in their path. */
export function chosenFiles(pattern) {
  const words = process.env.TEST_WORDS?.split(' ') ?? [''];
  return readdirSync('test', { recursive: true })
    .filter((file) => !file.startsWith('fixtures') && pattern.test(file) && words.some((word) => file.includes(word)))
    .map((file) => `test/${file}`)
    .sort();
}
