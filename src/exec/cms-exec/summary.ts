import { formatTime } from '../../kernel/clock.js';
import { fiveDigits } from '../../kernel/command-loop.js';
import type { Session } from '../../kernel/session.js';
import { padCharacters } from '../../storage/characters.js';

interface Settings {
  readonly level: 'OFF' | 'ERROR' | 'CMS' | 'ALL';
  /** Whether ERASE, LISTFILE, RENAME and STATE keep "not found" to themselves. */
  readonly isQuiet: boolean;
  readonly showsTime: boolean;
  readonly isPacked: boolean;
}

export const DEFAULT_SETTINGS: Settings = { level: 'CMS', isQuiet: false, showsTime: false, isPacked: true };

/** The operands of &CONTROL, and what each one changes. */
export const CONTROL_OPERANDS: Readonly<Record<string, Partial<Settings>>> = {
  OFF: { level: 'OFF' },
  ERROR: { level: 'ERROR' },
  CMS: { level: 'CMS' },
  ALL: { level: 'ALL' },
  MSG: { isQuiet: false },
  NOMSG: { isQuiet: true },
  TIME: { showsTime: true },
  NOTIME: { showsTime: false },
  PACK: { isPacked: true },
  NOPACK: { isPacked: false },
};

/** The execution summary: what &CONTROL and &TIME show of a running script. */
export class Summary {
  settings = DEFAULT_SETTINGS;
  /** &TIME ON. */
  timesCommands = false;
  private processorStart = 0;

  constructor(private readonly session: Session) {
    this.resetTime();
  }

  show(tokens: readonly string[], prefix = ''): void {
    const columns = this.settings.isPacked ? tokens : tokens.map((token) => padCharacters(token, 8));
    this.session.console.writeMessage(prefix + columns.join(' ').trimEnd());
  }

  /** Runs a command, showing what the settings ask for. */
  command(tokens: readonly string[], send: () => number): number {
    const { session } = this;
    const { level, showsTime } = this.settings;
    const showsAll = level === 'CMS' || level === 'ALL';
    if (showsAll) this.show(tokens, showsTime ? `${formatTime(session.now())} ` : '');
    if (this.timesCommands) this.resetTime();
    const returnCode = send();
    if (returnCode !== 0 && level !== 'OFF') {
      if (level === 'ERROR') this.show(tokens);
      session.console.writeMessage(`+++ R(${fiveDigits(returnCode)}) +++`);
    }
    if (this.timesCommands) {
      this.showTime();
      if (showsAll) session.console.writeMessage('');
    }
    return returnCode;
  }

  resetTime(): void {
    this.processorStart = this.session.clock.cpuSeconds();
  }

  showTime(): void {
    const { session } = this;
    const seconds = (session.clock.cpuSeconds() - this.processorStart).toFixed(2);
    session.console.writeMessage(`T=${seconds}/${seconds} ${formatTime(session.now())}`);
    this.resetTime();
  }
}
