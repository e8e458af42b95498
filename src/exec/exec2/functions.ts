import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import { characterCount, fitCharacters, sliceCharacters, trimBlanks, upperCase } from '../../storage/characters.js';
import { fullword } from '../comparison.js';
import { fail } from '../script-error.js';
import { isVariable, substitute } from '../words.js';
import { LONGEST_WORD } from './lines.js';
import { checkedNumber, checkedWord, toCount, toNumber, type Operands } from './operands.js';

export interface Exec2Function {
  /** How many operands it takes. */
  readonly least: number;
  readonly most: number;
  evaluate(operands: Operands): string;
}

function ofWords(least: number, most: number, body: (words: string[]) => string): Exec2Function {
  const evaluate = (operands: Operands): string => {
    const words = operands.rest();
    if (words.length < least) fail(faults.missingArgument);
    return words.length > most ? fail(faults.invalidArgument) : body(words);
  };
  return { least, most, evaluate };
}

const ofLine = (evaluate: Exec2Function['evaluate']): Exec2Function => ({ least: 0, most: Infinity, evaluate });

function toWidth(word: string): number {
  const width = toCount(word);
  return width > LONGEST_WORD ? fail(faults.wordTooLong) : width;
}

const concatenation = ofWords(0, Infinity, (words) => words.join(''));

const datatype = ofWords(0, 1, ([word = '']) => (fullword(word) === undefined ? 'CHAR' : 'NUM'));

const division = ofWords(2, 2, (words) => {
  const [dividend, divisor] = words.map(toNumber);
  return divisor === 0 ? fail(faults.divisionByZero) : String(checkedNumber(Math.trunc(dividend / divisor)));
});

const multiplication = ofWords(2, Infinity, (words) =>
  String(words.reduce((product, word) => checkedNumber(product * toNumber(word)), 1)),
);

const location = ofWords(1, 2, ([needle, haystack = '']) => {
  const index = haystack.indexOf(needle);
  return String(index < 0 ? 0 : characterCount(haystack.slice(0, index)) + 1);
});

const piece = ofWords(2, 3, ([word, position, length = '*']) => {
  const start = toCount(position, 1) - 1;
  return sliceCharacters(word, start, length === '*' ? undefined : start + toCount(length));
});

const right = ofWords(2, 2, ([word, width]) => {
  const surplus = characterCount(word) - toWidth(width);
  return surplus >= 0 ? sliceCharacters(word, surplus) : ' '.repeat(-surplus) + word;
});

const translation = ofWords(1, 3, (words) => {
  if (words.length === 1) return upperCase(words[0]);
  const [characters, from, to = []] = words.map((word) => [...word]);
  return characters.map((one) => (from.includes(one) ? (to[from.indexOf(one)] ?? ' ') : one)).join('');
});

/** The stem keeps its first ampersand, so `&RANGE OF & 1 &N` is all the arguments. */
function range(operands: Operands): string {
  const stem = operands.nextWord() ?? fail(faults.missingArgument);
  const [first, last] = [toCount(operands.required()), toNumber(operands.required())];
  if (operands.next() !== undefined) fail(faults.invalidArgument);
  if (last - first > 65535) fail(faults.statementTooLong);
  const { values } = operands;
  const name = isVariable(stem) ? operands.nameOf(stem) : undefined;
  let text = '';
  for (let number = first; number <= last; number++) {
    const word = name === undefined ? substitute(stem, values) + number : values.value(name + number);
    if (word !== '') text = checkedWord(text === '' ? word : `${text} ${word}`);
  }
  return text;
}

export const functions = new Map<string, Exec2Function>(
  Object.entries({
    '&CONCAT': concatenation,
    '&CONCATENATION': concatenation,
    '&DATATYPE': datatype,
    '&TYPE': datatype,
    '&DIV': division,
    '&DIVISION': division,
    '&LEFT': ofWords(2, 2, ([word, width]) => fitCharacters(word, toWidth(width))),
    '&LENGTH': ofWords(0, 1, ([word = '']) => String(characterCount(word))),
    '&LITERAL': ofLine((operands) =>
      operands.spaced(({ start, text }) => operands.line.text.slice(start, start + text.length)),
    ),
    '&LOCATION': location,
    '&MULT': multiplication,
    '&MULTIPLICATION': multiplication,
    '&PIECE': piece,
    '&SUBSTR': piece,
    '&POSITION': ofWords(1, Infinity, ([word, ...words]) => String(words.indexOf(word) + 1)),
    '&RANGE': { least: 3, most: 3, evaluate: range },
    '&RIGHT': right,
    '&STRING': ofLine((operands) => operands.spaced((word) => substitute(word, operands.values))),
    '&TRANS': translation,
    '&TRANSLATION': translation,
    '&TRIM': ofWords(0, 1, ([word = '']) => trimBlanks(word)),
    '&WORD': ofWords(1, Infinity, (words) => words.slice(0, -1)[toCount(words[words.length - 1]) - 1] ?? ''),
  }),
);
