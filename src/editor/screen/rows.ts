// Decides what each row of the screen holds. The work depends on the screen's size, not the file's.
import type { EditedFile, ReservedLine } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { RowPlace } from '../settings.js';

export type Row =
  | { readonly kind: 'blank' | 'id' | 'command' | 'status' | 'scale' | 'tabs' | 'input' }
  | { readonly kind: 'reserved'; readonly reserved: ReservedLine }
  | { readonly kind: 'line'; readonly number: number }
  | { readonly kind: 'shadow'; readonly number: number; readonly count: number };

export interface Plan {
  readonly rows: readonly Row[];
  readonly currentRow: number;
  readonly commandRow: number;
  readonly messageRow: number;
  /** The rows that lines of the file can use. */
  readonly fileRows: readonly number[];
}

function rowAt({ from, offset }: RowPlace, height: number): number {
  const origin = { top: -1, middle: Math.floor((height - 1) / 2), bottom: height }[from];
  return Math.min(Math.max(origin + offset, 0), height - 1);
}

/** The rows that follow the current line in that direction. */
function* neighbours(file: EditedFile, direction: number): Generator<Row, void> {
  for (let number = file.current + direction; number >= file.top && number <= file.end; number += direction) {
    const start = number;
    while (!file.isDisplayed(number)) number += direction;
    const count = Math.abs(number - start);
    if (count > 0 && file.settings.shadow) yield { kind: 'shadow', number: Math.min(start, number - direction), count };
    yield { kind: 'line', number };
  }
}

export function planRows(file: EditedFile, height: number, mode: Editor['mode']): Plan {
  const { settings } = file;
  const rows = Array<Row | undefined>(height).fill(undefined);
  const commandRow = { ON: height - 2, BOTTOM: height - 1, TOP: 1, OFF: -1 }[settings.cmdline];
  const wantedMessageRow = rowAt(settings.msgline.place, height);
  const messageRow = wantedMessageRow === commandRow && commandRow === 1 ? 2 : wantedMessageRow;
  if (settings.msgline.isOn && !settings.messagesOverlay) rows[messageRow] = { kind: 'blank' };
  if (settings.scale.isOn && mode !== 'power') rows[rowAt(settings.scale.place, height)] = { kind: 'scale' };
  if (settings.tabline.isOn) rows[rowAt(settings.tabline.place, height)] = { kind: 'tabs' };
  rows[0] = { kind: 'id' };
  rows[height - (settings.cmdline === 'BOTTOM' ? 2 : 1)] = { kind: 'status' };
  for (const reserved of file.reserved) rows[rowAt(reserved.place, height)] = { kind: 'reserved', reserved };
  if (commandRow >= 0) rows[commandRow] = { kind: 'command' };

  const fileRows = [...rows.keys()].filter((row) => !rows[row]);
  const wanted = mode === 'power' ? 0 : rowAt(settings.curline, height);
  const currentRow = fileRows.find((row) => row >= wanted) ?? fileRows.at(-1) ?? -1;
  if (currentRow >= 0) rows[currentRow] = { kind: 'line', number: file.current };
  const [above, below] = [neighbours(file, -1), neighbours(file, 1)];
  for (const row of fileRows.filter((one) => one < currentRow).reverse()) rows[row] = above.next().value ?? undefined;
  for (const row of fileRows.filter((one) => one > currentRow)) {
    rows[row] = mode !== 'edit' ? { kind: 'input' } : (below.next().value ?? undefined);
  }
  return { rows: rows.map((row) => row ?? { kind: 'blank' }), currentRow, commandRow, messageRow, fileRows };
}
