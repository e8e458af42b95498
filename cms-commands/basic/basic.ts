import { compile } from '../../basic/compiler/compile.js';
import { loadSiteSettings } from '../../basic/site.js';
import type { Level } from '../../basic/syntax/diagnostics.js';
import { defineCommand } from '../../src/kernel/command.js';
import { clearTemporaryDefinitions } from '../../src/kernel/file-definitions.js';
import { custom, keyword, rawWord, repeated } from '../../src/kernel/syntax/operands.js';
import { oneOf, valued } from '../../src/kernel/syntax/options.js';

const level = keyword({ I: '', W: '', E: '', S: '' });

const bracketedLevel = custom('(I|W|E|S)', '', (cursor): Level => {
  const isBracketed = cursor.accept('(');
  const chosen = level.parse(cursor);
  if (isBracketed) cursor.accept(')');
  return chosen;
});

export const basic = defineCommand({
  name: 'BASIC',
  module: 'BAS',
  summary: 'Compile a BASIC program.',
  operands: {
    fileSpec: repeated(
      rawWord('file-spec', 'The source: fn, fn ft, fn ft fm, or a ddname. The filetype is BASIC unless given.'),
      1,
    ),
  },
  options: {
    source: oneOf({ SOURCE: 'List every line.', NOSOURCE: 'List only the lines that have messages.' }),
    object: oneOf({ OBJECT: 'Write the TEXT file.', NOOBJECT: 'Only check the program.' }),
    flag: valued('FLAG', bracketedLevel, 'The least severe messages to show.'),
    fips: oneOf({ FIPS: 'Point out whatever is not Minimal BASIC.', NOFIPS: 'Do not.' }),
    precision: oneOf({
      SPREC: 'PRINT shows 6 digits, and REAL is single.',
      LPREC: 'PRINT shows 12 digits, and REAL is double.',
    }),
  },
  notes: [
    'The compiler writes fn TEXT, which BASICRUN runs, and fn LISTING, on the first read/write disk. A FILEDEF for TEXT or LISTING sends that file elsewhere. Afterwards, FILEDEFs without PERM are cleared.',
  ],
  returnCodes: {
    4: 'There are warnings.',
    8: 'There are errors.',
    12: 'There are severe errors.',
    16: 'Nothing could be compiled.',
  },
  examples: [
    {
      about: 'A source file that does not exist',
      enter: ['BASIC NOSUCH'],
      shows: ['DMSBAS002E File NOSUCH BASIC * not found'],
      returnCode: 16,
    },
  ],
  run({ fileSpec, source, object, flag, fips, precision }, { session }) {
    try {
      const { options, given } = loadSiteSettings(session);
      return compile(session, {
        fileSpec: fileSpec.join(' '),
        options: {
          ...options,
          flag: flag ?? options.flag,
          fips: fips ? fips === 'FIPS' : options.fips,
          precision: precision ?? options.precision,
        },
        listsSource: (source ?? given.SORLIST) !== 'NOSOURCE',
        writesObject: (object ?? given.OBJPROG) !== 'NOOBJECT',
      });
    } finally {
      clearTemporaryDefinitions(session);
    }
  },
});
