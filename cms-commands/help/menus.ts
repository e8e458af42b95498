import { upperCase } from '../../src/storage/characters.js';
import type { Disks } from '../../src/storage/disks.js';
import { helpFileEntries } from './help-files.js';
import { menuPage, type HelpPage, type MenuEntry } from './page.js';
import { qualifiedEntry } from './subject-page.js';
import { byTitle, componentsOf, entryFor, titleOf, type Subject } from './subjects.js';
import { subjectsOfTask, TASKS } from './tasks.js';

/** Components that are the forms of one command, with the words of HELP that they stand for. */
export const FORM_COMPONENTS: Readonly<Partial<Record<string, readonly [component: string, command: string]>>> = {
  CMSSET: ['CMS', 'SET'],
  CMSQUERY: ['CMS', 'QUERY'],
  CPSET: ['CP', 'SET'],
  CPQUERY: ['CP', 'QUERY'],
  SET: ['XEDIT', 'SET'],
  QUERY: ['XEDIT', 'QUERY'],
};

const OWN_COMPONENTS: Readonly<Partial<Record<string, string>>> = {
  CMS: 'Every CMS command.',
  MESSAGE: 'The messages that many commands share.',
};

/** One sentence about a component: that of its overview. */
export function describeComponent(component: string, subjects: readonly Subject[]): string {
  const overview = subjects.find((subject) => subject.component === component && titleOf(subject) === component);
  return OWN_COMPONENTS[component] ?? overview?.summary ?? `The topics of ${component}.`;
}

export function mainMenu(subjects: readonly Subject[]): HelpPage {
  const entry = (request: string[], help: string): MenuEntry => ({ term: request.join(' '), help, request });
  return menuPage('HELP', 'Enter HELP and then the name of a command, SEARCH and a word, or one of these:', [
    ...Object.entries(TASKS).map(([name, { about }]) => entry([name, 'TASKS'], `${about}.`)),
    ...componentsOf(subjects).map((component) => entry([component, 'MENU'], describeComponent(component, subjects))),
  ]);
}

export const choiceMenu = (title: string, subjects: readonly Subject[]): HelpPage =>
  menuPage(title, 'Enter HELP and then one of these:', subjects.map(qualifiedEntry));

export const taskMenu = (task: string, subjects: readonly Subject[]): HelpPage | undefined =>
  Object.hasOwn(TASKS, task) ? choiceMenu(TASKS[task].about, subjectsOfTask(task, subjects)) : undefined;

export function componentMenu(name: string, subjects: readonly Subject[], disks: Disks): HelpPage | undefined {
  const [component, command] = FORM_COMPONENTS[name] ?? [name];
  const members = subjects.filter((subject) => subject.component === component && subject.notProvided === undefined);
  const titles = new Set(members.map(titleOf));
  // The forms of a command are listed on that command's own page.
  const isListed = (subject: Subject): boolean => {
    const [first, ...more] = titleOf(subject).split(' ');
    return command === undefined ? more.length === 0 || !titles.has(first) : first === command && more.length > 0;
  };
  const entries = [...byTitle(members.filter(isListed)).map((one) => entryFor(one)), ...helpFileEntries(name, disks)];
  if (entries.length === 0) return undefined;
  return menuPage(`${name} MENU`, `Enter HELP ${component} and then one of these:`, entries);
}

/** The subjects that mention every word: first those that do so in the name or summary. */
export function searchMenu(words: readonly string[], subjects: readonly Subject[]): HelpPage | undefined {
  const mentions = (texts: readonly string[]): boolean => {
    const text = upperCase(texts.join(' '));
    return words.every((word) => text.includes(word));
  };
  const headline = (subject: Subject): string[] => [subject.component, titleOf(subject), subject.summary];
  const body = ({ explanations = [], options = [], notes = [] }: Subject): string[] => [
    ...[...explanations, ...options].flatMap(({ term, help }) => [term, help]),
    ...notes,
  ];
  const found = new Set([
    ...subjects.filter((subject) => mentions(headline(subject))),
    ...subjects.filter((subject) => mentions([...headline(subject), ...body(subject)])),
  ]);
  return found.size > 0 ? choiceMenu(`Pages that mention ${words.join(' ')}`, [...found]) : undefined;
}
