// Reads the operands of an environment command. Unlike CMS's, they are free in form: `CH 10TO 20/A/B/ALL`.
import { isKeyword } from '../../src/kernel/syntax/keywords.js';
import { upperCase } from '../../src/storage/characters.js';
import { MAX_LINE_NUMBER } from '../syntax/source.js';
import { notices, Refusal } from './notices.js';

export type Bound = number | 'FIRST' | 'LAST';

export interface Range {
  readonly from: Bound;
  /** Absent for a single line. */
  readonly to?: Bound;
  readonly at?: number;
}

export const EVERY_LINE: Range = { from: 'FIRST', to: 'LAST' };

const WORD = /[A-Za-z]\w*[$%#]?/y;
const LETTERS = /[A-Za-z]+(?![A-Za-z_])/y;
const DIGITS = /\d+/y;
const QUOTED_FILE = /("[^"]*("|$)|'[^']*('|$))(\/\w*)?/y;
const FILE_WORD = /[^\s(),"']+/y;
const QUOTED = /"((?:[^"]|"")*)(?:"|$)|'((?:[^']|'')*)(?:'|$)/y;

export class Operands {
  constructor(
    readonly text: string,
    public position = 0,
  ) {}

  /** Where the next operand starts. */
  get at(): number {
    let at = this.position;
    while (this.text[at] === ' ' || this.text[at] === '\t') at++;
    return at;
  }

  get isAtEnd(): boolean {
    return this.at === this.text.length;
  }

  fail(expected: string, at = this.at): never {
    throw new Refusal(notices.expected(expected), at);
  }

  end(): void {
    if (!this.isAtEnd) this.fail('THE END OF THE COMMAND');
  }

  /** Passes whatever a sticky pattern matches next. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  /** A name, in upper case. */
  word(): string | undefined {
    const found = this.match(WORD);
    return found && upperCase(found[0]);
  }

  /** Passes the keyword, whose capitals are its shortest form, if it comes next. */
  accept(keyword: string): boolean {
    const { position } = this;
    if (isKeyword(upperCase(this.match(LETTERS)?.[0] ?? ''), keyword)) return true;
    this.position = position;
    return false;
  }

  choice<const K extends string>(...keywords: K[]): K | undefined {
    return keywords.find((keyword) => this.accept(keyword));
  }

  symbol(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.position = this.at + 1;
    return true;
  }

  /** A right parenthesis, which may be left off the end of the line. */
  close(): void {
    if (!this.symbol(')') && !this.isAtEnd) this.fail("')'");
  }

  optionalNumber(what = 'A LINE NUMBER'): number | undefined {
    const { at } = this;
    const digits = this.match(DIGITS)?.[0];
    if (digits === undefined) return undefined;
    const value = Number(digits);
    return value >= 1 && value <= MAX_LINE_NUMBER ? value : this.fail(`${what} FROM 1 TO ${MAX_LINE_NUMBER}`, at);
  }

  number(what = 'A LINE NUMBER'): number {
    return this.optionalNumber(what) ?? this.fail(what);
  }

  bound(): Bound | undefined {
    if (this.accept('First')) return 'FIRST';
    return this.accept('Last') ? 'LAST' : this.optionalNumber();
  }

  optionalRange(): Range | undefined {
    const { at } = this;
    const from = this.bound();
    if (from === undefined) return undefined;
    return { from, at, to: this.accept('TO') ? (this.bound() ?? this.fail('A LINE NUMBER OR LAST')) : undefined };
  }

  range(): Range {
    return this.optionalRange() ?? this.fail('A LINE NUMBER, FIRST OR LAST');
  }

  /** One or more, with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.symbol(',')) items.push(item());
    return items;
  }

  /** AT and STEP, in either order. */
  numbering(): { start?: number; step?: number } {
    const step = (): number | undefined => (this.accept('STEP') ? this.number('AN INCREMENT') : undefined);
    const earlyStep = step();
    const start = this.accept('AT') ? this.number() : undefined;
    return { start, step: earlyStep ?? step() };
  }

  /** `(REPLACE)` */
  replace(): boolean {
    if (!this.symbol('(')) return false;
    if (!this.accept('REPlace')) this.fail('REPLACE');
    this.close();
    return true;
  }

  /** A string in either kind of quotes. The last may be left off the end of the line. */
  quoted(): string | undefined {
    const found = this.match(QUOTED);
    if (!found) return undefined;
    const quote = found[0][0];
    return (found[1] ?? found[2]).replaceAll(quote + quote, quote);
  }

  /** What is left, as it was written. */
  rest(): string {
    const text = this.text.slice(this.at);
    this.position = this.text.length;
    return text;
  }

  /**
   * A file-spec, which may be absent, and then whatever `readRest` reads, up to the end of the line. As the manual has
   * it, a word that could be either is an option if the rest of the command is then valid: `RUN PROG STEP`.
   */
  optionalFileThen<T>(readRest: () => T, isRequired = false): [string | undefined, T] {
    const start = this.at;
    const isQuoted = this.match(QUOTED_FILE) !== undefined;
    const ends = isQuoted ? [this.position] : isRequired ? [] : [start];
    for (let words = 0; !isQuoted && words < 3 && this.match(FILE_WORD); words++) ends.push(this.position);
    let furthest: Refusal | undefined;
    for (const end of ends) {
      try {
        this.position = end;
        const rest = readRest();
        this.end();
        return [this.text.slice(start, end) || undefined, rest];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (!furthest || (error.at ?? 0) > (furthest.at ?? 0)) furthest = error;
      }
    }
    throw furthest ?? new Refusal(notices.expected('A FILE NAME'), start);
  }

  fileThen<T>(readRest: () => T): [string, T] {
    return this.optionalFileThen(readRest, true) as [string, T];
  }

  /** A file-spec that is the last operand. */
  optionalFile(): string | undefined {
    return this.optionalFileThen(() => undefined)[0];
  }

  file(): string {
    return this.fileThen(() => undefined)[0];
  }

  /** `keyword (file-spec)`, if that comes next. */
  fileClause(keyword: string): string | undefined {
    const { position } = this;
    if (!this.accept(keyword) || !this.symbol('(')) return void (this.position = position);
    const spec = this.match(/[^()]+/y)?.[0] ?? this.fail('A FILE NAME');
    this.close();
    return spec;
  }
}
