import stringWidth from 'string-width';
import type { ScreenField, TextStyle } from '../../kernel/terminal.js';
import type { Size } from '../protocol.js';
import type { Run } from '../styled-line.js';
import { widthOf } from './form.js';

export interface Cell {
  readonly character: string;
  readonly style?: TextStyle;
}

const BLANK: Cell = { character: ' ' };

/** The fields as a grid. What lies outside the window is left out, and a later field covers an earlier one. */
export function cellsOf(fields: readonly ScreenField[], { rows, columns }: Size): Cell[][] {
  const grid = Array.from({ length: rows }, () => Array<Cell>(columns).fill(BLANK));
  for (const field of fields) {
    const characters = [...field.text];
    const spans = field.spans?.map((span) => ({ ...span, style: { ...field.style, ...span.style } })) ?? [];
    const width = field.row in grid ? Math.min(widthOf(field), columns - field.column) : 0;
    for (let index = 0; index < width; index++) {
      const style = spans.findLast(({ start, end }) => index >= start && index < end)?.style ?? field.style;
      // An underline at the edge tells that the text goes on out of sight.
      const goesOn =
        index === width - 1 && field.capacity !== undefined && characters.slice(width).some((one) => one !== ' ');
      grid[field.row][field.column + index] = {
        character: characters[index] ?? ' ',
        style: goesOn ? { ...style, underline: true } : style,
      };
    }
  }
  return grid;
}

/** As many cells as the row has room for, given that some characters are two columns wide. */
export function fitting(cells: readonly Cell[]): readonly Cell[] {
  let room = cells.length;
  const excess = cells.findIndex(({ character }) => (room -= character < '\u0300' ? 1 : stringWidth(character)) < 0);
  return excess < 0 ? cells : cells.slice(0, excess);
}

export function runsOf(cells: readonly Cell[]): Run[] {
  const runs: { text: string; style?: TextStyle }[] = [];
  for (const { character, style } of cells) {
    const last = runs.at(-1);
    if (last && last.style === style) last.text += character;
    else runs.push({ text: character, style });
  }
  return runs;
}
