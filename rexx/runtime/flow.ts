// Carries a routine from segment to segment: through SIGNAL, traps, and changes between plain and traced code.
import { RexxError } from '../errors.js';
import type { Value } from '../numbers/values.js';
import { addToTraceback, asRexxError, checkMemory } from './faults.js';
import type { Run } from './run.js';
import {
  complete,
  DebugOutcome,
  RaisedCondition,
  Transfer,
  type Arguments,
  type Fault,
  type Outcome,
  type Steps,
} from './transfer.js';
import type { Cell } from './variables.js';
import { withTrap, type TrappedCondition } from './settings.js';

type Result = Value | undefined;

/** Finishes a call of compiled code, which in a pipeline stage has only begun. */
export function* outcomeOf(run: Run, started: Outcome | Steps<Outcome>): Steps<Outcome> {
  return run.yields ? yield* started as Steps<Outcome> : (started as Outcome);
}

/** Runs the current routine until it returns. */
export function* proceed(run: Run, first: Transfer, args: Arguments, depth: number): Steps<Result> {
  const { level } = run.variables;
  const { settings } = run;
  try {
    let outcome: Outcome = first;
    while (outcome instanceof Transfer) {
      if (outcome.fault) {
        outcome = recover(run, outcome.fault, depth);
        continue;
      }
      if (typeof outcome.destination === 'number')
        outcome.destination = run.program.segment(outcome.destination, 'continuation');
      run.tracer.followSwitch();
      const isTraced: boolean =
        run.settings.trace.isActive || outcome.resumeAfter >= 0 || outcome.destination.role === 'routine';
      const started: Outcome | Steps<Outcome> = run.unit(outcome.destination, isTraced)(args, depth, outcome);
      outcome = run.yields ? yield* started as Steps<Outcome> : (started as Outcome);
    }
    return outcome as Result;
  } finally {
    run.variables.closeTo(level);
    run.adopt(settings);
  }
}

/** For a procedure that has done without a scope so far, by keeping its own variables in locals. */
export function* proceedInNewScope(
  run: Run,
  exposed: readonly Cell[],
  cells: readonly Cell[],
  values: readonly Cell['value'][],
  ...rest: [Transfer, Arguments, number]
): Steps<Result> {
  const { variables } = run;
  const { level } = variables;
  try {
    variables.open(exposed);
    variables.adopt(cells, values);
    return yield* proceed(run, ...rest);
  } finally {
    variables.closeTo(level);
  }
}

/** A call from traced code or from a trap, where the routine may or may not have to be traced. */
export function* callRoutine(run: Run, clause: number, args: Arguments, depth: number): Steps<Result> {
  if (run.mustTrace) return yield* proceed(run, new Transfer(run.program.segment(clause, 'routine')), args, depth);
  return (yield* outcomeOf(run, run.routine(clause).call(args, depth))) as Result;
}

/** An interpreted string leaves faults and SIGNAL to the routine around it, but goes on by itself when tracing starts. */
export function* finishFragment(
  run: Run,
  next: Transfer,
  args: Arguments,
  depth: number,
  line: number,
  lifted: readonly Value[],
): Steps<Outcome> {
  if (next.fault) throw addToTraceback(asRexxError(run, next.fault.thrown, depth), next.fault, line, lifted);
  if (next.resumeAfter < 0 || typeof next.destination === 'number') return next;
  run.tracer.followSwitch();
  return yield* outcomeOf(run, run.link(next.destination, true)(args, depth, next, line, lifted));
}

/** Finds where a trap takes the routine, or throws the fault on. */
function recover(run: Run, fault: Fault, depth: number): Outcome {
  const { segment, clause } = fault;
  const thrown = asRexxError(run, fault.thrown, depth);
  if (thrown instanceof DebugOutcome) return thrown.outcome;
  const isTrappedError =
    thrown instanceof RexxError &&
    !thrown.isFatal &&
    depth <= thrown.trappableDepth &&
    run.settings.traps.SYNTAX !== undefined;
  const line = segment.listing.clauses[clause]?.line ?? 0;
  if (!isTrappedError && !(thrown instanceof RaisedCondition)) {
    if (thrown instanceof RexxError && depth <= thrown.trappableDepth) thrown.isFatal = true;
    throw addToTraceback(thrown, fault, line);
  }

  const condition: TrappedCondition =
    thrown instanceof RexxError
      ? { name: 'SYNTAX', description: thrown.detail, method: 'SIGNAL', errorCode: thrown.code }
      : { name: thrown.name, description: thrown.description, method: 'SIGNAL' };
  const label = run.settings.traps[condition.name]?.label ?? condition.name;
  run.adopt(withTrap(run.settings, condition.name, undefined, condition));
  run.setSpecial('SIGL', line);
  if (thrown instanceof RexxError) run.setSpecial('RC', thrown.code);
  try {
    return run.transferToLabel(label);
  } catch (missing) {
    return Transfer.forFault(missing, segment, clause);
  }
}

/** Runs the CALL ON traps whose conditions are waiting. */
export function* callTraps(run: Run, line: number, depth: number): Steps<void> {
  for (let condition; (condition = run.pending.shift());) {
    const { settings } = run;
    const trap = settings.traps[condition.name];
    if (trap === undefined) continue;
    const { name, description } = condition;
    run.setSpecial('SIGL', line);
    run.adopt(withTrap(settings, name, { ...trap, isDelayed: true }, { name, description, method: 'CALL' }));
    try {
      const clause = run.program.findLabel(trap.label);
      if (clause !== undefined) yield* callRoutine(run, clause, [], depth + 1);
      else yield* run.interpreter.callByName(trap.label, line, depth);
    } finally {
      run.adopt(settings);
    }
  }
}

/** Deals with the signal word. True means that plain code must give way to traced code. */
export function* attend(run: Run, line: number, depth: number): Steps<boolean> {
  const { attention } = run.session;
  attention.poll();
  checkMemory();
  // While a HALT trap is running, another interrupt waits for it.
  if (!run.settings.traps.HALT?.isDelayed && attention.takeInterrupt()) {
    if (run.settings.traps.HALT === undefined) throw Object.assign(new RexxError(4), { isFatal: true });
    run.raise('HALT', '');
  }
  yield* callTraps(run, line, depth);
  if (run.settings.trace.isActive) run.tracer.followSwitch();
  return run.mustTrace;
}

const attendNow = (run: Run, line: number, depth: number): boolean => complete(attend(run, line, depth));

/**
 * The optimiser puts this in line. Were the test written out in each loop, the first signal to arrive at each would be
 * a path that had never been taken, and would cost a recompilation of the whole function.
 */
export const heed = (signals: Int32Array, run: Run, line: number, depth: number): boolean =>
  signals[0] !== 0 && attendNow(run, line, depth);
