import { rexxErrorText } from '../../src/kernel/messages/rexx.js';
import { showControls } from '../../src/kernel/printable.js';
import { RexxError } from '../errors.js';
import { asRexxError } from './faults.js';
import { outcomeOf } from './flow.js';
import type { Run } from './run.js';
import { DebugOutcome, FINISHED, type Arguments, type Steps } from './transfer.js';
import { NO_TRAPS, withChanges } from './settings.js';

/** A pause of interactive debug. True means that the user wants the clause run again. */
export function* debug(run: Run, args: Arguments, line: number, depth: number): Steps<boolean> {
  const { tracer } = run;
  for (;;) {
    const input = run.session.console.readTerminal();
    if (input === undefined || input === '') return false;
    if (input === '=') return true;
    tracer.wasInstructed = false;
    yield* runInput(run, run.admit(input), args, line, depth);
    if (tracer.wasInstructed || !run.settings.trace.isInteractive) return false;
  }
}

/** The line runs with no tracing and no traps, and an error in it does not end the program. */
function* runInput(run: Run, input: string, args: Arguments, line: number, depth: number): Steps<void> {
  const { tracer } = run;
  const { traps } = run.settings;
  tracer.isDebugging = true;
  run.adopt(withChanges(run.settings, { traps: NO_TRAPS }));
  try {
    const { unit, lifted } = run.interpreter.prepare(input);
    const outcome = yield* outcomeOf(run, unit(args, depth + 1, run.start, line, lifted));
    if (outcome !== FINISHED) throw new DebugOutcome(outcome);
  } catch (thrown) {
    const error = asRexxError(run, thrown, depth);
    if (!(error instanceof RexxError) || error.code === 4) throw error;
    const detail = error.detail && `: ${showControls(error.detail)}`;
    tracer.write(`       +++ Error ${error.code} in interactive trace: ${rexxErrorText(error.code)}${detail}`);
  } finally {
    tracer.isDebugging = false;
    run.adopt(withChanges(run.settings, { traps: { ...traps, ...run.settings.traps } }));
  }
}
