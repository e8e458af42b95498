import type { Command } from '../../src/kernel/command.js';
import type { HelpTopic } from '../../src/kernel/help-topic.js';
import { fullName } from '../../src/kernel/syntax/keywords.js';
import { cpCommands } from './commands.js';

const overview: HelpTopic = {
  component: 'CP',
  name: 'CP',
  summary: 'CP looks after what lies outside CMS: the spool, disks and tapes, and the session itself.',
  notes: [
    'Write CP before one of its commands. At the prompt and in REXX you may leave it off, unless CMS has a command of the same name.',
    "A failing command's return code is the number of its message. EXECIO CP, DIAG(8) and the CP stage capture the response.",
  ],
};

const SUMMARIES_OF_FORMS: Readonly<Record<string, string>> = {
  QUERY: 'Ask about the spool, devices, users, settings or the time.',
  SET: "Change one of CP's settings.",
  TAG: 'Attach a line of text to spool files, or show it.',
};

const firstWord = ({ name }: Command): string => name.split(' ')[0];
const usageOf = ({ name, operands }: Command): string => `${name} ${operands.usage}`.trimEnd();

/** One topic covers all the forms of a command word. */
function topicFor(word: string): HelpTopic {
  const forms = cpCommands.filter((command) => firstWord(command) === word);
  const explanations = forms.flatMap((form) => [
    ...(forms.length > 1 ? [{ term: form.name, help: form.summary }] : []),
    ...form.operands.explanations,
  ]);
  return {
    component: 'CP',
    name: word,
    summary: SUMMARIES_OF_FORMS[fullName(word)] ?? forms[0].summary,
    usage: forms.map(usageOf),
    explanations: [...new Map(explanations.map((one) => [`${one.term} ${one.help}`, one])).values()],
    notes: forms.flatMap(({ notes = [] }) => notes),
    examples: forms.flatMap(({ examples }) => examples),
  };
}

export const helpTopics: readonly HelpTopic[] = [overview, ...[...new Set(cpCommands.map(firstWord))].map(topicFor)];
