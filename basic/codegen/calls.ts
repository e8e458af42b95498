// CALL and CHAIN.
import type { NameSymbol, Node, Typed, TypedOf } from '../analysis/model.js';
import { MAX_STRING_LENGTH } from '../options.js';
import type { CallSite } from '../runtime/linker.js';
import { chain } from '../runtime/statements.js';
import { ElementCell } from '../runtime/storage.js';
import type { Reference, StatementOf, ValueType } from '../syntax/tree.js';
import type { Body } from './context.js';
import { textOf, valueAs } from './expressions.js';
import { quote, type Code } from './module.js';
import { elementOffset, newCell, storageName } from './places.js';

const isShareable = (body: Body, symbol: NameSymbol): boolean =>
  symbol.kind === 'array' || body.context.isBoxed(symbol);

/** An array, or a `Variable` that holds a scalar's value. */
const storageOf = (body: Body, symbol: NameSymbol): Code =>
  isShareable(body, symbol) ? storageName(symbol) : newCell(body, storageName(symbol), symbol.type, symbol.maxLength);

/**
 * A local variable is lent in a cell and copied back afterwards. Nothing else can see it meanwhile, so that is as good
 * as passing it by reference, and it can stay in a register for the rest of the unit.
 */
export function call(body: Body, node: Node, { name, args }: StatementOf<'call'>): void {
  const { module, flow, context } = body;
  const lent = new Map<NameSymbol, Code>();
  const pass = (arg: Typed): Code => {
    if (arg.kind === 'element')
      return `new ${module.ref(ElementCell)}(${storageName(arg.symbol)}, ${elementOffset(body, arg)})`;
    if (arg.kind !== 'variable' && arg.kind !== 'array') {
      return newCell(
        body,
        valueAs(body, arg, arg.type as ValueType),
        arg.type,
        arg.type === 'string' ? MAX_STRING_LENGTH : 0,
      );
    }
    if (isShareable(body, arg.symbol)) return storageName(arg.symbol);
    const known = lent.get(arg.symbol);
    if (known) return known;
    const cell = body.temporary();
    lent.set(arg.symbol, cell);
    return `${cell} = ${storageOf(body, arg.symbol)}`;
  };
  const values = args.map((arg) => body.typed(arg));
  const site: CallSite = {
    name,
    args: args.map((arg, index) => ({
      type: values[index].type as ValueType,
      rank: arg.kind === 'wholeArray' ? arg.rank : 0,
      isOpen: values[index].isOpen === true,
    })),
  };
  const entry = `(${module.cache()} ??= m.linker.link(${module.ref(context.program)}, ${module.ref(site)}))`;
  flow.code(`${body.invoke(`${entry}(${values.map(pass).join(', ')})`)};`);
  for (const [symbol, cell] of lent) flow.code(`${storageName(symbol)} = ${cell}.value;`);
  if (context.isDebugging) flow.code(`m.debugger.returned(scope, ${module.ref(body.unit)}, ${node.index});`);
}

const symbolNamedBy = (body: Body, reference: Reference): NameSymbol =>
  (body.typed(reference) as TypedOf<'variable'>).symbol;

export function chainStatement(body: Body, { program, keepsFiles, names }: StatementOf<'chain'>): void {
  const passed = names.map(
    (reference) => `[${quote(reference.name)}, ${storageOf(body, symbolNamedBy(body, reference))}]`,
  );
  body.flow.code(
    `${body.module.call(chain, 'm', textOf(body, body.typed(program)), String(keepsFiles), `[${passed.join(', ')}]`)};`,
  );
}
