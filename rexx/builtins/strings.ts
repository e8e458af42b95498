import { lowerCase } from '../../src/storage/characters.js';
import { FROM_EBCDIC } from '../../src/storage/ebcdic.js';
import { lengthOf } from '../numbers/values.js';
import { codeSpace, fitsCodeSpace, textOf } from '../runtime/codes.js';
import { toUpper } from '../runtime/scanning.js';
import {
  anyValue,
  builtin,
  character,
  inRun,
  nonNegative,
  option,
  optional,
  pad,
  positional,
  positive,
  string,
  type Builtin,
} from './definition.js';
import { translate } from './translation.js';

const BLANKS = Array.from({ length: 81 }, (_, count) => ' '.repeat(count));

/** Joining a ready-made run of blanks is several times quicker than padEnd. */
function padding(filler: string, count: number): string {
  if (count === 1) return filler;
  return filler === ' ' && count < BLANKS.length ? BLANKS[count] : filler.repeat(count);
}

/** Exactly `length` characters from index `start`. */
function field(text: string, start: number, length: number, filler: string): string {
  if (start >= text.length) return padding(filler, length);
  if (start + length > text.length)
    return (start === 0 ? text : text.slice(start)) + padding(filler, start + length - text.length);
  return length === 1 ? text[start] : text.slice(start, start + length);
}

const center = positional('string', [string, nonNegative, pad], (text, length, filler) => {
  const spare = length - text.length;
  if (spare >= 0) return padding(filler, Math.floor(spare / 2)) + text + padding(filler, Math.ceil(spare / 2));
  return field(text, Math.floor(-spare / 2), length, filler);
});

const find = (needle: string, haystack: string, start: number): number =>
  needle === '' ? 0 : haystack.indexOf(needle, start - 1) + 1;

/** Beyond this, the pieces of a result would outweigh its text until it came to be flattened. */
const LONGEST_JOINED = 4096;

function changeString(needle: string, haystack: string, replacement: string): string {
  if (needle === '') return haystack;
  if (haystack.length > LONGEST_JOINED) return haystack.split(needle).join(replacement);
  let changed = '';
  let from = 0;
  for (let found; (found = haystack.indexOf(needle, from)) >= 0; from = found + needle.length)
    changed += haystack.slice(from, found) + replacement;
  return changed + haystack.slice(from);
}

const changeCase = (change: (text: string) => string): Builtin =>
  positional('string', [string, optional(positive, 1), optional(nonNegative), pad], (text, start, length, filler) => {
    if (start === 1 && length === undefined) return change(text);
    const end = length === undefined ? text.length : start - 1 + length;
    const changed = text.slice(0, start - 1) + change(text.slice(start - 1, end)) + text.slice(end);
    return changed.padEnd(length ?? 0, filler);
  });

function reverse(text: string): string {
  const { length } = text;
  if (!fitsCodeSpace(length, text)) return text.split('').reverse().join('');
  const codes = codeSpace(length);
  for (let index = 0; index < length; index++) codes[index] = text.charCodeAt(length - 1 - index);
  return textOf(codes, length);
}

const LATIN_1_ORDER = Buffer.from(Array.from({ length: 256 }, (_, code) => code)).toString('latin1');
const EBCDIC_ORDER = Buffer.from(FROM_EBCDIC).toString('latin1');

/** All 256 characters, in the order of their codes. */
export const allCharacters = (ebcdic: boolean): string => (ebcdic ? EBCDIC_ORDER : LATIN_1_ORDER);

export const stringFunctions = {
  ABBREV: positional(
    'boolean',
    [string, string, optional(nonNegative, 0)],
    (whole, part, shortest) => part.length >= shortest && whole.startsWith(part),
  ),
  CENTER: center,
  CENTRE: center,
  CHANGESTR: builtin('string', [string, string, string], changeString),
  COMPARE: positional('count', [string, string, pad], (left, right, filler) => {
    const padding = filler.charCodeAt(0);
    for (let index = 0; index < left.length || index < right.length; index++) {
      const code = index < left.length ? left.charCodeAt(index) : padding;
      if (code !== (index < right.length ? right.charCodeAt(index) : padding)) return index + 1;
    }
    return 0;
  }),
  COPIES: builtin('string', [string, nonNegative], (text, count) => text.repeat(count)),
  COUNTSTR: builtin('count', [string, string], (needle, haystack) => {
    let count = 0;
    for (let found = find(needle, haystack, 1); found > 0; found = find(needle, haystack, found + needle.length))
      count++;
    return count;
  }),
  DELSTR: positional('string', [string, positive, optional(nonNegative)], (text, start, length) =>
    length === undefined ? text.slice(0, start - 1) : text.slice(0, start - 1) + text.slice(start - 1 + length),
  ),
  INDEX: positional('count', [string, string, optional(positive, 1)], (haystack, needle, start) =>
    find(needle, haystack, start),
  ),
  INSERT: positional(
    'string',
    [string, string, optional(nonNegative, 0), optional(nonNegative), pad],
    (inserted, target, after, length, filler) =>
      field(target, 0, after, filler) + field(inserted, 0, length ?? inserted.length, filler) + target.slice(after),
  ),
  LASTPOS: positional('count', [string, string, optional(positive)], (needle, haystack, end) => {
    const from = Math.min(end ?? haystack.length, haystack.length) - needle.length;
    return needle === '' || from < 0 ? 0 : haystack.lastIndexOf(needle, from) + 1;
  }),
  LEFT: positional('string', [string, nonNegative, pad], (text, length, filler) => field(text, 0, length, filler)),
  LENGTH: positional('count', [anyValue], lengthOf),
  LOWER: changeCase(lowerCase),
  OVERLAY: positional(
    'string',
    [string, string, optional(positive, 1), optional(nonNegative), pad],
    (laid, target, start, given, filler) => {
      const length = given ?? laid.length;
      return field(target, 0, start - 1, filler) + field(laid, 0, length, filler) + target.slice(start - 1 + length);
    },
  ),
  POS: positional('count', [string, string, optional(positive, 1)], find),
  REVERSE: positional('string', [string], reverse),
  RIGHT: positional('string', [string, nonNegative, pad], (text, length, filler) =>
    length > text.length ? padding(filler, length - text.length) + text : text.slice(text.length - length),
  ),
  STRIP: positional(
    'string',
    [string, optional(option('BLT'), 'B'), optional(character, ' ')],
    (text, side, stripped) => {
      const code = stripped.charCodeAt(0);
      let start = 0;
      let end = text.length;
      if (side !== 'T') while (start < end && text.charCodeAt(start) === code) start++;
      if (side !== 'L') while (end > start && text.charCodeAt(end - 1) === code) end--;
      return end - start === text.length ? text : text.slice(start, end);
    },
  ),
  SUBSTR: positional('string', [string, positive, optional(nonNegative), pad], (text, start, length, filler) =>
    length === undefined ? text.slice(start - 1) : field(text, start - 1, length, filler),
  ),
  TRANSLATE: inRun(
    'string',
    [string, optional(string), optional(string), optional(character)],
    (run, text, output, input, filler) => {
      if (output === undefined && input === undefined && filler === undefined) return toUpper(text);
      return translate(text, output ?? '', input ?? allCharacters(run.program.ebcdic), filler ?? ' ');
    },
    { countsCharacters: true },
  ),
  UPPER: changeCase(toUpper),
  VERIFY: positional(
    'count',
    [string, string, optional(option('MN'), 'N'), optional(positive, 1)],
    (text, reference, sought, start) => {
      const wantsMatch = sought === 'M';
      for (let index = start - 1; index < text.length; index++) {
        if (reference.includes(text[index]) === wantsMatch) return index + 1;
      }
      return 0;
    },
  ),
};
