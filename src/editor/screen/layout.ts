// Turns the state of the editor into fields, and converts between places in the file and on the screen.
import { showControls } from '../../kernel/printable.js';
import type { ScreenField, ScreenPosition } from '../../kernel/terminal.js';
import { between } from '../columns.js';
import type { CursorPlace } from '../display.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import { identification } from '../options/facts.js';
import { styleOf } from '../palette.js';
import { colourer, type Spans } from './colouring.js';
import { reservedFields } from './reserved.js';
import { planRows, type Plan, type Row } from './rows.js';
import { statusLine } from './status.js';
import { shownText } from './typing.js';

const PREFIX_WIDTH = 5;
const ARROW = '====> ';
/** The most characters of a line that one field carries, out of sight or not. */
const LONGEST_FIELD = 10_000;

/** A run of columns of the file, and where in the text area it is shown. */
export interface Window {
  readonly first: number;
  readonly width: number;
  /** How many columns its field holds: more than the width, where the edge of the screen cuts it short. */
  readonly capacity: number;
  readonly offset: number;
  readonly isHex: boolean;
}

export class Layout {
  readonly file: EditedFile;
  readonly plan: Plan;
  readonly windows: Window[] = [];
  readonly textColumn: number;
  private readonly textWidth: number;
  private readonly prefixColumn: number;
  private readonly prefixWidth: number;

  constructor(
    private readonly editor: Editor,
    private readonly size: { readonly rows: number; readonly columns: number },
  ) {
    this.file = editor.file;
    const { prefix, prefixSide, number, verifyColumns, shift } = this.file.settings;
    this.plan = planRows(this.file, size.rows, editor.mode);
    this.prefixWidth = Math.max(PREFIX_WIDTH, number ? String(this.file.end).length : 0);
    const taken = prefix === 'OFF' ? 0 : this.prefixWidth + 1;
    this.textWidth = Math.max(size.columns - taken, 1);
    this.textColumn = prefixSide === 'LEFT' ? taken : 0;
    this.prefixColumn = prefixSide === 'LEFT' ? 0 : this.textWidth + 1;
    let offset = 0;
    for (const { first, last, isHex = false } of verifyColumns) {
      const width = Math.min((last - first + 1) * (isHex ? 2 : 1), this.textWidth - offset);
      const end = Math.min(last + shift, this.file.longest);
      const capacity = isHex ? width : Math.max(Math.min(end - first - shift + 1, LONGEST_FIELD), width);
      if (width > 0) this.windows.push({ first: first + shift, width, capacity, offset, isHex });
      offset += width;
    }
  }

  fields(): ScreenField[] {
    const spansOf = colourer(this.file);
    return this.plan.rows.flatMap((content, row) => this.fieldsOf(content, row, spansOf));
  }

  /** Messages cover the rows from the message line on. */
  withMessages(fields: readonly ScreenField[], messages: readonly string[]): ScreenField[] {
    const first = Math.max(Math.min(this.plan.messageRow, this.size.rows - messages.length), 0);
    const free = fields.filter(({ row, id }) => row < first || row >= first + messages.length || id === 'command');
    const shown = messages.map((text, index) => this.label(first + index, 0, text, 'MSGLINE'));
    return [...shown, ...free];
  }

  /** What the prefix area of a row shows when nothing is pending there. */
  private prefixFiller(number: number): string {
    const { settings } = this.file;
    const pad = settings.prefix === 'NULLS' ? ' ' : '0';
    if (settings.number) return String(number).padStart(this.prefixWidth, pad);
    return settings.prefix === 'NULLS' ? '' : '='.repeat(this.prefixWidth);
  }

  positionOf(place: CursorPlace): ScreenPosition | undefined {
    const { rows, commandRow } = this.plan;
    if (place.area === 'screen') return { row: place.row - 1, column: place.column - 1 };
    if (place.area === 'command')
      return commandRow < 0 ? undefined : { row: commandRow, column: ARROW.length + place.column - 1 };
    const row = rows.findIndex((one) => 'number' in one && one.number === place.line);
    if (row < 0) return undefined;
    if (place.area === 'prefix') return { row, column: this.prefixColumn };
    const window = this.windows.find(({ first, width }) => place.column >= first && place.column < first + width);
    const offset = window ? window.offset + (place.column - window.first) * (window.isHex ? 2 : 1) : 0;
    return { row, column: this.textColumn + offset };
  }

  placeAt({ row, column }: ScreenPosition, scrolledBy = 0): CursorPlace {
    const content = this.plan.rows[row] as Row | undefined;
    if (content?.kind === 'command') return { area: 'command', column: Math.max(column - ARROW.length + 1, 1) };
    if (!content || !('number' in content)) return { area: 'screen', row: row + 1, column: column + 1 };
    const offset = column - this.textColumn;
    const window = offset < this.textWidth ? this.windows.findLast((one) => offset >= one.offset) : undefined;
    if (!window || content.kind === 'shadow') return { area: 'prefix', line: content.number };
    const along = Math.floor((offset - window.offset) / (window.isHex ? 2 : 1));
    return { area: 'file', line: content.number, column: window.first + along + scrolledBy };
  }

  private fieldsOf(content: Row, row: number, spansOf: (number: number) => Spans): ScreenField[] {
    const { file, editor, textColumn, textWidth, size } = this;
    const { settings } = file;
    switch (content.kind) {
      case 'blank':
        return [];
      case 'id':
        return [{ ...this.label(row, 0, ` ${identification(file)}`, 'IDLINE'), width: size.columns }];
      case 'status':
        return [this.label(row, 0, statusLine(editor, size.columns), 'STATAREA')];
      case 'reserved':
        return reservedFields(content.reserved, editor, row, size.columns);
      case 'scale':
        return [this.label(row, textColumn, this.ruler(scaleMark(file)), 'SCALE')];
      case 'tabs':
        return [
          this.label(
            row,
            textColumn,
            this.ruler((column) => (settings.tabs.includes(column) ? 'T' : ' ')),
            'TABLINE',
          ),
        ];
      case 'input': {
        const manner =
          editor.mode === 'power' ? { text: '', flowsOn: true } : { capacity: Math.min(file.trunc, LONGEST_FIELD) };
        return [
          {
            ...this.label(row, textColumn, settings.mask, 'FILEAREA'),
            id: `input ${row}`,
            width: textWidth,
            ...manner,
          },
        ];
      }
      case 'command': {
        const input = this.label(row, ARROW.length, editor.commandText, 'CMDLINE');
        return [
          this.label(row, 0, ARROW, 'ARROW'),
          {
            ...input,
            text: showControls(editor.commandText),
            id: 'command',
            width: size.columns - ARROW.length,
            capacity: LONGEST_FIELD,
          },
        ];
      }
      case 'shadow': {
        const text = ` ${content.count} line(s) not displayed `;
        const ruled = text.padStart((textWidth + text.length) / 2, '-').padEnd(textWidth, '-');
        return [...this.prefixField(content.number, row), this.label(row, textColumn, ruled, 'SHADOW')];
      }
      case 'line':
        return [...this.prefixField(content.number, row), ...this.lineFields(content.number, row, spansOf)];
    }
  }

  private lineFields(number: number, row: number, spansOf: (number: number) => Spans): ScreenField[] {
    const { file, textColumn } = this;
    if (!file.isLine(number)) {
      const edge =
        number <= file.top
          ? `Top of ${file.top > 0 ? 'Range' : 'File'}`
          : `End of ${file.hidden.below > 0 ? 'Range' : 'File'}`;
      return file.settings.tofeof ? [this.label(row, textColumn, `* * * ${edge} * * *`, 'TOFEOF')] : [];
    }
    const spans = spansOf(number);
    const area = number === file.current ? 'CURLINE' : 'FILEAREA';
    return this.windows.map(({ first, width, capacity, offset, isHex }, index) => ({
      ...this.label(row, textColumn + offset, '', area),
      text: shownText(file, number, this.windows[index]),
      width,
      capacity: capacity > width ? capacity : undefined,
      id: this.editor.mode !== 'edit' ? undefined : `text ${row} ${index}`,
      spans: isHex
        ? []
        : spans
            .filter(({ end }) => end >= first)
            .map(({ start, end, style }) => ({ start: Math.max(start - first + 1, 0), end: end - first + 1, style })),
    }));
  }

  private prefixField(number: number, row: number): ScreenField[] {
    const { file } = this;
    if (file.settings.prefix === 'OFF' || this.editor.mode !== 'edit') return [];
    const pending = file.pending.get(file.line(number));
    const text = pending ? (pending.state === 'ERROR' ? '?' : '') + pending.text : this.prefixFiller(number);
    const area = pending ? 'PENDING' : number === file.current ? 'ARROW' : 'PREFIX';
    return [{ ...this.label(row, this.prefixColumn, text, area), id: `prefix ${row}`, width: this.prefixWidth }];
  }

  private ruler(markAt: (column: number) => string): string {
    const marks = ({ first, width, isHex }: Window): string =>
      Array.from({ length: width }, (_, index) =>
        isHex ? (index % 2 ? ' ' : markAt(first + index / 2)) : markAt(first + index),
      ).join('');
    return this.windows.map(marks).join('');
  }

  private label(row: number, column: number, text: string, area: string): ScreenField {
    const fitted = between(text, 1, Math.max(this.size.columns - column, 0));
    return { row, column, text: showControls(fitted), style: styleOf(area, this.file.settings) };
  }
}

const scaleMark =
  ({ column: pointer, zone, trunc }: EditedFile) =>
  (column: number): string => {
    if (column === pointer) return '|';
    if (column === zone.first) return '<';
    if (column === zone.last) return '>';
    if (column === trunc) return 'T';
    if (column % 10 === 0) return String((column / 10) % 10);
    return column % 5 === 0 ? '+' : '.';
  };
