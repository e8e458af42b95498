// One BASIC environment: a workspace, the settings of SET, and the program that may be stopped in it. It takes a line
// at a time and never waits for the next, so the `*` prompt, a profile and ADDRESS BASIC can all drive it.
import { messageFor } from '../../src/kernel/messages/translate.js';
import type { Session } from '../../src/kernel/session.js';
import { isKeyword, isWholeKeyword } from '../../src/kernel/syntax/keywords.js';
import type { AnalysisSettings } from '../analysis/analyse.js';
import type { UnitOptions } from '../options.js';
import { loadSiteSettings, type SiteSettings } from '../site.js';
import type { BasicCommand } from './command.js';
import { commands } from './commands/index.js';
import { COMMAND_PROMPT, Dialogue, type Prompt } from './dialogue.js';
import { isAssignment, runImmediate } from './immediate.js';
import { completeLine, enterLine } from './line-entry.js';
import { Refusal } from './notices.js';
import { Operands } from './operands.js';
import { Runner } from './runner.js';
import { terminalMode } from './terminal-mode.js';
import { Workspace } from './workspace.js';

/** A claim on the next line, by AUTO, a continued line or HELP. */
export interface Awaited extends Prompt {
  take(text: string): void;
}

const formsByWord = new Map<string, readonly BasicCommand[]>();

/** The commands whose first word this is. */
function formsOf(word: string): readonly BasicCommand[] {
  const forms = formsByWord.get(word) ?? commands.filter(({ name }) => isKeyword(word, name.split(' ')[0]));
  if (forms.length > 0) formsByWord.set(word, forms);
  return forms;
}

export class Environment {
  readonly site: SiteSettings;
  readonly dialogue: Dialogue;
  readonly runner = new Runner(this);
  readonly workspace = new Workspace(() => this.runner.forget());
  /** The site's, as SET OPTION has changed them. */
  defaults: UnitOptions;
  /** What an immediate OPTION has said about checking lines. It lasts until INITIALIZE. */
  checking: Partial<Pick<UnitOptions, 'flag' | 'fips'>> = {};
  awaited?: Awaited;
  /** Whether the default log has been started before, and so is added to. */
  hasLogged = false;
  /** Whether a person is at the `*` prompt, so that an interrupt stops only the program and not a script. */
  isAttended = false;
  hasQuit = false;

  constructor(readonly session: Session) {
    this.site = loadSiteSettings(session);
    this.defaults = this.site.options;
    this.dialogue = new Dialogue(session, { ...this.site.showsCode });
    terminalMode(session).isLine = this.site.given.TERM === 'LINE';
  }

  get options(): UnitOptions {
    return { ...this.defaults, ...this.checking };
  }

  get prompt(): Prompt {
    return this.awaited ?? { text: COMMAND_PROMPT };
  }

  settingsWith(changes: Partial<UnitOptions> = {}): Required<Pick<AnalysisSettings, 'options' | 'reserved'>> {
    return { options: { ...this.defaults, ...changes }, reserved: this.site.reserved };
  }

  /** A number that the site's options file may set. */
  siteNumber(keyword: string, otherwise: number): number {
    return Number(this.site.given[keyword] ?? otherwise);
  }

  /** Obeys one line, and returns its return code. */
  enter(text: string): number {
    const { dialogue, awaited } = this;
    this.awaited = undefined;
    dialogue.returnCode = 0;
    try {
      if (awaited) awaited.take(text);
      else this.obey(text);
    } catch (error) {
      this.report(error, text);
    }
    return dialogue.returnCode;
  }

  /** Obeys a line that nothing has claimed. */
  obey(text: string): void {
    const { runner, dialogue } = this;
    const start = text.trimStart();
    if (start === '') return runner.proceed();
    if (start.startsWith('!')) return;
    const operands = new Operands(text);
    const command = this.commandIn(operands);
    if (command?.name !== 'HElp') dialogue.diagnostic = undefined;
    runner.noteOtherInput(command !== undefined);
    if (command) command.run(operands, this);
    else if (/^\d/.test(start)) enterLine(this, text);
    else completeLine(this, [text], (records) => runImmediate(this, records));
  }

  /** Obeys a profile's lines. The return code is the highest of theirs. */
  readProfile(lines: readonly string[]): void {
    const { dialogue } = this;
    let worst = 0;
    dialogue.withProfile(lines, () => {
      while (dialogue.hasProfileLine && !this.hasQuit && !this.session.attention.isInterrupted) {
        this.session.attention.poll();
        worst = Math.max(worst, this.enter(dialogue.read(this.prompt) as string));
      }
    });
    dialogue.returnCode = worst;
  }

  close(): void {
    try {
      this.runner.forget();
    } finally {
      this.dialogue.log.stop();
    }
  }

  private commandIn(operands: Operands): BasicCommand | undefined {
    const word = operands.word() ?? '';
    const forms = formsOf(word);
    if (forms.length === 0) return undefined;
    // A command's whole name needs LET before it to be a variable, but `DE = 1` can only be an assignment.
    if (!isWholeKeyword(word, forms[0].name.split(' ')[0]) && isAssignment(operands.text)) return undefined;
    if (forms.length === 1) return forms[0];
    const seconds = forms.map(({ name }) => name.split(' ')[1]);
    return (
      forms[seconds.findIndex((second) => operands.accept(second))] ??
      operands.fail(`ONE OF ${seconds.join(', ').toUpperCase()}`)
    );
  }

  private report(error: unknown, text: string): void {
    const { dialogue, session } = this;
    if (error instanceof Refusal) {
      return error.at === undefined ? dialogue.tell(error.complaint) : dialogue.point(text, error.at, error.complaint);
    }
    const message = messageFor(error);
    if (!message) throw error;
    dialogue.returnCode = session.report(message, 'BAS');
  }
}
