// Runs a program to its end, through any that it chains to.
import { isOutOfRoom } from '../../src/kernel/messages/translate.js';
import type { Program } from '../analysis/model.js';
import type { Stop } from './debugger.js';
import { exceptionForOverflow, type Machine } from './machine.js';
import { Chaining, Ending } from './signals.js';

/** A filter yields a record to write, or undefined to read one. Debug mode yields stops. Plain mode never yields. */
export type Suspension = string | undefined | Stop;

export type Execution<Result = Ending> = Generator<Suspension, Result, string | undefined>;

export const mainUnitOf = (program: Program): Program['units'][number] | undefined =>
  program.units.find(({ name }) => name === undefined);

/**
 * Runs the main unit and nothing else: files stay open, as an immediate statement needs. An exception that ends it has
 * been reported by the time that this returns.
 */
export function* runUnit(m: Machine, program: Program): Execution<Ending | Chaining> {
  const unit = mainUnitOf(program);
  try {
    try {
      [m.handlers, m.clauses] = [undefined, undefined];
      if (unit) yield* m.linker.entryOf(program, unit)() ?? [];
      return new Ending('ranOff', m.line, 0);
    } catch (thrown) {
      [m.handlers, m.clauses] = [undefined, undefined];
      if (isOutOfRoom(thrown)) m.fail(exceptionForOverflow(thrown));
      throw thrown;
    }
  } catch (thrown) {
    if (thrown instanceof Ending || thrown instanceof Chaining) return thrown;
    throw thrown;
  }
}

/** Closes the files however the run ends, even if the generator is abandoned with `return`. */
export function* execute(m: Machine, first: Program): Execution {
  let ending: Ending;
  try {
    let result = yield* runUnit(m, first);
    while (result instanceof Chaining) {
      m.passed = result.passed;
      m.debugger.mainScope = undefined;
      result = yield* runUnit(m, result.program);
    }
    ending = result;
  } finally {
    [m.handlers, m.clauses] = [undefined, undefined];
    const failure = closeDown(m);
    if (failure) ending = failure;
  }
  yield* m.terminal.takeRecords();
  return ending;
}

function closeDown(m: Machine): Ending | undefined {
  try {
    m.files.closeAll();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Ending) return thrown;
    throw thrown;
  } finally {
    m.terminal.close();
    for (const action of m.endActions.splice(0)) action();
  }
}

/** With no environment to take over at a stop, the program goes straight on, unless it is a PAUSE. */
export function runToEnd(m: Machine, program: Program): Ending {
  const execution = execute(m, program);
  for (;;) {
    const step = execution.next();
    if (step.done) return step.value;
    if (typeof step.value === 'object' && step.value.reason === 'PAUSE') m.terminal.pause(step.value.message);
  }
}
