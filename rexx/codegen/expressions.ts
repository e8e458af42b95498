import { literalValue } from '../numbers/values.js';
import type { Expression } from '../syntax/tree.js';
import { invoke } from './calls.js';
import { asValue, stringLiteral, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { binary, prefix } from './operators.js';
import { variableTerm } from './variables.js';

export function literal(emitter: Emitter, written: string): Code {
  const constant = literalValue(written);
  if (typeof constant === 'string') return { js: stringLiteral(constant), type: 'string', constant, isStable: true };
  if (typeof constant === 'object') return { js: emitter.constant(constant), type: 'number', constant, isStable: true };
  return {
    js: constant < 0 ? `(${constant})` : `${constant}`,
    type: constant < 0 ? 'number' : 'count',
    constant,
    isStable: true,
  };
}

export function expression(emitter: Emitter, node: Expression): Code {
  switch (node.kind) {
    case 'literal':
      return emitter.intermediate('L', literal(emitter, node.value));
    case 'lifted':
      return { js: `lifted[${node.index}]`, type: 'any', isStable: true };
    case 'simple':
    case 'stem':
    case 'compound':
      return variableTerm(emitter, node);
    case 'invocation': {
      const args = node.args.map((argument) => argument && expression(emitter, argument));
      return emitter.intermediate('F', invoke(emitter, node, args, 'FUNCTION'));
    }
    case 'prefix':
      return emitter.intermediate('P', prefix(emitter, node.operator, expression(emitter, node.operand)));
    case 'binary': {
      const [left, right] = [expression(emitter, node.left), expression(emitter, node.right)];
      return emitter.intermediate('O', binary(emitter, node.operator, left, right));
    }
    case 'invalid':
      return { js: `${emitter.helper('raise')}(${emitter.constant(node.error)})`, type: 'any' };
  }
}

/** A whole expression, whose result a trace shows. */
export function evaluate(emitter: Emitter, node: Expression): Code {
  const code = expression(emitter, node);
  return emitter.variant.isTraced ? { js: `run.tracer.result(${asValue(code)})`, type: 'any' } : code;
}

/** For an operand that may be written as a name, which is not evaluated and so is not traced. */
export const evaluateName = (emitter: Emitter, node: Expression): string =>
  node.kind === 'literal' ? stringLiteral(node.value) : emitter.asText(evaluate(emitter, node));
