// How a line becomes a program's arguments. Only blanks and quotes mean anything, so users' text stays text.
import { hostMessages } from '../../src/kernel/messages/unattended.js';

const BLANKS = ' \t';

/** The word that starts at `start`. Quotes of either kind group, and within them a doubled quote stands for one. */
export function readQuotedWord(text: string, start: number, enders = BLANKS): { word: string; end: number } {
  let word = '';
  let quote: string | undefined;
  let end = start;
  for (; end < text.length && (quote || !enders.includes(text[end])); end++) {
    const character = text[end];
    if (!quote && (character === '"' || character === "'")) quote = character;
    else if (character !== quote) word += character;
    else if (text[end + 1] === quote) word += text[++end];
    else quote = undefined;
  }
  if (quote) throw hostMessages.unmatchedQuote(quote);
  return { word, end };
}

export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (let position = 0; position < text.length; position++) {
    if (BLANKS.includes(text[position])) continue;
    const { word, end } = readQuotedWord(text, position);
    words.push(word);
    position = end;
  }
  return words;
}
