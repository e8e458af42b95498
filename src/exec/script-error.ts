import type { ExecFault } from '../kernel/messages/exec.js';

/** Ends the running script. Its interpreter adds the file and the line. */
export class ScriptError extends Error {
  constructor(readonly fault: ExecFault) {
    super(fault.text);
  }
}

export function fail(fault: ExecFault): never {
  throw new ScriptError(fault);
}
