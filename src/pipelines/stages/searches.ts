// Selection by what a record holds.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, upperCase } from '../../storage/characters.js';
import { toBytes, unchanged } from '../codes.js';
import { defineStage, example, selection, type StageDefinition } from '../stage.js';
import { condition, type Test } from '../syntax/conditions.js';
import type { Operands } from '../syntax/operands.js';
import { rangesOrRecord, tryRange, wholeRecord } from '../syntax/ranges.js';
import { anyOfPattern } from '../syntax/targets.js';

const negated =
  (test: Test): Test =>
  (record) =>
    !test(record);

function maskTest(operands: Operands, kind: 'MIXED' | 'ONES' | 'ZEROS'): Test {
  const mask = toBytes(operands.string(), operands.codes, kind);
  return (field) => {
    const bytes = toBytes(field, operands.codes, kind);
    const isAllOnes = mask.every((bits, index) => ((bytes[index] ?? 0) & bits) === bits);
    const isAllZeros = mask.every((bits, index) => ((bytes[index] ?? 0) & bits) === 0);
    return { ONES: isAllOnes, ZEROS: isAllZeros, MIXED: !isAllOnes && !isAllZeros }[kind];
  };
}

/** A test, with the text that every record that passes it contains, if there is one. */
type Search = Test & { readonly text?: string; readonly isTextEnough?: boolean };

function textTest(operands: Operands, anyCase: boolean): Search {
  const isAnyOf = operands.has('ANYof');
  const text = operands.tryString() ?? '';
  if (text === '') return (field) => field !== '';
  if (isAnyOf) {
    const pattern = new RegExp(anyOfPattern(text, anyCase), 'u');
    return (field) => pattern.test(field);
  }
  const upper = upperCase(text);
  if (anyCase) return (field) => upperCase(field).includes(upper);
  return Object.assign((field: string) => field.includes(text), { text, isTextEnough: true });
}

function locateTest(operands: Operands): Search {
  const anyCase = operands.anyCase();
  const mask = operands.tryKeyword('MIXED', 'ONEs', 'ZEROs');
  const start = operands.position;
  const ranges = rangesOrRecord(operands);
  const hasRanges = operands.text.slice(start, operands.position).trim() !== '';
  const holds: Search = mask ? maskTest(operands, mask) : textTest(operands, anyCase);
  if (!hasRanges) return holds;
  return Object.assign((record: string) => ranges.some((range) => holds(range.of(record))), { text: holds.text });
}

/** A blank stands for any character, and an underscore for a blank. */
function findTest(text: string, anyCase: boolean): Test {
  const fold = anyCase ? upperCase : unchanged;
  if (!text.includes(' ')) {
    const start = fold(text).replaceAll('_', ' ');
    return (record) => fold(record).startsWith(start);
  }
  const wanted = [...fold(text)];
  return (record) => {
    const characters = [...fold(record.slice(0, 2 * wanted.length))];
    const fits = (one: string, index: number): boolean =>
      one === ' ' || characters[index] === (one === '_' ? ' ' : one);
    return characters.length >= wanted.length && wanted.every(fits);
  };
}

function stringFindTest(operands: Operands): Test {
  const anyCase = operands.anyCase();
  return findTest(operands.string(), anyCase);
}

/** Goes back only to the latest asterisk, so no pattern takes more than the product of the two lengths. */
function matchesWildcards(text: string[], pattern: string[], anyString: string, anyCharacter: string): boolean {
  let [at, index, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[index] === anyString) [star, resume] = [index++, at];
    else if (pattern[index] === anyCharacter || pattern[index] === text[at]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [++resume, star + 1];
    else return false;
  }
  return pattern.slice(index).every((character) => character === anyString);
}

function wildcardTest(operands: Operands): Test {
  let [anyCase, anyCharacter, anyString] = [false, '%', '*'];
  for (;;) {
    if (operands.has('ANYCHARacter')) anyCharacter = operands.character();
    else if (operands.has('ANYSTRing')) anyString = operands.character();
    else if (operands.anyCase()) anyCase = true;
    else break;
  }
  const fold = anyCase ? upperCase : unchanged;
  const range = tryRange(operands) ?? wholeRecord();
  const wordsOf = (text: string): string[][] => (fold(text).match(/[^ ]+/g) ?? []).map((word) => [...word]);
  const patterns = wordsOf(operands.string());
  return (record) => {
    const words = wordsOf(range.of(record));
    const fits = (pattern: string[], index: number): boolean =>
      matchesWildcards(words[index] ?? [], pattern, anyString, anyCharacter);
    return words.length <= patterns.length && patterns.every(fits);
  };
}

function searchStage(
  description: Omit<StageDefinition, 'parse'>,
  parseTest: (operands: Operands) => Search,
): StageDefinition {
  return defineStage({
    ...description,
    streams: 2,
    parse(operands) {
      const test = parseTest(operands);
      const program = { ...selection(test), needsText: operands.streams === 1 ? test.text : undefined };
      if (!test.isTextEnough) return program;
      return {
        ...program,
        filter: (out, { inputs: [input] }) => ({
          record: (record) => out.write(record, input.hasNeededText || test(record) ? 0 : 1),
        }),
      };
    },
  });
}

const LOCATE_OPERANDS = '[ANYcase] [MIXED | ONEs | ZEROs] [ranges] [ANYof] [/string/]';
const WORDS = 'literal ant bee cat| split';

export const searchStages = [
  searchStage(
    {
      name: 'Locate',
      operands: LOCATE_OPERANDS,
      summary: 'Select the records that contain a string.',
      notes: [
        'Without a string it selects the records in which a range is not null, so LOCATE 10 keeps those of ten characters or more. ANYOF looks for any one of the characters. MIXED, ONES and ZEROS test bits under the string as a mask.',
      ],
      examples: [example('Look in one column', `${WORDS} | locate 2 /a/ | console`, ['cat'])],
    },
    locateTest,
  ),
  searchStage(
    {
      name: 'NLOCATE|NOTLOCATE|NLOCate',
      operands: LOCATE_OPERANDS,
      summary: 'Select the records that LOCATE would not.',
      examples: [example('Leave some out', `${WORDS} | nlocate /a/ | console`, ['bee'])],
    },
    (operands) => negated(locateTest(operands)),
  ),
  searchStage(
    {
      name: 'FIND',
      operands: '[text]',
      summary: 'Select the records that start with a text.',
      notes: ['A blank in the text, even at its end, stands for any character. An underscore stands for a blank.'],
      examples: [example('Any first letter', `${WORDS} | find  e| console`, ['bee'])],
    },
    (operands) => findTest(operands.rest(), false),
  ),
  searchStage(
    {
      name: 'NFIND|NOTFIND',
      operands: '[text]',
      summary: 'Select the records that FIND would not.',
      examples: [example('Drop comments', 'literal *note code| split | nfind *| console', ['code'])],
    },
    (operands) => negated(findTest(operands.rest(), false)),
  ),
  searchStage(
    {
      name: 'STRFIND',
      operands: '[ANYcase] /string/',
      summary: 'Like FIND, with a delimited string.',
      examples: [example('In either case', `${WORDS} | strfind anycase /B/ | console`, ['bee'])],
    },
    stringFindTest,
  ),
  searchStage(
    {
      name: 'STRNFIND',
      operands: '[ANYcase] /string/',
      summary: 'Like NFIND, with a delimited string.',
      examples: [example('Leave one out', `${WORDS} | strnfind /b/ | console`, ['ant', 'cat'])],
    },
    (operands) => negated(stringFindTest(operands)),
  ),
  searchStage(
    {
      name: 'ALL',
      operands: 'expression',
      summary: 'Select records by the strings that they contain.',
      notes: ['Delimited strings are joined by & (and) and ! (or), negated by ¬, ^ or \\, and grouped in parentheses.'],
      examples: [example('Two conditions', `${WORDS} | all /e/ ! (/a/ & ^/n/) | console`, ['bee', 'cat'])],
    },
    (operands) =>
      condition(operands, () => {
        const text = operands.string();
        return (record) => record !== '' && record.includes(text);
      }),
  ),
  searchStage(
    {
      name: 'VERIFY',
      operands: '[ANYcase] [range] /characters/',
      summary: 'Select the records that hold only the given characters.',
      examples: [example('Keep numbers', 'literal 12 1a| split | verify /0123456789/ | console', ['12'])],
    },
    (operands) => {
      const anyCase = operands.anyCase();
      const range = tryRange(operands) ?? wholeRecord();
      const other = new RegExp(anyOfPattern(operands.string(), anyCase, true), 'u');
      return (record) => !other.test(range.of(record));
    },
  ),
  searchStage(
    {
      name: 'WILDCARD',
      operands: '[ANYcase] [ANYCHARacter xorc] [ANYSTRing xorc] [range] /pattern/',
      summary: 'Select the records that fit a pattern, word by word.',
      notes: ['As in LISTFILE, * stands for any characters and % for one.'],
      examples: [example('Ending in t', `${WORDS} | wildcard /%*t/ | console`, ['ant', 'cat'])],
    },
    wildcardTest,
  ),
  searchStage(
    {
      name: 'ABBREViation',
      operands: '[word [minimum [ANYcase]]]',
      summary: 'Select the records whose first word is an abbreviation of a word.',
      examples: [example('Two letters at least', 'literal t ty typo| split | abbrev type 2 | console', ['ty'])],
    },
    (operands) => {
      const word = operands.atEnd ? '' : operands.word('a word');
      const least = operands.tryNumber() ?? 0;
      if (least > characterCount(word)) throw pipeMessages.numberOutOfRange(String(least));
      const fold = operands.anyCase() ? upperCase : unchanged;
      return (record) => {
        const [start] = record.split(' ', 1);
        return characterCount(start) >= least && fold(word).startsWith(fold(start));
      };
    },
  ),
];
