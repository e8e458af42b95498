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
      grid[field.row][field.column + index] = { character: characters[index] ?? ' ', style };
    }
  }
  return grid;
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
