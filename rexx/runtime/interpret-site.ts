import { text, type Value } from '../numbers/values.js';
import type { Prepared } from './interpreter.js';
import type { Unit } from './transfer.js';

/** What a joined string came to, and which of its lifted literals each of its numbers became. */
export interface Pattern {
  readonly unit: Unit;
  readonly lifted: readonly Value[];
  readonly slots: readonly (readonly [piece: number, literal: number])[];
}

interface Branch {
  readonly next: Map<string | 0, Branch>;
  /** Null when a number is not a term of its own, as in `'total'n '= 0'`. */
  pattern?: Pattern | null;
}

/** Past this many, the site's strings are plainly not repeating. */
const BRANCH_LIMIT = 300;

/** Whether the value is a number whose text is digits and perhaps a point, so that any other could take its place. */
export const isNumeral = (value: Value): boolean =>
  typeof value === 'number'
    ? value >= 0
    : typeof value === 'object' && value.coefficient > 0 && value.exponent < 0 && value.text === undefined;

/** An INTERPRET of a concatenation. While only the numbers in it change, its string is neither built nor scanned. */
export class InterpretSite {
  private readonly root: Branch = { next: new Map() };
  private branches = 0;

  constructor(private readonly findPattern: (pieces: readonly Value[]) => Pattern | null) {}

  /** Undefined when the string has to be dealt with as a string. */
  prepare(pieces: readonly Value[]): Prepared | undefined {
    if (this.branches > BRANCH_LIMIT) return undefined;
    let branch = this.root;
    for (const piece of pieces) {
      const key = isNumeral(piece) ? 0 : text(piece);
      let next = branch.next.get(key);
      if (next === undefined) {
        branch.next.set(key, (next = { next: new Map() }));
        this.branches++;
      }
      branch = next;
    }
    if (branch.pattern === undefined) branch.pattern = this.findPattern(pieces);
    if (branch.pattern === null) return undefined;
    const { unit, slots } = branch.pattern;
    if (slots.length === 0) return branch.pattern;
    const lifted = branch.pattern.lifted.slice();
    for (const slot of slots) lifted[slot[1]] = pieces[slot[0]];
    return { unit, lifted };
  }
}
