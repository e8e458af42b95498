import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { HelpBrowser } from '../panels/help-browser.js';
import type { HelpPage, Section } from './page.js';
import { pageLines } from './page-lines.js';

/** Longer lines of prose are hard to read. */
const WIDTH_LIMIT = 100;

interface HelpDisplay {
  /** The page that MOREHELP returns to. */
  last?: HelpPage;
}

export const helpDisplay = sessionState((): HelpDisplay => ({}));

export function showPage(session: Session, page: HelpPage, sections: readonly Section[], mayBrowse: boolean): void {
  const { terminal, screen } = session.console;
  const width = (): number => Math.min((screen?.size().columns ?? terminal.width) - 1, WIDTH_LIMIT);
  if (mayBrowse && screen) return new HelpBrowser(session, page, sections, width).show();
  for (const line of pageLines(page, sections, width())) session.console.writeLine(line);
}
