import { fstatSync } from 'node:fs';

export function isTerminal(descriptor: number): boolean {
  // Loading node:tty is slow, and only a character device can be a terminal.
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor);
}
