// Copies values between BASIC's storage and a script's variables. No value ever passes through the parser.
import { digitString, exponentOf, signOf } from '../../src/decimal/index.js';
import type { VariablePool } from '../../src/kernel/contracts.js';
import { characterCount } from '../../src/storage/characters.js';
import { MAX_RANK } from '../analysis/declarations.js';
import { fromDouble, negate, parseDecimal, toDouble, toExact, type Dec } from '../numbers/scaled.js';
import { MAX_STRING_LENGTH } from '../options.js';
import { LARGEST_REAL, MAX_INTEGER, rangeFault, wholeOf } from '../runtime/operations.js';
import { BasicArray, sizeOf, type Storage, type Value } from '../runtime/storage.js';
import type { ValueType } from '../syntax/tree.js';
import type { Environment } from './environment.js';
import { runImmediate } from './immediate.js';
import { notices, Refusal } from './notices.js';

export interface ScriptName {
  readonly pool: VariablePool;
  readonly scalar: string;
  /** Whether an array has been asked for. */
  readonly isStem: boolean;
  element(subscripts: readonly number[]): string;
}

/** What has been read from the script. An element that has a subscript of 0 may have no value. */
interface Imported {
  readonly bounds: readonly number[];
  valueAt(subscripts: readonly number[]): string | undefined;
  readonly longest: number;
}

/** Beyond this many zeros, a number is written with an exponent. */
const MOST_ZEROS = 17;

function numberText(value: Dec): string {
  const exact = toExact(value);
  const digits = digitString(exact);
  const [significant, exponent] = [digits.replace(/(?<=.)0+$/, ''), exponentOf(exact)];
  const point = digits.length + exponent;
  const sign = signOf(exact) < 0 ? '-' : '';
  const withPoint = (whole: string, fraction: string): string => `${sign}${whole}${fraction && '.'}${fraction}`;
  if (point > MOST_ZEROS + 1 || point < -MOST_ZEROS) {
    return `${withPoint(significant[0], significant.slice(1))}E${point > 0 ? '+' : ''}${point - 1}`;
  }
  if (point <= 0) return withPoint('0', '0'.repeat(-point) + significant);
  return withPoint(significant.slice(0, point).padEnd(point, '0'), significant.slice(point));
}

/** A real has the fewest digits that would give it back. */
function textOf(value: Value, type: ValueType): string {
  if (typeof value === 'string') return value;
  if (type !== 'single' && type !== 'double') return numberText(value);
  let digits = 1;
  const narrow = type === 'single' ? Math.fround : Number;
  while (narrow(Number((value as number).toPrecision(digits))) !== value) digits++;
  return numberText(fromDouble(Number((value as number).toPrecision(digits))));
}

function valueOf(text: string, { type, maxLength }: Storage, refuse: (why: string) => never): Value {
  if (type === 'string')
    return characterCount(text) <= maxLength ? text : refuse(`A STRING HAS MORE THAN ${maxLength} CHARACTERS`);
  const [, sign, digits] = /^\s*([-+]?)\s*((?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]?\d{1,9})?)\s*$/i.exec(text) ?? [];
  const size = (digits && parseDecimal(digits.toUpperCase())) ?? refuse(`'${text}' IS NOT A NUMBER`);
  const value = sign === '-' ? negate(size as Dec) : (size as Dec);
  const outOfRange = (): never => refuse(`${text} IS OUT OF RANGE`);
  if (rangeFault(value) !== 0) outOfRange();
  if (type === 'decimal') return value;
  if (type === 'integer')
    return wholeOf(value) <= MAX_INTEGER && wholeOf(value) >= -MAX_INTEGER - 1 ? wholeOf(value) : outOfRange();
  const real = toDouble(value);
  return Math.abs(real) > LARGEST_REAL[type] ? outOfRange() : type === 'single' ? Math.fround(real) : real;
}

/** Every subscript list of an array, in the order of its storage. */
function* subscriptsOf(extents: readonly number[], base: number): Generator<number[], void> {
  for (let offset = 0, size = sizeOf(extents); offset < size; offset++) {
    let rest = offset;
    const reversed = extents.toReversed().map((extent) => {
      const index = rest % extent;
      rest = (rest - index) / extent;
      return index + base;
    });
    yield reversed.reverse();
  }
}

const refusing =
  (name: string) =>
  (why: string): never => {
    throw new Refusal(notices.badValue(name, why));
  };

export function exportVariable(
  { runner }: Environment,
  name: string,
  { pool, scalar, isStem, element }: ScriptName,
): void {
  const { variables } = runner;
  const storage = variables.storageOf(name);
  if (!storage) throw new Refusal(notices.noVariable(name));
  if (!(storage instanceof BasicArray))
    return isStem ? refusing(name)('IT IS NOT AN ARRAY') : pool.set(scalar, textOf(storage.value, storage.type));
  const { base } = variables.options;
  let offset = 0;
  for (const subscripts of subscriptsOf(storage.extents, base))
    pool.set(element(subscripts), textOf(storage.data[offset++], storage.type));
  pool.set(element([0]), storage.extents.map((extent) => extent - 1 + base).join(' '));
}

function readScalar(name: string, { pool, scalar }: ScriptName): Imported {
  const text = pool.get(scalar) ?? refusing(name)(`${scalar} HAS NO VALUE`);
  return { bounds: [], valueAt: () => text, longest: text.length };
}

function readArray(name: string, { pool, element }: ScriptName, { session }: Environment): Imported {
  const refuse = refusing(name);
  const words = pool
    .get(element([0]))
    ?.trim()
    .split(/ +/) ?? [''];
  if (words.length > MAX_RANK || !words.every((word) => /^\d{1,8}$/.test(word)))
    refuse(`${element([0])} MUST HOLD ITS UPPER BOUNDS`);
  const bounds = words.map(Number);
  const values = new Map<string, string | undefined>();
  let longest = 0;
  for (const subscripts of subscriptsOf(
    bounds.map((bound) => bound + 1),
    0,
  )) {
    session.attention.check();
    const key = element(subscripts);
    const text = key === element([0]) ? undefined : pool.get(key);
    if (text === undefined && !subscripts.includes(0)) refuse(`${key} HAS NO VALUE`);
    values.set(key, text);
    longest = Math.max(longest, text?.length ?? 0);
  }
  return { bounds, valueAt: (subscripts) => values.get(element(subscripts)), longest };
}

/** Makes the variable by an immediate statement, so that it has whatever type one would give it. */
function declare(environment: Environment, name: string, { bounds, longest }: Imported): Storage | undefined {
  const { variables } = environment.runner;
  const length = name.endsWith('$')
    ? `*${Math.min(MAX_STRING_LENGTH, Math.max(longest, variables.options.stringLength))}`
    : '';
  const shape = bounds.length > 0 ? `(${bounds.join(',')})` : '';
  return runImmediate(environment, [shape + length === '' ? `LET ${name} = 0` : `DIM ${name}${shape}${length}`])
    ? variables.storageOf(name)
    : undefined;
}

/** Nothing is changed unless every value fits. */
function assign(environment: Environment, name: string, imported: Imported): void {
  const { runner } = environment;
  const { variables } = runner;
  const refuse = refusing(name);
  const { bounds } = imported;
  const valueAt = (subscripts: readonly number[]): string | undefined => {
    const text = imported.valueAt(subscripts);
    runner.admit(text ?? '');
    return text;
  };
  const known = variables.find(name);
  // A variable that only an earlier IMPORT or immediate statement made is made again, to fit.
  if (known && !variables.belongsToProgram(known) && (known.kind === 'array' || known.type === 'string'))
    variables.discard(known);
  const storage = variables.storageOf(name) ?? declare(environment, name, imported) ?? refuse('IT CANNOT BE DECLARED');
  if (!(storage instanceof BasicArray)) {
    storage.value =
      bounds.length === 0 ? valueOf(valueAt([]) as string, storage, refuse) : refuse('IT IS NOT AN ARRAY');
  } else {
    const { base } = variables.options;
    const extents = bounds.map((bound) => bound + 1 - base);
    if (extents.length !== storage.extents.length) refuse(`IT HAS ${storage.extents.length} DIMENSION(S)`);
    if (extents.includes(0) || sizeOf(extents) > storage.data.length)
      refuse(`THE BOUNDS ${bounds.join(' ')} DO NOT FIT IT`);
    const blank = storage.type === 'string' ? '' : '0';
    const values = Array.from(subscriptsOf(extents, base), (subscripts) =>
      valueOf(valueAt(subscripts) ?? blank, storage, refuse),
    );
    storage.reshape(extents);
    values.forEach((value, offset) => (storage.data[offset] = value));
  }
}

export function importVariable(environment: Environment, name: string, script: ScriptName): void {
  const { runner } = environment;
  const isArray = script.isStem || runner.variables.find(name)?.kind === 'array';
  const imported = isArray ? readArray(name, script, environment) : readScalar(name, script);
  assign(environment, name, imported);
  if (!runner.isStopped) runner.atNextStart.set(name, () => assign(environment, name, imported));
}
