// The environment's side of the console: where lines come from, and how messages are shown.
import { showControls } from '../../src/kernel/printable.js';
import type { Session } from '../../src/kernel/session.js';
import type { FunctionKey } from '../../src/kernel/terminal.js';
import { upperCase } from '../../src/storage/characters.js';
import { annotation, describeFindings } from '../compiler/findings.js';
import { RETURN_CODES, type Complaint, type Finding, type Level } from '../syntax/diagnostics.js';
import { placeOf } from '../syntax/source.js';
import { notices, Refusal } from './notices.js';
import { TerminalLog } from './terminal-log.js';
import { isScrolling } from './terminal-mode.js';

export const COMMAND_PROMPT = '* ';
const MAX_PROFILE_DEPTH = 20;

export interface Prompt {
  readonly text: string;
  /** For the input area, where there is one. */
  readonly offer?: string;
}

export class Dialogue {
  readonly log: TerminalLog;
  /** SET PF */
  readonly functionKeys = new Map<number, FunctionKey>();
  /** SET PROFILE TERM */
  showsProfiles = false;
  /** Of the line being obeyed: that of its worst message, unless its command has set another. */
  returnCode = 0;
  /** Whether any line has come from a person. */
  hasHeardPerson = false;
  /** The code of the latest message that was more than information, for HELP. */
  diagnostic?: string;

  /** The lines that are left in each profile being read, last line first. */
  private readonly profiles: string[][] = [];
  /** The last line on the screen, with any prompt, if it is one that markers could go under. */
  private lastShown?: string;

  constructor(
    private readonly session: Session,
    /** SET MSG */
    readonly showsCode: Record<Level, boolean>,
  ) {
    this.log = new TerminalLog(session.console);
  }

  get isInProfile(): boolean {
    return this.profiles.length > 0;
  }

  get hasProfileLine(): boolean {
    return (this.profiles.at(-1)?.length ?? 0) > 0;
  }

  /** Whether the next line will be typed in an input area that can be filled beforehand. */
  get canOffer(): boolean {
    return isScrolling(this.session) && !this.hasProfileLine && !this.session.console.hasInput;
  }

  withProfile(lines: readonly string[], action: () => void): void {
    if (this.profiles.length >= MAX_PROFILE_DEPTH) {
      // The outer ones are given up too, or a profile that reads itself twice would take a million steps.
      for (const profile of this.profiles) profile.length = 0;
      throw new Refusal(notices.profilesTooDeep(MAX_PROFILE_DEPTH));
    }
    this.profiles.push(lines.toReversed());
    try {
      action();
    } finally {
      this.profiles.pop();
    }
  }

  /** From a profile, the stack or the terminal. Undefined means an interrupt, or the end of the input. */
  read(prompt: Prompt): string | undefined {
    this.lastShown = undefined;
    const fromProfile = this.profiles.at(-1)?.pop();
    const line = fromProfile ?? this.session.stack.pull();
    if (line === undefined) return this.readTerminal(prompt);
    if (fromProfile === undefined) this.log.add(`${prompt.text}${line}\n`);
    else if (this.showsProfiles) this.session.console.writeMessage(prompt.text + line);
    return line;
  }

  /** A command's question. With no answer to be had, the command is cancelled. */
  ask(prompt: Prompt): string {
    const answer = this.read(prompt);
    if (answer === undefined) throw new Refusal(notices.cancelled());
    return answer.trim();
  }

  /** Cancels the command unless the answer is yes. */
  confirm(question: string): void {
    if (!/^Y(ES?)?$/.test(upperCase(this.ask({ text: `${question} (YES OR NO): ` }))))
      throw new Refusal(notices.cancelled());
  }

  show(lines: Iterable<string>): void {
    for (const line of lines) {
      this.session.attention.check();
      this.session.console.writeLine(line);
      this.lastShown = line;
    }
  }

  tell(complaint: Complaint): void {
    if (!this.admits(complaint)) return;
    const { code, level, text } = complaint;
    this.say([this.leadOf(level, code) + text]);
  }

  /** What goes before the text of a message. */
  leadOf(level: Level, code: string): string {
    return `${level === 'I' ? '' : '##### '}${this.showsCode[level] ? `${code} ` : ''}`;
  }

  /** A message about a place in a command. */
  point(command: string, at: number, complaint: Complaint): void {
    const line = { number: 0, text: command, pieces: [{ offset: 0, row: 0, column: 0, record: command }] };
    this.showFindings([{ ...complaint, line, at }]);
  }

  /** Each faulty record is shown above its markers, unless it is on the screen there already. */
  showFindings(findings: readonly Finding[]): void {
    const shown = findings.filter((finding) => this.admits(finding));
    if (shown.length === 0) return;
    const showsCode = (level: Level): boolean => this.showsCode[level];
    const records = new Set(shown.map(({ line, at }) => placeOf(line, at).record));
    const [record] = records;
    if (records.size > 1 || !this.lastShown?.endsWith(record)) return this.say(describeFindings(shown, showsCode));
    const [markers, ...messages] = annotation(shown, showsCode);
    this.say([' '.repeat(this.lastShown.length - record.length) + markers, ...messages]);
  }

  /** Notes the message, and says whether it is to be shown: a quiet profile shows only errors. */
  private admits({ code, level }: Complaint): boolean {
    this.returnCode = Math.max(this.returnCode, RETURN_CODES[level]);
    if (level !== 'I') this.diagnostic = code.slice(0, -1);
    return level === 'E' || level === 'S' || this.showsProfiles || !this.isInProfile;
  }

  private say(lines: readonly string[]): void {
    this.lastShown = undefined;
    for (const line of lines) this.session.console.writeMessage(showControls(line));
  }

  private readTerminal({ text, offer }: Prompt): string | undefined {
    const { console } = this.session;
    const { terminal, functionKeys } = console;
    this.log.flush();
    console.finishLine();
    // Piped input is not echoed, so its prompts would only clutter the program's output.
    if (terminal.interactive) console.write(text);
    else console.writeMessage(text.trimEnd());
    if (offer !== undefined && this.canOffer) terminal.offer?.(offer);
    if (text === COMMAND_PROMPT && isScrolling(this.session)) console.functionKeys = this.functionKeys;
    try {
      const line = console.readTerminal();
      if (line !== undefined && terminal.interactive) [this.lastShown, this.hasHeardPerson] = [text + line, true];
      return line;
    } finally {
      console.functionKeys = functionKeys;
      console.finishLine();
    }
  }
}
