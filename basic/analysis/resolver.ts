// Gives names their meaning and expressions their types.
import { signatures, type ParameterKind, type Signature } from '../functions/signatures.js';
import { parseDecimal, type Dec } from '../numbers/scaled.js';
import { diagnostics, type Complaint } from '../syntax/diagnostics.js';
import type { ArithmeticOperator, Expression, Located, NumericType, Reference, Relation } from '../syntax/tree.js';
import { MAX_RANK } from './declarations.js';
import { lineNumberOf, type Mention, type NameSymbol, type Node, type Typed, type TypedOf } from './model.js';
import type { SymbolTable } from './symbols.js';
import { commonType, isIntegral } from './types.js';

/** Thrown to give up on a statement. */
export class Rejection {
  constructor(
    readonly at: number,
    readonly complaint: Complaint,
  ) {}
}

export type Expectation = 'number' | 'string' | 'value' | 'truth';

const EXPECTED = {
  number: 'A NUMERIC EXPRESSION',
  string: 'A CHARACTER EXPRESSION',
  value: 'A NUMERIC OR CHARACTER EXPRESSION',
  truth: 'A COMPARISON',
};
const KINDS = { scalar: 'A SIMPLE VARIABLE', array: 'AN ARRAY', function: 'A FUNCTION' };
const IMPLICIT_BOUND = 10;

export const expectationOf = (type: Typed['type']): Expectation =>
  type === 'string' || type === 'truth' ? type : 'number';

type Named = Located & { readonly name: string };

export class Resolver {
  readonly typed = new Map<Located, Typed>();
  /** References with an unusual number of subscripts, which are wrong unless the array is redimensioned. */
  readonly rankDoubts: { node: Node; at: number; symbol: NameSymbol }[] = [];
  /** The statement being checked, and the function that it belongs to. */
  node!: Node;
  within?: NameSymbol;

  constructor(
    readonly table: SymbolTable,
    readonly report: (at: number, complaint: Complaint) => void,
  ) {}

  expect(expectation: Expectation, expression: Expression): Typed {
    const typed = this.typed.get(expression) ?? this.resolve(expression);
    const found = expectationOf(typed.type);
    if (expectation === 'value' ? found === 'truth' : found !== expectation) {
      throw new Rejection(expression.at, diagnostics.expected(EXPECTED[expectation]));
    }
    this.typed.set(expression, typed);
    return typed;
  }

  /** Something that can be assigned to. */
  target(expression: Expression): Typed {
    const reference = expression.kind === 'substring' ? expression.of : expression;
    if (reference.kind !== 'reference') throw new Rejection(expression.at, diagnostics.expected('A VARIABLE'));
    if (signatures.has(reference.name) && !this.lookUp(reference.name)) {
      throw new Rejection(reference.at, diagnostics.wrongKind(reference.name, 'AN INTRINSIC FUNCTION', 'A VARIABLE'));
    }
    this.typed.set(reference, this.storage(reference, 'changed'));
    return this.expect('value', expression);
  }

  /** A whole array, which has `rank` dimensions if this is its first appearance. */
  array(named: Named, rank: number, use: Mention['use'] = 'read'): TypedOf<'array'> {
    const symbol = this.symbol(named, 'array', use, rank);
    const typed = { kind: 'array', symbol, type: symbol.type } as const;
    this.typed.set(named, typed);
    return typed;
  }

  lookUp(name: string): NameSymbol | undefined {
    const key = this.table.keyOf(name);
    return this.within?.definition?.parameters.find((parameter) => parameter.key === key) ?? this.table.find(name);
  }

  private symbol({ name, at }: Named, kind: NameSymbol['kind'], use: Mention['use'], rank = 0): NameSymbol {
    let symbol = this.lookUp(name);
    if (rank > MAX_RANK) throw new Rejection(at, diagnostics.tooComplex('SUBSCRIPTS', MAX_RANK));
    if (!symbol) {
      const objection = this.table.objectionTo(name);
      if (objection) this.report(at, objection);
      const extents = new Array<number>(rank).fill(IMPLICIT_BOUND + 1 - this.table.options.base);
      symbol = this.table.add(name, kind, { extents });
    }
    if (symbol.kind !== kind) throw new Rejection(at, diagnostics.wrongKind(name, KINDS[symbol.kind], KINDS[kind]));
    symbol.mentions.push({ line: lineNumberOf(this.node), use });
    return symbol;
  }

  private storage(reference: Reference, use: Mention['use']): Typed {
    if (!reference.args) {
      const symbol = this.symbol(reference, this.isOwnResult(reference) ? 'function' : 'scalar', use);
      return { kind: 'variable', symbol, type: symbol.type };
    }
    const symbol = this.symbol(reference, 'array', use, reference.args.length);
    if (symbol.extents.length !== reference.args.length)
      this.rankDoubts.push({ node: this.node, at: reference.at, symbol });
    return {
      kind: 'element',
      symbol,
      type: symbol.type,
      args: reference.args.map((arg) => this.expect('number', arg)),
    };
  }

  /** Inside a multi-line function, its bare name is the variable that holds its result. */
  private isOwnResult({ name, args }: Reference): boolean {
    return !args && this.node.owner !== undefined && this.within !== undefined && this.lookUp(name) === this.within;
  }

  private resolve(expression: Expression): Typed {
    switch (expression.kind) {
      case 'number':
        return this.constant(parseDecimal(expression.text) as Dec);
      case 'string':
        return { kind: 'string', type: 'string', value: expression.value };
      case 'reference':
        return this.reference(expression);
      case 'wholeArray':
        return this.array(expression, expression.rank, 'changed');
      case 'group': {
        const operand = this.resolve(expression.inner);
        return { kind: 'group', operand, type: operand.type, isOpen: operand.isOpen };
      }
      case 'substring': {
        const of = this.expect('string', expression.of);
        const [from, to] = [expression.from, expression.to].map((bound) => this.expect('number', bound));
        return { kind: 'substring', type: 'string', of, from, to };
      }
      case 'unary': {
        const { operator } = expression;
        if (operator === 'NOT')
          return { kind: 'not', type: 'truth', operand: this.expect('truth', expression.operand) };
        const operand = this.expect('number', expression.operand);
        return { kind: operator === '-' ? 'negate' : 'group', operand, type: operand.type, isOpen: operand.isOpen };
      }
      case 'binary':
        return this.binary(expression);
    }
  }

  constant(value: Dec): Typed {
    return { kind: 'number', value, type: this.table.fractionType, isOpen: true };
  }

  private binary({ operator, left, right }: Expression & { kind: 'binary' }): Typed {
    const both = (expectation: Expectation): { left: Typed; right: Typed } => ({
      left: this.expect(expectation, left),
      right: this.expect(expectation, right),
    });
    if (operator === 'AND' || operator === 'OR') {
      return { kind: operator === 'AND' ? 'and' : 'or', type: 'truth', ...both('truth') };
    }
    if (operator === '&') return { kind: 'concatenate', type: 'string', ...both('string') };
    if (/^[<=>]/.test(operator)) {
      const operands = both(expectationOf(this.expect('value', left).type));
      return { kind: 'compare', type: 'truth', operator: operator as Relation, ...operands };
    }
    const operands = both('number');
    const result = this.resultOf([operands.left, operands.right], operator === '/' || operator === '**');
    return { kind: 'arithmetic', operator: operator as ArithmeticOperator, ...operands, ...result };
  }

  private resultOf(operands: readonly Typed[], isFraction: boolean): { type: NumericType; isOpen: boolean } {
    const type = commonType(operands);
    const isOpen = type === undefined || (type === 'integer' && (isFraction || !operands.every(isIntegral)));
    return { type: isOpen ? this.table.fractionType : type, isOpen };
  }

  private reference(reference: Reference): Typed {
    const known = this.lookUp(reference.name);
    const signature = signatures.get(reference.name);
    if (signature && !known) return this.intrinsic(reference, signature);
    if (!known?.definition || this.isOwnResult(reference)) {
      if (!known) this.rejectUnknownFunction(reference);
      return this.storage(reference, 'read');
    }
    const { parameters } = known.definition;
    const { args = [] } = reference;
    if (args.length !== parameters.length) {
      throw new Rejection(reference.at, diagnostics.wrongCount(reference.name, parameters.length, 'ARGUMENT'));
    }
    const symbol = this.symbol(reference, 'function', 'read');
    this.within?.definition?.calls.add(symbol);
    const values = args.map((arg, index) => this.expect(expectationOf(parameters[index].type), arg));
    return { kind: 'call', symbol, type: symbol.type, args: values };
  }

  /** An undefined FNA(X), or another BASIC's LEFT$(A$,1), is a mistake and not an array that nobody declared. */
  private rejectUnknownFunction({ name, args, at }: Reference): void {
    if (args && /^FN[A-Z]$/.test(name)) throw new Rejection(at, diagnostics.expected(`A DEF OR DIM FOR ${name}`));
    if (args?.some((arg) => arg.kind === 'string' || (arg.kind === 'reference' && arg.name.endsWith('$')))) {
      throw new Rejection(at, diagnostics.expected(`${name} IS NOT AN INTRINSIC FUNCTION. A DEF FOR IT`));
    }
  }

  private intrinsic({ name, args = [], at }: Reference, { parameters, required, repeats, result }: Signature): Typed {
    const most = parameters.length;
    if (args.length < required || (args.length > most && !repeats)) {
      const count = repeats ? `${required} OR MORE` : required === most ? most : `${required} OR ${most}`;
      throw new Rejection(at, diagnostics.wrongCount(name, count, 'ARGUMENT'));
    }
    const kindAt = (index: number): ParameterKind => parameters[Math.min(index, most - 1)];
    const values: Typed[] = [];
    for (const [index, arg] of args.entries()) values.push(this.argument(arg, kindAt(index), name, values[0]));
    const call = { kind: 'intrinsic', name, args: values } as const;
    if (result !== 'same' && result !== 'fraction')
      return { ...call, type: result === 'real' ? this.table.realType : result };
    const operands = values.filter((_, index) => 'xa'.includes(kindAt(index)));
    return { ...call, ...this.resultOf(operands, result === 'fraction') };
  }

  private argument(arg: Expression, kind: ParameterKind, name: string, first: Typed): Typed {
    if (kind === 'x' || kind === 'n') return this.expect('number', arg);
    if (kind === 's' || kind === 'e') return this.expect(kind === 's' ? 'string' : expectationOf(first.type), arg);
    if (arg.kind !== 'reference' || arg.args || (kind !== 't' && arg.name.endsWith('$'))) {
      throw new Rejection(arg.at, diagnostics.expected(`THE NAME OF ${kind === 't' ? 'AN' : 'A NUMERIC'} ARRAY`));
    }
    return this.array(arg, name === 'DOT' || name === 'SRCH' ? 1 : 2);
  }
}
