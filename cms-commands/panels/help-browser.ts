import type { Session } from '../../src/kernel/session.js';
import { DETAIL_SECTIONS, type HelpPage, type MenuEntry, type Section } from '../help/page.js';
import { pageLines } from '../help/page-lines.js';
import { Panel, type Subcommands } from './panel.js';
import { FIRST_ROW, type PanelRow } from './panel-frame.js';

/** One page of HELP on the full screen. A page that is opened from it goes on top, and Quit comes back. */
export class HelpBrowser extends Panel {
  private laidOut?: readonly string[];

  constructor(
    session: Session,
    private readonly helpPage: HelpPage,
    private sections: readonly Section[],
    private readonly width: () => number,
  ) {
    super(session, {
      1: ['Topics', 'HELP'],
      3: ['Back', 'QUIT'],
      5: ['Find next', '/'],
      10: ['In full', 'MOREHELP'],
    });
    const first = this.lines.findIndex((line) => this.entryOn(line));
    if (first >= 0) this.cursor = { row: FIRST_ROW + first, column: 0 };
  }

  protected get title(): string {
    return `HELP  ${this.helpPage.title ?? ''}`;
  }

  protected get heading(): string {
    const choosing = this.helpPage.entries ? 'Enter opens a topic.  ' : '';
    return ` ${choosing}/text finds; SEARCH words looks everywhere.`;
  }

  protected get length(): number {
    return this.lines.length;
  }

  /** What a script has stacked is not meant for HELP. */
  protected override get takesStackedLines(): boolean {
    return false;
  }

  protected row(index: number): PanelRow {
    const text = this.lines[index];
    if (this.entryOn(text)) return { text, isField: true, style: { colour: 'turquoise' } };
    return { text, style: /^\S/.test(text) && this.helpPage.title !== undefined ? { bright: true } : undefined };
  }

  protected enter(hasCommand: boolean): void {
    const index = this.cursorIndex;
    const entry = index === undefined || hasCommand ? undefined : this.entryOn(this.lines[index]);
    if (entry) this.session.execute(`HELP ${entry.request.join(' ')}`);
  }

  protected subcommands(): Subcommands {
    return {
      SEARCH: (words) => this.runOnCms(`HELP SEARCH ${words}`),
      MOREhelp: () => {
        this.sections = [...DETAIL_SECTIONS, 'RELATED'];
        this.laidOut = undefined;
      },
    };
  }

  protected override resized(): void {
    this.laidOut = undefined;
  }

  /** Without the title, which has the top row already. */
  private get lines(): readonly string[] {
    const { helpPage } = this;
    return (this.laidOut ??= pageLines(helpPage, this.sections, this.width()).slice(
      helpPage.title === undefined ? 0 : 1,
    ));
  }

  private entryOn(line: string): MenuEntry | undefined {
    return this.helpPage.entries?.find(({ term }) => `${line}  `.startsWith(`  ${term}  `));
  }
}
