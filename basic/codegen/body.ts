// The statements of one JavaScript function, with the dispatch loop and the exception handler that they need, if any.
import { lineNumberOf, type Node } from '../analysis/model.js';
import { declared, POLL, type Body } from './context.js';
import { innerLabel } from './control.js';
import { DISPATCH, START } from './flow.js';
import { heatOf } from './heat.js';
import { laneCode, lanesIn } from './lanes.js';
import type { Code } from './module.js';
import { partsCode, RUN_PARTS } from './parts.js';
import { canRaise, continuationOf, emitStatement } from './statements.js';

/** `lane` is the loop that the statement opens, if that has one. */
function emitNode(body: Body, node: Node, leave: number, lane?: readonly Node[]): void {
  const { flow, context, module } = body;
  const raises = canRaise(node);
  body.startStatement();
  flow.mark(node.index);
  if (raises || context.isDebugging) flow.code(`m.line = ${lineNumberOf(node)};`);
  if (raises && context.hasHandlers) flow.code(`${body.local('at')} = ${node.index};`);
  if (raises && (context.isResumable || context.isDebugging)) flow.code(POLL);
  if (context.isDebugging) {
    const stop = body.temporary();
    const pause = `if (${stop} = m.debugger.before(scope, ${module.ref(body.unit)}, ${node.index})) yield ${stop};`;
    flow.code(`if (m.debugger.isWatching) { ${pause} if ((pc = m.debugger.takeGoal()) >= 0) ${DISPATCH} }`);
    // GO can go on from any line.
    if (body.unit.nodes[node.index - 1]?.line !== node.line) flow.addEntry(node.index);
    body.needsDispatch = true;
  }
  if (lane) flow.code(laneCode(body, lane, (inner, each) => emitNode(inner, each, leave)));
  if (!node.isFaulty) return emitStatement(body, node, leave);
  flow.code('m.fail(-10006);');
  // The rest of its block may still jump here.
  flow.mark(innerLabel(body, node));
}

function recovery(body: Body, entries: ReadonlySet<number>): Code {
  const { module, unit, context, id } = body;
  const at = body.local('at');
  const line = `${module.ref(unit.nodes.map(lineNumberOf))}[${at}]`;
  const steps = [
    `const transfer = m.recover(thrown, ${module.ref(entries)}, ${line}, handlers, ${id < 0});`,
    'pc = transfer.label;',
  ];
  if (context.isResumable) {
    // An interrupt is noticed before the statement has begun, so CONTINUE must not skip it.
    const next = `m.status.error === -12001 ? ${at} : ${module.ref(unit.nodes.map(continuationOf))}[${at}]`;
    steps.push(`if (transfer.isException) { resumeIn = ${id}; retryAt = ${at}; continueAt = ${next}; }`);
  }
  // A handler that raises its own exception makes a loop with no backward jump.
  return [
    ...steps,
    'm.session.attention.poll();',
    'if (handlers.ATTN === undefined) m.session.attention.check();',
  ].join('\n');
}

/** `nodes` are all those of the unit or function, with any that belong to a function inside it. */
export function bodyCode(body: Body, nodes: readonly Node[]): Code {
  const { flow, context, id } = body;
  const leave = nodes[nodes.length - 1].index;
  const heat = heatOf(body, nodes);
  const lanes = lanesIn(body, nodes, heat);
  const entries = new Set<number>();
  for (const node of nodes) {
    if ((node.owner?.opener.index ?? -1) !== id) {
      flow.mark(node.index);
      flow.mark(innerLabel(body, node));
      continue;
    }
    body.isHot = heat.isHot(node);
    emitNode(body, node, leave, lanes.get(node));
    if (context.handlerTargets.has(node)) entries.add(node.index);
    if (context.isResumable && canRaise(node)) entries.add(node.index).add(continuationOf(node));
  }
  flow.mark(leave + 1);
  for (const label of entries) flow.addEntry(label);

  const catches = context.hasHandlers && (id < 0 || entries.size > 0);
  const { parts, isDispatched } = flow.render(body.needsDispatch || catches, heat.cuts);
  const code = parts[0].lines.join('\n');
  if (!isDispatched) return `${localsCode(body)}\n${code}`;

  body.local('pc', String(START));
  const isCut = parts.length > 1;
  let turn = isCut ? RUN_PARTS : `switch (pc) {\n${code}\n}`;
  turn += '\nbreak;';
  if (catches) turn = `try {\n${turn}\n} catch (thrown) {\n${recovery(body, entries)}\n}`;
  const functions = isCut ? partsCode(body, parts) : '';
  return `${localsCode(body)}\n${functions}\ndispatch: for (;;) {\n${turn}\n}`;
}

export function localsCode({ locals, temporaries }: Body): Code {
  return declared([...[...locals].map(([name, initial]) => `${name} = ${initial}`), ...temporaries]);
}
