// SET INPUT and SET OUTPUT. As in every CMS command, hexadecimal codes are EBCDIC.
import { defineCommand, type Command } from '../../src/kernel/command.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { parserErrors } from '../../src/kernel/syntax/cursor.js';
import { restOfLine } from '../../src/kernel/syntax/operands.js';
import { characterCount } from '../../src/storage/characters.js';
import { fromEbcdicCodes, toEbcdicCodes } from '../../src/storage/ebcdic.js';
import { defineQuery } from './query-form.js';

type Table = Map<string, string>;

const translated = (text: string, table: Table): string => Array.from(text, (one) => table.get(one) ?? one).join('');

/** Line ends, and the blanks before them, are left alone. */
function translatedLine(line: string, table: Table): string {
  const text = line.trimEnd();
  return translated(text, table) + line.slice(text.length);
}

const inputTable = sessionState(({ console }) => {
  const table: Table = new Map();
  console.translateInput = (line) => translated(line, table);
  return table;
});

const outputTable = sessionState(({ console }) => {
  const table: Table = new Map();
  console.translateOutput = (text) => text.replace(/[^\n]+/g, (line) => translatedLine(line, table));
  return table;
});

function fromCode(code: string): string {
  if (!/^[0-9A-F]{2}$/i.test(code)) throw parserErrors.invalidOperand(code, 'hexadecimal number');
  return fromEbcdicCodes(String.fromCharCode(parseInt(code, 16)));
}

const codeOf = (character: string): string =>
  toEbcdicCodes(character).charCodeAt(0).toString(16).toUpperCase().padStart(2, '0');

const characterOrCode = (word: string): string => (characterCount(word) === 1 ? word : fromCode(word));

/** The operands are read from the untouched line, since a character may be a parenthesis or a small letter. */
function change(table: Table, operands: string, read: (from: string, to: string) => [string, string]): void {
  const words = operands.match(/\S+/g) ?? [];
  if (words.length === 0) return table.clear();
  if (words.length === 1) throw sessionMessages.noTranslation();
  if (words.length > 2) throw parserErrors.extraOperand(words[2]);
  table.set(...read(words[0] as string, words[1]));
}

function listing(name: string, rows: readonly string[]): string[] {
  if (rows.length === 0) return [`NO USER DEFINED ${name} TRANSLATE TABLE IN USE`];
  return rows.map((row, index) => `${(index === 0 ? name : '').padEnd(8)} ${row}`);
}

export const characterTableCommands: readonly Command[] = [
  defineCommand({
    name: 'SET INPUT',
    module: 'SET',
    summary: 'Translate a character that is typed at the terminal.',
    operands: {
      pair: restOfLine(
        '[a|xx yy]',
        'The character, or its EBCDIC code, and the code that it becomes. None clears the table.',
      ),
    },
    examples: [{ about: 'Type ! for I', enter: ['SET INPUT ! C9', 'QUERY !MPEX'], shows: ['IMPEX    = ON'] }],
    run: ({ pair }, { session }) =>
      change(inputTable(session), pair, (from, to) => [characterOrCode(from), fromCode(to)]),
  }),
  defineCommand({
    name: 'SET OUTPUT',
    module: 'SET',
    summary: 'Translate a character that is shown at the terminal.',
    operands: {
      pair: restOfLine('[xx a]', 'An EBCDIC code, and the character to show for it. None clears the table.'),
    },
    examples: [{ about: 'Show = as :', enter: ['SET OUTPUT 7E :', 'QUERY IMPEX'], shows: ['IMPEX    : ON'] }],
    run: ({ pair }, { session }) =>
      change(outputTable(session), pair, (from, to) => [fromCode(from), characterOrCode(to)]),
  }),
  defineQuery({
    subject: 'INPUT',
    summary: 'Show the translations of SET INPUT.',
    examples: [{ about: 'One entry', enter: ['SET INPUT ! C9', 'QUERY INPUT'], shows: ['INPUT    !  C9'] }],
    answer: (_values, { session }) =>
      listing(
        'INPUT',
        Array.from(inputTable(session), ([from, to]) => `${from}  ${codeOf(to)}`),
      ),
  }),
  defineQuery({
    subject: 'OUTPUT',
    summary: 'Show the translations of SET OUTPUT.',
    examples: [{ about: 'One entry', enter: ['SET OUTPUT 7E :', 'QUERY OUTPUT'], shows: ['OUTPUT   7E  :'] }],
    answer: (_values, { session }) =>
      listing(
        'OUTPUT',
        Array.from(outputTable(session), ([from, to]) => `${codeOf(from)}  ${to}`),
      ),
  }),
];
