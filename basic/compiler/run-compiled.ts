import type { CommandLine } from '../../src/kernel/command-line.js';
import { clearTemporaryDefinitions } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import { Machine } from '../runtime/machine.js';
import { runToEnd } from '../runtime/run.js';
import { loadSiteSettings } from '../site.js';
import { diskLibrary, mainProgramOf } from './library.js';
import type { Deck } from './text-file.js';

/** Runs the first main program among the decks as a CMS command, with the tokens as PARM$. */
export function runCompiled(
  decks: readonly Deck[],
  name: string,
  tokens: CommandLine['tokens'],
  session: Session,
): number {
  try {
    loadSiteSettings(session);
    const argument = tokens.map(({ text }) => text).join(' ');
    const m = new Machine(session, { mode: 'plain', library: diskLibrary(session, decks), argument });
    return runToEnd(m, mainProgramOf(decks, name)).returnCode;
  } finally {
    clearTemporaryDefinitions(session);
  }
}
