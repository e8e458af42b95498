// What is thrown to leave compiled code. None is an Error, since collecting a stack would be wasted time.
import type { Program } from '../analysis/model.js';
import type { Storage } from './storage.js';

/** Goes to a label in the running program unit, leaving any functions on the way. */
export class Transfer {
  constructor(
    readonly label: number,
    /** False for RETRY and CONTINUE, which also have to leave functions at times. */
    readonly isException: boolean,
  ) {}
}

/** How a run ended. `ranOff` is the end of a main program that has no END. */
export class Ending {
  constructor(
    readonly by: 'end' | 'stop' | 'ranOff' | 'exception',
    readonly line: number,
    readonly returnCode: number,
  ) {}
}

export class Chaining {
  constructor(
    readonly program: Program,
    readonly passed: ReadonlyMap<string, Storage>,
  ) {}
}
