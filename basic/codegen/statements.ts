// Chooses the generator for each statement.
import { NOT_EXECUTED } from '../syntax/declarative.js';
import type { Node } from '../analysis/model.js';
import { endProgram } from '../runtime/statements.js';
import type { Statement, StatementOf } from '../syntax/tree.js';
import { letStatement, matStatement } from './assignments.js';
import { call, chainStatement } from './calls.js';
import type { Body } from './context.js';
import * as control from './control.js';
import { textOf } from './expressions.js';
import { quote } from './module.js';
import { numberAs } from './numbers.js';
import * as transfers from './transfers.js';

/** `leave` is the label that ends the unit or function. */
export function emitStatement(body: Body, node: Node, leave: number): void {
  const { flow, module } = body;
  const { statement } = node;
  switch (statement.kind) {
    case 'let':
      return letStatement(body, statement);
    case 'mat':
      return matStatement(body, statement);
    case 'goto':
      return control.jumpTo(body, statement.target);
    case 'gosub':
      return control.gosub(body, node, statement);
    case 'return':
      return control.returnFromGosub(body);
    case 'onIndex':
      return control.onIndex(body, node, statement);
    case 'onCondition':
      return control.onCondition(body, statement);
    case 'if':
      return control.ifStatement(body, node, statement);
    case 'else':
    case 'case':
      return control.startArm(body, node);
    case 'select':
      return control.select(body, node, statement);
    case 'do':
    case 'loop':
      return control.doOrLoop(body, node, statement);
    case 'exitIf':
      return control.exitIf(body, node, statement);
    case 'for':
      return control.forStatement(body, node, statement);
    case 'next':
      return control.next(body, node);
    case 'retry':
    case 'continue':
      return control.resume(body, statement.kind);
    case 'cause':
      return flow.code(`m.raise(${numberAs(body, body.typed(statement.value), 'integer')});`);
    case 'subExit':
      return flow.jump(leave);
    case 'end':
    case 'stop': {
      const returnCode = statement.value ? numberAs(body, body.typed(statement.value), 'integer') : '0';
      return flow.code(
        `${module.call(endProgram, 'm', quote(node.isImplied ? 'ranOff' : statement.kind), returnCode)};`,
      );
    }
    case 'call':
      return call(body, node, statement);
    case 'chain':
      return chainStatement(body, statement);
    case 'randomize':
      return flow.code('m.random.randomize();');
    case 'restore':
      return transfers.restore(body, statement);
    case 'margin':
      return transfers.margin(body, statement);
    case 'open':
      return transfers.withClauses(body, statement.clauses, () => transfers.open(body, statement));
    case 'control':
      return transfers.withClauses(body, statement.clauses, () => transfers.fileControl(body, statement));
    case 'input':
      return transfers.withClauses(body, statement.clauses, () => transfers.input(body, statement));
    case 'output':
      return transfers.withClauses(body, statement.clauses, () => transfers.output(body, statement));
    case 'break':
    case 'pause':
    case 'debug':
    case 'trace':
      // The manual has compiled programs pass over all but PAUSE.
      if (body.context.isDebugging) debugging(body, statement);
      else if (statement.kind === 'pause') flow.code(`m.terminal.pause(${pauseMessage(body, statement)});`);
  }
}

const pauseMessage = (body: Body, { value }: StatementOf<'end' | 'stop' | 'pause'>): string =>
  value ? textOf(body, body.typed(value)) : 'undefined';

function debugging(body: Body, statement: Statement): void {
  const { flow } = body;
  if (statement.kind === 'break') flow.code("if (scope.isDebugging) yield m.debugger.stop('BREAK', scope);");
  else if (statement.kind === 'pause')
    flow.code(`yield m.debugger.stop('PAUSE', scope, ${pauseMessage(body, statement)});`);
  else if (statement.kind === 'debug' || statement.kind === 'trace') {
    const method = statement.kind === 'debug' ? 'setDebugging' : 'setTracing';
    flow.code(`m.debugger.${method}(scope, ${statement.isOn}, ${transfers.optionalWhole(body, statement.file)});`);
  }
}

const INERT = new Set([...NOT_EXECUTED, 'def', 'else', 'case', 'endIf', 'endSelect', 'fnEnd', 'endSub']);

/** Whether the statement can raise an exception, and so needs its line to be known. */
export const canRaise = ({ statement, isFaulty }: Node): boolean => isFaulty || !INERT.has(statement.kind);

/** Where CONTINUE goes after an exception in the statement: past the whole block, if it is the one that opens it. */
export const continuationOf = (node: Node): number =>
  node.block?.opener === node && !node.isFaulty ? control.labelAfter(node.block) : node.index + 1;
