import { Box } from 'ink';
import type { ReactElement } from 'react';
import stringWidth from 'string-width';
import type { ScreenPosition, TextStyle } from '../../kernel/terminal.js';
import type { Status } from '../protocol.js';
import { StyledLine, type Run } from '../styled-line.js';
import type { InputLine } from './line-editor.js';

/** Everything in the area below the output. */
export interface PromptPicture {
  /** What stands before the input: our own mark, or a program's unfinished line. */
  readonly lead: Run;
  readonly line: InputLine;
  /** A hint, completions, a search or progress. */
  readonly note: readonly string[];
  readonly status: Status;
  readonly columns: number;
}

const MOST_INPUT_ROWS = 6;
const DIM: TextStyle = { colour: 'grey' };
const BAR: TextStyle = { reverse: true };

/** Breaks the input into rows itself, since the cursor's place depends on where the breaks fall. */
export function layOutInput({ lead, line, columns }: PromptPicture): { rows: Run[][]; cursor: ScreenPosition } {
  const rows: Run[][] = [[]];
  let column = 0;
  const makeRoom = (width: number): void => {
    if (column + width <= columns) return;
    rows.push([]);
    column = 0;
  };
  const place = ({ text, style }: Run): void => {
    for (const character of text) {
      const width = character < ' ' ? 1 : stringWidth(character);
      makeRoom(width);
      const row = rows[rows.length - 1];
      const run = row.length > 0 && row[row.length - 1].style === style ? row.pop() : undefined;
      row.push({ text: (run?.text ?? '') + character, style });
      column += width;
    }
  };
  place(lead);
  place({ text: line.before });
  makeRoom(1);
  const cursor = { row: rows.length - 1, column };
  place({ text: line.after });
  const first = Math.max(0, cursor.row + 1 - MOST_INPUT_ROWS);
  return { rows: rows.slice(first, first + MOST_INPUT_ROWS), cursor: { ...cursor, row: cursor.row - first } };
}

function StatusBar({ status, columns }: Pick<PromptPicture, 'status' | 'columns'>): ReactElement {
  const { reading, disks, stacked, typedAhead, returnCode, keys } = status;
  const state = ` ${reading === undefined ? 'RUNNING' : reading === 'cp' ? 'CP READ' : 'VM READ'} `;
  const facts = [
    `Disks ${disks.map(({ mode, readOnly }) => (readOnly ? mode.toLowerCase() : mode)).join(' ') || 'none'}`,
    `Stack ${stacked}`,
    `RC ${returnCode}`,
    ...(typedAhead > 0 ? [`Typed ahead ${typedAhead}`] : []),
  ];
  // The last column stays empty, or a terminal that is made narrower would fold the bar at once.
  const room = Math.max(0, columns - state.length - 1);
  const left = ` ${facts.join('  ')} `.slice(0, room);
  let legend = '';
  for (const [number, { text }] of Object.entries(keys)) {
    const entry = `F${number} ${text.split(' ')[0].toLowerCase()}  `;
    if (left.length + legend.length + entry.length < room) legend += entry;
  }
  const runs = [
    { text: left + legend.padStart(room - left.length), style: BAR },
    { text: state, style: { ...BAR, bright: true, colour: reading ? 'green' : 'yellow' } },
  ] as const;
  return <StyledLine runs={runs} />;
}

export function PromptView(picture: PromptPicture): ReactElement {
  const notes = picture.note.length > 0 ? picture.note : [''];
  const rows = [...layOutInput(picture).rows, ...notes.map((text) => [{ text: `  ${text}`, style: DIM }])];
  return (
    <Box flexDirection="column">
      {rows.map((runs, index) => (
        <Box key={index} height={1}>
          <StyledLine runs={runs} />
        </Box>
      ))}
      <StatusBar {...picture} />
    </Box>
  );
}
