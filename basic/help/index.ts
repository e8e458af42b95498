import type { Example } from '../../src/kernel/command.js';
import type { HelpTopic } from '../../src/kernel/help-topic.js';
import { functionEntries } from './functions.js';
import { statementEntries } from './statements.js';

/** `usage` has a line for each form. */
export type Entry = readonly [name: string, usage: string, summary: string, ...notes: string[]];

const example: Example = {
  about: 'Compile a program quietly, and run it',
  given: { 'THIRDS BASIC A1': ['10 FOR I = 1 TO 3', '20 PRINT I / 3;', '30 NEXT I', '40 END'] },
  enter: ['PIPE CMS BASIC THIRDS | HOLE', 'BASICRUN THIRDS'],
  shows: [' .333333  .666667  1'],
};

const overview: HelpTopic = {
  component: 'BASIC',
  name: 'BASIC',
  summary: 'The IBM BASIC/VM language: numbered lines, decimal arithmetic, arrays, subprograms and record files.',
  usage: ['number [label:] statement [: statement ...] [! comment]'],
  notes: [
    'A line that ends with & goes on in the next, which starts with &.',
    'Numbers are DECIMAL, with 17 digits, unless a name ends in % or is declared INTEGER or REAL. A name that ends in $ is a string of at most 18 characters, unless DIM gives it more.',
    'The operators, from the tightest, are ** (or ^); * and /; +, - and & (which joins strings); the comparisons; NOT; AND; OR. A$(m:n) is a substring, and may be assigned to.',
    'An input/output statement may end with error clauses, such as EOF 900: the condition is CONV, DUPKEY, DUPREC, ENDPAGE, EOF, IOERR, NOKEY, NOREC or SOFLOW.',
  ],
  examples: [example],
};

const topicFor = ([name, usage, summary, ...notes]: Entry): HelpTopic => ({
  component: 'BASIC',
  name,
  summary,
  usage: usage.split('\n'),
  notes,
});

export const helpTopics: readonly HelpTopic[] = [overview, ...[...statementEntries, ...functionEntries].map(topicFor)];
