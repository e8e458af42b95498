// LET and MAT.
import type { ArrayValue, Typed, TypedOf } from '../analysis/model.js';
import { integerConstant } from '../analysis/types.js';
import { arrayOperations, assignArray, fillArray, fillDiagonal, sharedExtents } from '../runtime/matrices.js';
import type { StatementOf, ValueType } from '../syntax/tree.js';
import type { Body } from './context.js';
import { computeInto, valueAs } from './expressions.js';
import { quote, type Code } from './module.js';
import { assignment, storageName, traced } from './places.js';
import { boundsCode } from './transfers.js';

export function letStatement(body: Body, statement: StatementOf<'let'>): void {
  const targets = statement.targets.map((target) => body.typed(target));
  let value = body.typed(statement.value);
  if (targets.length > 1 && value.kind !== 'number') value = computeInto(body, body.temporary(), value);
  for (const target of targets)
    body.flow.code(assignment(body, target, valueAs(body, value, target.type as ValueType)));
}

/** Computes every element into a new list, so that the operands are intact if there is an exception. */
function elementwise(body: Body, { value, sources, scalars }: ArrayValue & { kind: 'elementwise' }): Code {
  const once = (operand: Typed): Typed => {
    if (!scalars.includes(operand) || integerConstant(operand) !== undefined) return operand;
    return computeInto(
      body,
      body.temporary(),
      operand,
      (operand.isOpen && value.type !== 'string' ? value.type : operand.type) as ValueType,
    );
  };
  let element = value;
  if ('left' in value) element = { ...value, left: once(value.left), right: once(value.right) };
  else if (value.kind === 'intrinsic') element = { ...value, args: value.args.map(once) };
  const [extents, values] = [body.temporary(), body.temporary()];
  const size = `${storageName(sources[0])}.size`;
  body.isHot = true;
  body.flow.code(
    `${extents} = ${body.module.call(sharedExtents, 'm', `[${sources.map(storageName).join(', ')}]`)};`,
    `${values} = new Array(${size});`,
    `for (let each = 0; each < ${size}; each++) ${values}[each] = ${valueAs(body, element, value.type as ValueType)};`,
  );
  return `{ type: ${quote(value.type)}, extents: ${extents}, values: ${values} }`;
}

export function matStatement(body: Body, statement: StatementOf<'mat'>): void {
  const { module, flow, unit } = body;
  const { symbol } = body.typed(statement.target) as TypedOf<'array'>;
  const value = unit.arrayValues.get(statement) as ArrayValue;
  const target = storageName(symbol);
  const store = (operation: (...args: never[]) => void, result: Code): void =>
    flow.code(`${module.call(operation, 'm', target, result, unit.options.base, boundsCode(body, statement.bounds))};`);
  if (!('sources' in value))
    store(value.kind === 'fill' ? fillArray : fillDiagonal, valueAs(body, value.value, symbol.type));
  else if (value.kind === 'elementwise') store(assignArray, elementwise(body, value));
  else
    store(assignArray, module.call(arrayOperations[value.kind], 'm', body.options, ...value.sources.map(storageName)));
  flow.code(traced(body, target, symbol));
}
