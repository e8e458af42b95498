import type { HelpTopic } from '../kernel/help-topic.js';
import { fullName } from '../kernel/syntax/keywords.js';
import { allPipelineCommands } from './rexx/commands.js';
import { example } from './stage.js';
import { allStages, stageGroups } from './stages/index.js';

const component = 'PIPE';

const overview: HelpTopic = {
  component,
  name: 'PIPE',
  summary: 'CMS Pipelines: records flow through stages, each of which does one job.',
  explanations: [
    ...Object.entries(stageGroups()).map(([term, stages]) => ({
      term,
      help: stages.map(({ name }) => fullName(name)).join(' '),
    })),
    {
      term: 'In REXX',
      help: allPipelineCommands()
        .map(({ name }) => name)
        .join(' '),
    },
  ],
  notes: [
    'HELP PIPE followed by a name describes that stage, and HELP PIPE SYNTAX the operands that many stages share.',
    'A selection stage writes the records that it rejects to its secondary output.',
  ],
};

const syntax: HelpTopic = {
  component,
  name: 'SYNTAX',
  summary: 'The operands that many stages share.',
  explanations: [
    { term: '/string/', help: 'Text between two of any character; or X and hex digits, or B and bits.' },
    { term: 'xorc', help: 'One character, two hex digits, BLANK, SPACE or TAB.' },
    { term: 'xrange', help: 'An xorc, two with a hyphen between, or one with a period and a count.' },
    { term: 'target', help: 'An xrange, STRING /string/, or ANYOF /characters/.' },
    {
      term: 'range',
      help: 'Columns: 5, 5-9, 5.3, 5-*, or -3;-1 from the end. After W they are words, and after F fields.',
    },
    { term: 'SUBSTR range OF range', help: 'A part of a part.' },
    { term: 'WS xorc, FS xorc', help: 'Before a range, what separates words (a blank) or fields (a tab).' },
    { term: 'ranges', help: 'A range, or several in parentheses.' },
  ],
  examples: [example('A part of a field', 'literal a,bcd| specs fs , substr -2;-1 of f2 1 | console', ['cd'])],
};

const stageTopics = allStages().map(({ name, operands, summary, notes, examples }): HelpTopic => {
  return { component, name, summary, usage: [`${name.split('|')[0]} ${operands}`.trimEnd()], notes, examples };
});

const commandTopics = allPipelineCommands()
  .filter(({ name }) => !stageTopics.some((stage) => stage.name === name))
  .map(({ name, operands, summary, examples }): HelpTopic => {
    const notes = ['This is a command for a stage that is written in REXX.'];
    return { component, name, summary, usage: [`${name} ${operands}`.trimEnd()], notes, examples };
  });

export const helpTopics: readonly HelpTopic[] = [overview, syntax, ...stageTopics, ...commandTopics];
