// One program unit as a JavaScript function. Its scalars are that function's variables, and each DEF is a function
// inside it.
import { lineNumberOf, type FunctionDefinition, type NameSymbol, type Node, type TypedOf } from '../analysis/model.js';
import { BasicArray, commonArea, initialValue, received } from '../runtime/storage.js';
import type { StatementOf } from '../syntax/tree.js';
import { bodyCode, localsCode } from './body.js';
import { Body, POLL, type UnitContext } from './context.js';
import { valueAs } from './expressions.js';
import { quote, type Code } from './module.js';
import { dataName, fitted, functionName, storageName } from './places.js';

/** The names under which USE takes variables from the chaining program. */
function usedNames({ unit }: UnitContext): Map<NameSymbol, string> {
  const references = unit.nodes.flatMap(({ statement, isFaulty }) =>
    statement.kind === 'use' && !isFaulty ? statement.names : [],
  );
  return new Map(
    references.map((reference) => [(unit.typed.get(reference) as TypedOf<'variable'>).symbol, reference.name]),
  );
}

function declarations(context: UnitContext): Code[] {
  const { module, unit } = context;
  const used = usedNames(context);
  const lines: Code[] = [];
  if (unit.common.length > 0)
    lines.push(`const common = ${module.cache()} ??= ${module.call(commonArea, 'm', module.ref(unit.common))};`);
  for (const symbol of unit.symbols.filter(({ storage }) => storage !== 'argument')) {
    const name = storageName(symbol);
    let storage: Code | undefined;
    if (symbol.storage === 'parameter') storage = `p${symbol.id}`;
    else if (symbol.storage === 'common') storage = `common[${unit.common.indexOf(symbol)}]`;
    else if (used.has(symbol))
      storage = module.call(received, 'm', quote(used.get(symbol) as string), module.ref(symbol));
    if (context.hasScope && symbol.kind !== 'function') storage = `scope.bind(m, ${module.ref(symbol)}, ${storage})`;

    if (symbol.kind === 'array') {
      const line = symbol.storage === 'local' ? `m.line = ${symbol.mentions[0]?.line ?? 0}; ` : '';
      lines.push(
        `${line}const ${name} = ${storage ?? `new ${module.ref(BasicArray)}(m, ${module.ref(symbol)})`}, ${dataName(symbol)} = ${name}.data;`,
      );
    } else if (context.isBoxed(symbol)) lines.push(`const ${name} = ${storage};`);
    else lines.push(`let ${name} = ${storage ? `${storage}.value` : JSON.stringify(initialValue(symbol.type))};`);
  }
  return lines;
}

function canReach(from: NameSymbol, goal: NameSymbol, seen = new Set<NameSymbol>()): boolean {
  if (seen.has(from)) return false;
  seen.add(from);
  return [...(from.definition?.calls ?? [])].some((callee) => callee === goal || canReach(callee, goal, seen));
}

function functionCode(context: UnitContext, symbol: NameSymbol): Code {
  const { node, parameters } = symbol.definition as FunctionDefinition;
  const { value } = node.statement as StatementOf<'def'>;
  const body = new Body(context, node.index);
  const result = storageName(symbol);
  let code: Code;
  if (node.isFaulty) code = 'm.fail(-10006);';
  else if (value) {
    const computed = valueAs(body, body.typed(value), symbol.type);
    const returned = symbol.type === 'string' ? fitted(body, computed, symbol) : computed;
    code = `${localsCode(body)}\nconst line = m.line; m.line = ${lineNumberOf(node)};\nconst result = ${returned};\nm.line = line; return result;`;
  } else {
    const inside = bodyCode(body, context.unit.nodes.slice(node.index + 1, (node.block?.closer as Node).index + 1));
    code = `const { line, clauses } = m; m.clauses = undefined;\n${inside}\nm.line = line; m.clauses = clauses; return ${result};`;
  }
  if (canReach(symbol, symbol)) {
    const isActive = `active${symbol.id}`;
    context.shared.add(`let ${isActive} = false;`);
    code = `if (${isActive}) m.fail(-10005);\n${isActive} = true;\ntry {\n${code}\n} finally { ${isActive} = false; }`;
  }
  return `const ${functionName(symbol)} = ${keyword(context)} (${parameters.map(storageName).join(', ')}) {\n${code}\n};`;
}

const keyword = ({ module }: UnitContext): Code => (module.isSuspendable ? 'function*' : 'function');

/** Lets the environment set a main program's variables before it starts, and see them however it ends. */
function sharingVariables(context: UnitContext, body: Code): Code {
  const unboxed = context.unit.symbols.filter(
    (symbol) => symbol.kind === 'scalar' && symbol.storage === 'local' && !context.isBoxed(symbol),
  );
  const cell = (symbol: NameSymbol): Code => `scope.bind(m, ${context.module.ref(symbol)}).value`;
  const taken = unboxed.map((symbol) => `${storageName(symbol)} = ${cell(symbol)};`);
  const given = unboxed.map((symbol) => `${cell(symbol)} = ${storageName(symbol)};`);
  return ['m.debugger.onStart?.(scope);', ...taken, 'try {', body, '} finally {', ...given, '}'].join('\n');
}

export function unitCode(context: UnitContext): Code {
  const { unit, module } = context;
  const functions = unit.symbols.filter(({ definition }) => definition).map((symbol) => functionCode(context, symbol));
  const body = bodyCode(new Body(context, -1), unit.nodes);
  if (context.isResumable) context.shared.add('let resumeIn = 0, retryAt = -1, continueAt = -1;');
  // Each unit has its own ON settings, and its caller's come back when it returns.
  const lines = [
    unit.name === undefined ? '' : POLL,
    'const callerLine = m.line, callerHandlers = m.handlers;',
    context.hasScope ? `const scope = m.debugger.enter(${module.ref(unit)});` : '',
    context.hasHandlers ? 'const handlers = {};' : '',
    'm.handlers = undefined;',
    ...declarations(context),
    ...context.shared,
    ...functions,
    context.hasHandlers ? 'm.handlers = handlers;' : '',
    context.hasScope && unit.name === undefined ? sharingVariables(context, body) : body,
    'm.line = callerLine; m.handlers = callerHandlers;',
  ];
  // The parentheses have V8 compile the function at once, instead of scanning it first.
  return `(${keyword(context)} (${unit.parameters.map(({ id }) => `p${id}`).join(', ')}) {\n${lines.join('\n')}\n})`;
}
