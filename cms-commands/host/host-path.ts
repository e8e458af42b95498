import { custom, type Syntax } from '../../src/kernel/syntax/operands.js';
import { readQuotedWord } from './words.js';

/** A host path, with its case kept. Quotes let it hold blanks and parentheses. */
export const hostPath = (help = ''): Syntax<string> =>
  custom('path', help, (cursor) => {
    const { text, tokens } = cursor.line;
    const { word, end } = readQuotedWord(text, cursor.require('path').start, ' \t()');
    while (cursor.index < tokens.length && tokens[cursor.index].start < end) cursor.index++;
    return word;
  });
