// Calls of the intrinsic functions, with the commonest cases inlined.
import { isReal, type Typed, type TypedOf } from '../analysis/model.js';
import { integerConstant } from '../analysis/types.js';
import { formatNumber } from '../formats/number-text.js';
import { decimalFunctions } from '../functions/decimal.js';
import { realFunctions } from '../functions/real.js';
import { signatures, type ParameterKind } from '../functions/signatures.js';
import { systemFunctions } from '../functions/system.js';
import { textFunctions } from '../functions/text.js';
import { roundAt, toStored } from '../numbers/rounding.js';
import { arrayFunctions } from '../runtime/matrices.js';
import { LARGEST_REAL } from '../runtime/operations.js';
import type { NumericType, ValueType } from '../syntax/tree.js';
import type { Body } from './context.js';
import { estimatedRounding } from './estimates.js';
import { datum, textOf, valueAs } from './expressions.js';
import { wholeQuotient } from './idioms.js';
import { numberCode, type Code } from './module.js';
import {
  checkedInteger,
  checkedReal,
  converted,
  isFraction,
  narrowed,
  numberAs,
  wholeNumber,
  wholeTests,
} from './numbers.js';
import { storageName } from './places.js';

type Call = TypedOf<'intrinsic'>;

const CONVERSIONS = new Set(['IFIX', 'DEC', 'SNG', 'DBL', 'REAL']);
/** Those that never give more digits, or a larger number, than they are given. */
const EXACT = new Set(['ABS', 'SGN', 'INT', 'CEIL', 'IP', 'FP', 'MAX', 'MIN', 'REM', 'PI', 'RND']);
const SMALLEST_REAL = { single: 2 ** -149, double: Number.MIN_VALUE };

/** By name: the test, beyond their being whole, and the result for whole arguments. */
const WHOLE_CASES: Readonly<Record<string, (x: Code, y: Code) => readonly [test: Code | undefined, result: Code]>> = {
  ABS: (x) => [undefined, `Math.abs(${x})`],
  SGN: (x) => [undefined, `Math.sign(${x})`],
  INT: (x) => [undefined, x],
  IP: (x) => [undefined, x],
  CEIL: (x) => [undefined, x],
  MAX: (x, y) => [undefined, `(${x} > ${y} ? ${x} : ${y})`],
  MIN: (x, y) => [undefined, `(${x} < ${y} ? ${x} : ${y})`],
  MOD: positiveRemainder,
  REM: positiveRemainder,
};

/** `%` is quick on 32-bit integers, and very slow on doubles. */
function positiveRemainder(x: Code, y: Code): [Code, Code] {
  return [
    `${x} >= 0 && ${y} > 0`,
    `(${x} <= 2147483647 && ${y} <= 2147483647 ? (${x} | 0) % (${y} | 0) : ${x} - Math.floor(${x} / ${y}) * ${y})`,
  ];
}

function argumentCodes(body: Body, { name, args }: Call, type: NumericType): Code[] {
  const { parameters } = signatures.get(name) as { parameters: readonly ParameterKind[] };
  return args.map((arg, index) => {
    const kind = parameters[Math.min(index, parameters.length - 1)];
    if (arg.kind === 'array') return storageName(arg.symbol);
    if (kind === 'e') return valueAs(body, arg, args[0].type as ValueType);
    return kind === 's' ? textOf(body, arg) : kind === 'n' ? wholeNumber(body, arg) : numberAs(body, arg, type);
  });
}

/** A function whose result is a string or a decimal, whatever its arguments are. */
export function generalIntrinsic(body: Body, call: Call): Code {
  const { module } = body;
  const { name, args } = call;
  if (name === 'STR$')
    return module.call(formatNumber, datum(body, args[0]), body.options, String(args[0].type === 'integer'));
  const implementation =
    textFunctions[name] ?? systemFunctions[name] ?? arrayFunctions[name as keyof typeof arrayFunctions];
  return module.call(implementation, 'm', body.options, ...argumentCodes(body, call, 'decimal'));
}

export function numericIntrinsic(body: Body, call: Call, type: NumericType, isFinal: boolean): Code {
  const { name, args } = call;
  if (CONVERSIONS.has(name)) return numberAs(body, args[0], type);
  if (!(name in decimalFunctions)) {
    const result = generalIntrinsic(body, call);
    return signatures.get(name)?.result === 'integer' ? result : converted(body, result, 'decimal', type);
  }
  if (args.length > 2) {
    const earlier = { ...call, args: args.slice(0, -1) };
    return numericIntrinsic(body, { ...call, args: [earlier, args[args.length - 1]] }, type, isFinal);
  }
  if (isReal(type)) {
    if (name === 'INF' || name === 'EPS') return numberCode((name === 'INF' ? LARGEST_REAL : SMALLEST_REAL)[type]);
    const result = narrowed(body.module.call(realFunctions[name], 'm', ...argumentCodes(body, call, type)), type);
    return EXACT.has(name) ? result : checkedReal(body, result, type, 1003);
  }
  const result = decimalIntrinsic(body, call, isFinal);
  return type === 'integer' && (name === 'ABS' || name === 'ROUND') ? checkedInteger(body, result) : result;
}

function roundedTo(body: Body, typed: Typed, places: number): Code {
  return body.module.call(roundAt, numberAs(body, typed, 'decimal'), 0 - places, "'upward'");
}

function decimalIntrinsic(body: Body, call: Call, isFinal: boolean): Code {
  const { name, args } = call;
  const places = name === 'ROUND' ? (args.length > 1 ? integerConstant(args[1]) : 0) : undefined;
  if (places !== undefined && places >= 0 && places < 1000) {
    const exactly = (typed: Typed): Code => roundedTo(body, typed, places);
    return estimatedRounding(body, args[0], places, exactly) ?? exactly(args[0]);
  }
  const exactly = (typed: Typed): Code => exactIntrinsic(body, { ...call, args: [typed] }, isFinal);
  return (
    wholeQuotient(body, call) ??
    (name === 'INT' ? estimatedRounding(body, args[0], undefined, exactly) : undefined) ??
    exactIntrinsic(body, call, isFinal)
  );
}

function exactIntrinsic(body: Body, call: Call, isFinal: boolean): Code {
  const { module } = body;
  const { name, args } = call;
  const codes = argumentCodes(body, call, 'decimal');
  const slow = (...names: Code[]): Code => {
    const result = module.call(decimalFunctions[name], 'm', ...names);
    return isFinal && !EXACT.has(name) ? module.call(toStored, result) : result;
  };
  if (!body.isHot || !(name in WHOLE_CASES) || args.some(isFraction)) return slow(...codes);
  return body.sharing(codes, (...names) => {
    const [test, result] = WHOLE_CASES[name](names[0], names[1]);
    const tests = [...wholeTests(args, names), ...(test ? [test] : [])];
    return tests.length > 0 ? `${tests.join(' && ')} ? ${result} : ${slow(...names)}` : result;
  });
}
