import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Cursor } from '../../src/kernel/syntax/cursor.js';
import { converted, custom, filename, optional, rawWord, word } from '../../src/kernel/syntax/operands.js';
import { flag, valued, type Option, type Stacking } from '../../src/kernel/syntax/options.js';
import { characterCount, sliceCharacters, upperCase } from '../../src/storage/characters.js';
import { editedFile } from '../files/edited-file.js';
import { requireFile } from '../files/shared.js';
import { hasValue, namesEntries, valuesOf, type NamesEntry } from './names-file.js';

const TAG_LIMIT = 64;
const VALUE_LIMIT = 255;

/** A tag with a value is searched for; one without is returned. */
interface Term {
  readonly tag: string;
  readonly words: string[];
}

const terms = custom(
  ':tag [value] ...',
  'Tags with a value pick the entry. Those without are the ones to return.',
  (cursor) => {
    const read: Term[] = [];
    for (let token; (token = cursor.next());) {
      if (/^:./.test(token.raw)) read.push({ tag: upperCase(token.raw.slice(1)), words: [] });
      else if (read.length > 0) read[read.length - 1].words.push(token.raw);
      else throw sessionMessages.badParameterList(`${token.raw} is not a tag`);
    }
    return read;
  },
);

const COUNT = /^(\d+|\*)$/;

const count = (min: number) =>
  converted(word('n|*'), (text, cursor) => {
    if (!COUNT.test(text) || Number(text) < min) throw cursor.invalid(text);
    return text === '*' ? Infinity : Number(text);
  });

interface Destination {
  readonly limit: number;
  readonly stacking?: Stacking;
}

const readLimit = (cursor: Cursor): number => (COUNT.test(cursor.peek()?.text ?? '') ? count(1).parse(cursor) : 1);

function afterStack(cursor: Cursor): Destination {
  const limit = readLimit(cursor);
  return { limit, stacking: !cursor.accept('FIFO') && cursor.accept('LIFO') ? 'LIFO' : 'FIFO' };
}

const destination: Option<Destination> = {
  initial: { limit: 1 },
  keywords: [
    {
      keyword: 'TYPE',
      help: 'Show up to n entries; one by default.',
      parse: (at: Cursor) => ({ limit: readLimit(at) }),
    },
    { keyword: 'STACK', help: 'Stack them instead. FIFO or LIFO may follow.', parse: afterStack },
    ...(['FIFO', 'LIFO'] as const).map((stacking) => ({
      keyword: stacking,
      help: `Stack them ${stacking}.`,
      parse: (at: Cursor) => ({ limit: readLimit(at), stacking }),
    })),
  ].map((keyword) => ({ ...keyword, value: optional(count(1)) })),
};

/** A tag that is asked for twice gives its first and then its second value. */
function answerFor(entry: NamesEntry, wanted: readonly string[]): string[] {
  if (wanted.length === 0) return entry.tags.map(({ tag, value }) => `:${tag.toLowerCase()} ${value}`);
  return wanted.map((tag, index) => {
    const earlier = wanted.slice(0, index).filter((other) => other === tag).length;
    return valuesOf(entry, tag).at(earlier) ?? '';
  });
}

function setStem(stem: string, lines: readonly string[], { variables }: CommandContext): void {
  if (!variables) throw sessionMessages.needsScript('STEM');
  if (!variables.isValidName(`${stem}0`)) throw messages.invalidOptionValue(stem, 'STEM');
  [String(lines.length), ...lines].forEach((line, index) => variables.set(`${stem}${index}`, line));
}

export const namefind = defineCommand({
  name: 'NAMEFind',
  module: 'NAM',
  summary: 'Look up entries in a names file.',
  operands: { terms },
  options: {
    destination,
    stem: valued('STEM', rawWord('name.'), 'Put the lines in script variables, with their count in element 0.'),
    file: valued('FILE', filename(), 'Search fn NAMES. The default filename is your user id.'),
    numbered: flag('LINenum', "Start each answer with the number of the entry's first record."),
    start: valued('START', count(1), 'Begin the search at that record; * is the last.', 1),
    size: valued('SIze', optional(count(0), 8), 'The size of a buffer on CMS. Here the whole file is always read.'),
    inEditor: flag('XEDIT', 'Search the file that is being edited, with its unsaved changes.'),
  },
  errors: { missingOptionValue: (option) => sessionMessages.missingOptionValue(option) },
  notes: [
    'An entry starts with :nick.name at the start of a line, and goes on with any other :tag.value pairs. Lines that start with * or .* are comments.',
    'The search ignores letter case and extra blanks. With no tags to return, the whole entry is given, a tag to a line.',
  ],
  returnCodes: {
    24: 'The operands are wrong.',
    28: 'The file was not found.',
    32: 'No entry fits.',
    88: 'An entry has more than 64 tags, or a value was cut to 255 characters.',
  },
  examples: [
    {
      about: 'Find a name and a telephone number',
      given: { 'TEAM NAMES A1': [':nick.ADA :name.Ada Byron', '  :phone.555-0101'] },
      enter: ['NAMEFIND :NICK ADA :NAME :PHONE (FILE TEAM'],
      shows: ['Ada Byron', '555-0101'],
    },
  ],
  run({ terms, destination: { limit, stacking }, stem, file, numbered, start, size, inEditor }, context) {
    const { session, respond, report } = context;
    if (terms.length === 0 && size !== undefined) return 0;
    if (terms.length > TAG_LIMIT) throw sessionMessages.tooManyTags();
    const searched = terms.filter(({ words }) => words.length > 0);
    if (searched.length === 0) throw sessionMessages.noSearchValue();
    const wanted = terms.filter(({ words }) => words.length === 0).map(({ tag }) => tag);
    const id = { name: file ?? session.userId, type: 'NAMES', mode: '*' };
    const records = inEditor ? editedFile(session, id).records() : requireFile(session.disks, id).readAll();
    const first = start === Infinity ? records.length : start;
    if (first > Math.max(records.length, 1)) throw sessionMessages.recordNotFound(first, id, records.length);

    const found = [...namesEntries(records)]
      .filter(
        (entry) => entry.line >= first && searched.every(({ tag, words }) => hasValue(entry, tag, words.join(' '))),
      )
      .slice(0, limit);
    if (found.some(({ tags }) => tags.length > TAG_LIMIT)) throw sessionMessages.tooManyTags();
    const lines = found.flatMap((entry) => [
      ...(numbered ? [String(entry.line).padStart(9, '0')] : []),
      ...answerFor(entry, wanted),
    ]);
    if (stem !== undefined) setStem(upperCase(stem), lines, context);
    else for (const line of lines) respond(sliceCharacters(line, 0, VALUE_LIMIT), stacking);

    // A script that takes the answer itself expects only the return code.
    const none = sessionMessages.noEntries();
    if (found.length === 0) return stacking || stem !== undefined ? none.returnCode : report(none);
    const wasCut = stem === undefined && lines.some((line) => characterCount(line) > VALUE_LIMIT);
    return wasCut ? report(sessionMessages.valuesTruncated()) : 0;
  },
});
