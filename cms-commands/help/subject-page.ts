import type { Example } from '../../src/kernel/command.js';
import { headed, linesBlock, paragraph, termsBlock, type Block, type HelpPage, type MenuEntry } from './page.js';
import { byTitle, entryFor, formsOf, titleOf, type Subject } from './subjects.js';
import { relatedSubjects } from './tasks.js';

/** As it is asked for: `COPYFILE`, `REXX PARSE`. */
function qualifiedTitle(subject: Subject): string {
  return subject.component === 'CMS' ? titleOf(subject) : `${subject.component} ${titleOf(subject)}`;
}

export const qualifiedEntry = (subject: Subject): MenuEntry => entryFor(subject, qualifiedTitle(subject));

function exampleBlocks({ about, given = {}, enter, shows, returnCode = 0 }: Example): Block[] {
  const files = Object.entries(given).flatMap(([id, records]) => [
    `File ${id}:`,
    ...records.map((line) => `  ${line}`),
  ]);
  const ready = returnCode === 0 ? [] : [`(return code ${returnCode})`];
  return [
    paragraph(`${about.replace(/\.$/, '')}:`),
    ...linesBlock([...files, ...enter.map((line) => `> ${line}`), ...shows, ...ready]),
  ];
}

/** `subjects` supplies its further forms and related pages. */
export function subjectPage(subject: Subject, subjects: readonly Subject[]): HelpPage {
  const { summary, usage = [], explanations = [], options = [], notes = [], examples = [], returnCodes = {} } = subject;
  const description = [paragraph(summary)];
  const format = headed('Format', linesBlock(usage));
  const forms = byTitle(formsOf(subject, subjects)).filter(({ notProvided }) => notProvided === undefined);
  const codes = Object.entries(returnCodes)
    .sort(([a], [b]) => Number(a) - Number(b))
    .map(([term, help]) => ({ term, help }));
  const isOverview = titleOf(subject) === subject.component && subject.component !== 'CMS';
  const menu = isOverview ? [paragraph(`HELP ${subject.component} MENU lists all of its topics.`)] : [];
  return {
    title: isOverview ? subject.component : qualifiedTitle(subject),
    sections: {
      BRIEF: [...description, ...format, ...headed('Example', examples.slice(0, 1).flatMap(exampleBlocks))],
      DESCRIPT: [...description, ...menu],
      FORMAT: format,
      PARMS: [
        ...headed(isOverview ? 'Terms' : 'Operands', termsBlock(explanations)),
        ...headed('Forms', termsBlock(forms.map((form) => entryFor(form)))),
      ],
      OPTIONS: headed('Options', termsBlock(options)),
      NOTES: [...headed('Notes', notes.map(paragraph)), ...headed('Examples', examples.flatMap(exampleBlocks))],
      ERRORS: headed('Return codes', termsBlock(codes)),
      RELATED: headed('Related', termsBlock(relatedSubjects(subject, subjects).map(qualifiedEntry))),
    },
  };
}
