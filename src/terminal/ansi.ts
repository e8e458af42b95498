export const BELL = '\x07';
export const ERASE_DOWN = '\x1b[J';
export const ERASE_LINE = '\x1b[2K';
export const CLEAR_WINDOW = '\x1b[H\x1b[2J';
export const HIDE_CURSOR = '\x1b[?25l';
export const SHOW_CURSOR = '\x1b[?25h';
/** With wrapping off, the last cell of the last row can be written without scrolling. */
export const ENTER_FULL_SCREEN = '\x1b[?1049h\x1b[?7l';
export const LEAVE_FULL_SCREEN = '\x1b[?7h\x1b[?1049l';

export const cursorUp = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : '');
export const cursorToColumn = (column: number): string => `\x1b[${column + 1}G`;
export const cursorTo = (row: number, column: number): string => `\x1b[${row + 1};${column + 1}H`;

export const bold = (text: string): string => `\x1b[1m${text}\x1b[22m`;
export const reverse = (text: string): string => `\x1b[7m${text}\x1b[27m`;
export const red = (text: string): string => `\x1b[31m${text}\x1b[39m`;
export const green = (text: string): string => `\x1b[32m${text}\x1b[39m`;
export const yellow = (text: string): string => `\x1b[33m${text}\x1b[39m`;
