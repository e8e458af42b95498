// A built-in function declares its parameters, and the compiler checks and converts the arguments at each call. So a body
// sees only valid values, and a constant argument costs nothing at run time.
import type { Numeric } from '../../src/decimal/index.js';
import { characterCount, upperCase } from '../../src/storage/characters.js';
import type { ValueType } from '../codegen/code.js';
import { quoted, RexxError } from '../errors.js';
import { text, toNumber, toSafeInteger, type Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { binaryDigits, hexadecimalDigits } from '../syntax/radix-strings.js';

export interface Parameter<T> {
  /** `what` names the argument, for an error. */
  readonly convert: (value: Value, what: string) => T;
  /** Lets the compiler convert the usual case in line. */
  readonly takes?: 'value' | 'string' | { readonly wholeFrom: number };
  readonly isOptional?: boolean;
  readonly fallback?: T;
}

/** What a clause does that the code around it must allow for. */
export type Effect = 'variables' | 'trace' | 'clock' | 'stream' | 'command';

interface Traits {
  readonly effect?: Effect;
  /** Whether the last parameter takes any number of arguments. */
  readonly repeatsLast?: boolean;
  /** Whether it works by the positions of characters, and so must know of those beyond U+FFFF. */
  readonly countsCharacters?: boolean;
  /** The names in generated code of what the body takes before its arguments. */
  readonly context?: 'run' | 'args';
}

export interface Builtin extends Traits {
  readonly returns: ValueType;
  readonly parameters: readonly Parameter<unknown>[];
  readonly body: (...args: unknown[]) => unknown;
}

interface Results {
  count: number;
  number: Numeric;
  string: string;
  boolean: boolean;
  any: Value;
}

type Converted<P> = { -readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never };
type Parameters = readonly Parameter<unknown>[];

export function builtin<R extends ValueType, const P extends Parameters>(
  returns: R,
  parameters: P,
  body: (...args: Converted<P>) => Results[R],
  traits: Traits = {},
): Builtin {
  return { returns, parameters, body: body as Builtin['body'], ...traits };
}

/** One that works by the positions of characters. */
export const positional: typeof builtin = (returns, parameters, body) =>
  builtin(returns, parameters, body, { countsCharacters: true });

/** One that needs the running program. */
export function inRun<R extends ValueType, const P extends Parameters>(
  returns: R,
  parameters: P,
  body: (run: Run, ...args: Converted<P>) => Results[R],
  traits: Traits = {},
): Builtin {
  return { returns, parameters, body: body as Builtin['body'], context: 'run', ...traits };
}

export function refuse(what: string, expected: string, value: Value): never {
  throw new RexxError(40, `${what} must be ${expected}, not ${quoted(text(value))}`);
}

export const anyValue: Parameter<Value> = { convert: (value) => value, takes: 'value' };

export const string: Parameter<string> = { convert: text, takes: 'string' };

export const number: Parameter<Numeric> = {
  convert: (value, what) => toNumber(value) ?? refuse(what, 'a number', value),
};

function wholeFrom(lowest: number, expected: string): Parameter<number> {
  const convert = (value: Value, what: string): number => {
    const whole = toSafeInteger(value);
    return whole !== undefined && whole >= lowest ? whole : refuse(what, expected, value);
  };
  return { convert, takes: { wholeFrom: lowest } };
}

export const nonNegative = wholeFrom(0, 'a whole number that is not negative');

export const positive = wholeFrom(1, 'a positive whole number');

export const character: Parameter<string> = {
  convert(value, what) {
    const given = text(value);
    return given.length === 1 || characterCount(given) === 1 ? given : refuse(what, 'one character', value);
  },
};

export const hexadecimal: Parameter<string> = {
  convert: (value, what) => hexadecimalDigits(text(value)) ?? refuse(what, 'a hexadecimal string', value),
};

export const binary: Parameter<string> = {
  convert: (value, what) => binaryDigits(text(value)) ?? refuse(what, 'a binary string', value),
};

/** Only its first letter counts, in either case. */
export function option(letters: string): Parameter<string> {
  const convert = (value: Value, what: string): string => {
    const letter = upperCase(text(value).charAt(0));
    return letter !== '' && letters.includes(letter)
      ? letter
      : refuse(what, `an option that starts with one of ${letters}`, value);
  };
  return { convert };
}

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined>;
export function optional<T>(parameter: Parameter<T>, fallback: T): Parameter<T>;
export function optional<T>(parameter: Parameter<T>, fallback?: T): Parameter<T | undefined> {
  return { ...parameter, isOptional: true, fallback };
}

export const pad = optional(character, ' ');
