import { hasWideCharacters } from '../../src/storage/characters.js';
import { Listing } from '../syntax/listing.js';
import type { Procedure } from '../syntax/tree.js';
import { readSegment, type Segment } from './segment.js';
import type { LabelTable } from './usage.js';

/** The names of an EXPOSE list that has only simple variables and stems. */
export function plainlyExposed({ exposed }: Procedure): string[] | undefined {
  const isPlain = exposed.every(({ variable, isIndirect }) => !isIndirect && variable.kind !== 'compound');
  return isPlain ? exposed.map(({ variable }) => variable.name) : undefined;
}

/** What is known of a program without running it. It is worked out as it is needed, and shared by all runs. */
export class Program implements LabelTable {
  readonly listing: Listing;
  readonly tracksSigl: boolean;
  readonly hasWideCharacters: boolean;
  /** Whether a trap can run in the middle of a routine, and so see any of its variables at any time. */
  readonly mayCallTraps: boolean;
  private readonly maySignalTraps: boolean;
  private readonly labels = new Map<string, number>();
  private readonly routines = new Map<number, Segment>();
  private readonly continuations = new Map<number, Segment>();
  private readonly visibleNames = new Map<number, Set<string> | undefined>();

  constructor(
    source: string,
    readonly ebcdic: boolean,
  ) {
    this.listing = new Listing(source, { ebcdic });
    this.hasWideCharacters = hasWideCharacters(source);
    const { clauses } = this.listing;
    clauses.forEach(({ label }, index) => {
      if (label !== undefined && !this.labels.has(label)) this.labels.set(label, index);
    });
    // The text is searched, strings and all, because INTERPRET can set a trap too.
    const mentions = (pattern: RegExp): boolean => clauses.some(({ text }) => pattern.test(text));
    this.tracksSigl = /sigl|interpret|value\b|trace|rexxvars/i.test(source);
    this.mayCallTraps = mentions(/\bcall\W+on\b/i);
    this.maySignalTraps = mentions(/\bsignal\W+on\b/i);
  }

  findLabel(name: string): number | undefined {
    return this.labels.get(name);
  }

  segment(start: number, role: 'routine' | 'continuation'): Segment {
    const known = role === 'routine' ? this.routines : this.continuations;
    let segment = known.get(start);
    if (segment === undefined) known.set(start, (segment = readSegment(this.listing, start, role, this)));
    return segment;
  }

  /** The variables of a segment that something else can see while it runs. Undefined means all of them. */
  sharedNames({ usage }: Segment): Set<string> | undefined {
    if (usage.isDynamic || this.mayCallTraps) return undefined;
    const shared = new Set<string>();
    for (const target of usage.calls) {
      if (!this.visibleNames.has(target)) this.visibleNames.set(target, this.namesSeenByCalling(target));
      const names = this.visibleNames.get(target);
      if (names === undefined) return undefined;
      for (const name of names) shared.add(name);
    }
    return shared;
  }

  private namesSeenByCalling(target: number): Set<string> | undefined {
    const names = new Set<string>();
    const reached = new Set([this.segment(target, 'routine')]);
    for (const { procedure, usage, next } of reached) {
      const seen = procedure ? plainlyExposed(procedure) : usage.names;
      if (seen === undefined) return undefined;
      for (const name of seen) names.add(name);
      if (procedure) continue;
      if (usage.isDynamic || usage.hasComputedJump || this.maySignalTraps) return undefined;
      for (const callee of usage.calls) reached.add(this.segment(callee, 'routine'));
      for (const start of usage.jumps) reached.add(this.segment(start, 'routine'));
      if (next !== undefined) reached.add(this.segment(next, 'continuation'));
    }
    return names;
  }
}
