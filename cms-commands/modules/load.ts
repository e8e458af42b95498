import { decksFiledAs } from '../../basic/compiler/deck-search.js';
import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { moduleMessages } from '../../src/kernel/messages/modules.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { converted, filename, repeated, restOfLine, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued, type ChosenOptions } from '../../src/kernel/syntax/options.js';
import { COMPILE_GREETER, GREETER } from './examples.js';
import {
  entrySection,
  isRunTimeRoutine,
  loadArea,
  namesIn,
  resolveCalls,
  sectionsOf,
  startingPoint,
  startLoaded,
  type Section,
} from './loader.js';

const [USER_AREA, TRANSIENT_AREA] = [0x20000, 0xe000];
const CARD = 80;

const address = converted(word('hexloc|TRANS'), (text, cursor) => {
  if (text !== 'TRANS' && !/^[0-9A-F]{1,6}$/.test(text)) throw cursor.invalid(text);
  return text === 'TRANS' ? TRANSIENT_AREA : parseInt(text, 16);
});

const options = {
  entry: valued('RESET', word('entry'), 'Start with that main program; * or BLIOCRT is the first one.'),
  map: oneOf({ MAP: 'Write LOAD MAP A5. This is the default.', NOMAP: 'Write no map.' }),
  type: oneOf({ TYPE: 'Show the map too.', NOTYPE: 'Do not show it. This is the default.' }),
  auto: oneOf({ AUTO: 'Look for called subprograms in TEXT files. This is the default.', NOAUTO: 'Do not.' }),
  libe: oneOf({ LIBE: 'Look for them in the GLOBAL TXTLIBs. This is the default.', NOLIBE: 'Do not.' }),
  duplicates: oneOf({ DUP: 'Warn of a name that is loaded twice. This is the default.', NODUP: 'Do not.' }),
  starts: flag('START', 'Run the program as well.'),
  origin: valued('ORIGIN', address, 'The address at which the map starts. Programs do not depend on addresses.'),
  clearing: oneOf({ CLEAR: 'Variables start at zero or empty.', NOCLEAR: 'They do so even with this.' }),
  invalid: oneOf({ INV: 'There are no invalid cards to list: their file is refused.', NOINV: 'Likewise.' }),
  replacing: oneOf({ REP: 'There are no REP cards to list.', NOREP: 'Likewise.' }),
  history: oneOf({ HIST: 'A module always keeps the comments of its source.', NOHIST: 'It does so even with this.' }),
  relocating: flag('RLDsave', 'Every module is relocatable.'),
};

type LoadOptions = Partial<ChosenOptions<typeof options>>;

/** Those that INCLUDE (SAME carries on, and where the map starts. */
const previous = sessionState((): { options: LoadOptions; origin: number } => ({ options: {}, origin: USER_AREA }));

function sectionsNamed(name: string, session: Session): Section[] {
  const [decks] = decksFiledAs(name, session);
  if (decks) return sectionsOf(decks, name);
  if (isRunTimeRoutine(name)) return [{ name }];
  throw messages.fileNotFound({ name, type: 'TEXT', mode: '' });
}

function mapLines(sections: readonly Section[], origin: number): string[] {
  let next = origin;
  return sections.flatMap((section) => {
    const location = next.toString(16).toUpperCase().padStart(6, '0');
    next += (section.deck?.cards.length ?? 1) * CARD;
    return namesIn(section).map((name, index) => ` ${name.padEnd(8)} ${index === 0 ? 'SD' : '  '} ${location}`);
  });
}

/** Adds to what is loaded, or else replaces it. After a failure, nothing has been added. */
export function loadFiles(
  names: readonly string[],
  chosen: LoadOptions,
  adds: boolean,
  context: CommandContext,
): number {
  const { session, disks, report } = context;
  const area = loadArea(session);
  // A START after a LOAD that failed must not run the program before.
  if (!adds) Object.assign(area, { sections: [], entry: undefined, hasMap: true });
  let sections = [...area.sections];
  let returnCode = 0;
  for (const section of names.flatMap((name) => sectionsNamed(name, session))) {
    sections = sections.filter(({ name, isAutomatic }) => !isAutomatic || name !== section.name);
    const isDuplicate = sections.some((one) => namesIn(one).includes(section.name));
    if (!isDuplicate) sections.push(section);
    else if (chosen.duplicates !== 'NODUP') returnCode = report(moduleMessages.duplicateName(section.name));
  }
  const missing = resolveCalls(sections, session, {
    files: chosen.auto !== 'NOAUTO',
    libraries: chosen.libe !== 'NOLIBE',
  });
  const entry = chosen.entry === '*' ? undefined : (chosen.entry ?? area.entry);
  if (entry !== undefined && !isRunTimeRoutine(entry)) entrySection(sections, entry);

  const last = previous(session);
  last.origin = chosen.origin ?? (adds ? last.origin : USER_AREA);
  last.options = { map: chosen.map, type: chosen.type, auto: chosen.auto, libe: chosen.libe };
  if (chosen.map !== 'NOMAP') {
    const lines = mapLines(sections, last.origin);
    disks.output({ name: 'LOAD', type: 'MAP', mode: 'A5' }).writeAll(lines, { recfm: 'F', lrecl: 100 });
    if (chosen.type === 'TYPE') lines.forEach((line) => context.respond(line));
  }
  Object.assign(area, { sections, entry });
  if (missing.length > 0) returnCode = report(moduleMessages.undefinedNames(missing.join(' ')));
  return chosen.starts ? startLoaded(undefined, [], session) : returnCode;
}

const shared = {
  module: 'LIO',
  operands: { names: repeated(filename('fn', 'A TEXT file, or else a member of a GLOBAL TXTLIB.'), 1) },
  notes: [
    'The subprograms that are called are loaded too, if they can be found. Any other is looked for again when its CALL is run.',
    'BLIOCRT and the other BLI routines of the BASIC library are built in, so naming them needs no file.',
  ],
  returnCodes: {
    4: 'A subprogram was not found, or a name was loaded twice.',
    28: 'A file was not found.',
    40: 'A file cannot be loaded, or there is no such entry point.',
  },
  errors: { missingOperand: () => messages.noFilename() },
};

export const load = defineCommand({
  ...shared,
  name: 'LOAD',
  summary: 'Load compiled BASIC programs, in place of any that are loaded, for START or GENMOD.',
  options,
  examples: [
    {
      about: 'Load a program and show the map',
      given: GREETER,
      enter: [COMPILE_GREETER, 'LOAD HELLO (TYPE'],
      shows: [' HELLO    SD 020000'],
    },
  ],
  run: ({ names, ...chosen }, context) => loadFiles(names, chosen, false, context),
});

export const include = defineCommand({
  ...shared,
  name: 'INclude',
  summary: 'Add compiled BASIC programs to those that are loaded.',
  options: { ...options, same: flag('SAME', 'Keep the last choices of MAP, TYPE, AUTO and LIBE.') },
  examples: [
    {
      about: 'Add a program to the run-time library, and start it',
      given: GREETER,
      enter: [COMPILE_GREETER, 'LOAD BLIOCRT', 'INCLUDE HELLO', 'START * ADA'],
      shows: ['DMSLIO740I Execution begins ...', 'Hello, ADA'],
    },
  ],
  run({ names, same, ...given }, context) {
    const kept = same ? previous(context.session).options : {};
    const { map = kept.map, type = kept.type, auto = kept.auto, libe = kept.libe } = given;
    return loadFiles(names, { ...given, map, type, auto, libe }, true, context);
  },
});

export const start = defineCommand({
  name: 'START',
  module: 'LIO',
  summary: 'Run the program that has been loaded.',
  operands: {
    rest: restOfLine(
      '[entry|* [argument ...] | (NO]',
      'The main program, or * for the usual one, and the tokens for PARM$. (NO only checks that it could be started.',
    ),
  },
  returnCodes: { 40: 'No main program is loaded, or none of that name.' },
  examples: [
    {
      about: 'Pass an argument',
      given: GREETER,
      enter: [COMPILE_GREETER, 'LOAD HELLO', 'START HELLO WORLD'],
      shows: ['DMSLIO740I Execution begins ...', 'Hello, WORLD'],
    },
  ],
  run(_operands, { line, session }) {
    const [entry = '*', option = 'NO'] = line.tokens.slice(1).map(({ text }) => text);
    if (entry !== '(') return startLoaded(entry === '*' ? undefined : entry, line.tokens.slice(2), session);
    if (option !== 'NO') throw messages.invalidOption(option);
    startingPoint(undefined, session);
    return 0;
  },
});
