// The program being edited: its lines, the current line, its breakpoints and its name.
import { analyseLines, type AnalysisSettings } from '../analysis/analyse.js';
import type { Program } from '../analysis/model.js';
import type { Finding } from '../syntax/diagnostics.js';
import { parseLine, type ParsedLine } from '../syntax/parse.js';
import { MAX_LINE_NUMBER, readLines } from '../syntax/source.js';
import { notices, Refusal } from './notices.js';
import type { Bound, Range } from './operands.js';

export interface Line {
  readonly number: number;
  /** As they were written: the first starts with the number, and the others are its continuations. */
  readonly records: readonly string[];
}

export interface Parsed {
  readonly lines: readonly ParsedLine[];
  /** Those about line numbers and continuations. Each line has its own syntax error. */
  readonly findings: readonly Finding[];
}

export function parseRecords(records: readonly string[]): Parsed {
  const findings: Finding[] = [];
  return { lines: readLines(records, findings).map(parseLine), findings };
}

export const recordsIn = (lines: readonly Line[]): string[] => lines.flatMap(({ records }) => records);

/**
 * A file's lines in order. A record with no valid number stays with the line before it, so that it can be mended and
 * is saved again. A program with no numbers at all is numbered by its records, as the compiler numbers it.
 */
export function linesOf(records: readonly string[]): Line[] {
  const isNumbered = records.some((record) => /^\s*\d/.test(record));
  const lines = new Map<number, string[]>();
  let open: string[] = [];
  records.forEach((record, row) => {
    if (record.trim() === '' || (row === 0 && record.startsWith('#!'))) return;
    const number = isNumbered ? parseInt(record) : /^\s*&/.test(record) ? 0 : row + 1;
    if (/^\s*[-+]/.test(record) || !(number >= 1 && number <= MAX_LINE_NUMBER)) open.push(record);
    else lines.set(number, (open = [isNumbered ? record : `${number} ${record}`]));
  });
  return [...lines].map(([number, texts]) => ({ number, records: texts })).sort((a, b) => a.number - b.number);
}

/** The lines of a range, which must hold at least one. */
export function linesIn(lines: readonly Line[], { from, to, at }: Range): Line[] {
  if (lines.length === 0) throw new Refusal(notices.emptyWorkspace());
  const valueOf = (bound: Bound): number => {
    if (typeof bound === 'number') return bound;
    return lines[bound === 'FIRST' ? 0 : lines.length - 1].number;
  };
  const [low, high] = [valueOf(from), valueOf(to ?? from)];
  const found = lines.filter(({ number }) => number >= low && number <= high);
  if (found.length > 0) return found;
  throw new Refusal(to === undefined ? notices.noSuchLine(from) : notices.emptyRange(from, to), at);
}

export class Workspace {
  name?: string;
  /** The file-specs that SAVE and STORE offer. */
  remembered: { BASIC?: string; BASTEXT?: string } = {};
  /** The number of the current line, or 0. */
  current = 0;
  /** Whether it has changed since it was last read from a file or written to one. */
  isUnsaved = false;
  readonly breakpoints = new Set<number>();

  private readonly byNumber = new Map<number, Line>();
  private cached: { lines?: readonly Line[]; parsed?: Parsed; program?: Program; settings?: AnalysisSettings } = {};

  /** `beforeChange` is called whenever the program is about to change. */
  constructor(private readonly beforeChange: () => void) {}

  /** In order of number. */
  get lines(): readonly Line[] {
    return (this.cached.lines ??= [...this.byNumber.values()].sort((a, b) => a.number - b.number));
  }

  get lastNumber(): number {
    return this.lines.at(-1)?.number ?? 0;
  }

  get parsed(): Parsed {
    return (this.cached.parsed ??= parseRecords(recordsIn(this.lines)));
  }

  /** The same program while nothing changes, so that a second RUN compiles nothing. */
  analyse(settings: AnalysisSettings): Program {
    const { cached, parsed } = this;
    if (!cached.program || JSON.stringify(cached.settings?.options) !== JSON.stringify(settings.options)) {
      cached.program = analyseLines(parsed.lines, settings, parsed.findings);
      cached.settings = settings;
    }
    return cached.program;
  }

  find(number: number): Line | undefined {
    return this.byNumber.get(number);
  }

  require(number: number, at?: number): Line {
    const line = this.find(number);
    if (!line) throw new Refusal(notices.noSuchLine(number), at);
    return line;
  }

  select(range: Range): Line[] {
    return linesIn(this.lines, range);
  }

  /** Adds lines, or replaces those that have their numbers. The last becomes current. */
  put(lines: readonly Line[]): void {
    this.change();
    for (const line of lines) this.byNumber.set(line.number, line);
    this.current = lines.at(-1)?.number ?? this.current;
  }

  /** Their breakpoints go too. The line after the last of them becomes current. */
  remove(lines: readonly Line[]): void {
    this.change();
    let highest = 0;
    for (const { number } of lines) {
      this.byNumber.delete(number);
      this.breakpoints.delete(number);
      highest = Math.max(highest, number);
    }
    this.current = this.lines.find(({ number }) => number > highest)?.number ?? this.lastNumber;
  }

  /** Starts afresh with these lines. */
  reset(lines: readonly Line[] = [], name?: string, remembered: Workspace['remembered'] = {}): void {
    this.remove(this.lines);
    this.put(lines);
    [this.name, this.remembered, this.isUnsaved] = [name, remembered, false];
  }

  private change(): void {
    this.beforeChange();
    this.cached = {};
    this.isUnsaved = true;
  }
}
