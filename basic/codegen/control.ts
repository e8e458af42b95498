// The statements that steer: jumps, blocks, and the handling of exceptions.
import type { Block, Node, Typed } from '../analysis/model.js';
import { integerConstant } from '../analysis/types.js';
import { signOf } from '../numbers/scaled.js';
import { integerOverflow } from '../runtime/operations.js';
import { Transfer } from '../runtime/signals.js';
import type { LineReference, LoopTest, NumericType, StatementOf, ValueType } from '../syntax/tree.js';
import type { Body } from './context.js';
import { comparison, computeInto, condition } from './expressions.js';
import { DISPATCH, type Label } from './flow.js';
import type { Code } from './module.js';
import { numberAs, wholeNumber } from './numbers.js';
import { assignment } from './places.js';

const MAX_GOSUB_DEPTH = 1_000_000;

const blockOf = (node: Node): Block => node.block as Block;

/** The label of whatever follows the block. */
export const labelAfter = ({ closer }: Block): Label => (closer as Node).index + 1;

/** A statement's index is its label. This is a second one, for the test of a FOR or the start of an ELSE or CASE. */
export const innerLabel = ({ unit }: Body, { index }: Node): Label => unit.nodes.length + 1 + index;

export function jumpTo(body: Body, reference: LineReference, when?: Code): void {
  const target = body.unit.targets.get(reference) as Node | number;
  if (typeof target !== 'number') body.flow.jump(target.index, when);
  else body.flow.code(`${when ? `if (${when}) ` : ''}m.fail(${target});`);
}

function pushReturn(body: Body, label: Label): Code {
  body.flow.addEntry(label);
  return `if (${body.local('returns', '[]')}.push(${label}) > ${MAX_GOSUB_DEPTH}) m.fail(-5006);`;
}

export function gosub(body: Body, node: Node, { target }: StatementOf<'gosub' | 'goto'>): void {
  body.flow.code(pushReturn(body, node.index + 1));
  jumpTo(body, target);
}

export function returnFromGosub(body: Body): void {
  body.needsDispatch = true;
  body.flow.code(`if (${body.local('returns', '[]')}.length === 0) m.fail(10002);`, `pc = returns.pop(); ${DISPATCH}`);
}

export function onIndex(
  body: Body,
  node: Node,
  { index, targets, isGosub, none, otherwise }: StatementOf<'onIndex'>,
): void {
  const chosen = body.temporary();
  body.flow.code(`${chosen} = ${wholeNumber(body, body.typed(index))};`);
  if (isGosub) {
    const push = pushReturn(body, node.block ? labelAfter(node.block) : node.index + 1);
    body.flow.code(`if (${chosen} >= 1 && ${chosen} <= ${targets.length}) { ${push} }`);
  }
  targets.forEach((target, position) => jumpTo(body, target, `${chosen} === ${position + 1}`));
  if (none) jumpTo(body, none);
  else if (!otherwise) body.flow.code('m.fail(10001);');
}

export function ifStatement(body: Body, node: Node, statement: StatementOf<'if'>): void {
  const { arms, closer } = blockOf(node);
  body.flow.jump(
    arms.length > 0 ? innerLabel(body, arms[0]) : (closer as Node).index,
    `!${condition(body, body.typed(statement.condition))}`,
  );
}

/** ELSE or CASE: the arm before it ends here, and its own starts. */
export function startArm(body: Body, node: Node): void {
  body.flow.jump((blockOf(node).closer as Node).index);
  body.flow.mark(innerLabel(body, node));
}

export function select(body: Body, node: Node, { value }: StatementOf<'select' | 'cause'>): void {
  const subject = computeInto(body, body.temporary(), body.typed(value));
  for (const arm of blockOf(node).arms) {
    if (arm.statement.kind !== 'case' || arm.isFaulty) return body.flow.code('m.fail(-10006);');
    const tests = arm.statement.selectors.map(({ relation, value, upTo }) => {
      const test = comparison(body, relation, subject, body.typed(value));
      return upTo ? `${test} && ${comparison(body, '<=', subject, body.typed(upTo))}` : test;
    });
    body.flow.jump(innerLabel(body, arm), tests.length > 0 ? tests.join(' || ') : undefined);
  }
  body.flow.code('m.fail(10003);');
}

function leaveLoopUnless(body: Body, node: Node, test: LoopTest | undefined): void {
  if (test)
    body.flow.jump(
      labelAfter(blockOf(node)),
      `${test.isUntil ? '' : '!'}${condition(body, body.typed(test.condition))}`,
    );
}

export function doOrLoop(body: Body, node: Node, { kind, test }: StatementOf<'do' | 'loop'>): void {
  leaveLoopUnless(body, node, test);
  if (kind === 'loop') body.flow.jump(blockOf(node).opener.index);
}

export function exitIf(body: Body, node: Node, statement: StatementOf<'exitIf'>): void {
  leaveLoopUnless(body, node, { isUntil: true, condition: statement.condition });
}

/** A FOR's limit and step: the constant itself, or the variable that it was computed into when the loop began. */
function loopOperands(body: Body, { index, statement }: Node): { variable: Typed; limit: Typed; step: Typed } {
  const { variable, to, step } = statement as StatementOf<'for'>;
  const type = body.typed(variable).type as ValueType;
  const kept = (name: Code, typed: Typed): Typed =>
    integerConstant(typed) === undefined ? { kind: 'held', name: body.local(`${name}${index}`), type } : typed;
  const one: Typed = { kind: 'number', value: 1, type: 'integer' };
  return {
    variable: body.typed(variable),
    limit: kept('limit', body.typed(to)),
    step: step ? kept('step', body.typed(step)) : one,
  };
}

export function forStatement(body: Body, node: Node, statement: StatementOf<'for'>): void {
  const { variable, limit, step } = loopOperands(body, node);
  const type = variable.type as NumericType;
  if (limit.kind === 'held') computeInto(body, limit.name, body.typed(statement.to), type);
  const sign = `sign${node.index}`;
  if (step.kind === 'held' && statement.step) {
    computeInto(body, step.name, body.typed(statement.step), type);
    body.flow.code(`${body.local(sign)} = ${body.module.call(signOf, step.name)} | 0;`);
  }
  body.flow.code(assignment(body, variable, numberAs(body, body.typed(statement.from), type)));
  body.flow.mark(innerLabel(body, node));
  const [isAbove, isBelow] = (['>', '<'] as const).map((relation) => comparison(body, relation, variable, limit));
  let isPast = (integerConstant(step) as number) > 0 ? isAbove : integerConstant(step) === 0 ? 'false' : isBelow;
  if (step.kind === 'held') isPast = `${sign} > 0 ? ${isAbove} : ${sign} < 0 && ${isBelow}`;
  body.flow.jump(labelAfter(blockOf(node)), isPast);
}

export function next(body: Body, node: Node): void {
  const { opener } = blockOf(node);
  if (opener.isFaulty) return body.flow.code('m.fail(-10006);');
  const { variable, step } = loopOperands(body, opener);
  const type = variable.type as NumericType;
  if (type === 'integer') {
    // The variable cannot pass a limit at the very end of the integers, so an overflow ends the loop.
    const sum = body.temporary();
    body.flow.code(`${sum} = ${numberAs(body, variable, type)} + ${numberAs(body, step, type)};`);
    body.flow.code(
      assignment(body, variable, `(${sum} | 0) === ${sum} ? ${sum} : ${body.module.call(integerOverflow, 'm', sum)}`),
    );
    return body.flow.jump(innerLabel(body, opener), `(${sum} | 0) === ${sum}`);
  }
  const sum: Typed = { kind: 'arithmetic', operator: '+', type, left: variable, right: step };
  body.flow.code(assignment(body, variable, numberAs(body, sum, type)));
  body.flow.jump(innerLabel(body, opener));
}

export function onCondition(body: Body, { condition: name, action }: StatementOf<'onCondition'>): void {
  const setting =
    typeof action !== 'string' ? body.context.handlerLabel(action) : action === 'IGNORE' ? "'IGNORE'" : 'undefined';
  body.flow.code(`handlers.${name} = ${setting};`);
}

/** RETRY and CONTINUE. The statement may be in a function's caller, in which case the function has to be left. */
export function resume(body: Body, kind: 'retry' | 'continue'): void {
  if (!body.context.isResumable) return body.flow.code('m.fail(-10008);');
  body.flow.code(
    'if (retryAt < 0) m.fail(-10008);',
    `pc = ${kind}At; retryAt = -1;`,
    `if (resumeIn === ${body.id}) ${DISPATCH}`,
    `throw new ${body.module.ref(Transfer)}(pc, false);`,
  );
}
