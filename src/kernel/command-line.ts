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

const [TAB, BLANK, OPEN, CLOSE, SMALL_A] = [9, 32, 40, 41, 97];

// Every command of every script comes through here, and a loop over the codes is quicker than a regular expression.
export function scanCommandLine(text: string): CommandLine {
  const tokens: Token[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    let highest = text.charCodeAt(end++);
    if (highest === BLANK || highest === TAB) continue;
    for (const isWord = highest !== OPEN && highest !== CLOSE; isWord && end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === BLANK || code === TAB || code === OPEN || code === CLOSE) break;
      if (code > highest) highest = code;
    }
    const raw = text.slice(start, end);
    const short = raw.length > 8 ? sliceCharacters(raw, 0, 8) : raw;
    tokens.push({
      text: highest < SMALL_A ? short : highest < 0x80 ? short.toUpperCase() : upperCase(short),
      raw,
      start,
    });
  }
  return { text, tokens };
}

/** The untouched line from token `index` on. */
export const textFrom = ({ text, tokens }: CommandLine, index: number): string =>
  index < tokens.length ? text.slice(tokens[index].start) : '';
