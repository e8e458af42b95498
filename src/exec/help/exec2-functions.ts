import { topicsOf } from './topic.js';

/** The names, the operands, the summary, and an example's operands and result. */
const functions = [
  ['&CONCAT|&CONCATENATION', '[words]', 'The words joined together.', 'pay 87', 'pay87'],
  ['&DATATYPE', '[word]', 'NUM for a whole number, and otherwise CHAR; also spelt &TYPE.', '-12', 'NUM'],
  ['&DIV|&DIVISION', 'dividend divisor', 'The quotient, without its remainder.', '17 5', '3'],
  ['&LEFT', 'word width', 'The word, cut or padded on the right.', 'January 3', 'Jan'],
  ['&LENGTH', '[word]', 'How many characters the word has.', 'January', '7'],
  ['&LITERAL', '[text]', 'The rest of the line with its spacing, and no substitution.', '&1  stays', '&1  stays'],
  ['&LOCATION', 'needle [haystack]', 'Where the first word is within the second, or 0.', 'u January', '4'],
  ['&MULT|&MULTIPLICATION', 'number number ...', 'The product.', '2 3 7', '42'],
  ['&PIECE|&SUBSTR', 'word start [length|*]', 'Part of the word.', 'January 2 3', 'anu'],
  ['&POSITION', 'word [words]', 'Which of the other words equals the first, or 0.', 'b a b c', '2'],
  [
    '&RANGE',
    'stem first last',
    'The stem with each number in turn; a stem that starts with & gives values, so & 1 &N is all the arguments.',
    'FILE 1 3',
    'FILE1 FILE2 FILE3',
  ],
  ['&RIGHT', 'word width', 'The word, cut or padded on the left.', '1987 2', '87'],
  ['&STRING', '[text]', 'The rest of the line with its spacing, after substitution.', '&0  runs', 'TRY  runs'],
  [
    '&TRANS|&TRANSLATION',
    'word [from [to]]',
    'The word in capitals, or with each character of from changed to its partner in to, or else to a blank.',
    '87/06/15 / -',
    '87-06-15',
  ],
  ['&TRIM', '[word]', 'The word without its trailing blanks.', 'end&BLANK', 'end'],
  ['&WORD', '[words] n', 'The nth of the words, or null.', 'red green blue 2', 'green'],
];

export const exec2FunctionTopics = topicsOf(
  'EXEC2',
  '&TRACE',
  functions.map(([name, operands, summary, example, result]) => ({
    name,
    summary,
    usage: name.split('|').map((spelling) => `&name = ${spelling} OF ${operands}`),
    script: [`&X = ${name.split('|')[0]} OF ${example}`, '&TYPE &X'],
    shows: [result],
  })),
);
