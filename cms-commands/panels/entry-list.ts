import { UNKNOWN_COMMAND } from '../../src/kernel/dispatcher.js';
import { messages } from '../../src/kernel/messages/common.js';
import { panelMessages } from '../../src/kernel/messages/panels.js';
import type { Session } from '../../src/kernel/session.js';
import { isKeyword } from '../../src/kernel/syntax/keywords.js';
import { compareEbcdic } from '../../src/storage/ebcdic.js';
import { upperCase } from '../../src/storage/characters.js';
import { countIn, openPanels, Panel, type PanelKeys, type Subcommands } from './panel.js';
import { FIRST_ROW, type PanelRow } from './panel-frame.js';

/** What FILELIST, RDRLIST and MACLIST each know about their items. */
export interface ListKind<Item> {
  readonly name: string;
  readonly heading: string;
  readonly keys: PanelKeys;
  /** By subcommand: what to sort on, in order. The first is used at the start. */
  readonly sorts: Readonly<Record<string, (item: Item) => readonly (string | number)[]>>;
  /** The command that DISCARD stands for, with symbols. */
  readonly discard: string;
  /** The item's columns as they are now; undefined when it is gone. */
  describe(item: Item): string | undefined;
  /** What `/` stands for (under ''), and each letter after it. */
  symbols(item: Item): Readonly<Record<string, string>>;
}

interface Entry<Item> {
  readonly item: Item;
  /** Worked out when it is first shown, since that may mean reading a whole file. */
  text?: string;
  /** How its last command ended. */
  mark: string;
  /** What has been typed over it, and how much of that is the command. */
  typed?: { readonly row: string; readonly command: string };
}

const COMMAND_WIDTH = 5;

/** Puts the item in place of the symbols, or after the command when it has none. `/o` leaves it out. */
export function substitute(command: string, symbols: Readonly<Record<string, string>>): string {
  let hasSymbol = false;
  const expanded = command.replace(/(?<=^|[ (])\/([^ ()]*)/g, (symbol, letters: string) => {
    hasSymbol = true;
    if (/^o?$/i.test(letters)) return letters === '' ? symbols[''] : '';
    const invalid = [...letters].find((letter) => !Object.hasOwn(symbols, letter.toLowerCase()));
    if (invalid !== undefined) throw panelMessages.invalidSymbol(symbol, invalid);
    return Array.from(letters.toLowerCase(), (letter) => symbols[letter]).join(' ');
  });
  return hasSymbol ? expanded : `${command} ${symbols['']}`;
}

function compareKeys(one: readonly (string | number)[], other: readonly (string | number)[]): number {
  for (const [index, key] of one.entries()) {
    const order = typeof key === 'number' ? key - Number(other[index]) : compareEbcdic(key, String(other[index]));
    if (order !== 0) return order;
  }
  return 0;
}

/** A list whose entries take commands typed beside them. */
export class EntryList<Item> extends Panel {
  private entries: Entry<Item>[] = [];
  private order: string;
  private lastCommand = '';

  /** `sources` are asked again at each refresh. */
  constructor(
    session: Session,
    private readonly kind: ListKind<Item>,
    private readonly subject: string,
    private readonly sources: (() => Item[])[],
  ) {
    super(session, { 1: ['Help', `HELP ${kind.name}`], 2: ['Refresh', 'REFRESH'], ...kind.keys });
    [this.order] = Object.keys(kind.sorts);
    this.cursor = { row: FIRST_ROW, column: 0 };
    this.refresh();
  }

  /** The list of that name that the present command was issued from, if any. */
  static current<Item>(session: Session, name: string): EntryList<Item> | undefined {
    const panel = openPanels(session).at(-1);
    return panel instanceof EntryList && panel.kind.name === name ? panel : undefined;
  }

  append(source: () => Item[]): void {
    this.sources.push(source);
    this.entries = [...this.entries, ...source().map((item) => ({ item, mark: '' }))];
  }

  protected get title(): string {
    return `${this.kind.name} ${this.subject}`;
  }

  protected get heading(): string {
    return 'Cmd'.padEnd(COMMAND_WIDTH) + this.kind.heading;
  }

  get length(): number {
    return this.entries.length;
  }

  protected row(index: number): PanelRow {
    const entry = this.entries[index];
    return { text: entry.typed?.row ?? this.untouchedRow(entry), isField: true, style: { colour: 'green' } };
  }

  /** The command ends at the last character that differs from the row, or at the cursor if that is further on. */
  protected override typedOver(index: number, text: string, cursorColumn: number): void {
    const entry = this.entries[index];
    const original = this.untouchedRow(entry);
    const row = text.trimEnd();
    let end = row.length;
    while (end > cursorColumn && row[end - 1] === original[end - 1]) end--;
    // Typing that starts in the middle of the row must not turn the entry's own name into a command.
    const firstChange = row.split('').findIndex((character, at) => character !== original[at]);
    const start = firstChange > COMMAND_WIDTH ? firstChange : 0;
    entry.typed = { row, command: firstChange < 0 ? '' : row.slice(start, end).trim() };
  }

  protected enter(): void {
    for (const [index, entry] of [...this.entries].entries()) {
      const command = entry.typed?.command ?? '';
      entry.typed = undefined;
      if (command === '/') this.scrollTo(index);
      else if (command === '?') entry.typed = { row: this.lastCommand, command: this.lastCommand };
      else if (command !== '') this.guarded(() => this.run(entry, command === '=' ? this.lastCommand : command));
    }
    if (this.cursorIndex !== undefined) this.cursor &&= { row: this.cursor.row, column: 0 };
  }

  protected subcommands(): Subcommands {
    const sorts = Object.keys(this.kind.sorts).map((name) => [name, () => this.sort(name)]);
    return {
      ...Object.fromEntries(sorts),
      REFRESH: () => this.refresh(),
      EXECUTE: (operands) => this.execute(operands),
      DISCARD: (operands) => this.execute(operands === '' ? 'DISCARD' : `DISCARD ${operands} /o`),
      SAVE: (operands) => this.save(operands),
      FILE: (operands) => {
        this.save(operands);
        this.isOpen = false;
      },
    };
  }

  private untouchedRow(entry: Entry<Item>): string {
    entry.text ??=
      this.kind.describe(entry.item) ?? `${this.kind.symbols(entry.item).n.padEnd(8)} ** Discarded or renamed **`;
    return entry.mark.padEnd(COMMAND_WIDTH - 1).slice(0, COMMAND_WIDTH - 1) + ` ${entry.text}`;
  }

  private refresh(): void {
    this.entries = this.sources.flatMap((source) => source()).map((item) => ({ item, mark: '' }));
    this.sort(this.order);
  }

  private sort(order: string): void {
    const keyed = this.entries.map((entry) => ({ entry, key: this.kind.sorts[order](entry.item) }));
    this.entries = keyed.sort((a, b) => compareKeys(a.key, b.key)).map(({ entry }) => entry);
    [this.order, this.top] = [order, 0];
  }

  private execute(operands: string): number {
    const [first, ...rest] = operands.split(' ');
    const isAtCursor = isKeyword(upperCase(first), 'Cursor');
    const hasCount = /^(\d+|\*)$/.test(first);
    const command = isAtCursor || hasCount ? rest.join(' ').trim() : operands;
    if (command === '') return (this.enter(), 0);
    const start = isAtCursor ? this.cursorIndex : this.top;
    if (start === undefined) throw panelMessages.cursorOffData();
    const chosen = this.entries.slice(start, start + (hasCount ? countIn(first, this.length) : 1));
    return chosen.reduce((worst, entry) => this.run(entry, command) || worst, 0);
  }

  private run(entry: Entry<Item>, command: string): number {
    if (command === '') return 0;
    this.lastCommand = command;
    const { discard } = this.kind;
    const meant = command.replace(/^DISCARD$/i, discard).replace(/^DISCARD(?= )/i, discard.split(' /')[0]);
    const returnCode = this.runOnCms(substitute(meant, this.kind.symbols(entry.item)));
    entry.mark = returnCode === 0 ? '*' : returnCode === UNKNOWN_COMMAND ? '*?' : `*${returnCode}`;
    entry.text = undefined;
    return returnCode;
  }

  private save(operands: string): void {
    const [name = this.session.userId, type = this.kind.name, mode = 'A', extra] =
      upperCase(operands).match(/\S+/g) ?? [];
    if (extra !== undefined) throw messages.invalidParameter(extra);
    const rows = this.entries.flatMap(({ item }) => this.kind.describe(item) ?? []);
    this.session.disks.output({ name, type, mode }).writeAll(rows.map((row) => ' '.repeat(COMMAND_WIDTH) + row));
  }
}
