// The right side of a MAT assignment.
import { isArrayFunction, signatures } from '../functions/signatures.js';
import { diagnostics } from '../syntax/diagnostics.js';
import type { Expression, Reference, StatementOf } from '../syntax/tree.js';
import type { ArrayValue, NameSymbol, Typed } from './model.js';
import { expectationOf, Rejection, type Resolver } from './resolver.js';

export function resolveArrayValue(statement: StatementOf<'mat'>, resolver: Resolver): ArrayValue {
  const { target, value, bounds } = statement;
  const isIndexing = value.kind === 'reference' && (value.name === 'AIDX' || value.name === 'DIDX');
  const { symbol } = resolver.array(target, isIndexing ? 1 : 2, 'changed');
  const wanted = expectationOf(symbol.type);
  const sources: NameSymbol[] = [];
  const scalars: Typed[] = [];

  function requireType(at: number, type: Typed['type'], expectation = wanted): void {
    if (expectationOf(type) === expectation) return;
    throw new Rejection(at, diagnostics.expected(expectation === 'string' ? 'A CHARACTER ARRAY' : 'A NUMERIC ARRAY'));
  }

  function source(operand: Expression, rank = 2): NameSymbol {
    if (operand.kind !== 'reference' || operand.args) throw new Rejection(operand.at, diagnostics.expected('AN ARRAY'));
    if (signatures.get(operand.name)?.required === 0 && !resolver.lookUp(operand.name)) {
      throw new Rejection(operand.at, diagnostics.expected(`AN ARRAY, OR (${operand.name}) IN PARENTHESES,`));
    }
    sources.push(resolver.array(operand, rank).symbol);
    return sources[sources.length - 1];
  }

  /** Makes the arrays among the operands stand for their elements. A first operand that is new is an array. */
  function spread(operands: readonly Expression[], mayBeScalars: boolean): void {
    for (const [index, operand] of operands.entries()) {
      const isName = operand.kind === 'reference' && !operand.args;
      const kind = isName ? (resolver.lookUp(operand.name)?.kind ?? (index === 0 ? 'array' : 'scalar')) : 'scalar';
      if (kind === 'array' || (operand.kind === 'reference' && !mayBeScalars)) {
        const array = source(operand);
        resolver.typed.set(operand, { kind: 'each', symbol: array, type: array.type });
      } else scalars.push(resolver.expect('value', operand));
    }
    if (sources.length === 0) throw new Rejection(value.at, diagnostics.expected('AN ARRAY'));
  }

  const isWord = (operand: Expression, ...words: string[]): operand is Reference =>
    operand.kind === 'reference' && !operand.args && words.includes(operand.name) && !resolver.lookUp(operand.name);

  function constant({ name, at }: Reference, factor?: Typed): ArrayValue {
    requireType(at, symbol.type, name === 'NUL$' ? 'string' : 'number');
    if (name === 'NUL$') return { kind: 'fill', value: { kind: 'string', type: 'string', value: '' } };
    return { kind: name === 'IDN' ? 'identity' : 'fill', value: factor ?? resolver.constant(name === 'ZER' ? 0 : 1) };
  }

  function resolve(expression: Expression): ArrayValue {
    if (expression.kind === 'group') return { kind: 'fill', value: resolver.expect(wanted, expression) };
    if (expression.kind === 'binary') {
      const { operator, left, right } = expression;
      if (operator === '*' && left.kind === 'group' && isWord(right, 'CON', 'IDN')) {
        return constant(right, resolver.expect('number', left));
      }
      if (operator === '*' && left.kind !== 'group' && right.kind !== 'group') {
        for (const operand of [left, right]) requireType(operand.at, source(operand).type, 'number');
        requireType(target.at, symbol.type, 'number');
        return { kind: 'product', sources };
      }
      spread([left, right], false);
    } else if (expression.kind === 'reference' && expression.args) {
      const { name, args, at } = expression;
      if (isArrayFunction(name)) {
        if (args.length !== 1) throw new Rejection(at, diagnostics.wrongCount(name, 1, 'ARGUMENT'));
        const { type } = source(args[0], isIndexing ? 1 : 2);
        if (!isIndexing) requireType(args[0].at, type);
        if (isIndexing || name === 'INV') requireType(target.at, symbol.type, 'number');
        return { kind: name, sources };
      }
      if (signatures.get(name)?.parameters.some((kind) => kind === 'a' || kind === 't')) {
        throw new Rejection(at, diagnostics.notAllowed(name, 'ON EACH ELEMENT OF AN ARRAY'));
      }
      spread(args, true);
    } else if (isWord(expression, 'ZER', 'CON', 'IDN', 'NUL$')) return constant(expression);
    else if (isWord(expression, 'RND')) sources.push(symbol);
    else spread([value], false);
    return { kind: 'elementwise', value: resolver.expect(wanted, value), sources, scalars };
  }

  const result = resolve(value);
  if (bounds || 'sources' in result) symbol.isReshaped = true;
  return result;
}
