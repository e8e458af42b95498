// All that the core knows of a full screen. Rows and columns count from 1 here, as they do for macros.
import type { ScreenPosition } from '../kernel/terminal.js';

export type CursorPlace =
  | { readonly area: 'command'; readonly column: number }
  | { readonly area: 'file'; readonly line: number; readonly column: number }
  | { readonly area: 'prefix'; readonly line: number }
  | ({ readonly area: 'screen' } & ScreenPosition);

export const COMMAND_LINE: CursorPlace = { area: 'command', column: 1 };

/** A field that was typed in: a line of the file, its prefix area, or part of a reserved row. */
export interface Change extends ScreenPosition {
  readonly tag: 'FIL' | 'PRF' | 'RES';
  readonly line?: number;
  readonly text: string;
}

/** What the user did, for a macro's READ. */
export interface Reply {
  readonly key: string;
  readonly command: string;
  readonly changes: readonly Change[];
}

/** Where things are on the screen, and the first and last lines of the file that it shows. */
export interface ScreenRows {
  readonly current: number;
  readonly command: number;
  readonly scale: number;
  readonly tabline: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface Display {
  size(): { readonly rows: number; readonly columns: number };
  /** How many lines FORWARD moves. */
  pageLength(): number;
  rows(): ScreenRows;
  /** Where that place is on the screen, if it is shown. */
  positionOf(place: CursorPlace): ScreenPosition | undefined;
  /** Splits the screen into that many equal parts, or parts of those sizes; false if there is no room. */
  divide(parts: number | readonly number[], isVertical: boolean): boolean;
  /** SIZE and the rows of each part, or WIDTH and the columns. */
  division(): string;
  /** Moves the view sideways, if it must, to show that column of the file. */
  reveal(column: number): void;
  refresh(): void;
  /** Shows the file, and obeys what the user does up to one attention key. */
  interact(): void;
  read(keepsChanges: boolean): Reply;
  close(): void;
}

/** Unwinds to the editor's own loop when the terminal has gone. */
export class HangUp extends Error {}
