// Numeric expressions. A whole DECIMAL is a plain JavaScript number, so each operation first tries that case inline,
// where the optimizer can keep values in registers, and calls the runtime only for fractions and exceptions.
import { MAX_SAFE } from '../../src/decimal/index.js';
import { isReal, type Typed, type TypedOf } from '../analysis/model.js';
import { integerConstant, isIntegral } from '../analysis/types.js';
import { toStored } from '../numbers/rounding.js';
import { fromDouble, negate, STORED_DIGITS, toDouble, WORKING_DIGITS, type Dec } from '../numbers/scaled.js';
import * as operations from '../runtime/operations.js';
import type { NumericType } from '../syntax/tree.js';
import type { Body } from './context.js';
import { functionCall } from './expressions.js';
import { threeTerms } from './idioms.js';
import { numericIntrinsic } from './intrinsics.js';
import { numberCode, quote, type Code } from './module.js';
import { placeOf } from './places.js';

type RealType = 'single' | 'double';

/** Whether the value, taken as a DECIMAL, is sure to be a JavaScript number. */
export const isWhole = (typed: Typed): boolean =>
  isIntegral(typed) || (typed.kind === 'number' && typeof typed.value === 'number');

/** Whether it is sure not to be. */
export function isFraction(typed: Typed): boolean {
  if (typed.kind === 'group' || typed.kind === 'negate') return isFraction(typed.operand);
  return typed.kind === 'number' && !isWhole(typed);
}

/** The run-time tests that the operands, held in those variables, are all whole. */
export const wholeTests = (operands: readonly Typed[], names: readonly Code[]): Code[] =>
  names.filter((_, index) => !isWhole(operands[index])).map((name) => `typeof ${name} === 'number'`);

/** A finished expression in that type: rounded to 17 digits, or checked for overflow. */
export const numberAs = (body: Body, typed: Typed, type: NumericType): Code => operand(body, typed, type, true);

/** Rounded to a whole number of any size, for a subscript, a position or a count. */
export function wholeNumber(body: Body, typed: Typed): Code {
  if (isIntegral(typed)) return numberAs(body, typed, 'integer');
  if (isReal(typed.type)) return body.module.call(operations.wholeOfReal, numberAs(body, typed, typed.type));
  const value = numberAs(body, typed, 'decimal');
  return body.sharing(
    [value],
    (name) => `typeof ${name} === 'number' ? ${name} : ${body.module.call(operations.wholeOf, name)}`,
  );
}

export function checkedInteger(body: Body, whole: Code): Code {
  return body.sharing(
    [whole],
    (name) => `(${name} | 0) === ${name} ? ${name} | 0 : ${body.module.call(operations.integerOverflow, 'm', name)}`,
  );
}

export const narrowed = (code: Code, type: RealType): Code => (type === 'single' ? `Math.fround(${code})` : code);

/** An infinity stays one, or becomes NaN, through any arithmetic but division, so one test serves a whole expression. */
export function checkedReal(body: Body, real: Code, type: RealType, code = 1002): Code {
  return body.sharing(
    [real],
    (name) =>
      `${name} - ${name} === 0 ? ${name} : ${body.module.call(operations.realOverflow, 'm', name, quote(type), code)}`,
  );
}

function operand(body: Body, typed: Typed, type: NumericType, isFinal: boolean): Code {
  const constant = integerConstant(typed);
  if (constant !== undefined) return numberCode(type === 'single' ? Math.fround(constant) : constant);
  const own = typed.isOpen && type !== 'integer' ? type : (typed.type as NumericType);
  if (own === type) return compute(body, typed, type, isFinal);
  return type === 'integer'
    ? checkedInteger(body, wholeNumber(body, typed))
    : converted(body, compute(body, typed, own, true), own, type);
}

export function converted(body: Body, code: Code, from: NumericType, to: NumericType): Code {
  const { module } = body;
  if (from === to) return code;
  if (to === 'integer')
    return checkedInteger(body, module.call(isReal(from) ? operations.wholeOfReal : operations.wholeOf, code));
  if (to === 'decimal') return isReal(from) ? module.call(fromDouble, code) : code;
  if (from === 'integer' || from === 'single') return narrowed(code, to);
  return checkedReal(body, narrowed(from === 'decimal' ? module.call(toDouble, code) : code, to), to);
}

function compute(body: Body, typed: Typed, type: NumericType, isFinal: boolean): Code {
  switch (typed.kind) {
    case 'held':
      return isFinal && typed.isWorking ? body.module.call(toStored, typed.name) : typed.name;
    case 'number':
      return constant(body, typed.value, type);
    case 'group':
      return operand(body, typed.operand, type, isFinal);
    case 'negate':
      return negation(body, typed.operand, type, isFinal);
    case 'arithmetic':
      if (type === 'integer')
        return checkedInteger(
          body,
          `${numberAs(body, typed.left, type)} ${typed.operator} ${numberAs(body, typed.right, type)}`,
        );
      return type === 'decimal' ? decimalArithmetic(body, typed, isFinal) : realArithmetic(body, typed, type, isFinal);
    case 'intrinsic':
      return numericIntrinsic(body, typed, type, isFinal);
    case 'call':
      return functionCall(body, typed);
    default:
      return placeOf(body, typed as TypedOf<'variable' | 'element' | 'each'>);
  }
}

function constant(body: Body, value: Dec, type: NumericType): Code {
  const { module } = body;
  if (isReal(type)) {
    const real = type === 'single' ? Math.fround(toDouble(value)) : toDouble(value);
    return Number.isFinite(real) ? numberCode(real) : module.call(operations.realOverflow, 'm', 1, quote(type), 1001);
  }
  const code = typeof value === 'number' ? numberCode(value) : module.ref(value);
  return operations.rangeFault(value) === 0 ? code : module.call(operations.inRange, 'm', code, 1001);
}

function negation(body: Body, typed: Typed, type: NumericType, isFinal: boolean): Code {
  if (type === 'decimal' && typed.kind === 'number') return constant(body, negate(typed.value), type);
  const value = operand(body, typed, type, isFinal);
  if (type !== 'decimal') return type === 'integer' ? checkedInteger(body, `0 - ${value}`) : `(-${value})`;
  return body.sharing(
    [value],
    (name) => `typeof ${name} === 'number' ? 0 - ${name} : ${body.module.call(negate, name)}`,
  );
}

const DECIMAL_OPERATIONS = {
  '+': operations.add,
  '-': operations.subtract,
  '*': operations.multiply,
  '/': operations.divide,
};

export const workingDecimal = (body: Body, typed: Typed): Code => operand(body, typed, 'decimal', false);

function decimalArithmetic(body: Body, typed: TypedOf<'arithmetic'>, isFinal: boolean): Code {
  const { module } = body;
  const { operator, left, right } = typed;
  const fused = threeTerms(body, typed);
  if (fused) return isFinal ? module.call(toStored, fused) : fused;
  const operands = [workingDecimal(body, left), workingDecimal(body, right)];
  const isSquare = operator === '**' && integerConstant(right) === 2;
  const slow = (a: Code, b: Code): Code => {
    const digits = isFinal ? STORED_DIGITS : WORKING_DIGITS;
    if (isSquare) return module.call(operations.multiply, 'm', a, a, digits);
    if (operator !== '**') return module.call(DECIMAL_OPERATIONS[operator], 'm', a, b, digits);
    const power = module.call(operations.raiseToPower, 'm', a, b);
    return isFinal ? module.call(toStored, power) : power;
  };
  if (!isSquare && (!body.isHot || operator === '**' || isFraction(left) || isFraction(right)))
    return slow(operands[0], operands[1]);
  return body.sharing(operands, (a, b) => {
    const result = body.temporary();
    const quick = isSquare ? `${a} * ${a}` : `${a} ${operator} ${b}`;
    // A quotient of safe integers that is not whole cannot round to a whole number; nor is a quotient by zero whole.
    const isExact =
      operator === '/'
        ? `(${result} = ${quick}) - Math.floor(${result}) === 0`
        : `(${result} = ${quick}) <= ${MAX_SAFE} && ${result} >= -${MAX_SAFE}`;
    return `${[...wholeTests([left, right], [a, b]), isExact].join(' && ')} ? ${result} : ${slow(a, b)}`;
  });
}

function realArithmetic(
  body: Body,
  { operator, left, right }: TypedOf<'arithmetic'>,
  type: RealType,
  isFinal: boolean,
): Code {
  const { module } = body;
  const [a, b] = [
    operand(body, left, type, operator === '**'),
    operand(body, right, type, operator === '/' || operator === '**'),
  ];
  let code = `(${a} ${operator} ${b})`;
  if (operator === '/' && !(right.kind === 'number' && Number(b) > 0)) {
    code = body.sharing(
      [a, b],
      (x, y) => `${y} !== 0 ? ${x} / ${y} : ${module.call(operations.realZeroDivide, 'm', x, quote(type))}`,
    );
  } else if (operator === '**') {
    code =
      integerConstant(right) === 2
        ? body.sharing([a], (x) => `${x} * ${x}`)
        : module.call(operations.realPower, 'm', a, b, quote(type));
  }
  return isFinal ? checkedReal(body, narrowed(code, type), type) : narrowed(code, type);
}
