import type { HelpTopic } from '../../src/kernel/help-topic.js';
import { scripted } from './command.js';
import { commands } from './commands/index.js';

/** Statements have these names too. */
const SHARED_NAMES = new Set(['BReak', 'DElete', 'GOTO']);

const overview: HelpTopic = {
  component: 'BASIC',
  name: 'ENVironment',
  summary: 'At the * prompt, enter a program line, an immediate statement or a command. QUIT leaves.',
  usage: ['line statement', 'line', 'line.record [text]', 'line+record text', 'statement', 'command'],
  explanations: commands.map(({ name, summary }) => ({ term: name, help: summary })),
  notes: [
    'A line number and a statement add or replace that line; the number alone deletes it. A line that ends in & is continued. Its records count from 0: line.record replaces or deletes one, and line+record inserts one.',
    'With no number, these statements are obeyed at once: LET, MAT, PRINT, DIM, DECIMAL, INTEGER, REAL, OPTION, RANDOMIZE, DEBUG, TRACE and STOP. They see the variables of the program unit that is stopped, or else those that the main program left.',
    'A script can send the same lines with ADDRESS BASIC or &SUBCOMMAND BASIC. RC is 0, 4, 8 or 12 by the worst message; after RUN or GO it is the value of STOP or END, or 32 after an exception.',
  ],
  examples: [scripted('A desk calculator', ['RATE = 1.05', 'PRINT 200 * RATE ** 2'], [' 220.5'])],
};

export const helpTopics: readonly HelpTopic[] = [
  overview,
  ...commands.map((command) => ({
    ...command,
    component: 'BASIC',
    name: SHARED_NAMES.has(command.name) ? `${command.name} COMMAND` : command.name,
  })),
];
