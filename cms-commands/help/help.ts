import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { helpMessages } from '../../src/kernel/messages/session.js';
import { rawWord, repeated } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf } from '../../src/kernel/syntax/options.js';
import { defaultOptions } from '../session/default-options.js';
import { helpDisplay, showPage } from './display.js';
import { findHelp } from './find.js';
import { blocksOf, DETAIL_SECTIONS, type HelpPage, type Section } from './page.js';

type Layer = 'BRIEF' | 'DETAIL' | 'RELATED';

const pageOptions = {
  layer: oneOf({
    BRIef: 'Show only the summary, the format and one example.',
    DETail: 'Show the sections that the options below choose.',
    RELated: 'List related pages.',
  }),
  // These add up, so they are read from the list of options given.
  subset: oneOf({
    ALL: 'All six sections.',
    DESCript: 'The description.',
    FORMat: 'The syntax.',
    PARMs: 'The operands.',
    OPTions: 'The options.',
    NOTEs: 'The notes and examples.',
    ERRors: 'The return codes.',
  }),
};

function subsetIn(options: readonly string[]): readonly Section[] | undefined {
  const named = DETAIL_SECTIONS.filter((section) => options.includes(section));
  if (options.includes('ALL')) return DETAIL_SECTIONS;
  return named.length > 0 ? named : undefined;
}

/** Shows a layer of the page, or the nearest one that it has. */
function show(
  page: HelpPage,
  layer: Layer,
  mayBrowse: boolean,
  { session, optionsGiven, report }: CommandContext,
): void {
  const has = (sections: readonly Section[]): boolean => blocksOf(page, sections).length > 0;
  const subset = subsetIn(optionsGiven) ?? subsetIn(defaultOptions(session, 'HELP')) ?? DETAIL_SECTIONS;
  let sections = layer === 'DETAIL' ? subset : [layer];
  if (!has(sections)) {
    sections = has(DETAIL_SECTIONS) ? DETAIL_SECTIONS : ['BRIEF', 'RELATED'];
    if (layer === 'RELATED') report(helpMessages.noRelated());
    else if (layer === 'DETAIL' && subset !== DETAIL_SECTIONS) report(helpMessages.sectionUnavailable('ALL'));
  }
  showPage(session, page, sections, mayBrowse);
  if (layer === 'BRIEF' && has(['BRIEF']) && has(DETAIL_SECTIONS)) report(helpMessages.moreDetail());
}

export const help = defineCommand({
  name: 'Help',
  module: 'HLL',
  summary: 'Explain a command, a feature of a language, or a message.',
  operands: {
    words: {
      ...repeated(rawWord('word')),
      usage: '[[component] name | name MENU | name TASKs | MESSAGE id | SEARCH word ...]',
      explanations: [
        {
          term: 'name',
          help: 'A command or topic, which may be abbreviated. With no operands, the main menu is shown.',
        },
        {
          term: 'component',
          help: 'Where to look: CMS, CP, REXX, EXEC2, EXEC, BASIC, PIPE, XEDIT, EDIT, or your own.',
        },
        {
          term: 'name MENU',
          help: 'List the pages of a component. CMSSET and CMSQUERY list the forms of SET and QUERY.',
        },
        { term: 'name TASKs', help: 'List the commands for one kind of job.' },
        { term: 'MESSAGE id', help: 'Explain a message, such as DMS002E. The word MESSAGE, or MSG, may be left out.' },
        { term: 'SEARCH word ...', help: 'List the pages that mention all the words.' },
      ],
    },
  },
  options: {
    ...pageOptions,
    screen: oneOf({ SCReen: 'Use the full screen, if the terminal has one.', NOScreen: 'Type the page.' }),
    complaint: oneOf({ TYPe: 'Say so when there is no such page.', NOType: 'Only set the return code.' }, 'TYPE'),
    extend: flag('EXTend', 'Look everywhere for a name that the component does not have.'),
  },
  notes: [
    'In a format, the capitals of a word are its shortest form, brackets hold what may be left out, and a bar separates choices.',
    'DETAIL, ALL and SCREEN apply unless DEFAULTS SET HELP has changed them.',
    'Your own file "name HELPCMS" is shown by HELP name, and "name HELPxxxx" by HELP xxxx name. It comes before a built-in page. Lines .CS n ON and .CS n OFF mark its sections, and .CM starts a comment.',
  ],
  returnCodes: { 28: 'There is no such page.' },
  examples: [
    {
      about: 'The syntax of one command',
      enter: ['HELP DROPBUF (FORMAT'],
      shows: ['DROPBUF', '', 'Format', '  DROPBUF [n]'],
    },
  ],
  run({ words, layer, subset, screen, complaint, extend }, context) {
    const { session, report } = context;
    const page = findHelp(session, words, extend);
    if (!page) return complaint === 'TYPE' ? report(helpMessages.notFound()) : helpMessages.notFound().returnCode;
    helpDisplay(session).last = page;
    const defaults = defaultOptions(session, 'HELP');
    const usualLayer = subset === undefined && defaults.includes('BRIEF') ? 'BRIEF' : 'DETAIL';
    show(page, layer ?? usualLayer, screen ? screen === 'SCREEN' : defaults.includes('SCREEN'), context);
    return 0;
  },
});

export const morehelp = defineCommand({
  name: 'MOREhelp',
  module: 'MOR',
  summary: 'Show another part of the last page that HELP showed; by default, the detail.',
  options: pageOptions,
  returnCodes: { 4: 'HELP has not shown a page yet.', 32: 'The page has no related pages.' },
  examples: [
    {
      about: 'Go on to the return codes',
      enter: ['HELP SUBCOM (FORMAT', 'MOREHELP (ERRORS'],
      shows: [
        ...['SUBCOM', '', 'Format', '  SUBCOM name'],
        ...['SUBCOM', '', 'Return codes', '  1   There is no such environment now.'],
      ],
    },
  ],
  run({ layer = 'DETAIL' }, context) {
    const { session } = context;
    const page = helpDisplay(session).last;
    if (!page) throw helpMessages.noPreviousHelp();
    if (layer === 'RELATED' && blocksOf(page, ['RELATED']).length === 0) throw helpMessages.noRelatedForLast();
    show(page, layer, defaultOptions(session, 'HELP').includes('SCREEN'), context);
  },
});
