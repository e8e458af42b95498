import type { AttentionKey, ScreenField, ScreenFrame, ScreenInput, ScreenPosition } from '../../kernel/terminal.js';
import { characterCount } from '../../storage/characters.js';
import { functionKeyNumber, type Key } from '../keyboard.js';
import type { Size } from '../protocol.js';

export const widthOf = ({ width, text }: ScreenField): number => width ?? characterCount(text);

const ATTENTION_KEYS: Readonly<Record<string, AttentionKey>> = {
  return: 'ENTER',
  pageup: 'PAGEUP',
  pagedown: 'PAGEDOWN',
  'ctrl-l': 'CLEAR',
  'ctrl-c': 'INTERRUPT',
};

/** What a 3270 does by itself between attention keys: it moves the cursor and lets fields be typed over. */
export class Form {
  cursor: ScreenPosition;
  /** Whether the last key could not be obeyed. */
  wasRefused = false;
  private readonly inputs: readonly ScreenField[];
  private readonly typed = new Map<ScreenField, string>();

  constructor(
    private readonly frame: ScreenFrame,
    private readonly size: Size,
    public isInserting = false,
  ) {
    this.cursor = frame.cursor;
    this.inputs = frame.fields.filter(({ id }) => id !== undefined).sort((a, b) => this.offset(a) - this.offset(b));
  }

  /** The frame's fields, with what has been typed in them. */
  get fields(): ScreenField[] {
    return this.frame.fields.map((field) => {
      const text = this.typed.get(field);
      return text === undefined ? field : { ...field, text, width: widthOf(field) };
    });
  }

  answer(key: AttentionKey): ScreenInput {
    const changed = Object.fromEntries([...this.typed].map(([{ id }, text]) => [id, text]));
    return { key, cursor: this.cursor, changed };
  }

  /** Returns the attention key, if the key is one. */
  press(key: Key): AttentionKey | undefined {
    this.wasRefused = false;
    const functionKey = functionKeyNumber(key);
    if (functionKey !== undefined) return `PF${functionKey}`;
    if (key.name === 'up' || key.name === 'down') return this.moveVertically(key.name === 'up' ? -1 : 1);
    // Esc and a letter that follows it closely arrive as Alt with that letter.
    const afterEscape = /^alt-(?:shift-)?(\w)$/.exec(key.name)?.[1];
    this.edit(afterEscape === undefined ? key.name : 'escape');
    this.type(key.text ?? afterEscape ?? '');
    return ATTENTION_KEYS[key.name];
  }

  private edit(name: string): void {
    const here = this.offset(this.cursor);
    const field = this.currentField(name === 'backspace' ? 1 : 0);
    switch (name) {
      case 'left':
      case 'right':
        return this.moveToOffset(here + (name === 'left' ? -1 : 1));
      case 'tab':
        return this.moveTo(this.inputs.find((input) => this.offset(input) > here) ?? this.inputs.at(0));
      case 'shift-tab':
        return this.moveTo(this.inputs.findLast((input) => this.offset(input) < here) ?? this.inputs.at(-1));
      case 'enter':
        return this.moveTo(this.inputs.find(({ row }) => row > this.cursor.row) ?? this.inputs.at(0));
      case 'home':
      case 'ctrl-a':
        return this.moveTo(field);
      case 'end':
      case 'ctrl-e':
        return this.moveTo(field, field && Math.min(characterCount(this.textOf(field).trimEnd()), widthOf(field) - 1));
      case 'escape':
        return this.moveTo(this.inputs.find(({ id }) => id === 'command') ?? this.frame.cursor);
      case 'insert':
      case 'ctrl-o':
        return void (this.isInserting = !this.isInserting);
      case 'backspace':
        return this.splice(field, -1, 1);
      case 'delete':
      case 'ctrl-d':
        return this.splice(field, 0, 1);
      case 'ctrl-k':
        return this.splice(field, 0, Infinity);
      case 'ctrl-u':
        this.moveTo(field);
        return this.splice(field, 0, Infinity);
    }
  }

  /** Each line of a paste goes under the one before. */
  private type(text: string): void {
    const { column } = this.cursor;
    for (const character of text.replaceAll('\t', ' ')) {
      if (character === '\n') this.cursor = { row: Math.min(this.cursor.row + 1, this.size.rows - 1), column };
      else this.splice(this.currentField(), 0, this.isInserting ? 0 : 1, character);
    }
  }

  /** Changes the field at the cursor, or `shift` columns from it, and leaves the cursor after the change. */
  private splice(field: ScreenField | undefined, shift: number, removed: number, added = ''): void {
    if (!field) return void (this.wasRefused = true);
    const index = this.cursor.column + shift - field.column;
    const characters = [...this.textOf(field)];
    while (added && characters.length < index) characters.push(' ');
    characters.splice(index, removed, ...added);
    if (characterCount(characters.join('').trimEnd()) > widthOf(field)) return void (this.wasRefused = true);
    this.typed.set(field, characters.slice(0, widthOf(field)).join(''));
    this.cursor = { row: field.row, column: Math.min(field.column + index + (added ? 1 : 0), this.size.columns) };
  }

  private moveVertically(step: number): AttentionKey | undefined {
    const edge = (step < 0 ? this.inputs.at(0) : this.inputs.at(-1))?.row ?? this.cursor.row;
    if ((this.cursor.row - edge) * step >= 0) return step < 0 ? 'UP' : 'DOWN';
    this.cursor = { ...this.cursor, row: this.cursor.row + step };
    return undefined;
  }

  private currentField(columnsBack = 0): ScreenField | undefined {
    const column = this.cursor.column - columnsBack;
    return this.inputs.find(
      (field) => field.row === this.cursor.row && column >= field.column && column < field.column + widthOf(field),
    );
  }

  private textOf(field: ScreenField): string {
    return this.typed.get(field) ?? field.text;
  }

  private moveTo(place: ScreenPosition | undefined, columnsOn = 0): void {
    if (place) this.cursor = { row: place.row, column: place.column + columnsOn };
  }

  private moveToOffset(offset: number): void {
    const { rows, columns } = this.size;
    const wrapped = (offset + rows * columns) % (rows * columns);
    this.cursor = { row: Math.floor(wrapped / columns), column: wrapped % columns };
  }

  private offset({ row, column }: ScreenPosition): number {
    return row * this.size.columns + column;
  }
}
