// The SQL that CALL SQL takes. Names are in upper case unless they were in double quotes.

export interface TableName {
  readonly owner?: string;
  readonly name: string;
}

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/';

export type Expression =
  | { kind: 'number' | 'string'; text: string }
  | { kind: 'null' | 'user' }
  /** `:1` has the index 0. */
  | { kind: 'placeholder'; index: number }
  /** The column's name comes last, after any owner and table. */
  | { kind: 'column'; path: string[] }
  /** COUNT(*) has no arguments. */
  | { kind: 'call'; name: string; isDistinct: boolean; args: Expression[] }
  | { kind: 'case'; arms: { when: Expression; then: Expression }[]; otherwise: Expression | null }
  | { kind: 'subquery' | 'exists'; query: Query }
  | { kind: 'negate' | 'not' | 'isNull'; operand: Expression }
  | { kind: 'arithmetic'; operator: Arithmetic; left: Expression; right: Expression }
  | { kind: 'concatenate' | 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'compare'; operator: Comparison; left: Expression; right: Expression }
  | { kind: 'any' | 'all'; operator: Comparison; left: Expression; query: Query }
  | { kind: 'between' | 'in'; left: Expression; values: Expression[] }
  | { kind: 'like'; left: Expression; pattern: Expression; escape: Expression | null };

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind };

export type SelectItem = { value: Expression; alias: string | null } | { allOf: string[] };

export interface Source {
  readonly from: TableName | Query;
  readonly alias: string | null;
  readonly join: ',' | 'JOIN' | 'LEFT JOIN';
  readonly on?: Expression;
}

export interface Select {
  readonly isDistinct: boolean;
  readonly items: SelectItem[];
  readonly sources: Source[];
  readonly where: Expression | null;
  readonly groups: Expression[] | null;
  readonly having: Expression | null;
}

export interface Query {
  readonly selects: Select[];
  /** What comes between them: UNION, UNION ALL, EXCEPT or INTERSECT. */
  readonly connectives: string[];
  readonly order: { key: Expression; isDescending: boolean }[] | null;
  readonly limit: string | null;
}

export interface ColumnDefinition {
  readonly name: string;
  readonly type: 'SMALLINT' | 'INTEGER' | 'BIGINT' | 'DECIMAL' | 'FLOAT' | 'CHAR' | 'VARCHAR';
  readonly sizes: number[];
  readonly rules: ('NOT NULL' | 'UNIQUE' | 'PRIMARY KEY' | { default: Expression })[];
}

export interface KeyDefinition {
  readonly key: 'UNIQUE' | 'PRIMARY KEY';
  readonly columns: string[];
}

export type Change =
  | { kind: 'insert'; table: TableName; columns: string[] | null; values: Expression[][] | Query }
  | {
      kind: 'update' | 'delete';
      table: TableName;
      alias: string | null;
      assignments: { column: string; value: Expression }[];
      where: Expression | null;
    };

export type Definition =
  | { kind: 'createTable'; table: TableName; parts: (ColumnDefinition | KeyDefinition)[] }
  | { kind: 'addColumn'; table: TableName; column: ColumnDefinition }
  | { kind: 'createView'; table: TableName; columns: string[] | null; query: Query }
  | { kind: 'createIndex'; index: TableName; table: TableName; isUnique: boolean; columns: string[] }
  | { kind: 'createSynonym'; synonym: string; table: TableName }
  | { kind: 'drop'; what: 'TABLE' | 'VIEW' | 'INDEX' | 'SYNONYM'; table: TableName }
  | { kind: 'lock'; table: TableName }
  | { kind: 'statistics' };

export type Statement =
  | { kind: 'select'; query: Query }
  | Change
  | Definition
  | { kind: 'commit' | 'rollback' }
  | { kind: 'setNull'; value: string }
  /** GRANT and its like, which manage things that are not here. */
  | { kind: 'administration'; verb: string };
