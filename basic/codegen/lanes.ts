// Code that can be stopped keeps its variables in cells and asks the debugger before each statement, which is several
// times slower. So a self-contained loop is compiled a second time, as plain code. That *lane* is taken when nothing in
// the loop is being watched, and goes back to the other code at the first interrupt.
import { lineNumberOf, type Node } from '../analysis/model.js';
import { NOT_EXECUTED } from '../syntax/declarative.js';
import { nodesOfKind } from '../syntax/search.js';
import { Body, declared, UnitContext } from './context.js';
import { DISPATCH, START, type Label } from './flow.js';
import type { Heat } from './heat.js';
import type { Code } from './module.js';
import { storageName } from './places.js';

/** The statements that cannot stop, wait for a reply, or run a statement elsewhere and come back. */
const SELF_CONTAINED = new Set([
  ...NOT_EXECUTED,
  ...'let mat output randomize goto subExit end stop'.split(' '),
  ...'if else endIf select case endSelect for next do loop exitIf'.split(' '),
]);

/** Each lane's statements, by the one that opens it. Lanes are not nested. */
export function lanesIn({ context, unit }: Body, nodes: readonly Node[], heat: Heat): Map<Node, readonly Node[]> {
  const lanes = new Map<Node, readonly Node[]>();
  if (!context.isDebugging || context.hasHandlers) return lanes;
  const functions = new Set(unit.symbols.filter(({ kind }) => kind === 'function').map(({ name }) => name));
  const fits = ({ statement, isFaulty }: Node): boolean =>
    !isFaulty &&
    SELF_CONTAINED.has(statement.kind) &&
    !nodesOfKind(statement, 'reference').some(({ name }) => functions.has(name));
  let end = 0;
  for (const node of nodes) {
    const closer = node.statement.kind === 'for' || node.statement.kind === 'do' ? node.block?.closer : undefined;
    if (!closer || node.index < end || !heat.isHot(closer)) continue;
    const loop = unit.nodes.slice(node.index, closer.index + 1);
    if (!loop.every(fits)) continue;
    lanes.set(node, loop);
    end = closer.index;
  }
  return lanes;
}

/** Runs the loop in its lane, if it may. `emit` writes one statement into a body. */
export function laneCode(outer: Body, loop: readonly Node[], emit: (body: Body, node: Node) => void): Code {
  const { module, unit, context } = outer;
  const leaving = (label: Label): Code => (outer.flow.addEntry(label), `return ${label};`);
  const poll = (label: Label): Code => `if (m.debugger.heed(attention)) ${leaving(label)}`;
  // A FOR's limit and step are the outer body's variables, so that either code can finish the loop.
  const body = new Body(new UnitContext(module, context.program, unit, false), outer.id, poll);
  for (const node of loop) emit(body, node);
  const after = loop[loop.length - 1].index + 1;
  for (const label of new Set([after, ...body.flow.unplacedTargets()])) {
    body.flow.mark(label);
    body.flow.code(leaving(label));
  }
  const { parts, isDispatched } = body.flow.render(false, []);
  const steps = parts[0].lines.join('\n');
  const code = isDispatched ? `let pc = ${START};\ndispatch: for (;;) switch (pc) {\n${steps}\n}` : steps;

  const words = new Set(code.match(/\w+/g));
  const names = unit.symbols
    .filter((symbol) => context.isBoxed(symbol) && !body.context.isBoxed(symbol))
    .map(storageName)
    .filter((name) => words.has(name));
  const cells = names.map((name) => `${name}Cell`);
  const variables = declared([...names.map((name) => `${name} = ${name}Cell.value`), ...body.temporaries]);
  const givenBack = names.map((name) => `${name}Cell.value = ${name};`).join(' ');
  const lane = `(${cells}) => {\n${variables}\ntry {\n${code}\n} finally { ${givenBack} }\n}`;
  const lines = [loop[0], loop[loop.length - 1]].map(lineNumberOf);
  return `if (m.debugger.passesOver(scope, ${lines})) { pc = (${lane})(${names}); ${DISPATCH} }`;
}
