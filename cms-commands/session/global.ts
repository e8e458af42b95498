import { defineCommand, type Command } from '../../src/kernel/command.js';
import { globalLibraries, LIBRARY_TYPES, type LibraryType } from '../../src/kernel/global-libraries.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { filename, keyword, repeated } from '../../src/kernel/syntax/operands.js';
import { defineQuery, settingLine } from './query-form.js';

const LIBRARY_LIMIT = 63;
const NAMES_PER_LINE = 8;

export const global = defineCommand({
  name: 'GLobal',
  module: 'GLB',
  summary: 'Name the libraries that later commands search.',
  operands: {
    type: keyword({
      MACLIB: 'Libraries of source members.',
      TXTLIB: 'Libraries of compiled programs.',
      DOSLIB: 'Libraries of DOS phases. Only QUERY reads this list.',
      LOADLIB: 'Libraries of OS load modules. Only QUERY reads this list.',
    }),
    names: repeated(filename('libname', 'Up to 63 filenames, in search order. None empties the list.')),
  },
  errors: { missingOperand: () => messages.noFunction(), invalidOperand: (word) => messages.invalidFunction(word) },
  notes: ['The list replaces the earlier one of its type. A library that is missing is reported and left out.'],
  returnCodes: { 28: 'A library was not found.', 88: 'There are too many names.' },
  examples: [
    {
      about: 'A library that is not there',
      enter: ['GLOBAL MACLIB NOSUCH'],
      shows: ['DMSGLB002W File NOSUCH MACLIB not found'],
      returnCode: 28,
    },
  ],
  run({ type, names }, { session, disks, report }) {
    if (names.length > LIBRARY_LIMIT) throw sessionMessages.tooManyLibraries(LIBRARY_LIMIT);
    const missing = names.filter((name) => !disks.find({ name, type, mode: '*' }));
    globalLibraries(session)[type] = names.filter((name) => !missing.includes(name));
    return missing.map((name) => report(sessionMessages.libraryNotFound({ name, type, mode: '' }))).at(0);
  },
});

function libraryLines(type: LibraryType, session: Session): string[] {
  const names = globalLibraries(session)[type].map((name) => name.padEnd(8));
  const lines = [];
  while (names.length > 0) lines.push(names.splice(0, NAMES_PER_LINE).join(' ').trimEnd());
  return (lines.length > 0 ? lines : ['NONE']).map((line) => settingLine(type, line));
}

function libraryQuery(subject: string, types: readonly LibraryType[], summary: string): Command {
  const shows = types.map((type) => settingLine(type, 'NONE'));
  return defineQuery({
    subject,
    summary,
    examples: [{ about: 'Before any GLOBAL command', enter: [`QUERY ${subject}`], shows }],
    answer: (_values, { session }) => types.flatMap((type) => libraryLines(type, session)),
  });
}

export const libraryQueries: readonly Command[] = [
  ...LIBRARY_TYPES.map((type) => libraryQuery(type, [type], `Show the ${type}s that GLOBAL has named.`)),
  libraryQuery('LIBRARY', LIBRARY_TYPES, 'Show all the libraries that GLOBAL has named.'),
];
