import type { AttentionKey, ScreenField, ScreenFrame, ScreenInput, ScreenPosition } from '../../kernel/terminal.js';
import { characterCount, sliceCharacters } from '../../storage/characters.js';
import { functionKeyNumber, type Key } from '../keyboard.js';
import type { Size } from '../protocol.js';

export const widthOf = ({ width, text }: ScreenField): number => width ?? characterCount(text);
const capacityOf = (field: ScreenField): number => Math.max(field.capacity ?? 0, widthOf(field));

/** How much stays in view to the left of the cursor in a field that has scrolled. */
const SCROLL_MARGIN = 8;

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
  /** Only the field that has the cursor is ever scrolled. */
  private scrolled?: { readonly field: ScreenField; readonly by: number };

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
      const by = this.scrollOf(field);
      if (by === 0 && !this.typed.has(field)) return field;
      const spans = field.spans?.map((span) => ({ ...span, start: span.start - by, end: span.end - by }));
      return { ...field, spans, text: sliceCharacters(this.textOf(field), by), width: widthOf(field) };
    });
  }

  answer(key: AttentionKey): ScreenInput {
    const changed = Object.fromEntries([...this.typed].map(([{ id }, text]) => [id, text]));
    return { key, cursor: this.cursor, changed, ...(this.scrolled && { scrolledBy: this.scrolled.by }) };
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
        return this.moveSideways(field, name === 'left' ? -1 : 1);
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
        return field && this.moveWithin(field, Math.min(this.lengthOf(field), capacityOf(field) - 1));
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
      if (character === '\n') this.moveTo({ row: Math.min(this.cursor.row + 1, this.size.rows - 1), column });
      else this.splice(this.currentField(), 0, this.isInserting ? 0 : 1, character);
    }
  }

  /** Changes the field at the cursor, or `shift` columns from it, and leaves the cursor after the change. */
  private splice(field: ScreenField | undefined, shift: number, removed: number, added = ''): void {
    if (!field) return void (this.wasRefused = true);
    const index = this.indexIn(field) + shift;
    const characters = [...this.textOf(field)];
    while (added && characters.length < index) characters.push(' ');
    characters.splice(index, removed, ...added);
    if (characterCount(characters.join('').trimEnd()) > capacityOf(field)) return void (this.wasRefused = true);
    this.typed.set(field, characters.slice(0, capacityOf(field)).join(''));
    const next = field.flowsOn && added && index + 1 === widthOf(field) && this.inputs[this.inputs.indexOf(field) + 1];
    if (next) this.moveTo(next);
    else this.moveWithin(field, index + (added ? 1 : 0));
  }

  private moveSideways(field: ScreenField | undefined, step: number): void {
    const index = field ? this.indexIn(field) + step : -1;
    if (field?.capacity && index >= 0 && (index <= this.lengthOf(field) || step < 0)) this.moveWithin(field, index);
    else if (!this.scrolled) this.moveToOffset(this.offset(this.cursor) + step);
  }

  /** Puts the cursor on that character of the field, scrolling it if it can. */
  private moveWithin(field: ScreenField, index: number): void {
    const width = widthOf(field);
    const mostHidden = Math.max(index - Math.min(SCROLL_MARGIN, width - 1), 0);
    const by = capacityOf(field) > width ? Math.min(Math.max(this.scrollOf(field), index - width + 1), mostHidden) : 0;
    this.scrolled = by > 0 ? { field, by } : undefined;
    this.cursor = { row: field.row, column: Math.min(field.column + index - by, this.size.columns) };
  }

  private scrollOf(field: ScreenField): number {
    return this.scrolled?.field === field ? this.scrolled.by : 0;
  }

  private indexIn(field: ScreenField): number {
    return this.cursor.column - field.column + this.scrollOf(field);
  }

  private lengthOf(field: ScreenField): number {
    return characterCount(this.textOf(field).trimEnd());
  }

  private moveVertically(step: number): AttentionKey | undefined {
    const edge = (step < 0 ? this.inputs.at(0) : this.inputs.at(-1))?.row ?? this.cursor.row;
    if ((this.cursor.row - edge) * step >= 0) return step < 0 ? 'UP' : 'DOWN';
    this.moveTo({ ...this.cursor, row: this.cursor.row + step });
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

  private moveTo(place: ScreenPosition | undefined): void {
    if (!place) return;
    this.cursor = { row: place.row, column: place.column };
    this.scrolled = undefined;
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
