// INTERPRET compiles its string like any other code. Strings are often built around changing values, so the numbers and
// quoted strings are lifted out first, and all the strings of one shape share one function.
import { findFaults } from '../analysis/check.js';
import { readSegment } from '../analysis/segment.js';
import { RexxError } from '../errors.js';
import { literalValue, type Value } from '../numbers/values.js';
import { Listing } from '../syntax/listing.js';
import { SYMBOL_CHARACTERS } from '../syntax/symbols.js';
import { outcomeOf } from './flow.js';
import type { Run } from './run.js';
import type { Steps, Unit } from './transfer.js';

export interface Prepared {
  readonly unit: Unit;
  readonly lifted: readonly Value[];
}

const CACHE_LIMIT = 2000;
const LONGEST_CACHED = 20_000;
const CONNECTIVES = ['THEN', 'ELSE', 'OTHERWISE'];
const LIFTED_MARK = '\ufffe';
const TOKEN = new RegExp(`'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"|[${SYMBOL_CHARACTERS}]+`, 'g');
const PLAIN_NUMBER = /^(?:\d+\.?\d*|\.\d+)$/;
/** Where a literal may be a name rather than a term, may be part of a longer token, or would be shown in a trace. */
const UNLIFTABLE = /address|signal|trace|numeric|\/\*|\de[-+]|['"][xb(]|\d\(|[\n\ufffe]/i;

/** The string with a numbered mark for each literal, whose values are added to `lifted`. */
function liftLiterals(source: string, lifted: Value[]): string {
  return source.replace(TOKEN, (token) => {
    const [first] = token;
    if (first === "'" || first === '"') lifted.push(literalValue(token.slice(1, -1).replaceAll(first + first, first)));
    else if (first <= '9' && PLAIN_NUMBER.test(token)) lifted.push(literalValue(token));
    else return token;
    return `${LIFTED_MARK}${lifted.length - 1}${LIFTED_MARK}`;
  });
}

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
    const isTraced = this.run.settings.trace.isActive;
    const cache = isTraced ? this.traced : this.plain;
    return (
      cache.get(source) ??
      remember(cache, source, (isTraced ? undefined : this.prepareShape(source)) ?? this.prepareExact(source, isTraced))
    );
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

  private prepareShape(source: string): Prepared | undefined {
    if (UNLIFTABLE.test(source)) return undefined;
    const lifted: Value[] = [];
    const shape = liftLiterals(source, lifted);
    let unit = this.shapes.get(shape);
    if (unit === undefined) unit = remember(this.shapes, shape, this.compileShape(shape));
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
