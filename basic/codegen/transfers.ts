// The input/output statements.
import type { Node, Typed, TypedOf, Unit } from '../analysis/model.js';
import { integerConstant } from '../analysis/types.js';
import { layoutIn } from '../formats/form.js';
import { parseImage } from '../formats/image.js';
import { dataItemOf, DataReader, type DataItem } from '../io/data.js';
import { readArray, writeArray } from '../io/lists.js';
import { InputFields, PrintFields } from '../io/screen-fields.js';
import { startInput, startPrint, startWrite } from '../io/statements.js';
import { MAX_STRING_LENGTH } from '../options.js';
import { extentsFor } from '../runtime/storage.js';
import { splitData, type DataList } from '../syntax/data-list.js';
import type { ErrorClause, Expression, FormItem, Heading, ListItem, StatementOf } from '../syntax/tree.js';
import type { Body } from './context.js';
import { datum, textOf } from './expressions.js';
import { quote, type Code } from './module.js';
import { wholeNumber } from './numbers.js';
import { assignment, maxLengthOf, storageName, traced } from './places.js';

export const optionalWhole = (body: Body, expression: Expression | undefined, otherwise: Code = 'undefined'): Code =>
  expression ? wholeNumber(body, body.typed(expression)) : otherwise;

export const boundsCode = (body: Body, bounds: readonly Expression[] | undefined): Code =>
  bounds ? `[${bounds.map((bound) => optionalWhole(body, bound)).join(', ')}]` : 'undefined';

const arrayOf = (body: Body, item: ListItem): TypedOf<'array'> => body.typed(item) as TypedOf<'array'>;

/** Runs `emit` with the statement's error clauses in force. */
export function withClauses(body: Body, clauses: readonly ErrorClause[], emit: () => void): void {
  if (clauses.length === 0) return emit();
  const exit = clauses[0].name === 'EXIT' ? (body.unit.targets.get(clauses[0].target) as Node | number) : undefined;
  if (typeof exit === 'number' || exit?.isFaulty)
    return body.flow.code(`m.fail(${typeof exit === 'number' ? exit : -10006});`);
  const given = exit ? (exit.statement as StatementOf<'exit'>).clauses : clauses;
  const table = Object.fromEntries(given.map(({ name, target }) => [name, body.context.handlerLabel(target)]));
  body.flow.code(`m.clauses = ${body.module.ref(table)};`);
  emit();
  body.flow.code('m.clauses = undefined;');
}

function formCode(body: Body, items: readonly FormItem[]): Code {
  const { module } = body;
  const fixed = items.map((item) => ({ ...item, count: item.count && integerConstant(body.typed(item.count)) }));
  const isComputed = (index: number): boolean => items[index].count !== undefined && fixed[index].count === undefined;
  if (!items.some((_, index) => isComputed(index))) return module.ref({ kind: 'form', items: fixed });
  const steps = fixed.map((item, index) =>
    isComputed(index)
      ? `{ ...${module.ref(item)}, count: () => ${optionalWhole(body, items[index].count)} }`
      : module.ref(item),
  );
  return `{ kind: 'form', items: [${steps.join(', ')}] }`;
}

function layoutCode(body: Body, { using }: Heading): Code {
  if (!using) return 'undefined';
  if (using.kind !== 'line') return body.module.call(layoutIn, 'm', textOf(body, body.typed(using)));
  const target = body.unit.targets.get(using) as Node | number;
  if (typeof target === 'number' || target.isFaulty) return `m.fail(${typeof target === 'number' ? target : -10006})`;
  const { statement } = target;
  if (statement.kind === 'form') return formCode(body, statement.items);
  return body.module.ref(parseImage((statement as StatementOf<'image'>).text.trimEnd()));
}

function positionCode(body: Body, { position }: Heading): Code {
  if (!position?.value) return position ? body.module.ref(position) : 'undefined';
  const value =
    position.by === 'RECORD' ? optionalWhole(body, position.value) : textOf(body, body.typed(position.value));
  return `{ by: ${quote(position.by)}, value: ${value}, orAfter: ${position.orAfter === true} }`;
}

function fieldsCode(body: Body, fields: NonNullable<Heading['fields']>): Code {
  return fields.kind === 'array' ? storageName(arrayOf(body, fields).symbol) : textOf(body, body.typed(fields));
}

/** A filter hands on its records as soon as the statement that made them is over. */
function yieldRecords(body: Body): void {
  if (body.module.mode === 'filter')
    body.flow.code('if (m.terminal.records.length > 0) yield* m.terminal.takeRecords();');
}

export function output(body: Body, { verb, heading, items }: StatementOf<'output'>): void {
  const { module, flow } = body;
  const list = body.temporary();
  const file = optionalWhole(body, heading.file, '0');
  if (heading.fields)
    flow.code(
      `${list} = new ${module.ref(PrintFields)}(m, ${file}, ${fieldsCode(body, heading.fields)}, ${body.options});`,
    );
  else if (verb === 'PRINT')
    flow.code(
      `${list} = ${module.call(startPrint, 'm', body.options, file, layoutCode(body, heading), optionalWhole(body, heading.font))};`,
    );
  else
    flow.code(
      `${list} = ${module.call(startWrite, 'm', quote(verb), file, layoutCode(body, heading), positionCode(body, heading))};`,
    );

  items.forEach((item, index) => {
    if (item.kind === 'separator') {
      if (verb === 'PRINT' && items[index - 1]?.kind !== 'array') flow.code(`${list}.separator(${quote(item.mark)});`);
    } else if (item.kind === 'tab') flow.code(`${list}.tab(${optionalWhole(body, item.column)});`);
    else if (item.kind === 'newPage') flow.code(`${list}.newPage();`);
    else if (item.kind === 'array') {
      const after = items.at(index + 1);
      const mark = after?.kind === 'separator' ? quote(after.mark) : 'undefined';
      flow.code(`${module.call(writeArray, list, storageName(arrayOf(body, item).symbol), mark)};`);
    } else flow.code(`${list}.value(${datum(body, body.typed(item))}, ${body.typed(item).type === 'integer'});`);
  });
  flow.code(`${list}.finish();`);
  yieldRecords(body);
}

function slotCode(body: Body, target: Typed): Code {
  if (target.kind === 'substring') return body.module.ref({ type: 'string', maxLength: MAX_STRING_LENGTH });
  const { symbol } = target as TypedOf<'variable' | 'element' | 'array'>;
  return maxLengthOf(symbol) === String(symbol.maxLength) ? body.module.ref(symbol) : storageName(symbol);
}

/** A new group starts at each array that is redimensioned, since its size may depend on what has just been read. */
function groupsOf(items: readonly ListItem[]): ListItem[][] {
  const groups: ListItem[][] = [];
  for (const item of items) {
    if (groups.length === 0 || (item.kind === 'array' && item.bounds)) groups.push([]);
    groups[groups.length - 1].push(item);
  }
  return groups;
}

function collect(body: Body, list: Code, group: readonly ListItem[], isLast: boolean): void {
  const slots = group.map((item) => {
    const count = item.kind === 'array' ? `${storageName(arrayOf(body, item).symbol)}.size` : '1';
    return `[${slotCode(body, body.typed(item))}, ${count}]`;
  });
  const dialogue = `${list}.collect([${slots.join(', ')}], ${isLast})`;
  body.flow.code(
    `if (${list}.collect) ${body.module.mode === 'filter' ? `yield* ${dialogue}` : `m.terminal.converse(${dialogue})`};`,
  );
}

function inputSource(body: Body, { verb, heading }: StatementOf<'input'>): Code {
  const { module } = body;
  if (verb === 'READ' && !heading.file) return `(m.status.count = 0, ${dataReader(body)})`;
  const file = optionalWhole(body, heading.file, '0');
  if (heading.fields) return `new ${module.ref(InputFields)}(m, ${file}, ${fieldsCode(body, heading.fields)})`;
  const prompt = heading.prompt ? textOf(body, body.typed(heading.prompt)) : 'undefined';
  return module.call(
    startInput,
    'm',
    body.options,
    quote(verb),
    file,
    layoutCode(body, heading),
    positionCode(body, heading),
    prompt,
  );
}

export function input(body: Body, statement: StatementOf<'input'>): void {
  const { module, flow } = body;
  const [list, value] = [body.temporary(), body.temporary()];
  flow.code(`${list} = ${inputSource(body, statement)};`);
  const groups = groupsOf(statement.items);
  for (const group of groups) {
    const [first] = group;
    if (first.kind === 'array' && first.bounds) {
      const array = storageName(arrayOf(body, first).symbol);
      flow.code(
        `${array}.reshape(${module.call(extentsFor, 'm', array, body.unit.options.base, boundsCode(body, first.bounds))});`,
      );
    }
    if (statement.verb.endsWith('INPUT')) collect(body, list, group, group === groups.at(-1) && !statement.skipsRest);
    for (const target of group.map((item) => body.typed(item))) {
      if (target.kind === 'array') {
        const array = storageName(target.symbol);
        flow.code(`${module.call(readArray, list, array)};`, traced(body, array, target.symbol));
      } else
        flow.code(
          `if ((${value} = ${list}.take(${slotCode(body, target)})) !== undefined) { ${assignment(body, target, value)} }`,
        );
    }
  }
  flow.code(`${list}.finish(${statement.skipsRest === true});`);
}

export function fileControl(body: Body, { verb, heading }: StatementOf<'control'>): void {
  body.flow.code(
    `m.files.control(${quote(verb)}, ${optionalWhole(body, heading.file)}, ${positionCode(body, heading)});`,
  );
}

export function open(body: Body, { file, name, attributes, length }: StatementOf<'open'>): void {
  const operands = [
    optionalWhole(body, file),
    textOf(body, body.typed(name)),
    body.module.ref(attributes),
    optionalWhole(body, length),
  ];
  body.flow.code(`m.files.open(${operands.join(', ')});`);
}

export function margin(body: Body, { file, sides }: StatementOf<'margin'>): void {
  const values = Object.entries(sides).map(([side, value]) => `${side}: ${optionalWhole(body, value)}`);
  body.flow.code(
    `m.files.printer(${optionalWhole(body, file, '0')}, -7333).setMargins({ ${values.join(', ')} }, ${body.options});`,
  );
}

const dataTables = new WeakMap<Unit, { items: DataItem[]; starts: Map<Node, number> }>();

function dataTableOf(unit: Unit): { items: DataItem[]; starts: Map<Node, number> } {
  const known = dataTables.get(unit);
  if (known) return known;
  const table = { items: [] as DataItem[], starts: new Map<Node, number>() };
  for (const node of unit.nodes) {
    if (node.statement.kind !== 'data') continue;
    table.starts.set(node, table.items.length);
    if (!node.isFaulty)
      for (const item of (splitData(node.statement.text, false) as DataList).data) table.items.push(dataItemOf(item));
  }
  dataTables.set(unit, table);
  return table;
}

/** Each call of a subprogram starts at the beginning of its DATA. */
function dataReader({ context, module, unit }: Body): Code {
  context.shared.add(`const data = new ${module.ref(DataReader)}(m, ${module.ref(dataTableOf(unit).items)});`);
  return 'data';
}

export function restore(body: Body, { target }: StatementOf<'restore'>): void {
  const node = target && (body.unit.targets.get(target) as Node | number);
  if (typeof node === 'number') body.flow.code(`m.fail(${node});`);
  else body.flow.code(`${dataReader(body)}.restore(${node ? dataTableOf(body.unit).starts.get(node) : 0});`);
}
