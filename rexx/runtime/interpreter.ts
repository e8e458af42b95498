// INTERPRET compiles its string like any other code, and keeps what it has compiled by the string and by its shape.
import { findFaults } from '../analysis/check.js';
import { readSegment } from '../analysis/segment.js';
import { RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import { canLift, isSoundShape, liftLiterals, liftNames } from '../syntax/lifting.js';
import { Listing } from '../syntax/listing.js';
import { outcomeOf } from './flow.js';
import { InterpretSite, isNumeral, type Pattern } from './interpret-site.js';
import type { Run } from './run.js';
import type { Steps, Unit } from './transfer.js';

export interface Prepared {
  readonly unit: Unit;
  readonly lifted: readonly Value[];
}

const CACHE_LIMIT = 2000;
const LONGEST_CACHED = 20_000;
const CONNECTIVES = ['THEN', 'ELSE', 'OTHERWISE'];
/** After this many shapes, it is plainly names that are changing. */
const SHAPES_WITH_NAMES = 50;

function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size >= CACHE_LIMIT) cache.clear();
  if (key.length <= LONGEST_CACHED) cache.set(key, value);
  return value;
}

export class Interpreter {
  private readonly plain = new Map<string, Prepared>();
  private readonly traced = new Map<string, Prepared>();
  /** Null for a shape that does not parse, because one of its literals was not a term. */
  private readonly shapes = new Map<string, Unit | null>();

  constructor(private readonly run: Run) {}

  prepare(source: string): Prepared {
    if (this.run.settings.trace.isActive)
      return this.traced.get(source) ?? remember(this.traced, source, this.prepareExact(source, true));
    const known = this.plain.get(source);
    if (known !== undefined) return known;
    const shaped = this.prepareShape(source);
    // Once the cache has filled, the strings are plainly changing, and most of them will not come again.
    if (shaped !== undefined && this.plain.size >= CACHE_LIMIT - 1 && shaped.lifted.length > 0) return shaped;
    return remember(this.plain, source, shaped ?? this.prepareExact(source, false));
  }

  newSite(): InterpretSite {
    return new InterpretSite((pieces) => this.patternOf(pieces));
  }

  prepareJoined(site: InterpretSite, pieces: readonly Value[]): Prepared {
    const prepared = this.run.settings.trace.isActive ? undefined : site.prepare(pieces);
    if (prepared !== undefined) return prepared;
    let source = '';
    for (const piece of pieces) source += text(piece);
    return this.prepare(source);
  }

  /** For a CALL ON trap that names a built-in function or an external routine. It leaves RESULT alone. */
  *callByName(name: string, line: number, depth: number): Steps<void> {
    const { run } = this;
    const result = run.variables.get({ kind: 'simple', name: 'RESULT' });
    const { unit, lifted } = this.prepareExact(`call '${name.replaceAll("'", "''")}'`, false);
    try {
      yield* outcomeOf(run, unit([], depth + 1, run.start, line, lifted));
    } catch (error) {
      throw error instanceof RexxError && error.code === 43 ? new RexxError(16, error.detail) : error;
    }
    run.setSpecial('RESULT', result);
  }

  private prepareExact(source: string, isTraced: boolean): Prepared {
    return { unit: this.compile(new Listing(source, { ebcdic: this.run.program.ebcdic }), isTraced), lifted: [] };
  }

  private patternOf(pieces: readonly Value[]): Pattern | null {
    const numerals: [piece: number, span: string][] = [];
    let source = '';
    for (const [index, piece] of pieces.entries()) {
      const [start, isNumber] = [source.length, isNumeral(piece)];
      source += text(piece);
      if (isNumber) numerals.push([index, `${start}-${source.length}`]);
    }
    if (numerals.length === 0) return { ...this.prepare(source), slots: [] };
    const spans: string[] = [];
    const prepared = this.prepareShape(source, spans);
    const slots = numerals.map(([piece, span]) => [piece, spans.indexOf(span)] as const);
    return prepared && slots.every(([, literal]) => literal >= 0) ? { ...prepared, slots } : null;
  }

  private prepareShape(source: string, spans?: string[]): Prepared | undefined {
    if (!canLift(source)) return undefined;
    const lifted: Value[] = [];
    let shape = liftLiterals(source, lifted, spans);
    let unit = this.shapes.get(shape);
    if (unit === undefined && this.shapes.size >= SHAPES_WITH_NAMES)
      unit = this.shapes.get((shape = liftNames(shape, lifted)));
    if (unit === undefined) unit = remember(this.shapes, shape, isSoundShape(shape) ? this.compileShape(shape) : null);
    return unit === null ? undefined : { unit, lifted };
  }

  private compileShape(shape: string): Unit | null {
    const { program } = this.run;
    const listing = new Listing(shape, { ebcdic: program.ebcdic, hasLiftedLiterals: true });
    if (findFaults(listing, program, 0).length > 0) return null;
    // A command that fails, or one that starts tracing, has its clause shown as it was written.
    const isShown = listing.clauses.some(
      ({ keyword }, index) => !CONNECTIVES.includes(keyword) && listing.instructionAt(index).kind === 'command',
    );
    return isShown ? null : this.compile(listing, false);
  }

  private compile(listing: Listing, isTraced: boolean): Unit {
    return this.run.link(readSegment(listing, 0, 'fragment', this.run.program), isTraced);
  }
}
