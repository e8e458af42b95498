// The ways in which control leaves compiled code, other than by returning a value.
import type { Segment } from '../analysis/segment.js';
import type { Value } from '../numbers/values.js';
import type { ConditionName } from '../syntax/tree.js';

export type Arguments = readonly (Value | undefined)[];

/** What was thrown, and by which clause. */
export interface Fault {
  readonly thrown: unknown;
  readonly segment: Segment;
  readonly clause: number;
}

/** Where a routine goes on: at the start of a segment, in the middle of a traced one, or at a trap. */
export class Transfer {
  /** The clause after which the traced variant takes over, or -1. */
  resumeAfter = -1;
  loops: object = {};
  fault: Fault | undefined = undefined;

  /** A clause stands for the continuation that starts there, which is not read until control gets to it. */
  constructor(public destination: Segment | number) {}

  static forFault(thrown: unknown, segment: Segment, clause: number): Transfer {
    const transfer = new Transfer(segment);
    transfer.fault = { thrown, segment, clause };
    return transfer;
  }

  static forResuming(segment: Segment, clause: number, loops: object): Transfer {
    const transfer = new Transfer(segment);
    transfer.resumeAfter = clause;
    transfer.loops = loops;
    return transfer;
  }
}

/** What an interpreted string gives when it has run to its end. */
export const FINISHED = Symbol('finished');

export type Outcome = Value | undefined | Transfer | typeof FINISHED;

/** Work that may yield a pipeline stage's commands. Outside a stage it never yields, and `complete` runs it. */
export type Steps<T> = Generator<string, T, number>;

export const complete = <T>(steps: Steps<T>): T => steps.next(0).value as T;

/** A compiled segment. In a pipeline stage it gives Steps. */
export type Unit = (
  args: Arguments,
  depth: number,
  from?: Transfer,
  line?: number,
  lifted?: readonly Value[],
) => Outcome | Steps<Outcome>;

/** Thrown by EXIT. */
export class ProgramExit {
  constructor(readonly value: Value | undefined) {}
}

/** Thrown for a condition that SIGNAL ON traps, and caught by the routine in which it arose. */
export class RaisedCondition {
  constructor(
    readonly name: ConditionName,
    readonly description: string,
  ) {}
}

/** Thrown when a line of interactive debug input does a SIGNAL or a RETURN for the routine that is paused. */
export class DebugOutcome {
  constructor(readonly outcome: Value | undefined | Transfer) {}
}
