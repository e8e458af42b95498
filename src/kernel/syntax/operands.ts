import { upperCase } from '../../storage/characters.js';
import { invalidCharacter, isValidMode, type FileId } from '../../storage/file-id.js';
import type { Cursor } from './cursor.js';
import { findKeyword, fullName, type FullName } from './keywords.js';

/** One term of a command's syntax and what it means, for HELP. */
export interface Explanation {
  readonly term: string;
  readonly help: string;
}

/** What may be typed at one position, for completion. */
export type Expectation =
  | { readonly kind: 'filename' | 'filetype' | 'filemode' | 'anything' }
  | { readonly kind: 'keyword'; readonly keywords: readonly string[] };

/** An operand, or an option's value: how it is read, shown and completed. */
export interface Syntax<T> {
  readonly usage: string;
  readonly explanations: readonly Explanation[];
  /** One for each word that it takes. */
  readonly expectations: readonly Expectation[];
  parse(cursor: Cursor): T;
}

export type Parsed<Parts> = { -readonly [K in keyof Parts]: Parts[K] extends Syntax<infer T> ? T : never };

/** A syntax with its own way of reading. An empty `help` leaves it out of HELP's list. */
export function custom<T>(usage: string, help: string, parse: (cursor: Cursor) => T): Syntax<T> {
  return { usage, explanations: help ? [{ term: usage, help }] : [], expectations: [{ kind: 'anything' }], parse };
}

/** A token: upper case, eight characters at most. */
export const word = (label: string, help = ''): Syntax<string> =>
  custom(label, help, (cursor) => cursor.require(label).text);

/** A word as it was written. */
export const rawWord = (label: string, help = ''): Syntax<string> =>
  custom(label, help, (cursor) => cursor.require(label).raw);

/** The untouched remainder of the line, which may be empty. */
export const restOfLine = (label: string, help = ''): Syntax<string> => custom(label, help, (cursor) => cursor.rest());

export function wholeNumber(label: string, help = '', { min = 0, max = 2 ** 31 - 1 } = {}): Syntax<number> {
  return custom(label, help, (cursor) => {
    const { raw } = cursor.require(label, 'integer');
    const value = /^[+-]?\d+$/.test(raw) ? Number(raw) : NaN;
    if (!(value >= min && value <= max)) throw cursor.invalid(upperCase(raw), 'integer');
    return value;
  });
}

/** One of the keywords, each given with its help. The value is the full name in upper case. */
export function keyword<const K extends string>(choices: Record<K, string>): Syntax<FullName<K>> {
  const keywords = Object.keys(choices) as K[];
  return {
    usage: keywords.join('|'),
    explanations: keywords.filter((term) => choices[term]).map((term) => ({ term, help: choices[term] })),
    expectations: [{ kind: 'keyword', keywords }],
    parse(cursor) {
      const { text } = cursor.require(keywords.map(fullName).join(' or '));
      const found = findKeyword(text, keywords);
      if (found === undefined) throw cursor.invalid(text, cursor.option ? 'value' : 'operand');
      return fullName(found) as FullName<K>;
    },
  };
}

export function optional<T>(syntax: Syntax<T>): Syntax<T | undefined>;
export function optional<T>(syntax: Syntax<T>, fallback: T): Syntax<T>;
export function optional<T>(syntax: Syntax<T>, fallback?: T): Syntax<T | undefined> {
  return {
    ...syntax,
    usage: `[${syntax.usage}]`,
    parse: (cursor) => (cursor.peek() ? syntax.parse(cursor) : fallback),
  };
}

/** As many as there are, and at least `min`. */
export function repeated<T>(syntax: Syntax<T>, min = 0): Syntax<T[]> {
  return {
    ...syntax,
    usage: min > 0 ? `${syntax.usage} ...` : `[${syntax.usage} ...]`,
    parse(cursor) {
      const values: T[] = [];
      while (values.length < min || cursor.peek()) values.push(syntax.parse(cursor));
      return values;
    },
  };
}

/** The parts in order, as an object with the same keys. */
export function sequence<Parts extends Record<string, Syntax<unknown>>>(parts: Parts): Syntax<Parsed<Parts>> {
  const entries = Object.entries(parts);
  return {
    usage: entries.map(([, part]) => part.usage).join(' '),
    explanations: entries.flatMap(([, part]) => part.explanations),
    expectations: entries.flatMap(([, part]) => part.expectations),
    parse(cursor) {
      const values: Record<string, unknown> = {};
      for (const [key, part] of entries) values[key] = part.parse(cursor);
      return values as Parsed<Parts>;
    },
  };
}

/** The same syntax with its value changed or checked. */
export function converted<T, U>(syntax: Syntax<T>, convert: (value: T, cursor: Cursor) => U): Syntax<U> {
  return { ...syntax, parse: (cursor) => convert(syntax.parse(cursor), cursor) };
}

export interface FileIdRules {
  readonly help?: string;
  /** Added to `fn`, `ft` and `fm` in the usage, where a command has several file ids. */
  readonly suffix?: string;
  /** A part that has a default may be left off the end. */
  readonly defaults?: Partial<FileId>;
  /** Characters allowed in the filename and filetype besides the usual ones, such as `*%` or `=`. */
  readonly allow?: string;
  /** Filemodes allowed besides real ones: by default, `*`. */
  readonly modes?: readonly string[];
}

export function fileId(rules: FileIdRules = {}): Syntax<FileId> {
  const { help = '', suffix = '', defaults = {}, allow = '', modes = ['*'] } = rules;
  const label = (part: string, fallback: string | undefined, rest: string): string =>
    fallback === undefined ? `${part}${suffix}${rest}` : `[${part}${suffix}${rest}]`;
  const usage = label('fn', defaults.name, ` ${label('ft', defaults.type, ` ${label('fm', defaults.mode, '')}`)}`);
  const parse = (cursor: Cursor): FileId => {
    const given = [cursor.next(), cursor.next(), cursor.next()].flatMap((token) => token?.text ?? []);
    const [name = defaults.name, type = defaults.type, mode = defaults.mode] = given as (string | undefined)[];
    if (name === undefined || type === undefined || mode === undefined) {
      throw cursor.errors.incompleteFileId(given.length);
    }
    const character = invalidCharacter(given.slice(0, 2).join(''), allow);
    if (character !== undefined) throw cursor.errors.invalidCharacter(character, given.join(' '));
    if (given.length === 3 && !isValidMode(mode) && !modes.includes(mode)) throw cursor.errors.invalidMode(mode);
    return { name, type, mode };
  };
  const expectations = [{ kind: 'filename' }, { kind: 'filetype' }, { kind: 'filemode' }] as const;
  return { ...custom(usage, help, parse), expectations };
}

/** A filename on its own. */
export function filename(label = 'fn', help = ''): Syntax<string> {
  const checked = converted(word(label, help), (name, cursor) => {
    const character = invalidCharacter(name);
    if (character !== undefined) throw cursor.errors.invalidCharacter(character, name);
    return name;
  });
  return { ...checked, expectations: [{ kind: 'filename' }] };
}
