// What names and placeholders mean at one place in a statement.
import { valueTypeOf, type Catalog, type Column } from './catalog.js';
import { SqlError } from './errors.js';
import { quoteName, type Fragment } from './fragments.js';
import type { ValueType } from './values.js';

/** Shared by all the scopes of one statement. */
export class Translation {
  /** For each value that SQLite is to be given, its index in the value list. */
  readonly bound: number[] = [];
  depth = 0;
  private aliases = 0;

  constructor(
    readonly catalog: Catalog,
    private readonly valueTypes: readonly ValueType[],
  ) {}

  placeholder(index: number): Fragment {
    const type = this.valueTypes[index] as ValueType | undefined;
    if (!type) throw new SqlError('valueCount', `There is no value for :${index + 1}`);
    if (!this.bound.includes(index)) this.bound.push(index);
    const sql = `?${this.bound.indexOf(index) + 1}`;
    // A float with no fraction is bound as an integer.
    return { sql: type.kind === 'float' ? `(${sql} * 1.0)` : sql, type };
  }

  newAlias(): string {
    return `t${++this.aliases}`;
  }
}

export interface NamedFragment extends Fragment {
  /** Empty for a computed column that was given no name. */
  readonly name: string;
}

interface Range {
  /** What the user may put before a column's name. */
  readonly qualifiers: readonly string[];
  readonly columns: readonly NamedFragment[];
}

export class Scope {
  private readonly ranges: Range[] = [];

  constructor(
    readonly translation: Translation,
    private readonly outer?: Scope,
  ) {}

  /** Returns the alias that SQLite is to know it by. `storedNames` are SQLite's for the columns, if they differ. */
  add(qualifiers: readonly string[], columns: readonly Column[], storedNames?: readonly string[]): string {
    const alias = this.translation.newAlias();
    const fragments = columns.map((column, index) => ({
      name: column.name,
      sql: `${alias}.${storedNames?.[index] ?? quoteName(column.name)}`,
      type: valueTypeOf(column),
    }));
    this.ranges.push({ qualifiers, columns: fragments });
    return alias;
  }

  /** The columns that `*` or `path.*` stands for. */
  columnsOf(path: readonly string[]): NamedFragment[] {
    const [name, owner] = [path.at(-1), path.at(-2)];
    const wanted = name && this.translation.catalog.nameOf({ owner, name });
    return this.ranges
      .filter(({ qualifiers }) => !wanted || qualifiers.includes(wanted))
      .flatMap(({ columns }) => columns);
  }

  column(path: readonly string[]): NamedFragment {
    const found = this.columnsOf(path.slice(0, -1)).filter(({ name }) => name === path.at(-1));
    if (found.length > 1) throw new SqlError('ambiguousColumn', `Column ${path.join('.')} is in more than one table`);
    if (found.length === 0 && !this.outer) throw new SqlError('noSuchColumn', `Column ${path.join('.')} was not found`);
    return found.at(0) ?? (this.outer as Scope).column(path);
  }
}
