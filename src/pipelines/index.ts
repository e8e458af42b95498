import type { Session } from '../kernel/session.js';
import { planFor } from './compile.js';
import { reportingFaults } from './faults.js';
import { Dispatcher } from './runtime/dispatcher.js';

/** Runs a specification as the PIPE command does, and returns its return code. */
export function runPipeline(specification: string, session: Session): number {
  return reportingFaults(session, () => new Dispatcher(session).run(planFor(specification, session)));
}
