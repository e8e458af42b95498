import type { Listing } from '../syntax/listing.js';
import { sendRedirected } from './redirection.js';
import type { Run } from './run.js';
import { toUpper } from './scanning.js';
import type { Destination } from './settings.js';

const isInhibited = (run: Run): boolean => run.settings.trace.inhibitsCommands && !run.tracer.isDebugging;

/** Whether a pipeline stage yields this command to its driver instead of sending it. */
export function isForDriver(run: Run, { environment }: Destination): boolean {
  const own = run.frame.call.environment;
  return (environment === own || toUpper(environment) === own) && !isInhibited(run);
}

/** Returns the return code. */
export function sendCommand(run: Run, { environment, connections }: Destination, line: string): number {
  if (isInhibited(run)) return 0;
  run.streams.refresh();
  // As on CMS, the null name is the environment that does no searching.
  const name = toUpper(environment).trim() || 'COMMAND';
  return connections ? sendRedirected(run, name, line, connections) : run.session.address(name, line);
}

export function finishCommand(
  run: Run,
  command: string,
  returnCode: number,
  listing: Listing,
  clause: number,
  line: number,
): void {
  if (!run.tracer.isDebugging) run.setSpecial('RC', returnCode);
  if (returnCode === 0) return;
  run.tracer.returnCode(listing, clause, line, returnCode);
  run.raise(returnCode < 0 && run.settings.traps.FAILURE ? 'FAILURE' : 'ERROR', command);
}
