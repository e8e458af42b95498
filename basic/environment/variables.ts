// The variables that immediate statements see: those of the program unit that is stopped, or else the main program's.
import { analyseLines } from '../analysis/analyse.js';
import type { NameSymbol, Unit } from '../analysis/model.js';
import { SymbolTable, type Typing } from '../analysis/symbols.js';
import type { UnitOptions } from '../options.js';
import { Scope } from '../runtime/debugger.js';
import type { Storage } from '../runtime/storage.js';
import { parseRecords } from './workspace.js';

/** A scope's own variables, and those that immediate statements have added to it. */
export class Variables {
  symbols: readonly NameSymbol[];
  typing: Typing;
  options: UnitOptions;

  constructor(readonly scope: Scope) {
    const { symbols, typing, options } = scope.unit;
    this.symbols = symbols.filter(
      ({ key, kind, storage }) => kind !== 'function' && storage !== 'argument' && scope.variables.has(key),
    );
    this.typing = typing;
    this.options = options;
  }

  /** For when no program has run. */
  static empty(options: UnitOptions): Variables {
    return new Variables(new Scope(analyseLines(parseRecords(['1 END']).lines, { options }).units[0]));
  }

  /** Takes over what an immediate statement has declared or used. */
  adopt({ symbols, typing, options }: Unit): void {
    [this.symbols, this.typing, this.options] = [symbols, typing, options];
  }

  find(name: string): NameSymbol | undefined {
    const key = new SymbolTable(this.options, new Set(), this.typing).keyOf(name);
    return this.symbols.find((symbol) => symbol.name === name) ?? this.symbols.find((symbol) => symbol.key === key);
  }

  storageOf(name: string): Storage | undefined {
    return this.scope.variables.get(this.find(name)?.key ?? '');
  }

  belongsToProgram({ key }: NameSymbol): boolean {
    return this.scope.unit.symbols.some((symbol) => symbol.key === key);
  }

  /** Its declared type remains. */
  discard({ key }: NameSymbol): void {
    this.symbols = this.symbols.filter((symbol) => symbol.key !== key);
    this.scope.variables.delete(key);
  }

  drop(symbol: NameSymbol): void {
    this.discard(symbol);
    this.typing = { ...this.typing, byName: new Map([...this.typing.byName].filter(([name]) => name !== symbol.name)) };
  }
}
