import type { VariablePool } from '../../src/kernel/contracts.js';
import { upperCase } from '../../src/storage/characters.js';
import { text } from '../numbers/values.js';
import { isConstant, isSymbol, variableNamed } from '../syntax/symbols.js';
import type { Run } from './run.js';
import type { Stem } from './stem.js';
import { stemIn } from './variables.js';

/** A running program's variables, as commands see them. The tail of a name may hold any characters. */
export class RexxVariablePool implements VariablePool {
  /** Commands mostly work through one stem, element by element. */
  private lastStemName = '.';

  constructor(private readonly run: Run) {}

  isValidName(name: string): boolean {
    const head = name.slice(0, name.indexOf('.') + 1) || name;
    return isSymbol(head) && !isConstant(head) && head === upperCase(head);
  }

  get(name: string): string | undefined {
    const stem = this.stemOfElement(name);
    const value = stem ? stem.get(name.slice(this.lastStemName.length)) : this.run.variables.get(variableNamed(name));
    return value === undefined || value === null ? undefined : text(value);
  }

  set(name: string, value: string): void {
    this.run.admit(value);
    const stem = this.stemOfElement(name);
    if (stem) stem.set(name.slice(this.lastStemName.length), value);
    else this.run.variables.set(variableNamed(name), value);
  }

  drop(name: string): void {
    const stem = this.stemOfElement(name);
    if (stem) stem.setPath([name.slice(this.lastStemName.length)], null);
    else this.run.variables.set(variableNamed(name), undefined);
  }

  entries(): Iterable<readonly [string, string]> {
    return this.run.variables.entries();
  }

  resolve(symbol: string): string {
    const name = upperCase(symbol);
    return isConstant(name) ? name : this.run.variables.derivedName(variableNamed(name));
  }

  /** Undefined unless the name is that of a compound variable. */
  private stemOfElement(name: string): Stem | undefined {
    if (!name.startsWith(this.lastStemName)) {
      const point = name.indexOf('.');
      if (point < 0) return undefined;
      this.lastStemName = name.slice(0, point + 1);
    }
    return name.length > this.lastStemName.length ? stemIn(this.run.variables.claimed(this.lastStemName)) : undefined;
  }
}
