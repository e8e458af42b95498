import type { Session } from './session.js';

/** The moments at which a part of a session's state may need to act. */
export interface Lifecycle<T> {
  /** Just before the Ready line. `halted` is true after HX. */
  endCommand?(state: T, halted: boolean): void;
  endSession?(state: T): void;
}

/**
 * Declares state that each session has its own copy of, made when it is first used:
 * `const groups = sessionState(() => new Map())`, and then `groups(session)`.
 */
export function sessionState<T>(
  create: (session: Session) => T,
  lifecycle: Lifecycle<T> = {},
): (session: Session) => T {
  const states = new WeakMap<Session, T>();
  return (session) => {
    if (states.has(session)) return states.get(session) as T;
    const state = create(session);
    states.set(session, state);
    session.observe({
      endCommand: (halted) => lifecycle.endCommand?.(state, halted),
      endSession: () => lifecycle.endSession?.(state),
    });
    return state;
  };
}
