// What the grammar builds. Names are in upper case, and `at` is an offset into the text of the line.

export interface Located {
  readonly at: number;
}

export type Relation = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '**';

/** A variable, an element or a function call: only the declarations can tell which. */
export interface Reference extends Located {
  readonly kind: 'reference';
  readonly name: string;
  readonly args?: readonly Expression[];
}

/** `A(,)` in CALL and SUB. */
export interface WholeArray extends Located {
  readonly kind: 'wholeArray';
  readonly name: string;
  readonly rank: number;
}

export type Expression =
  | Reference
  | WholeArray
  | (Located &
      (
        | { kind: 'number'; text: string }
        | { kind: 'string'; value: string }
        | { kind: 'group'; inner: Expression }
        | { kind: 'substring'; of: Expression; from: Expression; to: Expression }
        | { kind: 'unary'; operator: '+' | '-' | 'NOT'; operand: Expression }
        | {
            kind: 'binary';
            operator: ArithmeticOperator | Relation | '&' | 'AND' | 'OR';
            left: Expression;
            right: Expression;
          }
      ));

/** A line number or a label. Its `at` lets RENUMBER find it. */
export interface LineReference extends Located {
  readonly kind: 'line';
  readonly to: number | string;
}

export type NumericType = 'integer' | 'decimal' | 'single' | 'double';
export type ValueType = NumericType | 'string';

export interface Declarator extends Located {
  readonly name: string;
  readonly bounds?: readonly number[];
  readonly maxLength?: number;
}

export interface ArrayItem extends Located {
  readonly kind: 'array';
  readonly name: string;
  readonly bounds?: readonly Expression[];
}

export type ListItem =
  | Expression
  | ArrayItem
  | (Located & ({ kind: 'separator'; mark: ',' | ';' } | { kind: 'tab'; column: Expression } | { kind: 'newPage' }));

export type ClauseName = 'CONV' | 'DUPKEY' | 'DUPREC' | 'ENDPAGE' | 'EOF' | 'IOERR' | 'NOKEY' | 'NOREC' | 'SOFLOW';
export type ConditionName = 'ATTN' | 'CONV' | 'ENDPAGE' | 'ERROR' | 'OFLOW' | 'SKEY' | 'SOFLOW' | 'UFLOW' | 'ZDIV';

export interface ErrorClause extends Located {
  readonly name: ClauseName | 'EXIT';
  readonly target: LineReference;
}

export interface PositionClause {
  readonly by: 'BEGIN' | 'END' | 'RECORD' | 'KEY' | 'SEARCH';
  readonly orAfter?: boolean;
  readonly value?: Expression;
}

/** What stands between an input/output statement's keyword and its colon. */
export interface Heading {
  readonly file?: Expression;
  readonly using?: Expression | LineReference;
  readonly font?: Expression;
  readonly prompt?: Expression;
  readonly fields?: Expression | ArrayItem;
  readonly position?: PositionClause;
}

export type InputVerb = 'INPUT' | 'LINE INPUT' | 'READ' | 'REREAD' | 'GET';
export type OutputVerb = 'PRINT' | 'PUT' | 'WRITE' | 'REWRITE';
export type ControlVerb = 'CLOSE' | 'DELETE' | 'RESET' | 'SCRATCH';

interface Transfer<Kind, Verb> {
  kind: Kind;
  verb: Verb;
  heading: Heading;
  items: readonly ListItem[];
  skipsRest?: boolean;
  clauses: readonly ErrorClause[];
}

export interface OpenAttributes {
  readonly access?: 'INPUT' | 'OUTPUT' | 'OUTIN';
  readonly type?: 'DISPLAY' | 'INTERNAL' | 'NATIVE';
  readonly organization?: 'SEQUENTIAL' | 'STREAM' | 'RELATIVE' | 'KEYED';
  readonly pointer?: 'BEGIN' | 'END';
  readonly records?: 'FIXED' | 'VARIABLE';
}

export type FieldCode = 'C' | 'V' | 'N' | 'G' | 'NC' | 'ZD' | 'PD' | 'B' | 'S' | 'L' | 'ND' | 'NI' | 'PIC';

export interface DataForm {
  readonly kind: 'field';
  readonly code: FieldCode;
  readonly width?: number;
  readonly places?: number;
  readonly picture?: string;
}

/** `count` is a field's replication factor, or the operand of X, POS or SKIP. */
export type FormItem<Count = Expression> = { readonly count?: Count } & (
  DataForm | { kind: 'literal'; text: string } | { kind: 'X' | 'POS' | 'SKIP' | 'PAGE' }
);

export interface LoopTest {
  readonly isUntil: boolean;
  readonly condition: Expression;
}

export interface Selector {
  readonly relation: Relation;
  readonly value: Expression;
  /** Makes it a range. */
  readonly upTo?: Expression;
}

export interface OptionSetting extends Located {
  readonly name: 'base' | 'collate' | 'arithmetic' | 'precision' | 'invert' | 'zone' | 'places' | 'flag' | 'fips';
  readonly value: string | number | boolean;
}

export type MarginSide = 'left' | 'right' | 'top' | 'bottom';

export type Statement = Located &
  (
    | { kind: 'remark' | 'faulty' | 'else' | 'endIf' | 'endSelect' | 'fnEnd' | 'endSub' | 'subExit' }
    | { kind: 'return' | 'retry' | 'continue' | 'randomize' | 'break' }
    | { kind: 'dim' | 'common'; items: readonly Declarator[] }
    | {
        kind: 'typing';
        keyword: 'INTEGER' | 'DECIMAL' | 'REAL' | 'SINGLE' | 'DOUBLE' | 'DEFSNG' | 'DEFDBL';
        names: readonly Declarator[];
        letters: string;
      }
    | { kind: 'option'; settings: readonly OptionSetting[] }
    | { kind: 'let'; targets: readonly Expression[]; value: Expression; hasKeyword: boolean }
    | { kind: 'mat'; target: Reference; value: Expression; bounds?: readonly Expression[] }
    | { kind: 'goto' | 'gosub'; target: LineReference }
    | {
        kind: 'onIndex';
        index: Expression;
        isGosub: boolean;
        targets: readonly LineReference[];
        none?: LineReference;
        otherwise?: readonly Statement[];
      }
    | { kind: 'onCondition'; condition: ConditionName; action: 'IGNORE' | 'SYSTEM' | LineReference }
    /** Without `then`, it opens a block. */
    | { kind: 'if'; condition: Expression; then?: readonly Statement[]; otherwise?: readonly Statement[] }
    | { kind: 'do' | 'loop'; test?: LoopTest }
    | { kind: 'exitIf'; condition: Expression }
    | { kind: 'for'; variable: Reference; from: Expression; to: Expression; step?: Expression }
    | { kind: 'next'; variable: Reference }
    | { kind: 'select' | 'cause'; value: Expression }
    /** CASE ELSE has no selectors. */
    | { kind: 'case'; selectors: readonly Selector[] }
    | { kind: 'end' | 'stop' | 'pause'; value?: Expression }
    | { kind: 'def'; name: Declarator; parameters: readonly Declarator[]; value?: Expression }
    | { kind: 'sub'; name: string; parameters: readonly (Reference | WholeArray)[] }
    | { kind: 'call'; name: string; args: readonly Expression[] }
    | { kind: 'chain'; program: Expression; keepsFiles: boolean; names: readonly Reference[] }
    | { kind: 'use'; names: readonly Reference[] }
    | { kind: 'data' | 'image'; text: string }
    | { kind: 'form'; items: readonly FormItem[] }
    | { kind: 'restore'; target?: LineReference }
    | { kind: 'exit'; clauses: readonly ErrorClause[] }
    | { kind: 'debug' | 'trace'; isOn: boolean; file?: Expression }
    | { kind: 'margin'; file?: Expression; sides: Partial<Record<MarginSide, Expression>> }
    | {
        kind: 'open';
        file: Expression;
        name: Expression;
        attributes: OpenAttributes;
        length?: Expression;
        clauses: readonly ErrorClause[];
      }
    | Transfer<'input', InputVerb>
    | Transfer<'output', OutputVerb>
    | Transfer<'control', ControlVerb>
  );

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };
