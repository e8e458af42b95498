// The options that the BASIC command and the environment's COMPILE command share.
import { scanCommandLine } from '../../src/kernel/command-line.js';
import { classicErrors, Cursor } from '../../src/kernel/syntax/cursor.js';
import { custom, keyword } from '../../src/kernel/syntax/operands.js';
import { initialValues, oneOf, optionReader, valued, type ChosenOptions } from '../../src/kernel/syntax/options.js';
import type { UnitOptions } from '../options.js';
import type { SiteSettings } from '../site.js';
import type { Level } from '../syntax/diagnostics.js';

const level = keyword({ I: '', W: '', E: '', S: '' });

const bracketedLevel = custom('(I|W|E|S)', '', (cursor): Level => {
  const isBracketed = cursor.accept('(');
  const chosen = level.parse(cursor);
  if (isBracketed) cursor.accept(')');
  return chosen;
});

/** One that is not given comes from SET OPTION or the site's options. */
export const compilerOptions = {
  source: oneOf({
    SOURCE: 'List every line. This is the default.',
    NOSOURCE: 'List only the lines that have messages.',
  }),
  object: oneOf({ OBJECT: 'Write the TEXT file. This is the default.', NOOBJECT: 'Only check the program.' }),
  map: oneOf({ MAP: "List each program unit's variables, functions and calls.", NOMAP: 'Leave that out.' }),
  xref: oneOf({ XREF: 'List where each line, label and name is used.', NOXREF: 'Leave that out.' }),
  list: oneOf({ LIST: 'List the JavaScript that each line becomes.', NOLIST: 'Leave that out.' }),
  flag: valued('FLAG', bracketedLevel, 'The least severe messages to show; I unless given.'),
  fips: oneOf({ FIPS: 'Point out whatever is not Minimal BASIC.', NOFIPS: 'Do not.' }),
  precision: oneOf({
    SPREC: 'PRINT shows 6 digits, and REAL is single. This is the default.',
    LPREC: 'PRINT shows 12 digits, and REAL is double.',
  }),
  arithmetic: valued(
    'ARITHmetic',
    keyword({ DECIMAL: '', NATIVE: '' }),
    'Whether untyped variables are decimal or real.',
  ),
};

export type GivenOptions = ChosenOptions<typeof compilerOptions>;

/** From an option list that starts with its parenthesis. */
export function parseCompilerOptions(text: string): GivenOptions {
  const values = initialValues(compilerOptions);
  const cursor = new Cursor(scanCommandLine(text.replaceAll(',', ' ')), 0, classicErrors);
  optionReader(compilerOptions)(cursor, values);
  const extra = cursor.line.tokens.at(cursor.index);
  if (extra) throw classicErrors.invalidOption(extra.text);
  return values as GivenOptions;
}

export interface CompilerSettings {
  readonly options: UnitOptions;
  /** By the option that asks for each. */
  readonly outputs: Readonly<Record<'SOURCE' | 'OBJECT' | 'MAP' | 'XREF' | 'LIST', boolean>>;
}

export function compilerSettings(
  chosen: GivenOptions,
  defaults: UnitOptions,
  { given }: SiteSettings,
): CompilerSettings {
  const { flag = defaults.flag, precision = defaults.precision, arithmetic = defaults.arithmetic } = chosen;
  return {
    options: { ...defaults, flag, precision, arithmetic, fips: chosen.fips ? chosen.fips === 'FIPS' : defaults.fips },
    outputs: {
      SOURCE: (chosen.source ?? given.SORLIST) !== 'NOSOURCE',
      OBJECT: (chosen.object ?? given.OBJPROG) !== 'NOOBJECT',
      MAP: (chosen.map ?? given.STORMAP) === 'MAP',
      XREF: (chosen.xref ?? given.SORXREF) === 'XREF',
      LIST: (chosen.list ?? given.OBJLIST) === 'LIST',
    },
  };
}

export function optionsInEffect({ options, outputs }: CompilerSettings): string[] {
  const switches = Object.entries({ ...outputs, FIPS: options.fips }).map(([name, isOn]) =>
    isOn ? name : `NO${name}`,
  );
  return [...switches, `FLAG(${options.flag})`, options.precision, `ARITHMETIC ${options.arithmetic}`];
}
