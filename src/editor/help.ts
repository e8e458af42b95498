// HELP XEDIT and HELP EDIT, made from the declarations that the editor itself runs.
import type { HelpTopic } from '../kernel/help-topic.js';
import { editSubcommands } from './edit/index.js';
import { options } from './options/index.js';
import { prefixCommands } from './prefix.js';
import type { Subcommand } from './subcommand.js';
import { subcommands } from './subcommands/index.js';

const usageOf = ({ name, usage }: { name: string; usage?: string }): string =>
  `${name.split('|')[0]} ${usage ?? ''}`.trim();

const optionExplanations = (settable: boolean): HelpTopic['explanations'] =>
  options
    .filter(({ set }) => (set !== undefined) === settable)
    .map((one) => ({ term: usageOf(one), help: one.summary }));

const topicFor =
  (component: string) =>
  (one: Subcommand): HelpTopic => ({
    component,
    name: one.name,
    summary: one.summary,
    usage: [usageOf(one)],
    explanations: one.name === 'SET' || one.name === 'Query' ? optionExplanations(one.name === 'SET') : undefined,
  });

const overviews: HelpTopic[] = [
  {
    component: 'XEDIT',
    name: 'XEDIT',
    summary: 'The editor, on a full screen or a line at a time.',
    usage: ['Xedit [fn [ft [fm]]] [(options]'],
    notes: [
      'Type over the text to change it, and enter subcommands after the arrow; Esc takes the cursor there. FILE saves and leaves, QQUIT leaves without saving, and UNDO takes back a change.',
      'INPUT adds lines. /text finds text, and CHANGE /old/new/ * * changes it from the current line to the end. Type either and press F5 to go from one occurrence to the next; F6 changes that one. See also HELP XEDIT PREFIX, TARGETS and SET.',
      'As a subcommand, XEDIT adds a file to the ring of those being edited; alone, it turns to the next.',
    ],
  },
  {
    component: 'XEDIT',
    name: 'TARGETs',
    summary: 'The ways to name a line. A subcommand works from the current line up to, but not including, its target.',
    explanations: [
      { term: ':n', help: 'Line n.' },
      { term: 'n, +n, -n', help: 'That many lines down or up.' },
      { term: '*, -*', help: 'The end, or the top.' },
      { term: '.name', help: 'A line named by SET POINT, or in the prefix area.' },
      { term: '/text/, -/text/', help: 'The next line down, or up, that has the text.' },
      { term: '~/a/ & /b/ | /c/', help: 'Not, and, or, which bind in that order.' },
    ],
  },
  {
    component: 'XEDIT',
    name: 'PREFIX',
    summary: 'What can be typed in the area beside a line. A doubled name marks the two ends of a block.',
    explanations: [
      ...prefixCommands.map(({ names, block, summary }) => ({
        term: [...names, block ?? []].flat().join(', '),
        help: summary,
      })),
      { term: '.name', help: 'Name the line.' },
    ],
    notes: ['A count n goes before or after the name; * means all the rest. RESET forgets what is pending.'],
  },
  {
    component: 'EDIT',
    name: 'EDIT',
    summary: 'The line editor that came before XEDIT.',
    notes: [
      'FILE saves and leaves, and QUIT leaves without saving. The subcommands of XEDIT work too, such as NEXT, UP, TOP, BOTTOM, CMS and UNDO.',
    ],
  },
];

export const helpTopics: readonly HelpTopic[] = [
  ...overviews,
  ...subcommands.filter(({ name }) => name !== 'Xedit').map(topicFor('XEDIT')),
  ...editSubcommands.map(topicFor('EDIT')),
];
