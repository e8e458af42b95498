// Reads access method services statements: words with parenthesised lists, continued by a hyphen or a plus sign.
import { upperCase } from '../../src/storage/characters.js';
import { fromEbcdicCodes } from '../../src/storage/ebcdic.js';

/** A word or a quoted string, and the list in parentheses that follows it. A list on its own has no word. */
export interface Item {
  readonly word: string;
  list?: Item[];
}

export interface StatementText {
  /** The number of its first line. */
  readonly line: number;
  /** As written, for the listing. */
  readonly lines: readonly string[];
  readonly text: string;
}

/** Ends one statement. Its condition code is 8 when something was not there, and 12 when nothing could be done. */
export class ServiceError extends Error {
  constructor(
    text: string,
    readonly conditionCode = 12,
  ) {
    super(text);
  }
}

const DEEPEST_LIST = 10;

export function* splitStatements(lines: readonly string[]): Generator<StatementText, void> {
  let [first, text, inComment, isJoined] = [0, '', false, false];
  for (const [index, line] of lines.entries()) {
    let code = (inComment ? '/*' : '') + line;
    inComment = false;
    code = code.replace(/'[^']*'|\/\*.*?(\*\/|$)/gs, (found, ending?: string) => {
      inComment = ending === '';
      return ending === undefined ? found : ' ';
    });
    // Some cards end the job with a lone /*.
    if (line.trimEnd() === '/*' && index === lines.length - 1) inComment = false;
    code = code.trim();
    const mark = /[-+]$/.exec(code)?.[0];
    text += (isJoined ? '' : ' ') + (mark ? code.slice(0, -1) : code);
    isJoined = mark === '+';
    if ((mark || inComment) && index < lines.length - 1) continue;
    yield { line: first + 1, lines: lines.slice(first, index + 1), text: text.trim() };
    [first, text] = [index + 1, ''];
  }
}

export function parseItems(text: string): Item[] {
  const open: Item[][] = [[]];
  const tokens = /[Xx]'([0-9A-Fa-f]*)'|'((?:[^']|'')*)'|[<>¬^ª]?=|[()'<>]|[^\s,()'=<>]+/g;
  for (const [token, hexadecimal, quoted] of text.matchAll(tokens)) {
    const items = open[open.length - 1];
    if (token === "'") throw new ServiceError('A QUOTED STRING IS NOT CLOSED');
    if (token === ')') {
      if (open.length === 1) throw new ServiceError('TOO MANY RIGHT PARENTHESES');
      open.pop();
    } else if (token === '(') {
      if (open.length > DEEPEST_LIST) throw new ServiceError('PARENTHESES ARE NESTED TOO DEEPLY');
      if (items.length === 0 || items[items.length - 1].list) items.push({ word: '' });
      open.push((items[items.length - 1].list = []));
    } else if (hexadecimal !== undefined) {
      items.push({ word: fromEbcdicCodes(Buffer.from(hexadecimal, 'hex').toString('latin1')) });
    } else items.push({ word: quoted?.replaceAll("''", "'") ?? upperCase(token) });
  }
  if (open.length > 1) throw new ServiceError('A RIGHT PARENTHESIS IS MISSING');
  return open[0];
}

/** A statement's keywords, by their full names. */
export class Parameters {
  private readonly given = new Map<string, Item>();

  /** `keywords` are separated by blanks, and each is followed by its short forms: `INDEXED|IXD KEYS`. */
  constructor(items: readonly Item[], keywords: string) {
    const spellings = keywords.split(/\s+/).map((keyword) => keyword.split('|'));
    for (const item of items) {
      const name = item.word === '' ? undefined : spellings.find((forms) => forms.includes(item.word))?.[0];
      if (name === undefined) throw new ServiceError(`KEYWORD '${item.word}' IS IMPROPER`);
      if (this.given.has(name)) throw new ServiceError(`KEYWORD '${name}' IS GIVEN TWICE`);
      this.given.set(name, item);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** The one of these keywords that was given, if any. */
  choice<Name extends string>(...names: Name[]): Name | undefined {
    const chosen = names.filter((name) => this.has(name));
    if (chosen.length > 1) throw new ServiceError(`KEYWORDS '${chosen[0]}' AND '${chosen[1]}' CONFLICT`);
    return chosen[0];
  }

  list(name: string): Item[] | undefined {
    const item = this.given.get(name);
    if (item && !item.list?.length) throw new ServiceError(`KEYWORD '${name}' NEEDS A VALUE IN PARENTHESES`);
    return item?.list;
  }

  word(name: string): string | undefined {
    return this.list(name)?.[0].word;
  }

  numbers(name: string, count: number): number[] | undefined {
    const words = this.list(name)?.map(({ word }) => word);
    if (words && (words.length !== count || !words.every((word) => /^\d{1,10}$/.test(word)))) {
      throw new ServiceError(`KEYWORD '${name}' NEEDS ${count === 1 ? 'A NUMBER' : `${count} NUMBERS`}`);
    }
    return words?.map(Number);
  }
}
