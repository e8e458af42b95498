/** A clause that was running when an error arose. */
export interface TracebackEntry {
  readonly line: number;
  readonly text: string;
  /** Whether it was part of an interpreted string. */
  readonly isInterpreted: boolean;
}

/** The SYNTAX condition. It is not an Error, since a JavaScript stack would be costly and of no use. */
export class RexxError {
  /** Innermost first. */
  readonly traceback: TracebackEntry[] = [];
  /** Set once a routine has declined to trap it: its callers get no chance. */
  isFatal = false;
  /** After a stack overflow, only a routine this shallow has the room to run a trap. */
  trappableDepth = Infinity;

  constructor(
    readonly code: number,
    /** What was wrong, in more detail than the message for `code` has. */
    readonly detail = '',
    /** For a fault in the text of a clause: how far into the clause it is. */
    readonly offset?: number,
  ) {}
}

const QUOTED_LIMIT = 50;

/** A value as an error's detail shows it. */
export const quoted = (value: string): string =>
  `"${value.length > QUOTED_LIMIT ? `${value.slice(0, QUOTED_LIMIT)}...` : value}"`;
