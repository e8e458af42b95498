import { messages } from '../messages/common.js';
import type { Cursor } from './cursor.js';
import { findKeyword, fullName, type FullName } from './keywords.js';
import type { Syntax } from './operands.js';

export interface OptionKeyword<T> {
  readonly keyword: string;
  readonly help: string;
  /** What follows the keyword, for HELP and completion. */
  readonly value?: Syntax<unknown>;
  parse(cursor: Cursor): T;
}

/** One setting of a command, and the keywords after the parenthesis that choose it. The last one given wins. */
export interface Option<T> {
  readonly keywords: readonly OptionKeyword<T>[];
  readonly initial: T;
}

export type ChosenOptions<Options> = {
  -readonly [K in keyof Options]: Options[K] extends Option<infer T> ? T : never;
};

/** True when the keyword is given. */
export const flag = (keyword: string, help: string): Option<boolean> => ({
  keywords: [{ keyword, help, parse: () => true }],
  initial: false,
});

/** Keywords that exclude one another. The value is the full name in upper case. */
export function oneOf<const K extends string>(choices: Record<K, string>): Option<FullName<K> | undefined>;
export function oneOf<const K extends string>(
  choices: Record<K, string>,
  initial: NoInfer<FullName<K>>,
): Option<FullName<K>>;
export function oneOf(choices: Record<string, string>, initial?: string): Option<string | undefined> {
  const keywords = Object.entries(choices).map(([keyword, help]) => ({
    keyword,
    help: fullName(keyword) === initial ? `${help} This is the default.` : help,
    parse: () => fullName(keyword),
  }));
  return { keywords, initial };
}

/** A keyword followed by a value. */
export function valued<T>(keyword: string, value: Syntax<T>, help: string): Option<T | undefined>;
export function valued<T>(keyword: string, value: Syntax<T>, help: string, initial: T): Option<T>;
export function valued<T>(keyword: string, value: Syntax<T>, help: string, initial?: T): Option<T | undefined> {
  return { keywords: [{ keyword, help, value, parse: (cursor) => value.parse(cursor) }], initial };
}

export type Stacking = 'FIFO' | 'LIFO';

/** `STACK [FIFO|LIFO]`, `FIFO` or `LIFO`: undefined when the response is to be shown. */
export function stacking(): Option<Stacking | undefined> {
  const afterStack = (cursor: Cursor): Stacking => (!cursor.accept('FIFO') && cursor.accept('LIFO') ? 'LIFO' : 'FIFO');
  return {
    keywords: [
      { keyword: 'STACK', help: 'Put the response on the program stack instead of showing it.', parse: afterStack },
      { keyword: 'FIFO', help: 'Stack the response first in, first out, as STACK alone does.', parse: () => 'FIFO' },
      { keyword: 'LIFO', help: 'Stack the response last in, first out.', parse: () => 'LIFO' },
    ],
    initial: undefined,
  };
}

export interface OptionRules {
  /** Refuse a keyword given twice, and two keywords of one option. */
  readonly strict?: boolean;
  /** By full name: the keywords that may not be given along with it. */
  readonly conflicts?: Readonly<Record<string, readonly string[]>>;
}

/** What the options are when none is given. */
export const initialValues = (options: Readonly<Record<string, Option<unknown>>>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(options).map(([key, { initial }]) => [key, initial]));

/** Prepares to read option lists. The reader changes `values` and returns the full names given, in order. */
export function optionReader(
  options: Readonly<Record<string, Option<unknown>>>,
  { strict = false, conflicts = {} }: OptionRules = {},
): (cursor: Cursor, values: Record<string, unknown>) => string[] {
  const entries = Object.entries(options);
  const choices = entries.flatMap(([key, { keywords }]) => keywords.map((choice) => ({ key, choice })));
  const keywords = choices.map(({ choice }) => choice.keyword);
  const conflict = (a: string, b: string): boolean => conflicts[a]?.includes(b) || conflicts[b]?.includes(a);

  const spellingsSeen = new Map<string, (typeof choices)[number] & { name: string }>();

  function choiceFor(word: string, cursor: Cursor): (typeof choices)[number] & { name: string } {
    const known = spellingsSeen.get(word);
    if (known) return known;
    const found = findKeyword(word, keywords);
    if (found === undefined) throw cursor.errors.invalidOption(word);
    const chosen = { ...choices[keywords.indexOf(found)], name: fullName(found) };
    spellingsSeen.set(word, chosen);
    return chosen;
  }

  return (cursor, values) => {
    const given: { key: string; name: string }[] = [];
    if (!cursor.accept('(')) return [];
    for (let token; (token = cursor.next());) {
      const { key, choice, name } = choiceFor(token.text, cursor);
      for (const earlier of given) {
        if (strict && earlier.name === name) throw messages.repeatedOption(name);
        if ((strict && earlier.key === key) || conflict(earlier.name, name)) {
          throw messages.conflictingOptions(earlier.name, name);
        }
      }
      given.push({ key, name });
      cursor.option = name;
      values[key] = choice.parse(cursor);
      cursor.option = undefined;
    }
    if (cursor.accept('(')) throw cursor.errors.invalidOption('(');
    cursor.accept(')');
    return given.map(({ name }) => name);
  };
}
