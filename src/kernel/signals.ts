/** The bits of the word that another thread sets to get a running session's attention. */
export const Signal = {
  /** HI, or Ctrl-C: a script gets the HALT condition, and a command stops. */
  interrupt: 1,
  /** HX: everything that is running ends. */
  halt: 2,
  /** Held-back output is due at the terminal. */
  flush: 4,
  /** The terminal has typed-ahead lines, which may be immediate commands. */
  typed: 8,
  /** TS or TE has been given. */
  trace: 16,
} as const;

/** Why a session is being made to end. Each is the exit status that a shell's user would expect. */
export const Ending = { timedOut: 124, forcedOff: 125, hungUp: 129, terminated: 143 } as const;

/** Element 0 has the bits, and element 1 the `Ending`, once there is one. */
export const createSignalWord = (): Int32Array => new Int32Array(new SharedArrayBuffer(8));

export function announceEnding(word: Int32Array, status: number): void {
  Atomics.compareExchange(word, 1, 0, status);
  raiseSignal(word, Signal.interrupt);
}

export function raiseSignal(word: Int32Array, signal: number): void {
  Atomics.or(word, 0, signal);
  Atomics.notify(word, 0);
}
