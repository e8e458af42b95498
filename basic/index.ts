// BASIC as the kernel sees it: a language for programs that are run by path, and a source of pipeline stages.
import type { FilterProgram, Language } from '../src/kernel/contracts.js';
import { basicMessages } from '../src/kernel/messages/basic.js';
import type { Session } from '../src/kernel/session.js';
import { analyseSource } from './analysis/analyse.js';
import { describeFindings, flaggedFindings } from './compiler/findings.js';
import { diskLibrary, findDecks, mainProgramOf } from './compiler/library.js';
import { readProgramText } from './compiler/program-files.js';
import { Machine } from './runtime/machine.js';
import { execute, mainUnitOf, runToEnd } from './runtime/run.js';
import { loadSiteSettings } from './site.js';
import { RETURN_CODES, returnCodeOf } from './syntax/diagnostics.js';
import { placeOf } from './syntax/source.js';

export const basic: Language = {
  run({ source, call }, session) {
    const site = loadSiteSettings(session);
    const program = analyseSource(source.lines, site);
    const shown = flaggedFindings(program, site.options.flag).filter(({ level }) => level !== 'I');
    for (const line of describeFindings(shown, (level) => site.showsCode[level])) session.console.writeMessage(line);
    const returnCode = returnCodeOf(program.findings);
    if (returnCode >= RETURN_CODES.E) return { returnCode };
    if (program.units.length > 0 && !mainUnitOf(program)) throw basicMessages.noMainProgram(source.label);

    const traces = program.units.some(({ nodes }) => nodes.some(({ statement }) => statement.kind === 'debug'));
    const library = diskLibrary(session, [], (spec) => {
      const records = readProgramText(spec, session);
      return records && analyseSource(records, site);
    });
    const m = new Machine(session, { mode: traces ? 'debug' : 'plain', library, argument: call.arguments[0] ?? '' });
    return { returnCode: runToEnd(m, program).returnCode };
  },

  check(source, session) {
    const site = loadSiteSettings(session);
    const { findings } = analyseSource(source.lines, site);
    return findings
      .filter(({ code }) => code !== 'BAS33007I')
      .map(({ line, at, code, level, text }) => {
        const { row, column } = placeOf(line, at);
        return {
          line: row + 1,
          column: column + 1,
          message: `${code} ${text}`,
          isWarning: level === 'I' || level === 'W',
        };
      });
  },
};

/** INPUT reads the stage's records and PRINT writes them. The end of the input ends the program, unless EOF traps it. */
export function startFilter(name: string, argument: string, session: Session): FilterProgram | undefined {
  const decks = findDecks(name, session);
  if (!decks) return undefined;
  const program = mainProgramOf(decks, name);
  loadSiteSettings(session);
  const m = new Machine(session, { mode: 'filter', library: diskLibrary(session, decks), argument });
  return (function* () {
    return (yield* execute(m, program)).returnCode;
  })() as FilterProgram;
}
