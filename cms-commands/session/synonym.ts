import { defineCommand } from '../../src/kernel/command.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { fullName } from '../../src/kernel/syntax/keywords.js';
import { fileId, keyword, optional } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf } from '../../src/kernel/syntax/options.js';
import { sliceCharacters, upperCase } from '../../src/storage/characters.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { requireFile } from '../files/shared.js';
import { defineQuery } from './query-form.js';

interface Synonym {
  readonly command: string;
  readonly synonym: string;
  /** The fewest characters that it may be cut to. */
  readonly minimum: number;
}

const userTable = sessionState((session) => {
  const table = { entries: [] as readonly Synonym[] };
  session.synonymOf = (word) => {
    const isShortFor = ({ synonym, minimum }: Synonym): boolean =>
      session.settings.abbreviations && word.length >= minimum && synonym.startsWith(word);
    return (table.entries.find(({ synonym }) => synonym === word) ?? table.entries.find(isShortFor))?.command;
  };
  return table;
});

function readTable(file: CmsFile): Synonym[] {
  return file.readAll().flatMap((record) => {
    const words = upperCase(sliceCharacters(record, 0, 72)).match(/\S+/g);
    if (!words || words[0].startsWith('*')) return [];
    const [command, synonym = '', count = String(synonym.length)] = words.map((word) => sliceCharacters(word, 0, 8));
    if (!/^0*[1-8]$/.test(count)) throw sessionMessages.invalidRecords(file.id);
    return { command, synonym, minimum: Number(count) };
  });
}

const row = (...cells: string[]): string =>
  cells
    .map((cell) => cell.padEnd(9))
    .join('')
    .trimEnd();

function systemLines(session: Session): string[] {
  if (!session.settings.systemSynonyms) return [sessionMessages.noSystemSynonyms().message];
  const provided = session.commands.all().filter(({ notProvided }) => notProvided === undefined);
  const spellings = new Set(provided.flatMap(({ name }) => name.split(' ')[0].split('|')));
  const rows = [...spellings]
    .filter((spelling) => /[a-z]/.test(spelling))
    .map((spelling) => row(fullName(spelling), spelling.replace(/[a-z].*/, '')));
  return [row('SYSTEM', 'SHORTEST'), row('COMMAND', 'FORM'), ...rows.sort()];
}

function userLines(session: Session): string[] {
  const rows = userTable(session).entries.map(({ command, synonym, minimum }) =>
    row(command, synonym, minimum < synonym.length ? synonym.slice(0, minimum) : ''),
  );
  if (rows.length === 0) return ['No user synonyms in effect'];
  return [row('SYSTEM', 'USER', 'SHORTEST'), row('COMMAND', 'SYNONYM', 'FORM (IF ANY)'), ...rows];
}

const given = { 'MINE SYNONYM A1': ['QUERY ENQUIRE 3'] };

export const synonym = defineCommand({
  name: 'SYNonym',
  module: 'SYN',
  summary: 'Give commands and EXECs other names, from a table in a file.',
  operands: {
    id: optional(
      fileId({
        help: 'The table, which replaces any other. Its filetype is SYNONYM, and its disk is A unless given.',
        defaults: { type: 'SYNONYM', mode: 'A' },
      }),
    ),
  },
  options: {
    standard: oneOf({ STD: 'Accept the built-in abbreviations.', NOSTD: 'Do not accept them.' }),
    clear: flag('CLEAR', 'Forget the table that is in use.'),
  },
  conflicts: { STD: ['NOSTD'] },
  notes: [
    'Each record has a command, its synonym, and optionally the fewest characters that the synonym may be cut to. Blank lines, lines that start with * and columns after 72 are ignored.',
    'With no operands or options, SYNONYM lists the abbreviations and synonyms in effect.',
  ],
  returnCodes: { 28: 'The file was not found.', 32: 'A record is faulty; the old table stays.' },
  examples: [
    { about: 'Use a synonym, cut short', given, enter: ['SYNONYM MINE', 'ENQ IMPEX'], shows: ['IMPEX    = ON'] },
  ],
  run({ id, standard, clear }, { session, disks, respond, report }) {
    if (id) {
      if (id.type !== 'SYNONYM') throw sessionMessages.invalidFiletype(id.type);
      userTable(session).entries = readTable(requireFile(disks, id));
    } else if (clear) {
      userTable(session).entries = [];
    } else if (!standard) {
      if (session.settings.systemSynonyms) for (const line of systemLines(session)) respond(line);
      else report(sessionMessages.noSystemSynonyms());
      for (const line of userLines(session)) respond(line);
    }
    if (standard) session.settings.systemSynonyms = standard === 'STD';
  },
});

export const querySynonym = defineQuery({
  subject: 'SYNonym',
  summary: 'Show the abbreviations and synonyms in effect.',
  operands: { table: keyword({ SYSTEM: 'The built-in abbreviations.', USER: 'Your synonyms.', ALL: 'Both.' }) },
  examples: [
    {
      about: 'Your own table',
      given,
      enter: ['SYNONYM MINE', 'QUERY SYNONYM USER'],
      shows: ['SYSTEM   USER     SHORTEST', 'COMMAND  SYNONYM  FORM (IF ANY)', 'QUERY    ENQUIRE  ENQ'],
    },
  ],
  answer: ({ table }, { session }) => [
    ...(table === 'USER' ? [] : systemLines(session)),
    ...(table === 'SYSTEM' ? [] : userLines(session)),
  ],
});
