import { fstatSync, statSync } from 'node:fs';

export function isTerminal(descriptor: number): boolean {
  // Loading node:tty is slow, and only a character device other than the null one can be a terminal.
  const status = fstatSync(descriptor);
  if (!status.isCharacterDevice() || status.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev)
    return false;
  return process.getBuiltinModule('node:tty').isatty(descriptor);
}
