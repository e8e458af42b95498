import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import type { HelpPage, Section } from './page.js';
import { pageLines } from './page-lines.js';

/** Longer lines of prose are hard to read. */
const WIDTH_LIMIT = 100;

interface HelpDisplay {
  /** The page that MOREHELP returns to. */
  last?: HelpPage;
  /** Set by a terminal that has a full screen. It returns false to have the page typed after all. */
  browse?: (page: HelpPage, sections: readonly Section[]) => boolean;
}

export const helpDisplay = sessionState((): HelpDisplay => ({}));

export function showPage(session: Session, page: HelpPage, sections: readonly Section[], mayBrowse: boolean): void {
  if (mayBrowse && helpDisplay(session).browse?.(page, sections)) return;
  const width = Math.min(session.console.terminal.width - 1, WIDTH_LIMIT);
  for (const line of pageLines(page, sections, width)) session.console.writeLine(line);
}
