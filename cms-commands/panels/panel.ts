import { holdScreen, releaseScreen } from '../../src/editor/screen/sharing.js';
import { UNKNOWN_COMMAND } from '../../src/kernel/dispatcher.js';
import { messages } from '../../src/kernel/messages/common.js';
import { panelMessages } from '../../src/kernel/messages/panels.js';
import { messageOrRethrow } from '../../src/kernel/messages/translate.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { findKeyword } from '../../src/kernel/syntax/keywords.js';
import type { Screen, ScreenInput, ScreenPosition } from '../../src/kernel/terminal.js';
import { upperCase } from '../../src/storage/characters.js';
import { FIRST_ROW, pageSize, panelFrame, type PanelKey, type PanelRow } from './panel-frame.js';

/** Takes what follows the subcommand's name. Throws a catalogue message to fail. */
export type Subcommands = Readonly<Record<string, (operands: string) => unknown>>;

export type PanelKeys = Readonly<Record<number, readonly [label: string, subcommand: string]>>;

/** The panels that are open, innermost last. */
export const openPanels = sessionState((): Panel[] => []);

const COMMON_KEYS: PanelKeys = {
  3: ['Quit', 'QUIT'],
  7: ['Backward', 'BACKWARD'],
  8: ['Forward', 'FORWARD'],
  12: ['Cursor', 'CURSOR'],
};

export function countIn(operands: string, all: number): number {
  if (!/^(\d*|\*)$/.test(operands)) throw panelMessages.invalidNumber(operands);
  return operands === '*' ? all : Number(operands || 1);
}

/** A full screen of rows that can be scrolled and searched, with PF keys and a command line. */
export abstract class Panel {
  /** The row at the top of the screen, which is also the current one. */
  protected top = 0;
  protected message = '';
  /** Absent when the cursor is on the command line. */
  protected cursor?: ScreenPosition;
  protected isOpen = true;
  private command = '';
  private sought = '';
  private page = 1;
  private readonly keys = new Map<number, PanelKey>();

  constructor(
    protected readonly session: Session,
    keys: PanelKeys,
  ) {
    for (const [number, [label, subcommand]] of Object.entries({ ...COMMON_KEYS, ...keys })) {
      this.keys.set(Number(number), { label, subcommand });
    }
  }

  protected abstract get title(): string;
  protected abstract get heading(): string;
  protected abstract get length(): number;
  protected abstract row(index: number): PanelRow;
  protected abstract subcommands(): Subcommands;
  /** What Enter does before the command line is obeyed. */
  protected abstract enter(hasCommand: boolean): void;
  /** Hears that a row was typed over. */
  protected typedOver?(index: number, text: string, cursorColumn: number): void;

  protected resized?(): void;

  /** The row that the cursor is on. */
  protected get cursorIndex(): number | undefined {
    const offset = (this.cursor?.row ?? 0) - FIRST_ROW;
    return offset >= 0 && offset < this.page && this.top + offset < this.length ? this.top + offset : undefined;
  }

  /** Obeys the profile and the stack, and then the user. Without a screen, the rows are typed instead. */
  show(profile?: string): void {
    const { console, stack } = this.session;
    const { screen } = console;
    const panels = openPanels(this.session);
    panels.push(this);
    try {
      if (profile !== undefined) this.runProfile(profile);
      while (this.isOpen) {
        if (this.takesStackedLines && stack.size > 0) this.obey(stack.pull() as string);
        else if (screen) this.converse(screen);
        else this.type();
        if (!screen && this.message !== '') console.writeMessage(this.message);
        if (!screen) this.message = '';
      }
    } finally {
      panels.pop();
      if (screen) releaseScreen(this, screen, this.session);
    }
  }

  protected get takesStackedLines(): boolean {
    return true;
  }

  /** Runs a subcommand, or else a CMS command, and returns its return code. */
  protected obey(line: string): number {
    const [, name = '', operands = ''] = /^\s*(\/|[^\s/]*)\s*(.*?)\s*$/s.exec(line) ?? [];
    const subcommands: Subcommands = { ...this.commonSubcommands(), ...this.subcommands() };
    const keyword = findKeyword(upperCase(name), Object.keys(subcommands));
    if (name === '') return 0;
    return this.guarded(() => (keyword === undefined ? this.runOnCms(line) : subcommands[keyword](operands)));
  }

  /** Runs `action`, putting a failure on the message line. */
  protected guarded(action: () => unknown): number {
    try {
      const result = action();
      return typeof result === 'number' ? result : 0;
    } catch (error) {
      const message = messageOrRethrow(error);
      this.message = `${message.code('WEX')} ${message.message}`;
      return message.returnCode;
    }
  }

  protected runOnCms(line: string): number {
    const returnCode = this.session.execute(line);
    // Ctrl-C was meant for that command, not for the panel.
    this.session.attention.takeInterrupt();
    if (returnCode === UNKNOWN_COMMAND) this.message = `Unknown CP/CMS command: ${line.trim()}`;
    else if (returnCode !== 0) this.message = `Return code ${returnCode} from ${line.trim()}`;
    return returnCode;
  }

  protected scrollTo(index: number): void {
    this.top = Math.max(0, Math.min(index, this.length - 1));
  }

  private commonSubcommands(): Subcommands {
    const scroll = (unit: number) => (operands: string) =>
      this.scrollTo(this.top + unit * countIn(operands, this.length));
    const search = (operands: string): void => this.search(operands.replace(/^\/|\/$/g, ''));
    return {
      'QUIT|QQuit|PQUIT': () => void (this.isOpen = false),
      FOrward: (operands) => this.top + this.page < this.length && scroll(this.page)(operands),
      BAckward: scroll(-this.page),
      'Down|Next': scroll(1),
      Up: scroll(-1),
      TOP: () => this.scrollTo(0),
      Bottom: () => this.scrollTo(this.length - this.page),
      'Locate|/': search,
      CURsor: () => void (this.cursor = this.cursor ? undefined : { row: FIRST_ROW, column: 0 }),
      SET: (operands) => this.setKey(operands),
      CMS: (operands) => this.runOnCms(operands),
    };
  }

  private setKey(operands: string): number {
    const [, number, subcommand] = /^PF(\d\d?)(?: +(?:BEFORE|AFTER|ONLY|IGNORE)\b)? *(.*)$/i.exec(operands) ?? [];
    if (number === undefined) return this.runOnCms(`SET ${operands}`);
    const label = subcommand.replace(/^(MACRO +)?(EXECUTE +)?(CURSOR +)?/i, '');
    if (subcommand === '') this.keys.delete(Number(number));
    else this.keys.set(Number(number), { label, subcommand: subcommand.replace(/^MACRO +/i, '') });
    return 0;
  }

  /** With no text, finds the next occurrence of the last. It wraps round. */
  private search(text: string): void {
    const start = this.top + (text === '' ? 1 : 0);
    this.sought = text.toLowerCase() || this.sought;
    for (let step = 0; step < this.length && this.sought !== ''; step++) {
      const index = (start + step) % this.length;
      if (this.row(index).text.toLowerCase().includes(this.sought)) return this.scrollTo(index);
    }
    throw panelMessages.targetNotFound();
  }

  private runProfile(name: string): void {
    const { scripts, environments } = this.session;
    const source = scripts.find(name, 'XEDIT');
    if (!source) throw messages.fileNotFound({ name, type: 'XEDIT', mode: '*' });
    const outer = environments.get('XEDIT');
    environments.set('XEDIT', { execute: (line) => this.obey(line) });
    try {
      scripts.run(source, { kind: 'COMMAND', calledAs: name, arguments: [], commandLine: name, environment: 'XEDIT' });
    } finally {
      if (outer) environments.set('XEDIT', outer);
      else environments.delete('XEDIT');
    }
  }

  private type(): void {
    const { console } = this.session;
    if (this.heading !== '') console.writeLine(this.heading);
    for (let index = 0; index < this.length; index++) console.writeLine(this.row(index).text.trimEnd());
    this.isOpen = false;
  }

  private converse(screen: Screen): void {
    holdScreen(this, this.session);
    const size = screen.size();
    this.page = pageSize(size.rows);
    this.scrollTo(this.top);
    const { title, heading, message, sought, keys, command, top, length } = this;
    const rows = Array.from({ length: Math.min(this.page, length - top) }, (_, offset) => this.row(top + offset));
    const position = length === 0 ? 'Empty' : `${top + 1}-${top + rows.length} of ${length}`;
    const cursor = this.cursor && { ...this.cursor, row: Math.min(this.cursor.row, size.rows - 2) };
    const input = screen.read(
      panelFrame({ title, position, message, heading, rows, sought, keys, command, cursor }, size),
    );
    this.session.attention.poll();

    this.cursor = input.cursor.row < size.rows - 1 ? input.cursor : undefined;
    for (const [id, text] of Object.entries(input.changed)) {
      if (id === 'command') this.command = text.trimEnd();
      else
        this.typedOver?.(top + Number(id), text, input.cursor.row === FIRST_ROW + Number(id) ? input.cursor.column : 0);
    }
    if (input.key === 'RESIZE') this.resized?.();
    else this.message = '';
    this.respond(input);
  }

  private respond({ key }: ScreenInput): void {
    const { command } = this;
    if (key === 'HANGUP' || key === 'INTERRUPT') this.isOpen = false;
    else if (key === 'PAGEUP' || key === 'PAGEDOWN') this.obey(key === 'PAGEUP' ? 'BACKWARD' : 'FORWARD');
    else if (key === 'UP') this.scrollTo(this.top - 1);
    else if (key === 'DOWN') this.scrollTo(Math.min(this.top + 1, Math.max(this.top, this.length - this.page)));
    else if (key === 'ENTER') {
      this.command = '';
      this.enter(command !== '');
      this.obey(command);
    } else if (key.startsWith('PF')) {
      const number = Number(key.slice(2));
      const definition = this.keys.get(number) ?? this.keys.get(number - 12);
      if (definition) this.obey(definition.subcommand);
      else this.message = `${key} is not set`;
    }
  }
}
