import type { Size } from './protocol.js';

/** Where the display draws. The tests supply their own. */
export interface Window {
  size(): Size;
  write(text: string): void;
}

export const terminalWindow: Window = {
  size: () => ({ rows: process.stdout.rows || 24, columns: process.stdout.columns || 80 }),
  write: (text) => void process.stdout.write(text),
};
