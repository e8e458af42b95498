// The statements that hold throughout a program unit, wherever they stand: OPTION, typing, SUB, COMMON, DIM and DEF.
import { MAX_STRING_LENGTH, narrowestZone, type UnitOptions } from '../options.js';
import { diagnostics } from '../syntax/diagnostics.js';
import type { Declarator, NumericType, OptionSetting, StatementOf } from '../syntax/tree.js';
import type { Report } from './blocks.js';
import { lineNumberOf, type NameSymbol, type Node } from './model.js';
import type { SymbolDetails, SymbolTable } from './symbols.js';

export const MAX_RANK = 7;

export function readOptions(nodes: readonly Node[], defaults: UnitOptions, report: Report): UnitOptions {
  const given = new Map<string, OptionSetting & { node: Node }>();
  for (const node of nodes) {
    if (node.statement.kind !== 'option') continue;
    for (const setting of node.statement.settings) {
      if (given.has(setting.name)) report(node, setting.at, diagnostics.declaredTwice('THIS OPTION'));
      else given.set(setting.name, { ...setting, node });
    }
  }
  const settings = (): UnitOptions => ({
    ...defaults,
    ...Object.fromEntries([...given].map(([name, { value }]) => [name, value])),
  });
  const ranges = { base: [0, 1], places: [0, 12], zone: [narrowestZone(settings()), 255] };
  for (const [name, [least, most]] of Object.entries(ranges)) {
    const setting = given.get(name);
    if (!setting || (Number(setting.value) >= least && Number(setting.value) <= most)) continue;
    report(setting.node, setting.at, diagnostics.badDeclaration(`A VALUE FROM ${least} TO ${most}`));
    given.delete(name);
  }
  return settings();
}

function typeNamedBy(keyword: StatementOf<'typing'>['keyword'], table: SymbolTable): NumericType {
  const isNative = table.options.arithmetic === 'NATIVE';
  if (keyword === 'REAL') return table.realType;
  if (keyword === 'DEFSNG') return isNative ? 'single' : 'decimal';
  if (keyword === 'DEFDBL') return isNative ? 'double' : 'decimal';
  return keyword.toLowerCase() as NumericType;
}

/** An immediate statement may change a type that an earlier one gave, until a variable has been made with it. */
export function readTyping(nodes: readonly Node[], table: SymbolTable, report: Report, isImmediate: boolean): void {
  const { typing } = table;
  // The type of a variable that exists is settled, whatever is said about its first letter now.
  for (const { name, type } of table.all) if (type !== 'string') typing.byName.set(name, type);
  for (const node of nodes) {
    if (node.statement.kind !== 'typing') continue;
    const { keyword, names, letters, at } = node.statement;
    const type = typeNamedBy(keyword, table);
    const contradicts = (earlier: string | undefined): boolean => !isImmediate && (earlier ?? type) !== type;
    if (names.length === 0 && letters === '') {
      if (contradicts(typing.otherwise)) report(node, at, diagnostics.declaredTwice('THE DEFAULT TYPE'));
      else typing.otherwise = type;
    }
    for (const letter of letters) {
      if (contradicts(typing.byLetter.get(letter))) report(node, at, diagnostics.declaredTwice(`THE LETTER ${letter}`));
      else typing.byLetter.set(letter, type);
    }
    for (const { name, at } of names) {
      if ((table.suffixType(name) ?? type) !== type) {
        report(node, at, diagnostics.badDeclaration(`A NAME THAT DOES NOT END IN ${name.at(-1)}`));
      } else if (contradicts(typing.byName.get(name)) || (table.find(name)?.type ?? type) !== type) {
        report(node, at, diagnostics.declaredTwice(name));
      } else typing.byName.set(name, type);
    }
  }
}

export function declareNames(nodes: readonly Node[], table: SymbolTable, report: Report): void {
  function declare(
    node: Node,
    item: Declarator,
    kind: NameSymbol['kind'],
    details: SymbolDetails,
  ): NameSymbol | undefined {
    const { name, at, maxLength } = item;
    const objection = table.objectionTo(name);
    if (objection) report(node, at, objection);
    if (details.storage !== 'argument' && table.find(name))
      return void report(node, at, diagnostics.declaredTwice(name));
    const isLengthValid =
      maxLength === undefined || (name.endsWith('$') && maxLength >= 1 && maxLength <= MAX_STRING_LENGTH);
    if (!isLengthValid) report(node, at, diagnostics.badDeclaration(`A STRING LENGTH FROM 1 TO ${MAX_STRING_LENGTH}`));
    const symbol = table.add(name, kind, { ...details, maxLength: isLengthValid ? maxLength : undefined });
    symbol.mentions.push({ line: lineNumberOf(node), use: 'declared' });
    return symbol;
  }

  function dimension(node: Node, item: Declarator, storage: 'local' | 'common'): void {
    const { base } = table.options;
    const extents = item.bounds?.map((bound) => bound - base + 1) ?? [];
    const refuse = (what: string): void => report(node, item.at, diagnostics.badDeclaration(what));
    if (extents.length > MAX_RANK) refuse(`AT MOST ${MAX_RANK} DIMENSIONS`);
    else if (extents.some((extent) => extent < 1 || extent > 2 ** 31)) refuse(`BOUNDS FROM ${base} TO 2147483647`);
    else if (storage === 'local' && !item.bounds && !item.name.endsWith('$')) refuse('BOUNDS IN PARENTHESES');
    else declare(node, item, item.bounds ? 'array' : 'scalar', { storage, extents });
  }

  function define(node: Node, statement: StatementOf<'def'>): void {
    const symbol = declare(node, statement.name, 'function', {});
    const parameters = statement.parameters.map(
      (parameter) => declare(node, parameter, 'scalar', { storage: 'argument' }) as NameSymbol,
    );
    parameters.forEach(({ key, name }, index) => {
      if (parameters.findIndex((other) => other.key === key) === index) return;
      report(node, statement.parameters[index].at, diagnostics.declaredTwice(name));
    });
    if (symbol) symbol.definition = { node, parameters, calls: new Set() };
  }

  for (const node of nodes) {
    const { statement } = node;
    if (statement.kind === 'def') define(node, statement);
    else if (statement.kind === 'dim' || statement.kind === 'common') {
      for (const item of statement.items) dimension(node, item, statement.kind === 'dim' ? 'local' : 'common');
    } else if (statement.kind === 'sub') {
      for (const parameter of statement.parameters) {
        const extents = new Array<number>(parameter.kind === 'wholeArray' ? parameter.rank : 0).fill(0);
        declare(node, parameter, extents.length > 0 ? 'array' : 'scalar', { storage: 'parameter', extents });
      }
    }
  }
}
