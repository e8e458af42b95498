import { sliceCharacters, upperCase } from '../storage/characters.js';

export interface Token {
  /** As CMS gives it to a command: in upper case, and cut to eight characters. */
  readonly text: string;
  /** The whole word, as it was written. */
  readonly raw: string;
  /** Where it starts in the line. */
  readonly start: number;
}

/** A command in both of CMS's forms: the tokenised list, and the untouched line. */
export interface CommandLine {
  readonly text: string;
  /** The first is the command's name. Each parenthesis is a token. */
  readonly tokens: readonly Token[];
}

const TOKEN = /[()]|[^ \t()]+/g;

export function scanCommandLine(text: string): CommandLine {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [raw] = match;
    tokens.push({ text: upperCase(raw.length > 8 ? sliceCharacters(raw, 0, 8) : raw), raw, start: match.index });
  }
  return { text, tokens };
}

/** The untouched line from token `index` on. */
export const textFrom = ({ text, tokens }: CommandLine, index: number): string =>
  index < tokens.length ? text.slice(tokens[index].start) : '';
