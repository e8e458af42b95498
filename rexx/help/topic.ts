import type { Example } from '../../src/kernel/command.js';
import type { HelpTopic } from '../../src/kernel/help-topic.js';

/** An example that is a whole EXEC. */
export const program = (about: string, lines: readonly string[], shows: readonly string[]): Example => ({
  about,
  given: { 'TRY EXEC A1': ['/* */', ...lines] },
  enter: ['TRY'],
  shows,
});

export function topic(
  name: string,
  summary: string,
  usage: readonly string[],
  notes: readonly string[],
  example?: Example,
): HelpTopic {
  return { component: 'REXX', name, summary, usage, notes, examples: example ? [example] : [] };
}
