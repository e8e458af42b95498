import { COMMAND_ERROR, compile, productHeading } from '../../basic/compiler/compile.js';
import { compilerOptions, compilerSettings, type GivenOptions } from '../../basic/compiler/compiler-options.js';
import { readProgramText } from '../../basic/compiler/program-files.js';
import type * as Environments from '../../basic/environment/index.js';
import { nameOf, parseFileSpec, type FileSpec } from '../../basic/files/file-spec.js';
import { findSeldom, loadSiteSettings, type SiteSettings } from '../../basic/site.js';
import { defineCommand, type Command } from '../../src/kernel/command.js';
import { scanCommandLine } from '../../src/kernel/command-line.js';
import { clearTemporaryDefinitions } from '../../src/kernel/file-definitions.js';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import { messages } from '../../src/kernel/messages/common.js';
import { messageFor } from '../../src/kernel/messages/translate.js';
import type { Session } from '../../src/kernel/session.js';
import { custom, rawWord, repeated } from '../../src/kernel/syntax/operands.js';
import type { Option } from '../../src/kernel/syntax/options.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- so that a compilation with no profile does not load it
const environments = (): typeof Environments => require('../../basic/environment/index.js');

const words = repeated(rawWord('file-spec'), 1);

const profileName = custom('[(file-spec)]', '', (cursor): string | true => {
  if (!cursor.accept('(')) return true;
  const spec = words.parse(cursor).join(' ');
  cursor.accept(')');
  return spec;
});

/** A file-spec; true for the usual profile, false for none, and undefined for the usual one if it exists. */
const profileOption: Option<string | boolean | undefined> = {
  keywords: [
    {
      keyword: 'PROFile',
      value: profileName,
      help: 'Obey the lines of that file first. By default BASPROF BASPROF is read, if it exists.',
      parse: (cursor) => profileName.parse(cursor),
    },
    { keyword: 'NOPROFile', help: 'Read no profile.', parse: () => false },
  ],
  initial: undefined,
};

function fileNamed(text: string, type: string, session: Session): FileSpec {
  const spec = parseFileSpec(text, type, session);
  if (typeof spec === 'number') throw basicMessages.badFileSpec(text);
  return spec;
}

function recordsOf(spec: FileSpec, session: Session): readonly string[] {
  const records = readProgramText(spec, session);
  if (!records) throw messages.fileNotFound(spec.id);
  return records;
}

function profileLines(choice: string | boolean | undefined, site: SiteSettings, session: Session): readonly string[] {
  if (choice === false) return [];
  const { PRFNAME = 'BASPROF', PRFTYPE = 'BASPROF' } = site.given;
  const spec = fileNamed(typeof choice === 'string' ? choice : PRFNAME, PRFTYPE, session);
  if (choice !== undefined) return recordsOf(spec, session);
  return spec.definition || findSeldom(spec.id, session) ? (readProgramText(spec, session) ?? []) : [];
}

function compileFile(text: string, given: GivenOptions, site: SiteSettings, session: Session): number {
  const spec = fileNamed(text, 'BASIC', session);
  const records = recordsOf(spec, session);
  const settings = compilerSettings(given, site.options, site);
  session.console.writeLine(productHeading(session));
  return compile(session, { ...settings, name: nameOf(spec), records, showsCode: site.showsCode });
}

const definition = defineCommand({
  name: 'BASIC',
  module: 'BAS',
  summary: 'Enter the BASIC environment, or compile a BASIC program.',
  operands: {
    fileSpec: {
      ...repeated(
        rawWord(
          'file-spec',
          'The program to compile: fn, fn ft, fn ft fm, or a ddname. The filetype is BASIC unless given.',
        ),
      ),
      usage: '[file-spec]',
    },
  },
  options: { ...compilerOptions, profile: profileOption },
  notes: [
    'With no file-spec, BASIC prompts with * for program lines, immediate statements and commands, until QUIT. It reads the stack first. Only PROFILE and NOPROF may be given then.',
    'The compiler writes fn TEXT, which BASICRUN runs, and fn LISTING, on the first read/write disk. A FILEDEF for TEXT or LISTING sends that file elsewhere.',
    'Afterwards, either way, FILEDEFs without PERM are cleared.',
  ],
  returnCodes: {
    4: 'There are warnings.',
    8: 'There are errors.',
    12: 'There are severe errors.',
    16: 'The command is not valid, a file cannot be used, or the input ended before QUIT.',
  },
  examples: [
    {
      about: 'Compile a program and run it',
      given: { 'HELLO BASIC A1': ['10 PRINT "HELLO"', '20 END'] },
      enter: ['BASIC HELLO (XREF', 'BASICRUN HELLO'],
      shows: [
        'CMS-HOST BASIC 1987/06/15 09:00',
        'NO STATEMENTS FLAGGED IN THIS COMPILATION.',
        'COMPILATION COMPLETED.',
        'HELLO',
      ],
    },
  ],
  run({ fileSpec, profile, ...given }, { session, optionsGiven }) {
    const site = loadSiteSettings(session);
    const lines = profileLines(profile, site, session);
    if (fileSpec.length > 0) {
      const compileWith = (defaults: SiteSettings): number => compileFile(fileSpec.join(' '), given, defaults, session);
      try {
        return lines.length === 0 ? compileWith(site) : environments().afterProfile(session, lines, compileWith);
      } finally {
        clearTemporaryDefinitions(session);
      }
    }
    const misplaced = optionsGiven.find((name) => !name.endsWith('PROFILE'));
    if (misplaced) throw messages.invalidOption(misplaced);
    return environments().runEnvironment(session, lines);
  },
});

/** Commas may separate the options, and BASIC has one return code for every command that it cannot carry out. */
export const basic: Command = {
  ...definition,
  invoke(line, origin, session) {
    try {
      return definition.invoke(scanCommandLine(line.text.replaceAll(',', ' ')), origin, session);
    } catch (error) {
      const message = messageFor(error);
      throw message && !session.attention.isInterrupted ? message.with({ returnCode: COMMAND_ERROR }) : error;
    }
  },
};
