// What analysis makes of a program: units of numbered statements, their symbols, and expressions with types.
import type { ArrayFunction } from '../functions/signatures.js';
import type { Dec } from '../numbers/scaled.js';
import type { UnitOptions } from '../options.js';
import type { Finding } from '../syntax/diagnostics.js';
import type { ParsedLine } from '../syntax/parse.js';
import type { ArithmeticOperator, LineReference, Located, Relation, Statement, ValueType } from '../syntax/tree.js';
import type { Typing } from './symbols.js';

/** What storage has to know about a variable or an array. */
export interface Shape {
  readonly type: ValueType;
  /** For strings; otherwise 0. */
  readonly maxLength: number;
  /** The elements along each dimension. Empty for a scalar; an array parameter has a 0 for each dimension. */
  readonly extents: readonly number[];
}

export interface Mention {
  readonly line: number;
  readonly use: 'declared' | 'read' | 'changed';
}

export interface NameSymbol extends Shape {
  /** Unique in the unit. */
  readonly id: number;
  /** As first written. */
  readonly name: string;
  /** The same for `A` and `A#` when they are one variable. */
  readonly key: string;
  readonly kind: 'scalar' | 'array' | 'function';
  /** An `argument` is a parameter of a DEF. */
  readonly storage: 'local' | 'parameter' | 'common' | 'argument';
  readonly mentions: Mention[];
  /** Whether an array's dimensions can differ from `extents` at run time. */
  isReshaped: boolean;
  definition?: FunctionDefinition;
}

export interface FunctionDefinition {
  readonly node: Node;
  readonly parameters: readonly NameSymbol[];
  readonly calls: Set<NameSymbol>;
}

export type Typed = {
  readonly type: ValueType | 'truth';
  /** Made only of constants and integers, so that it can be computed in whichever type its context has. */
  readonly isOpen?: boolean;
} & (
  | { kind: 'number'; value: Dec }
  | { kind: 'string'; value: string }
  /** A function's symbol stands for its result here. `each` is the current element in a MAT statement. */
  | { kind: 'variable' | 'array' | 'each'; symbol: NameSymbol }
  /** For an element, `args` are the subscripts. */
  | { kind: 'element' | 'call'; symbol: NameSymbol; args: readonly Typed[] }
  /** Made by the code generator, for a value in that JavaScript variable. A working one may still have 19 digits. */
  | { kind: 'held'; name: string; isWorking?: boolean }
  | { kind: 'intrinsic'; name: string; args: readonly Typed[] }
  | { kind: 'substring'; of: Typed; from: Typed; to: Typed }
  | { kind: 'group' | 'negate' | 'not'; operand: Typed }
  | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Typed; right: Typed }
  | { kind: 'compare'; operator: Relation; left: Typed; right: Typed }
  | { kind: 'concatenate' | 'and' | 'or'; left: Typed; right: Typed }
);

export type TypedOf<Kind extends Typed['kind']> = Typed & { kind: Kind };

export type ArrayValue =
  | { kind: 'fill' | 'identity'; value: Typed }
  /** `scalars` are the parts of `value` that are computed once, not for each element. */
  | { kind: 'elementwise'; value: Typed; sources: readonly NameSymbol[]; scalars: readonly Typed[] }
  | { kind: ArrayFunction | 'product'; sources: readonly NameSymbol[] };

/** A stretch of statements that can be entered only at its top: a loop body, a function body, a THEN, ELSE or CASE. */
export interface Region {
  readonly block: Block;
  readonly parent?: Region;
}

export interface Block {
  readonly opener: Node;
  /** Its ELSE, or its CASE statements. */
  readonly arms: Node[];
  closer?: Node;
}

/** A statement in its place. An IF on one line is spread out as if it were a block. */
export interface Node {
  readonly index: number;
  readonly statement: Statement;
  readonly line: ParsedLine;
  /** Supplied by analysis: the ELSE and END IF of a one-line IF, or a missing END. */
  readonly isImplied: boolean;
  region?: Region;
  /** The block that it opens, divides or closes; for EXIT IF, the one that it leaves. */
  block?: Block;
  /** The multi-line function that it is in. */
  owner?: Block;
  /** Running it raises exception -10006. */
  isFaulty: boolean;
}

export interface Unit {
  /** Absent for the main program. */
  readonly name?: string;
  readonly nodes: readonly Node[];
  readonly options: UnitOptions;
  readonly typing: Typing;
  readonly symbols: readonly NameSymbol[];
  readonly parameters: readonly NameSymbol[];
  readonly common: readonly NameSymbol[];
  /** The resolved form of each expression, target and array name in the statements. */
  readonly typed: ReadonlyMap<Located, Typed>;
  readonly arrayValues: ReadonlyMap<Located, ArrayValue>;
  /** The statement that each reference leads to, or the exception that following it raises. */
  readonly targets: ReadonlyMap<LineReference, Node | number>;
  /** For cross-references: the lines that mention each line number or label, and that call each subprogram. */
  readonly lineMentions: ReadonlyMap<number | string, readonly number[]>;
  readonly calls: ReadonlyMap<string, readonly number[]>;
}

export interface Program {
  readonly lines: readonly ParsedLine[];
  readonly units: readonly Unit[];
  /** In order of line, whatever their level. */
  readonly findings: readonly Finding[];
}

export const isReal = (type: Typed['type']): type is 'single' | 'double' => type === 'single' || type === 'double';

export const lineNumberOf = (node: Node): number => node.line.source.number;
