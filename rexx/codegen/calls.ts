// Calls are bound when they are compiled: to a label, then to a built-in function, and failing those to a search.
import { hasWideCharacters } from '../../src/storage/characters.js';
import { labelCalled } from '../analysis/usage.js';
import type { Builtin, Parameter } from '../builtins/definition.js';
import { findBuiltin } from '../builtins/index.js';
import { RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import type { Invocation } from '../syntax/tree.js';
import { asValue, sequence, stringLiteral, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { literal } from './expressions.js';
import { setSigl } from './variables.js';

type Arguments = readonly (Code | null)[];

const argumentArray = (args: Arguments): string =>
  `[${args.map((code) => (code ? asValue(code) : 'undefined')).join(', ')}]`;

/** As a subroutine, the result is undefined when there is none. */
export function invoke(emitter: Emitter, node: Invocation, args: Arguments, kind: 'FUNCTION' | 'SUBROUTINE'): Code {
  const name = stringLiteral(node.name);
  const required = (js: string, code: number): Code => ({
    js: kind === 'FUNCTION' ? `(${js} ?? ${emitter.helper('noResult')}(${code}, ${name}))` : js,
    type: 'any',
  });
  const target = labelCalled(node, emitter.program);
  if (target !== undefined) return required(callInternal(emitter, target, args), 45);
  const builtin = findBuiltin(node.name);
  if (builtin) return callBuiltin(emitter, node.name, builtin, args);
  return required(`${emitter.helper('callExternal')}(run, ${name}, ${argumentArray(args)}, "${kind}")`, 44);
}

function callInternal(emitter: Emitter, target: number, args: Arguments): string {
  const held = emitter.temporary();
  const call = emitter.variant.isTraced
    ? emitter.perform('callRoutine', `${target}, ${held}, depth + 1`)
    : emitter.enter(`${emitter.link(`routine ${target}`, (run) => run.routine(target))}.call(${held}, depth + 1)`);
  return sequence(`${held} = ${argumentArray(args)}`, setSigl(emitter), call);
}

function arityFault(name: string, { parameters, repeatsLast }: Builtin, args: Arguments): RexxError | undefined {
  if (!repeatsLast && args.length > parameters.length) {
    return new RexxError(
      40,
      `${name} takes at most ${parameters.length} argument${parameters.length === 1 ? '' : 's'}`,
    );
  }
  for (let index = 0; index < Math.max(args.length, parameters.length); index++) {
    if (!args[index] && !parameters[index]?.isOptional) return new RexxError(40, `${name} needs argument ${index + 1}`);
  }
  return undefined;
}

function callBuiltin(emitter: Emitter, name: string, builtin: Builtin, args: Arguments): Code {
  const fault = arityFault(name, builtin, args);
  if (fault)
    return { js: sequence(argumentArray(args), `${emitter.helper('raise')}(${emitter.constant(fault)})`), type: 'any' };
  if (builtin.effect && (builtin.effect !== 'trace' || args.length > 0)) emitter.effects.add(builtin.effect);

  const position = args[0]?.constant;
  if (name === 'ARG' && args.length === 0) return { js: 'args.length', type: 'count' };
  if (name === 'ARG' && args.length === 1 && typeof position === 'number' && position > 0) {
    return { js: argumentAt(position - 1), type: 'any' };
  }

  const known = callAtOnce(builtin, args);
  if (known !== undefined) return literal(emitter, known);

  const quick = emitter.inlines && Object.hasOwn(WHOLE_NUMBER_FORMS, name) ? WHOLE_NUMBER_FORMS[name] : undefined;
  if (quick?.length !== args.length) return callBody(emitter, name, builtin, args);
  const pairs = (args as Code[]).map((argument) => emitter.hold(argument));
  const held = pairs.map(([, code]) => code);
  const test = held.map(({ js }) => `typeof ${js} === "number" && ${js} < ceiling && ${js} > floor`).join(' && ');
  const choice = `${test} ? ${quick(...held.map(({ js }) => js))} : ${callBody(emitter, name, builtin, held).js}`;
  return { js: sequence(...pairs.map(([setup]) => setup), choice), type: builtin.returns };
}

/** Larger numbers may ask for a long string, which is better made if and when the call is reached. */
const LARGEST_FOLDED = 100_000;

/** The result of a function that depends on nothing but its arguments, when those are all constants. */
function callAtOnce({ parameters, body, context, effect, repeatsLast }: Builtin, args: Arguments): string | undefined {
  const isPlain = (code: Code | null): boolean =>
    code === null || (code.constant !== undefined && !hasWideCharacters(text(code.constant)));
  if (context || effect || repeatsLast || args.length === 0 || !args.every(isPlain)) return undefined;
  try {
    const converted = parameters.map(({ convert, fallback }, index) => {
      const constant = args[index]?.constant;
      return constant === undefined ? fallback : convert(constant, '');
    });
    if (converted.some((value) => typeof value === 'number' && value > LARGEST_FOLDED)) return undefined;
    const result = body(...converted) as Value | boolean;
    const written = typeof result === 'boolean' ? String(Number(result)) : text(result);
    return written.length <= LARGEST_FOLDED ? written : undefined;
  } catch (error) {
    if (error instanceof RexxError) return undefined;
    throw error;
  }
}

/** What a few functions come to when their arguments are small whole numbers. */
const WHOLE_NUMBER_FORMS: Readonly<Record<string, (...args: string[]) => string>> = {
  ABS: (a) => `(${a} < 0 ? 0 - ${a} : ${a})`,
  MAX: (a, b) => `(${a} < ${b} ? ${b} : ${a})`,
  MIN: (a, b) => `(${a} > ${b} ? ${b} : ${a})`,
};

function callBody(emitter: Emitter, name: string, builtin: Builtin, args: Arguments): Code {
  const { parameters, repeatsLast, context } = builtin;
  const converted = Array.from({ length: repeatsLast ? args.length : parameters.length }, (_, index) =>
    convert(
      emitter,
      parameters[Math.min(index, parameters.length - 1)],
      args[index],
      `Argument ${index + 1} of ${name}`,
    ),
  );
  const callee = builtin.countsCharacters
    ? `${emitter.link(`function ${name}`, (run) => run.characters.bind(builtin))}.body`
    : emitter.constant(builtin.body);
  return { js: `${callee}(${[...(context ? [context] : []), ...converted].join(', ')})`, type: builtin.returns };
}

/** Reading past the end of an array would slow the optimised code. */
export const argumentAt = (index: number): string => `(args.length > ${index} ? (args[${index}] ?? "") : "")`;

const primitive = (value: unknown): string => (typeof value === 'string' ? stringLiteral(value) : String(value));

function convertConstant(parameter: Parameter<unknown>, { constant }: Code): string | undefined {
  if (constant === undefined) return undefined;
  try {
    const converted = parameter.convert(constant, '');
    return typeof converted === 'object' ? undefined : primitive(converted);
  } catch (error) {
    if (error instanceof RexxError) return undefined;
    throw error;
  }
}

function convert(
  emitter: Emitter,
  parameter: Parameter<unknown>,
  argument: Code | null | undefined,
  what: string,
): string {
  if (!argument) return primitive(parameter.fallback);
  const constant = convertConstant(parameter, argument);
  if (constant !== undefined) return constant;
  if (parameter.takes === 'value') return asValue(argument);
  if (parameter.takes === 'string') return emitter.asText(argument);
  const general = (code: Code): string =>
    `${emitter.constant(parameter.convert)}(${asValue(code)}, ${stringLiteral(what)})`;
  if (parameter.takes === undefined || !emitter.inlines) return general(argument);
  const [setup, held] = emitter.hold(argument);
  const test = `typeof ${held.js} === "number" && ${held.js} >= ${parameter.takes.wholeFrom}`;
  return sequence(setup, `${test} ? ${held.js} : ${general(held)}`);
}
