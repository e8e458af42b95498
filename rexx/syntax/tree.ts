// What the grammar makes of one clause. Names are in upper case, and the name of a stem includes its period.
import type { RexxError } from '../errors.js';

export interface Literal {
  readonly kind: 'literal';
  readonly value: string;
}

export interface SimpleVariable {
  readonly kind: 'simple';
  readonly name: string;
}

export type TailPart = Literal | SimpleVariable;

export interface CompoundVariable {
  readonly kind: 'compound';
  readonly name: string;
  readonly tail: readonly TailPart[];
}

export type Variable = SimpleVariable | CompoundVariable | { readonly kind: 'stem'; readonly name: string };

export interface Invocation {
  readonly kind: 'invocation';
  readonly name: string;
  /** A name in quotes is never that of a label. */
  readonly isQuoted: boolean;
  /** Null for one that is omitted. The last is never null. */
  readonly args: readonly (Expression | null)[];
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '//' | '**';
export type Relation = '=' | '\\=' | '<' | '<=' | '>' | '>=';
export type StrictRelation = '==' | '\\==' | '<<' | '<<=' | '>>' | '>>=';
export type BinaryOperator = ArithmeticOperator | Relation | StrictRelation | '||' | ' ' | '&' | '|' | '&&';

export interface Binary {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** Raises its error if it is ever reached. */
export interface Invalid {
  readonly kind: 'invalid';
  readonly error: RexxError;
}

export type Expression =
  | Literal
  | Variable
  | Invocation
  | Binary
  | Invalid
  | { readonly kind: 'prefix'; readonly operator: '+' | '-' | '\\'; readonly operand: Expression }
  /** A literal that has been lifted out of an interpreted string, so that similar strings share their code. */
  | { readonly kind: 'lifted'; readonly index: number };

export type Pattern =
  | { readonly kind: 'search'; readonly text: Expression }
  | { readonly kind: 'position'; readonly direction: '=' | '+' | '-'; readonly column: Expression };

export type Target = Variable | { readonly kind: 'placeholder' };
export type Template = readonly (Target | Pattern)[];

export interface Parse {
  readonly kind: 'parse';
  readonly source: 'ARG' | 'PULL' | 'EXTERNAL' | 'LINEIN' | 'NUMERIC' | 'SOURCE' | 'VERSION' | Expression;
  readonly fold: 'UPPER' | 'LOWER' | null;
  readonly isCaseless: boolean;
  readonly templates: readonly Template[];
}

/** In DROP and EXPOSE. A variable in parentheses holds a list of further names. */
export interface NameListItem {
  readonly variable: Variable;
  readonly isIndirect: boolean;
}

export interface Procedure {
  readonly kind: 'procedure';
  readonly exposed: readonly NameListItem[];
}

export interface Connection {
  readonly channel: 'INPUT' | 'OUTPUT' | 'ERROR';
  readonly type: 'NORMAL' | 'STEM' | 'STREAM' | 'FIFO' | 'LIFO';
  readonly appends: boolean;
  /** The name of the stem, stream or queue. */
  readonly name: Expression;
}

export interface Address {
  readonly kind: 'address';
  /** Null swaps the two latest environments. */
  readonly environment: Expression | null;
  readonly command: Expression | null;
  readonly connections: readonly Connection[] | null;
}

export type ConditionName = 'ERROR' | 'FAILURE' | 'HALT' | 'NOTREADY' | 'NOVALUE' | 'SYNTAX' | 'LOSTDIGITS';

export interface Trap {
  readonly method: 'CALL' | 'SIGNAL';
  readonly label: string;
}

export interface Repetition {
  readonly kind: 'do';
  readonly control: { readonly variable: Variable; readonly start: Expression } | null;
  /** In the order written, which is the order of evaluation. `DO 3` is a FOR with no control variable. */
  readonly limits: readonly { readonly keyword: 'TO' | 'BY' | 'FOR'; readonly value: Expression }[];
  readonly test: { readonly keyword: 'WHILE' | 'UNTIL'; readonly condition: Expression } | null;
  readonly repeats: boolean;
}

/** One that is a statement by itself. */
export type SimpleInstruction =
  | Address
  | Parse
  | Procedure
  | Invalid
  | { readonly kind: 'assignment'; readonly target: Variable; readonly value: Expression }
  | { readonly kind: 'call'; readonly invocation: Invocation }
  | { readonly kind: 'drop' | 'upper'; readonly names: readonly NameListItem[] }
  | { readonly kind: 'exit' | 'return'; readonly value: Expression | null }
  | { readonly kind: 'leave' | 'iterate'; readonly symbol: string | null }
  | { readonly kind: 'label'; readonly name: string }
  | { readonly kind: 'nop' }
  | { readonly kind: 'numeric'; readonly setting: 'DIGITS' | 'FUZZ' | 'FORM'; readonly value: Expression | null }
  | { readonly kind: 'trap'; readonly condition: ConditionName; readonly trap: Trap | null }
  | {
      readonly kind: 'command' | 'interpret' | 'options' | 'push' | 'queue' | 'say' | 'signal' | 'trace';
      readonly value: Expression;
    };

export type Instruction =
  | SimpleInstruction
  | Repetition
  | { readonly kind: 'condition'; readonly value: Expression }
  | { readonly kind: 'select' }
  | { readonly kind: 'end'; readonly symbol: string | null };
