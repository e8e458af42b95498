// SET SCREEN: the display divided into logical screens, each with its own file and current line.
import type { ScreenField, ScreenInput, ScreenPosition } from '../../kernel/terminal.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

const SMALLEST: Size = { rows: 5, columns: 20 };

const sum = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);

export class Panes {
  /** The pane that the editor's file and current line belong to. */
  active = 0;
  private isVertical = false;
  /** The sizes of the panes, kept as proportions so that they follow the window. */
  private shares: readonly number[] = [1];
  private views: { file: EditedFile; current: number }[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly wholeSize: () => Size,
  ) {}

  get indexes(): number[] {
    return this.views.length > 0 ? [...this.views.keys()] : [0];
  }

  /** The panes take the files of the ring in turn. Returns false if they would be too small. */
  divide(parts: number | readonly number[], isVertical: boolean): boolean {
    const extent = isVertical ? 'columns' : 'rows';
    const [room, least] = [this.wholeSize()[extent], SMALLEST[extent]];
    const count = typeof parts === 'number' ? parts : parts.length;
    if (count > 1 && room / count < least + 1) return false;
    if (typeof parts !== 'number' && (parts.some((size) => size < least) || sum(parts) > room)) return false;
    this.shares = typeof parts === 'number' ? Array<number>(count).fill(1) : parts;
    const { ring, file: first } = this.editor;
    this.views = Array.from({ length: count }, (_, index) => {
      const file = ring[(ring.indexOf(first) + index) % ring.length];
      return { file, current: file.current };
    });
    this.active = 0;
    this.isVertical = isVertical;
    return true;
  }

  division(): string {
    const edges = [...this.indexes, this.indexes.length].map((index) => this.edge(index));
    return [this.isVertical ? 'WIDTH' : 'SIZE', ...this.indexes.map((index) => edges[index + 1] - edges[index])].join(
      ' ',
    );
  }

  region(index = this.active): Size & ScreenPosition {
    const whole = this.wholeSize();
    const count = this.indexes.length;
    const [start, end] = [this.edge(index), this.edge(index + 1)];
    const gap = index < count - 1 ? 1 : 0;
    const size = this.isVertical ? { ...whole, columns: end - start - gap } : { ...whole, rows: end - start };
    return {
      rows: Math.max(size.rows, SMALLEST.rows),
      columns: Math.max(size.columns, SMALLEST.columns),
      ...(this.isVertical ? { row: 0, column: start } : { row: start, column: 0 }),
    };
  }

  activate(index: number): void {
    const { editor, views } = this;
    if (index === this.active || index >= views.length || editor.ring.length === 0) return;
    views[this.active] = { file: editor.file, current: editor.file.current };
    this.active = index;
    const { file, current } = views[index];
    if (!editor.ring.includes(file)) return;
    editor.file = file;
    file.moveTo(current);
  }

  indexAt({ row, column }: ScreenPosition): number {
    return this.indexes.findLast((index) => row >= this.region(index).row && column >= this.region(index).column) ?? 0;
  }

  toWhole<T extends ScreenPosition>(position: T, index: number): T {
    const { row, column } = this.region(index);
    return { ...position, row: position.row + row, column: position.column + column };
  }

  /** Only the active pane's fields keep their ids, so that Esc finds its command line. */
  placed(fields: readonly ScreenField[], index: number): ScreenField[] {
    return fields.map((field) => ({ ...this.toWhole(field, index), id: field.id && this.tag(index) + field.id }));
  }

  /** The part of the input that belongs to a pane, in that pane's own terms. */
  inputOf(input: ScreenInput, fields: readonly ScreenField[], index: number): ScreenInput {
    const { row, column } = this.region(index);
    const typed = fields.map(({ id = '' }) => [id, input.changed[this.tag(index) + id]]);
    return {
      ...input,
      cursor: { row: input.cursor.row - row, column: input.cursor.column - column },
      changed: Object.fromEntries(typed.filter(([, text]) => text !== undefined)),
    };
  }

  /** The row or column at which a pane starts. */
  private edge(index: number): number {
    const extent = this.wholeSize()[this.isVertical ? 'columns' : 'rows'];
    return Math.floor((extent * sum(this.shares.slice(0, index))) / sum(this.shares));
  }

  private tag(index: number): string {
    return index === this.active ? '' : `${index}:`;
  }
}
