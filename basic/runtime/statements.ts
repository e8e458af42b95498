// What compiled code calls for the statements that end a run.
import type { Machine } from './machine.js';
import { Chaining, Ending } from './signals.js';
import type { Storage } from './storage.js';

export function endProgram(m: Machine, by: Ending['by'], returnCode: number): never {
  throw new Ending(by, m.line, returnCode);
}

/** The program is found first, so that the chaining one can still trap a failure. */
export function chain(m: Machine, fileSpec: string, keepsFiles: boolean, passed: Iterable<[string, Storage]>): never {
  const program = m.files.guarded(-10012, () => m.settings.library.findChained(fileSpec)) ?? m.fail(10004, fileSpec);
  if (program.units.every(({ name }) => name !== undefined)) m.fail(-10012, `${fileSpec} HAS NO MAIN PROGRAM`);
  if (!keepsFiles) m.files.closeAll();
  throw new Chaining(program, new Map(passed));
}
