// SET SCREEN: the display divided into logical screens, each with its own file and current line.
import type { ScreenField, ScreenInput, ScreenPosition } from '../../kernel/terminal.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

export const SMALLEST: Size = { rows: 5, columns: 20 };

export class Panes {
  /** The pane that the editor's file and current line belong to. */
  active = 0;
  private isVertical = false;
  private views: { file: EditedFile; current: number }[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly wholeSize: () => Size,
  ) {}

  get indexes(): number[] {
    return this.views.length > 0 ? [...this.views.keys()] : [0];
  }

  /** The panes take the files of the ring in turn. Returns false if they would be too small. */
  divide(count: number, isVertical: boolean): boolean {
    const extent = isVertical ? 'columns' : 'rows';
    if (count > 1 && this.wholeSize()[extent] / count < SMALLEST[extent] + 1) return false;
    const { ring, file: first } = this.editor;
    this.views = Array.from({ length: count }, (_, index) => {
      const file = ring[(ring.indexOf(first) + index) % ring.length];
      return { file, current: file.current };
    });
    this.active = 0;
    this.isVertical = isVertical;
    return true;
  }

  region(index = this.active): Size & ScreenPosition {
    const whole = this.wholeSize();
    const count = this.indexes.length;
    const extent = this.isVertical ? whole.columns : whole.rows;
    const [start, end] = [index, index + 1].map((edge) => Math.floor((extent * edge) / count));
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

  private tag(index: number): string {
    return index === this.active ? '' : `${index}:`;
  }
}
