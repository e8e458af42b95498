// Commands, topics and messages, brought to one shape.
import type { Command } from '../../src/kernel/command.js';
import type { Installation } from '../../src/kernel/contracts.js';
import type { HelpTopic } from '../../src/kernel/help-topic.js';
import { fullName, isKeyword, isWholeKeyword } from '../../src/kernel/syntax/keywords.js';
import type { Explanation } from '../../src/kernel/syntax/operands.js';
import type { OptionKeyword } from '../../src/kernel/syntax/options.js';
import { systemMessages } from '../session/system-messages.js';
import type { MenuEntry } from './page.js';

export interface Subject extends HelpTopic {
  readonly options?: readonly Explanation[];
  readonly returnCodes?: Command['returnCodes'];
  readonly notProvided?: string;
}

const wordsOf = ({ name }: Subject): string[] => name.split(' ');

/** `QUERY DISK` for `Query DISK`. */
export const titleOf = (subject: Subject): string => wordsOf(subject).map(fullName).join(' ');

export const entryFor = (subject: Subject, term = titleOf(subject)): MenuEntry => ({
  term,
  help: subject.summary,
  request: [subject.component, ...titleOf(subject).split(' ')],
});

/** The syntax of a command on one line. */
export function usageOf({ name, operands, options }: Command): string {
  return [name, operands.usage, options.length > 0 ? '[(options [)]]' : ''].filter((part) => part !== '').join(' ');
}

const explain = ({ keyword, value, help }: OptionKeyword<unknown>): Explanation[] => [
  { term: value ? `${keyword} ${value.usage}` : keyword, help },
  ...(value?.explanations ?? []).map(({ term, help }) => ({ term: `${keyword} ${term}`, help })),
];

function subjectOf(command: Command): Subject {
  const { name, summary, notes, examples, returnCodes, notProvided } = command;
  if (notProvided !== undefined) return { component: 'CMS', name, summary, notProvided };
  return {
    ...{ component: 'CMS', name, summary, notes, examples, returnCodes },
    usage: [usageOf(command)],
    explanations: command.operands.explanations,
    options: command.options.flatMap(({ keywords }) => keywords.flatMap(explain)),
  };
}

function messageSubjects(): Subject[] {
  return systemMessages().map(([{ fields }, advice]) => ({
    component: 'MESSAGE',
    name: `DMS${fields.number}${fields.severity}`,
    summary: fields.text,
    notes: [advice, `The return code is usually ${fields.returnCode}.`],
  }));
}

/** In search order. Of two commands with one name, the one that would run is kept. */
export function allSubjects(commands: readonly Command[], { helpTopics }: Installation): Subject[] {
  const subjects = new Map<string, Subject>();
  for (const subject of [...commands.map(subjectOf), ...helpTopics.flatMap((load) => load()), ...messageSubjects()]) {
    const key = `${subject.component} ${subject.name}`;
    if (!subjects.has(key)) subjects.set(key, subject);
  }
  return [...subjects.values()];
}

export const componentsOf = (subjects: readonly Subject[]): string[] => [
  ...new Set(subjects.map(({ component }) => component)),
];

export const byTitle = (subjects: readonly Subject[]): Subject[] =>
  [...subjects].sort((a, b) => Number(titleOf(a) > titleOf(b)) - Number(titleOf(a) < titleOf(b)));

/** The subjects whose names start with these words. Whole words, where any fit, shut out abbreviations. */
export function subjectsNamed(words: readonly string[], subjects: readonly Subject[]): Subject[] {
  return words.reduce<Subject[]>(
    (candidates, word, index) => {
      const fitting = (test: typeof isKeyword): Subject[] =>
        candidates.filter((subject) => index < wordsOf(subject).length && test(word, wordsOf(subject)[index]));
      const whole = fitting(isWholeKeyword);
      return whole.length > 0 ? whole : fitting(isKeyword);
    },
    [...subjects],
  );
}

/** A topic that covers several forms in its usage lines, as CP's QUERY does `QUERY TIME`. */
export function subjectWithForm(words: readonly string[], subjects: readonly Subject[]): Subject | undefined {
  const isForm = (line: string): boolean => /^\S+ [A-Z]/.test(line) && isKeyword(words[1], line.split(' ')[1]);
  return words.length === 2 ? subjectsNamed([words[0]], subjects).find(({ usage }) => usage?.some(isForm)) : undefined;
}

/** Whether its name has exactly that many words, so that it is not a further form. */
export const hasWordCount = (subject: Subject, count: number): boolean => wordsOf(subject).length === count;

/** `SET ABBREV` and the rest, for `SET`. */
export const formsOf = (subject: Subject, subjects: readonly Subject[]): Subject[] =>
  subjects.filter(
    (other) => other.component === subject.component && titleOf(other).startsWith(`${titleOf(subject)} `),
  );
