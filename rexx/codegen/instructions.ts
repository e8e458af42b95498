// The instructions that are one clause each. Leaving the function is `break body`, with `result` or `next` set.
import { RexxError } from '../errors.js';
import { isControlledBy } from '../syntax/statements.js';
import type { Address, Connection, Expression, SimpleInstruction } from '../syntax/tree.js';
import { invoke } from './calls.js';
import { asValue, stringLiteral } from './code.js';
import type { Emitter } from './emitter.js';
import { evaluate, evaluateName, expression } from './expressions.js';
import { parse } from './templates.js';
import { assign, drop, readVariable, setSigl } from './variables.js';

export const RELOAD_LIMITS = 'ceiling = arithmetic.fastLimit; floor = 0 - ceiling;';

export const raise = (emitter: Emitter, error: RexxError): string =>
  `${emitter.helper('raise')}(${emitter.constant(error)});`;

/** Hands the rest of the segment to its traced variant, which goes on from just after the current clause. */
export const resumeTraced = (emitter: Emitter): string => `{ resumeAfter = ${emitter.clause}; break body; }`;

/** Notices interrupts and TS. `canResume` is false where the traced variant could not pick up. */
export function poll(emitter: Emitter, canResume = true): string {
  const place = `${emitter.line}, depth`;
  const attend = emitter.variant.yields
    ? `signals[0] !== 0 && ${emitter.perform('attend', place)}`
    : `${emitter.helper('heed')}(signals, run, ${place})`;
  return canResume && !emitter.variant.isTraced ? `if (${attend}) ${resumeTraced(emitter)}` : `${attend};`;
}

function connectionList(emitter: Emitter, connections: readonly Connection[] | null): string {
  if (connections === null) return 'undefined';
  const named = connections.map(
    ({ channel, type, appends, name }) =>
      `{ channel: "${channel}", type: "${type}", appends: ${appends}, name: ${evaluateName(emitter, name)} }`,
  );
  return `[${named.join(', ')}]`;
}

function command(emitter: Emitter, line: Expression, address?: Address): string {
  emitter.effects.add('command');
  const [held, destination] = [emitter.temporary(), emitter.temporary()];
  const where = address?.environment
    ? `${emitter.helper('destinationOf')}(${evaluateName(emitter, address.environment)}, ${connectionList(emitter, address.connections)})`
    : 'run.settings.destination';
  const send = `${emitter.helper('sendCommand')}(run, ${destination}, ${held})`;
  const code = emitter.variant.yields
    ? `${emitter.helper('isForDriver')}(run, ${destination}) ? (run.frame.tryCommand?.(${held}) ?? (yield ${held})) : ${send}`
    : send;
  const before = emitter.variant.isTraced ? `run.tracer.command(${emitter.place}, ${held});` : '';
  return `${held} = ${emitter.asText(evaluate(emitter, line))}; ${destination} = ${where}; ${before}
    ${emitter.helper('finishCommand')}(run, ${held}, ${code}, ${emitter.place});`;
}

function address(emitter: Emitter, node: Address): string {
  if (node.command !== null) return command(emitter, node.command, node);
  if (node.environment === null) return 'run.address(run.settings.previousDestination);';
  const operands = `${evaluateName(emitter, node.environment)}, ${connectionList(emitter, node.connections)}`;
  return `run.address(${emitter.helper('destinationOf')}(${operands}));`;
}

function signal(emitter: Emitter, label: Expression): string {
  const target = label.kind === 'literal' ? emitter.program.findLabel(label.value) : undefined;
  const sigl = `${setSigl(emitter)};`;
  if (target === undefined || emitter.program.listing.procedureAfter(target) !== undefined) {
    return `next = run.transferToLabel(${evaluateName(emitter, label)}, depth > 0); ${sigl} break body;`;
  }
  const leave = `{ next = ${emitter.transferTo(target)}; break body; }`;
  if (!emitter.localLabels.has(target)) return `${sigl} ${leave}`;
  // Any signal is left to the segment that starts at the label, which polls as it is entered.
  return `${sigl} if (signals[0] !== 0) ${leave} label = ${target}; continue dispatch;`;
}

function leaveLoop(emitter: Emitter, kind: 'leave' | 'iterate', symbol: string | null): string {
  const loop = emitter.loops.findLast(({ header }) => symbol === null || isControlledBy(header, symbol));
  if (loop) return `break ${kind === 'leave' ? 'loop' : 'pass'}${loop.first};`;
  return raise(emitter, new RexxError(28, symbol === null ? 'No loop is active' : `${symbol} controls no active loop`));
}

function interpret(emitter: Emitter, source: Expression): string {
  emitter.effects.add('trace');
  const outcome = emitter.temporary();
  const code = evaluate(emitter, source);
  const prepared = code.pieces
    ? `run.interpreter.prepareJoined(${emitter.link(source, (run) => run.interpreter.newSite())}, [${code.pieces.map(asValue).join(', ')}])`
    : `run.interpreter.prepare(${emitter.asText(code)})`;
  const call = emitter.enter(`${outcome}.unit(args, depth + 1, run.start, ${emitter.line}, ${outcome}.lifted)`);
  return `${outcome} = ${prepared}; ${outcome} = ${call};
    if (${outcome} !== ${emitter.helper('FINISHED')}) {
      if (${outcome} instanceof ${emitter.helper('Transfer')}) next = ${outcome}; else result = ${outcome};
      break body;
    }
    ${RELOAD_LIMITS}`;
}

/** Runs the traps that CALL ON has set, which wait for the end of a clause. */
export function settle(emitter: Emitter): string {
  const mayBePending = emitter.effects.has('command') || emitter.effects.has('stream');
  return mayBePending ? `run.pending.length > 0 && ${emitter.perform('callTraps', `${emitter.line}, depth`)};` : '';
}

export function instruction(emitter: Emitter, node: SimpleInstruction): string {
  const valueOf = (value: Expression | null): string =>
    value === null ? 'undefined' : asValue(evaluate(emitter, value));
  const textOf = (value: Expression): string => emitter.asText(evaluate(emitter, value));
  const noteExit = `run.exitLine = ${emitter.line};`;
  switch (node.kind) {
    case 'assignment':
      return assign(emitter, node.target, valueOf(node.value));
    case 'say':
      return `run.session.console.writeLine(${textOf(node.value)});`;
    case 'push':
    case 'queue':
      return `run.session.stack.${node.kind}(${textOf(node.value)}, !run.characters.isWide);`;
    case 'parse':
      return parse(emitter, node);
    case 'call': {
      const args = node.invocation.args.map((argument) => argument && expression(emitter, argument));
      const result = asValue(invoke(emitter, node.invocation, args, 'SUBROUTINE'));
      const shown = emitter.variant.isTraced ? `run.tracer.assigned(">", ${result})` : result;
      return assign(emitter, { kind: 'simple', name: 'RESULT' }, shown);
    }
    case 'return':
      return `result = ${valueOf(node.value)}; ${settle(emitter)} ${emitter.segment.role === 'routine' ? '' : noteExit} break body;`;
    case 'exit': {
      const isMain = emitter.segment.role === 'continuation' ? 'if (depth === 0) break body;' : '';
      return `result = ${valueOf(node.value)}; ${settle(emitter)} ${noteExit} ${isMain} throw new ${emitter.helper('ProgramExit')}(result);`;
    }
    case 'signal':
      return signal(emitter, node.value);
    case 'leave':
    case 'iterate':
      return leaveLoop(emitter, node.kind, node.symbol);
    case 'command':
      return command(emitter, node.value);
    case 'address':
      return address(emitter, node);
    case 'interpret':
      return interpret(emitter, node.value);
    case 'drop':
      return node.names
        .map(({ variable, isIndirect }) =>
          isIndirect ? `variables.dropListed(${asValue(readVariable(emitter, variable))});` : drop(emitter, variable),
        )
        .join(' ');
    case 'upper':
      return node.names
        .map(({ variable }) => {
          const [setup, held] = emitter.hold(readVariable(emitter, variable));
          const raised = assign(
            emitter,
            variable,
            `${emitter.helper('toUpper')}(${emitter.helper('text')}(${held.js}))`,
          );
          return `${setup}; if ((${held.js} ?? null) === null) ${held.otherwise}; else { ${raised} }`;
        })
        .join(' ');
    case 'numeric':
      return `${emitter.helper('setNumeric')}(run, "${node.setting}", ${valueOf(node.value)});
        ${RELOAD_LIMITS}`;
    case 'trap':
      return `run.setTrap("${node.condition}", ${node.trap ? emitter.constant(node.trap) : 'undefined'}); ${RELOAD_LIMITS}`;
    case 'trace': {
      emitter.effects.add('trace');
      const isNested = emitter.nesting > 0 || emitter.segment.role === 'fragment' ? 'true' : 'depth > 0';
      return `run.tracer.instruct(${evaluateName(emitter, node.value)}, ${isNested});`;
    }
    case 'options':
      // The language has a processor pass over the options that are not its own, and this one has none.
      return `${valueOf(node.value)};`;
    case 'label':
      return emitter.segment.role === 'fragment' ? raise(emitter, new RexxError(47, stringLiteral(node.name))) : '';
    case 'nop':
      return '';
    case 'procedure':
      return raise(
        emitter,
        new RexxError(17, 'PROCEDURE must be the first instruction of a routine that has been called'),
      );
    case 'invalid':
      return raise(emitter, node.error);
  }
}
