// A program unit's names: their types, and what each stands for.
import type { UnitOptions } from '../options.js';
import { diagnostics, type Complaint } from '../syntax/diagnostics.js';
import type { NumericType, ValueType } from '../syntax/tree.js';
import type { NameSymbol } from './model.js';

const MAX_NAME_LENGTH = 40;

/** What the typing statements say. */
export interface Typing {
  readonly byName: Map<string, NumericType>;
  readonly byLetter: Map<string, NumericType>;
  otherwise?: NumericType;
}

export type SymbolDetails = Partial<Pick<NameSymbol, 'storage' | 'maxLength' | 'extents'>>;

export class SymbolTable {
  readonly all: NameSymbol[] = [];
  readonly typing: Typing;
  private readonly byKey = new Map<string, NameSymbol>();

  constructor(
    readonly options: UnitOptions,
    private readonly reserved: ReadonlySet<string>,
    inherited?: Typing,
  ) {
    this.typing = { ...inherited, byName: new Map(inherited?.byName), byLetter: new Map(inherited?.byLetter) };
  }

  /** The type that REAL alone means. */
  get realType(): NumericType {
    return this.options.precision === 'LPREC' ? 'double' : 'single';
  }

  /** The type of untyped names, of constants, and of a quotient of integers. */
  get fractionType(): NumericType {
    return this.options.arithmetic === 'NATIVE' ? this.realType : 'decimal';
  }

  /** The type that a name's last character gives it, if any. */
  suffixType(name: string): ValueType | undefined {
    if (name.endsWith('$')) return 'string';
    if (name.endsWith('%')) return 'integer';
    if (name.endsWith('#')) return this.options.arithmetic === 'NATIVE' ? 'double' : 'decimal';
    return undefined;
  }

  typeOf(name: string): ValueType {
    const { byName, byLetter, otherwise } = this.typing;
    return this.suffixType(name) ?? byName.get(name) ?? byLetter.get(name[0]) ?? otherwise ?? this.fractionType;
  }

  keyOf(name: string): string {
    return `${name.replace(/[%#]$/, '')} ${this.typeOf(name)}`;
  }

  find(name: string): NameSymbol | undefined {
    return this.byKey.get(this.keyOf(name));
  }

  /** What is wrong with using the word as a name, if anything. */
  objectionTo(name: string, maxLength = MAX_NAME_LENGTH): Complaint | undefined {
    if (this.reserved.has(name)) return diagnostics.reservedWord(name);
    return name.length > maxLength ? diagnostics.nameTooLong(name, maxLength) : undefined;
  }

  /** A DEF's parameter is not entered under its name, since only that function can see it. */
  add(name: string, kind: NameSymbol['kind'], details: SymbolDetails = {}): NameSymbol {
    const { storage = 'local', extents = [] } = details;
    const type = this.typeOf(name);
    const maxLength = type === 'string' ? (details.maxLength ?? this.options.stringLength) : 0;
    const isReshaped = storage !== 'local';
    return this.adopt({ name, key: this.keyOf(name), kind, type, maxLength, extents, storage, isReshaped });
  }

  adopt(description: Omit<NameSymbol, 'id' | 'mentions'>): NameSymbol {
    const symbol = { ...description, id: this.all.length, mentions: [] };
    this.all.push(symbol);
    if (symbol.storage !== 'argument') this.byKey.set(symbol.key, symbol);
    return symbol;
  }
}
