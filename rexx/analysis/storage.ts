// Decides where each of a segment's variables lives while the segment runs.
import { plainlyExposed, type Program } from './program.js';
import type { Segment } from './segment.js';

/**
 * `cell`: in its cell, where anything can see it. `cached`: in a local, loaded on entry and stored on leaving.
 * `private`: a procedure's own, in a local that reaches a cell only if control goes on into another segment.
 */
export type Place = 'cell' | 'cached' | 'private';

export interface StoragePlan {
  readonly places: ReadonlyMap<string, Place>;
  /** False for a procedure whose own variables are all private, which can run in its caller's scope. */
  readonly opensScope: boolean;
}

export function planStorage(segment: Segment, program: Program, isTraced: boolean): StoragePlan {
  const { procedure, usage, role } = segment;
  const wantsLocals =
    !isTraced && role !== 'fragment' && (procedure !== undefined || usage.hasLoop || usage.jumps.size > 0);
  const shared = wantsLocals ? program.sharedNames(segment) : undefined;
  const exposed = procedure && plainlyExposed(procedure);

  const placeOf = (name: string): Place => {
    if (shared === undefined || shared.has(name)) return 'cell';
    if (exposed !== undefined && !exposed.includes(name)) return 'private';
    return (usage.hasLoop || usage.jumps.size > 0) && !name.endsWith('.') ? 'cached' : 'cell';
  };
  const keepsToItself =
    shared !== undefined && exposed !== undefined && [...shared].every((name) => exposed.includes(name));
  return {
    places: new Map([...usage.names].map((name) => [name, placeOf(name)])),
    opensScope: procedure !== undefined && !keepsToItself,
  };
}
