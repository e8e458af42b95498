// Variables and array elements, as things to read and assign.
import { isReal, type NameSymbol, type Typed, type TypedOf } from '../analysis/model.js';
import { fitText, replaceSubstring, wholeOf } from '../runtime/operations.js';
import { Cell, offsetOf } from '../runtime/storage.js';
import type { Body } from './context.js';
import { quote, type Code } from './module.js';
import { isWhole, numberAs, wholeNumber, wholeTests } from './numbers.js';

/** A scalar's JavaScript variable or `Variable`, an array's `BasicArray`, or a function's result. */
export const storageName = ({ id }: NameSymbol): Code => `v${id}`;
export const dataName = ({ id }: NameSymbol): Code => `d${id}`;
export const functionName = ({ id }: NameSymbol): Code => `f${id}`;

const variablePlace = (body: Body, symbol: NameSymbol): Code =>
  body.context.isBoxed(symbol) ? `${storageName(symbol)}.value` : storageName(symbol);

/** A parameter has the maximum length of its argument. */
export const maxLengthOf = (symbol: NameSymbol): Code =>
  symbol.storage === 'parameter' ? `${storageName(symbol)}.maxLength` : String(symbol.maxLength);

export const newCell = (body: Body, value: Code, type: Typed['type'], maxLength: Code | number): Code =>
  `new ${body.module.ref(Cell)}(${value}, ${quote(type)}, ${maxLength})`;

/** The environment may give a new shape to any array that it can see. */
function extentCodes({ context }: Body, symbol: NameSymbol, rank: number): Code[] | undefined {
  if (!symbol.isReshaped && !context.hasScope) return symbol.extents.map(String);
  const fields = [undefined, ['vectorLength'], ['rows', 'columns']].at(rank);
  return fields?.map((field) => `${storageName(symbol)}.${field}`);
}

/** The element's place in the array's data. The checks are inlined, and only a fraction or a fault calls out. */
export function elementOffset(body: Body, { symbol, args }: TypedOf<'element' | 'call'>): Code {
  const { module } = body;
  const { base } = body.unit.options;
  const extents = extentCodes(body, symbol, args.length);
  const subscripts = args.map((arg) =>
    isWhole(arg) || isReal(arg.type) ? wholeNumber(body, arg) : numberAs(body, arg, 'decimal'),
  );
  return body.sharing(subscripts, (...names) => {
    const rounded = names.map((name) => module.call(wholeOf, name));
    const slow = module.call(offsetOf, 'm', storageName(symbol), base, `[${rounded.join(', ')}]`);
    if (!extents || !body.isHot) return slow;
    const inBounds = names.map((name, index) => `${name} >= ${base} && ${name} ${base ? '<=' : '<'} ${extents[index]}`);
    const indexes = names.map((name) => (base ? `(${name} - 1)` : name));
    const offset = indexes.reduce((outer, index, dimension) => `(${outer} * ${extents[dimension]} + ${index})`);
    return `${[...wholeTests(args, names), ...inBounds].join(' && ')} ? ${offset} : ${slow}`;
  });
}

export function placeOf(body: Body, target: TypedOf<'variable' | 'element' | 'call' | 'array' | 'each'>): Code {
  if (target.kind === 'each') return `${dataName(target.symbol)}[each]`;
  return 'args' in target
    ? `${dataName(target.symbol)}[${elementOffset(body, target)}]`
    : variablePlace(body, target.symbol);
}

export function fitted(body: Body, text: Code, symbol: NameSymbol): Code {
  const maxLength = maxLengthOf(symbol);
  return body.sharing(
    [text],
    (name) => `${name}.length <= ${maxLength} ? ${name} : ${body.module.call(fitText, 'm', name, maxLength)}`,
  );
}

/** Statements that store a value, which is already of the target's type. */
export function assignment(body: Body, target: Typed, value: Code): Code {
  const whole = (target.kind === 'substring' ? target.of : target) as TypedOf<'variable' | 'element'>;
  const { symbol } = whole;
  const steps: Code[] = [];
  let place = variablePlace(body, symbol);
  if (whole.kind === 'element') {
    const offset = body.temporary();
    steps.push(`${offset} = ${elementOffset(body, whole)};`);
    place = `${dataName(symbol)}[${offset}]`;
  }
  const stored =
    target.kind === 'substring'
      ? body.module.call(
          replaceSubstring,
          'm',
          place,
          wholeNumber(body, target.from),
          wholeNumber(body, target.to),
          value,
        )
      : value;
  steps.push(
    `${place} = ${symbol.type === 'string' ? fitted(body, stored, symbol) : stored};`,
    traced(body, place, symbol),
  );
  return steps.join(' ');
}

/** In debug mode, reports a new value to TRACE. */
export const traced = (body: Body, changed: Code, { type }: NameSymbol): Code =>
  body.context.isDebugging ? `m.debugger.assigned(scope, ${changed}, ${quote(type)});` : '';
