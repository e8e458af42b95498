import type { ScreenField, ScreenFrame, ScreenPosition, TextStyle } from '../../src/kernel/terminal.js';
import { characterCount } from '../../src/storage/characters.js';

export interface PanelKey {
  readonly label: string;
  readonly subcommand: string;
}

export interface PanelRow {
  readonly text: string;
  readonly style?: TextStyle;
  /** Whether a command can be typed over it, or the cursor can choose it. */
  readonly isField?: boolean;
}

export interface PanelPicture {
  readonly title: string;
  readonly position: string;
  readonly message: string;
  readonly heading: string;
  readonly rows: readonly PanelRow[];
  /** Text to pick out wherever it occurs, in lower case. */
  readonly sought: string;
  readonly keys: ReadonlyMap<number, PanelKey>;
  readonly command: string;
  /** Absent for the command line. */
  readonly cursor?: ScreenPosition;
}

/** Above the rows are the title and the heading; below them, a message, two lines of keys and the command line. */
export const FIRST_ROW = 2;
export const pageSize = (screenRows: number): number => Math.max(1, screenRows - FIRST_ROW - 4);

const ARROW = '====> ';
const KEY_WIDTH = 13;
const LONGEST_COMMAND = 1000;

function highlights(text: string, sought: string): ScreenField['spans'] {
  const spans = [];
  const folded = text.toLowerCase();
  for (let at = sought === '' ? -1 : folded.indexOf(sought); at >= 0; at = folded.indexOf(sought, at + sought.length)) {
    const start = characterCount(text.slice(0, at));
    spans.push({ start, end: start + characterCount(sought), style: { reverse: true } });
  }
  return spans;
}

function legend(keys: PanelPicture['keys'], first: number): string {
  const entry = (number: number): string => (keys.has(number) ? `F${number} ${keys.get(number)?.label}` : '');
  return Array.from({ length: 6 }, (_, index) =>
    entry(first + index)
      .slice(0, KEY_WIDTH - 1)
      .padEnd(KEY_WIDTH),
  ).join('');
}

export function panelFrame(picture: PanelPicture, size: { rows: number; columns: number }): ScreenFrame {
  const { columns } = size;
  const last = size.rows - 1;
  const line = (row: number, text: string, style?: TextStyle): ScreenField => ({ row, column: 0, text, style });
  const title = ` ${picture.title}`;
  const rows = picture.rows.map(({ text, style, isField }, index) => ({
    ...line(FIRST_ROW + index, text, style),
    width: columns,
    id: isField ? String(index) : undefined,
    spans: highlights(text, picture.sought),
  }));
  const fields = [
    line(0, title + ` ${picture.position} `.padStart(columns - characterCount(title)), { reverse: true }),
    line(1, picture.heading, { colour: 'blue', bright: true }),
    ...rows,
    line(last - 3, picture.message, { colour: 'yellow', bright: true }),
    line(last - 2, legend(picture.keys, 1), { colour: 'blue' }),
    line(last - 1, legend(picture.keys, 7), { colour: 'blue' }),
    line(last, ARROW, { bright: true }),
    {
      row: last,
      column: ARROW.length,
      width: columns - ARROW.length,
      capacity: LONGEST_COMMAND,
      text: picture.command,
      id: 'command',
    },
  ];
  return {
    fields,
    cursor: picture.cursor ?? {
      row: last,
      column: Math.min(ARROW.length + characterCount(picture.command), columns - 1),
    },
  };
}
