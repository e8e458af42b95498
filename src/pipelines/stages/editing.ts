// Stages that write one changed record for each that they read.
import { characterCount, lowerCase, padCharacters, upperCase } from '../../storage/characters.js';
import { defineStage, example, mapping, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { advance, range, rangesOrRecord, tryRange, wholeRecord, type Range } from '../syntax/ranges.js';
import { anyOfPattern, target, type Target } from '../syntax/targets.js';

export const reversed = (text: string): string => [...text].reverse().join('');

/** Applies a change to a range of a record. */
export function inRange(range: Range, record: string, change: (field: string) => string): string {
  const field = range.of(record);
  return record.slice(0, range.start) + change(field) + record.slice(range.end);
}

/** Applies a change to each range, from left to right. No column is changed twice. */
function inRanges(ranges: readonly Range[], record: string, change: (field: string) => string): string {
  if (ranges.length === 1) return inRange(ranges[0], record, change);
  for (const one of ranges) one.of(record);
  let [result, done] = ['', 0];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (end <= done) continue;
    result += record.slice(done, start) + change(record.slice(Math.max(start, done), end));
    done = end;
  }
  return result + record.slice(done);
}

/** `/old/new/`, or two delimited strings. */
function changeStrings(operands: Operands): [string, string] {
  const delimiter = operands.peekCharacter();
  const isCoded = /^([xhb]|str(i|in|ing)? )/i.test(`${operands.peek()} `);
  const old = operands.string();
  if (isCoded) return [old, operands.string()];
  // It is the first form if nothing but a count follows the next delimiter, or if no second string can be read.
  const rest = operands.text.slice(operands.position);
  const end = rest.indexOf(delimiter as string);
  const isComplete = end >= 0 && /^ *(\d+|\*)? *$/.test(rest.slice(end + (delimiter as string).length));
  const isOneForm = isComplete || !(end === 0 || /^( |[xhb][\da-f]+( |$))/i.test(rest));
  return [old, isOneForm ? operands.upTo(delimiter as string) : operands.string()];
}

/** Under ANYCASE, when both strings are in lower case, the new one takes the case of what it replaces. */
function inCaseOf(found: string, replacement: string): string {
  const letters = found.replace(/[^a-z]/gi, '');
  if (!/^[A-Z]/.test(letters)) return replacement;
  return /^[A-Z]{2}/.test(letters) ? upperCase(replacement) : replacement.replace(/[a-z]/, upperCase);
}

function parseChange(operands: Operands): Program {
  const anyCase = operands.anyCase();
  const start = operands.position;
  const ranges = rangesOrRecord(operands);
  const hasRanges = operands.text.slice(start, operands.position).trim() !== '';
  const [old, replacement] = changeStrings(operands);
  const most = operands.tryNumberOrStar() ?? Infinity;
  const sought = anyCase ? upperCase(old) : old;
  const keepsCase = anyCase && /[a-z]/.test(old) && old + replacement === lowerCase(old + replacement);
  return {
    filter(out) {
      let changes = 0;
      function change(field: string): string {
        if (sought === '') {
          if (changes > 0 || most === 0 || (hasRanges && field === '')) return field;
          changes++;
          return replacement + field;
        }
        const searched = anyCase ? upperCase(field) : field;
        let result = '';
        let done = 0;
        for (let at; changes < most && (at = searched.indexOf(sought, done)) >= 0; changes++) {
          result += field.slice(done, at);
          done = at + sought.length;
          result += keepsCase ? inCaseOf(field.slice(at, done), replacement) : replacement;
        }
        return done === 0 ? field : result + field.slice(done);
      }
      const unchangedStream = operands.streams > 1 ? 1 : 0;
      return {
        record(record) {
          changes = 0;
          const result = hasRanges ? inRanges(ranges, record, change) : change(record);
          out.write(result, changes > 0 ? 0 : unchangedStream);
        },
      };
    },
  };
}

function stripLeading(record: string, stripped: Target, most: number): string {
  let start = 0;
  for (let left = most; left >= stripped.length && stripped.isAt(record, start); left -= stripped.length) {
    start = stripped.end;
  }
  return record.slice(start);
}

function stripTrailing(record: string, stripped: Target, most: number): string {
  let end = record.length;
  for (let left = most; left >= stripped.length && end > 0; left -= stripped.length) {
    const start = advance(record, end, -stripped.length);
    if (!stripped.isAt(record, start) || stripped.end !== end) break;
    end = start;
  }
  return record.slice(0, end);
}

export function stripBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) === 32) start++;
  while (end > start && text.charCodeAt(end - 1) === 32) end--;
  return text.slice(start, end);
}

function parseStrip(operands: Operands): Program {
  if (operands.atEnd) return mapping(stripBlanks);
  const anyCase = operands.anyCase();
  const side = operands.tryKeyword('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH';
  const stripped = target(operands, anyCase, operands.has('TO|NOT'));
  const most = operands.tryNumber() ?? Infinity;
  return mapping((record) => {
    const rest = side === 'TRAILING' ? record : stripLeading(record, stripped, most);
    return side === 'LEADING' ? rest : stripTrailing(rest, stripped, most);
  });
}

function parseSpace(operands: Operands): Program {
  const count = operands.tryNumber() ?? 1;
  const isAnyOf = (): boolean => operands.has('ANYof');
  const text = (): string | undefined => operands.tryCharacter() ?? operands.tryString();
  const filler = isAnyOf() ? undefined : text();
  isAnyOf();
  const gaps = new RegExp(`${anyOfPattern(text() ?? ' ')}+`, 'u');
  const gap = (filler ?? ' ').repeat(count);
  return mapping((record) => record.split(gaps).filter(Boolean).join(gap));
}

function parsePad(operands: Operands): Program {
  const isLeft = operands.tryKeyword('Left', 'Right') === 'LEFT';
  const first = operands.tryNumber();
  const isModulo = operands.has('MODULO');
  const width = isModulo ? operands.number(1) : (first ?? operands.number());
  const offset = isModulo ? (first ?? 0) : 0;
  const pad = operands.atEnd ? ' ' : operands.character();
  return mapping((record) => {
    const length = characterCount(record);
    const missing = isModulo ? (((offset - length) % width) + width) % width : width - length;
    if (missing <= 0) return record;
    return isLeft ? pad.repeat(missing) + record : record + pad.repeat(missing);
  });
}

function parseUntab(operands: Operands): Program {
  const stops: number[] = [];
  const interval = /^-[1-9]/.test(operands.peek()) ? -operands.number(-Infinity) : 3;
  while (!operands.atEnd && !operands.text.includes('-')) stops.push(operands.number((stops.at(-1) ?? 0) + 1));
  const widthAfter = (length: number): number =>
    stops.length === 0
      ? length + interval - (length % interval)
      : (stops.find((stop) => stop > length + 1) ?? length + 2) - 1;
  return mapping((record) =>
    record.split('\t').reduce((line, part) => padCharacters(line, widthAfter(characterCount(line))) + part),
  );
}

export const editingStages = [
  defineStage({
    name: 'CHANGE',
    operands: '[ANYcase] [ranges] {/old/new/ | /old/ /new/} [n | *]',
    summary: 'Replace one string by another.',
    notes: [
      'A number limits the changes in each record. A null old string puts the new one in front. With a secondary stream, the records that are not changed go there.',
      'Under ANYCASE, if both strings are in lower case, the new one follows the case of what it replaces.',
    ],
    streams: 2,
    examples: [example('The first two', 'literal banana| change /a/o/ 2 | console', ['bonona'])],
    parse: parseChange,
  }),
  defineStage({
    name: 'STRIP',
    operands: '[ANYcase] [BOTH | LEADING | TRAILING] [TO | NOT] [target [n]]',
    summary: 'Remove blanks, or other characters, from the ends of each record.',
    notes: ['TO removes characters until the target is met. A number is the most characters to remove from each end.'],
    examples: [example('Leading zeros', 'literal 00100| strip leading 0 | console', ['100'])],
    parse: parseStrip,
  }),
  defineStage({
    name: 'SPACE',
    operands: '[n] [xorc | /string/] [xorc | ANYof /characters/]',
    summary: 'Put the same gap between all the words of each record.',
    notes: ['The gap is n copies of the first operand. The second says what separates words in the input.'],
    examples: [example('Make a list', 'literal  a   b c | space 1 , | console', ['a,b,c'])],
    parse: parseSpace,
  }),
  defineStage({
    name: 'PAD',
    operands: '[Left | Right] [[offset] MODULO] n [xorc]',
    summary: 'Lengthen short records to n characters, or to a multiple of n plus the offset.',
    examples: [example('Leading zeros', 'literal 42| pad left 5 0 | console', ['00042'])],
    parse: parsePad,
  }),
  defineStage({
    name: 'INSERT',
    operands: '/string/ [BEFORE | AFTER] [range]',
    summary: 'Add a string before or after each record, or a part of it.',
    examples: [example('After a word', 'literal a b| insert /:/ after w1 | console', ['a: b'])],
    parse(operands) {
      const text = operands.string();
      const isAfter = operands.tryKeyword('BEFORE', 'AFTER') === 'AFTER';
      const part = tryRange(operands) ?? wholeRecord();
      return mapping((record) => inRange(part, record, (field) => (isAfter ? field + text : text + field)));
    },
  }),
  defineStage({
    name: 'UNTAB',
    operands: '[-n | column ...]',
    summary: 'Replace each tab by blanks up to the next tab stop.',
    notes: ['A negative number puts a stop every so many columns; the default is every three.'],
    examples: [example('Every four', 'strliteral x610962 | untab -4 | console', ['a   b'])],
    parse: parseUntab,
  }),
  defineStage({
    name: 'ESCAPE',
    operands: '[/characters/]',
    summary: 'Put the first of the characters in front of each of them, so that a record can go into a specification.',
    notes: ['The default characters are the double quote, the backslash and the bar.'],
    examples: [example('Protect commas', 'literal a,b%| escape /%,/ | console', ['a%,b%%'])],
    parse(operands) {
      const characters = operands.tryString() ?? '"\\|';
      const [escape] = characters;
      const special = new RegExp(anyOfPattern(characters), 'gu');
      return mapping((record) => record.replace(special, (character) => escape + character));
    },
  }),
  defineStage({
    name: 'REVERSE',
    operands: '',
    summary: 'Turn each record back to front.',
    examples: [example('One word', 'literal stop| reverse | console', ['pots'])],
    parse: () => mapping(reversed),
  }),
  defineStage({
    name: 'SUBSTRing',
    operands: 'range',
    summary: 'Keep one part of each record.',
    examples: [example('The last word', 'literal a b c| substring w-1 | console', ['c'])],
    parse(operands) {
      // The stage's name can also be the start of its range, as in SUBSTR 1.2 OF W3.
      const whole = operands.rest();
      const words = operands.withText(/^ *\S+ +of /i.test(whole) ? `SUBSTRING ${whole}` : whole);
      const part = range(words);
      words.finish();
      return mapping((record) => part.of(record));
    },
  }),
];
