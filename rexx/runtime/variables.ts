// Variables are shallow-bound. Each name has one cell for the whole run, which compiled code holds as a constant. A cell
// is stamped with the scope whose variable it holds now. Before a scope uses a cell it claims it, which puts the outer
// scope's value on a trail, to be put back when the procedure returns. EXPOSE only changes the stamp. So a variable costs
// the same whether it is local, exposed, or reached through INTERPRET, and a call pays only for the names that it uses.
import { quoted, RexxError } from '../errors.js';
import { upperCase } from '../../src/storage/characters.js';
import { text, type Value } from '../numbers/values.js';
import { isConstant, isSymbol, symbolTerm, variableNamed } from '../syntax/symbols.js';
import type { CompoundVariable, Literal, NameListItem, TailPart, Variable } from '../syntax/tree.js';
import { joinTail, PartlyExposedStem, Stem } from './stem.js';

export class Cell {
  /** The cell of a stem holds a Stem, once it has been used. */
  value: Value | Stem | undefined = undefined;
  scope = -1;

  constructor(readonly name: string) {}
}

/** One PROCEDURE instruction's list, and what it came to last time if only its further lists can change that. */
export interface ExposeList {
  readonly items: readonly NameListItem[];
  known: { readonly lists: Cell[]; readonly values: Cell['value'][]; readonly exposed: Cell[] } | undefined;
}

/** On the trail in place of a value: the variable was exposed, and keeps what it has. */
const EXPOSED = Symbol('exposed');
const CACHED_LISTS = 200;
const CACHED_TERMS = 4000;

export const stemIn = (cell: Cell): Stem => (cell.value ??= new Stem()) as Stem;

export class Variables {
  /** Identifies the innermost procedure. No number is used twice. */
  scope = 0;
  private scopesOpened = 0;
  private readonly cells = new Map<string, Cell>();
  private readonly trailCells: Cell[] = [];
  private readonly trailValues: (Cell['value'] | typeof EXPOSED)[] = [];
  private readonly trailScopes: number[] = [];
  private trailLength = 0;
  /** For each open procedure: the caller's scope, and the length of the trail before the call. */
  private readonly callers: number[] = [];
  private readonly terms = new Map<string, Literal | Variable>();
  private readonly nameLists = new Map<string, readonly Variable[]>();

  cell(name: string): Cell {
    let cell = this.cells.get(name);
    if (cell === undefined) this.cells.set(name, (cell = new Cell(name)));
    return cell;
  }

  /** Returns the scope. */
  claimAll(cells: readonly Cell[]): number {
    for (let index = 0; index < cells.length; index++) this.claim(cells[index]);
    return this.scope;
  }

  /** How many procedures are open, in the form that `closeTo` takes. */
  get level(): number {
    return this.callers.length;
  }

  /** Starts a procedure that exposes these simple variables and whole stems. */
  open(exposed: readonly Cell[]): void {
    this.claimAll(exposed);
    this.callers.push(this.scope, this.trailLength);
    this.scope = ++this.scopesOpened;
    for (let index = 0; index < exposed.length; index++) this.restamp(exposed[index], EXPOSED);
  }

  /** Starts a procedure whose EXPOSE list has compound variables or further lists. It is taken from left to right. */
  openExposing(site: ExposeList): void {
    const { known } = site;
    if (known !== undefined && this.stillHold(known.lists, known.values)) this.open(known.exposed);
    else this.readExposeList(site);
  }

  private stillHold(cells: readonly Cell[], values: readonly Cell['value'][]): boolean {
    this.claimAll(cells);
    for (let index = 0; index < cells.length; index++) if (cells[index].value !== values[index]) return false;
    return true;
  }

  private readExposeList(site: ExposeList): void {
    const list = site.items;
    const exposed: Cell[] = [];
    const elements: [Cell, Stem, string][] = [];
    const expose = (variable: Variable): Value | null | undefined => {
      const cell = this.claimed(variable.name);
      if (variable.kind !== 'compound') {
        exposed.push(cell);
        return this.get(variable);
      }
      const parts = variable.tail.map((part) => {
        if (part.kind === 'literal') return part.value;
        return (exposed.includes(this.cell(part.name)) ? this.get(part) : undefined) ?? part.name;
      });
      elements.push([cell, stemIn(cell), joinTail(parts)]);
      return stemIn(cell).getPath(parts);
    };
    for (const { variable, isIndirect } of list) {
      const value = expose(variable);
      if (isIndirect) for (const listed of this.listedIn(value ?? variable.name)) expose(listed);
    }
    const lists = list.filter(({ isIndirect }) => isIndirect).map(({ variable }) => this.cell(variable.name));
    const isRepeatable = elements.length === 0 && lists.every(({ name }) => !name.endsWith('.'));
    site.known = isRepeatable ? { lists, values: lists.map(({ value }) => value), exposed } : undefined;
    this.open(exposed);
    for (const [cell, outer, tail] of elements) {
      if (exposed.includes(cell)) continue;
      this.claim(cell);
      ((cell.value ??= new PartlyExposedStem(outer)) as PartlyExposedStem).exposedTails.add(tail);
    }
  }

  closeTo(level: number): void {
    const { callers, trailCells, trailValues, trailScopes } = this;
    while (callers.length > level) {
      const mark = callers.pop() as number;
      this.scope = callers.pop() as number;
      for (let index = this.trailLength - 1; index >= mark; index--) {
        const cell = trailCells[index];
        const value = trailValues[index];
        cell.scope = trailScopes[index];
        if (value !== EXPOSED) cell.value = value;
        trailValues[index] = undefined;
      }
      this.trailLength = mark;
    }
  }

  /** Takes over the values that compiled code has been keeping to itself. */
  adopt(cells: readonly Cell[], values: readonly Cell['value'][]): void {
    this.claimAll(cells);
    cells.forEach((cell, index) => (cell.value = values[index]));
  }

  get(variable: Variable): Value | undefined {
    const cell = this.claimed(variable.name);
    if (variable.kind === 'simple') return cell.value as Value | undefined;
    if (variable.kind === 'stem') return stemIn(cell).initial;
    const { tail } = variable;
    return (
      (tail.length === 1 ? stemIn(cell).get(this.partOf(tail[0])) : stemIn(cell).getPath(this.tailOf(variable))) ??
      undefined
    );
  }

  /** Undefined drops the variable. */
  set(variable: Variable, value: Value | undefined): void {
    const cell = this.claimed(variable.name);
    if (variable.kind === 'simple') cell.value = value;
    else if (variable.kind === 'stem') stemIn(cell).reset(value);
    else if (variable.tail.length === 1 && value !== undefined) stemIn(cell).set(this.partOf(variable.tail[0]), value);
    else stemIn(cell).setPath(this.tailOf(variable), value ?? null);
  }

  /** The name once its tail has been substituted. */
  derivedName(variable: Variable): string {
    if (variable.kind !== 'compound') return variable.name;
    return (
      variable.name +
      (variable.tail.length === 1 ? text(this.partOf(variable.tail[0])) : joinTail(this.tailOf(variable)))
    );
  }

  /** What a symbol in a string stands for, as VALUE and SYMBOL read it; undefined if it is not a symbol. */
  termFor(symbol: string): Literal | Variable | undefined {
    let term = this.numberedElement(symbol) ?? this.terms.get(symbol);
    if (term !== undefined || !isSymbol(symbol)) return term;
    if (this.terms.size >= CACHED_TERMS) this.terms.clear();
    this.terms.set(symbol, (term = symbolTerm(symbol)));
    return term;
  }

  /** DROP (list) */
  dropListed(list: Value): void {
    for (const variable of this.listedIn(list)) this.set(variable, undefined);
  }

  /** Every variable of the current scope that has a value. */
  *entries(): Generator<readonly [string, string]> {
    for (const { name, value, scope } of [...this.cells.values()]) {
      if (scope !== this.scope || value === undefined) continue;
      if (!(value instanceof Stem)) {
        yield [name, text(value)];
        continue;
      }
      if (value.initial !== undefined) yield [name, text(value.initial)];
      for (const [tail, element] of value.entries()) yield [name + tail, text(element)];
    }
  }

  claimed(name: string): Cell {
    const cell = this.cell(name);
    this.claim(cell);
    return cell;
  }

  private claim(cell: Cell): void {
    if (cell.scope === this.scope) return;
    this.restamp(cell, cell.value);
    cell.value = undefined;
  }

  private restamp(cell: Cell, saved: Cell['value'] | typeof EXPOSED): void {
    const index = this.trailLength++;
    this.trailCells[index] = cell;
    this.trailValues[index] = saved;
    this.trailScopes[index] = cell.scope;
    cell.scope = this.scope;
  }

  private tailOf({ tail }: CompoundVariable): Value[] {
    return tail.map((part) => this.partOf(part));
  }

  private partOf(part: TailPart): Value {
    return part.kind === 'literal' ? part.value : (this.get(part) ?? part.name);
  }

  /** A name such as LINE.17 is seldom asked for twice, so only its stem is remembered. */
  private numberedElement(symbol: string): CompoundVariable | undefined {
    let start = symbol.length;
    for (let code; start > 0 && (code = symbol.charCodeAt(start - 1)) >= 48 && code <= 57;) start--;
    if (start === symbol.length || start === 0 || symbol[start - 1] !== '.') return undefined;
    const stem = this.termFor(symbol.slice(0, start));
    if (stem?.kind !== 'stem') return undefined;
    return { kind: 'compound', name: stem.name, tail: [{ kind: 'literal', value: symbol.slice(start) }] };
  }

  private listedIn(list: Value): readonly Variable[] {
    const names = text(list);
    let variables = this.nameLists.get(names);
    if (variables === undefined) {
      variables = (upperCase(names).match(/[^ ]+/g) ?? []).map(listedVariable);
      if (this.nameLists.size >= CACHED_LISTS) this.nameLists.clear();
      this.nameLists.set(names, variables);
    }
    return variables;
  }
}

function listedVariable(name: string): Variable {
  if (!isSymbol(name)) throw new RexxError(20, `${quoted(name)} is not a name`);
  if (isConstant(name)) throw new RexxError(31, quoted(name));
  return variableNamed(name);
}
