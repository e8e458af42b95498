// The mathematical functions to 19 digits. Arguments are inside each function's domain; the exponent is not checked.
import type { Decimal } from 'decimal.js';
import { divide, multiply } from './arithmetic.js';
import { fromPair, LN_10, LN_2, ONE, pairOf, squareRoot, toPair, type Pair } from './extended.js';
import { viaReference } from './reference.js';
import { magnitudeOf, negate, Scaled, signOf, toDouble, type Dec } from './scaled.js';
import * as transcendental from './transcendental.js';

/** Stand-ins for results far outside BASIC's range. */
const HUGE = new Scaled(1, 0, 9999);
const TINY = new Scaled(1, 0, -9999);
const LARGEST_POWER_OF_E = 2400;

/** Below this, a result that has only an absolute error bound may not have 19 good digits. */
const NEAR_ZERO = 1e-5;

function viaPair(x: Dec, compute: (x: Pair) => Pair | undefined): Dec | undefined {
  const pair = toPair(x);
  const result = pair && compute(pair);
  return result && fromPair(result);
}

export function sqr(x: Dec): Dec {
  if (typeof x === 'number') {
    const root = Math.floor(Math.sqrt(x));
    if (root * root === x) return root;
  }
  return viaPair(x, squareRoot) ?? viaReference((value) => value.sqrt(), x);
}

function exponential(x: Pair): Dec | undefined {
  const decade = transcendental.decadeOfExponential(x);
  return fromPair(transcendental.exponential(x, decade), decade);
}

export function exp(x: Dec): Dec {
  const pair = toPair(x);
  const estimate = pair?.high ?? toDouble(x);
  if (Math.abs(estimate) > LARGEST_POWER_OF_E) return estimate > 0 ? HUGE : TINY;
  return (pair && exponential(pair)) ?? viaReference((value) => value.exp(), x);
}

const logarithm = (x: Pair): Pair | undefined =>
  Math.abs(x.high - 1) < NEAR_ZERO ? undefined : transcendental.logarithm(x);

export const log = (x: Dec): Dec => (x === 1 ? 0 : (viaPair(x, logarithm) ?? viaReference((value) => value.ln(), x)));

export const log2 = (x: Dec): Dec =>
  viaPair(x, (pair) => logarithm(pair)?.over(LN_2)) ?? viaReference((value) => value.log(2), x);

export const log10 = (x: Dec): Dec =>
  viaPair(x, (pair) => logarithm(pair)?.over(LN_10)) ?? viaReference((value) => value.log(10), x);

function sine(x: Pair, rightAngles = 0): Pair | undefined {
  if (Math.abs(x.high) > 1e9) return undefined;
  const value = transcendental.sine(x, rightAngles);
  // Reducing the angle costs its last digits in absolute terms.
  return Math.abs(value.high) < Math.abs(x.high) * 1e-10 ? undefined : value;
}

function tangent(x: Pair): Pair | undefined {
  const cosine = sine(x, 1);
  return cosine && sine(x)?.over(cosine);
}

export const sin = (x: Dec): Dec => (x === 0 ? 0 : (viaPair(x, sine) ?? viaReference((value) => value.sin(), x)));

export const cos = (x: Dec): Dec => viaPair(x, (pair) => sine(pair, 1)) ?? viaReference((value) => value.cos(), x);

export const tan = (x: Dec): Dec =>
  x === 0 ? 0 : (viaPair(x, tangent) ?? viaReference((value) => value.sin().div(value.cos()), x));

export const atn = (x: Dec): Dec =>
  x === 0 ? 0 : (viaPair(x, transcendental.arctangent) ?? viaReference((value) => value.atan(), x));

export function angle(x: Dec, y: Dec): Dec {
  if (y === 0 && signOf(x) >= 0) return 0;
  const across = toPair(x);
  return (
    (across && viaPair(y, (up) => transcendental.angleOf(across, up))) ??
    viaReference((a, b) => (a.constructor as Decimal.Constructor).atan2(b, a), x, y)
  );
}

/** The other side of a right triangle whose hypotenuse is 1. */
const otherSide = (x: Pair): Pair => squareRoot(ONE.plus(x).times(ONE.plus(x, -1)));

export const asin = (x: Dec): Dec =>
  viaPair(x, (pair) => transcendental.angleOf(otherSide(pair), pair)) ?? viaReference((value) => value.asin(), x);

export const acos = (x: Dec): Dec =>
  viaPair(x, (pair) => transcendental.angleOf(pair, otherSide(pair))) ?? viaReference((value) => value.acos(), x);

/** (e^x + sign × e^-x) / 2 */
function hyperbolic(x: Dec, sign: number): Dec {
  const estimate = toDouble(x);
  if (Math.abs(estimate) > LARGEST_POWER_OF_E) return estimate < 0 && sign < 0 ? negate(HUGE) : HUGE;
  if (Math.abs(estimate) < 1e-12) return sign < 0 ? x : 1;
  const combine = (pair: Pair): Pair | undefined => {
    if (Math.abs(estimate) < NEAR_ZERO || Math.abs(estimate) > 40) return undefined;
    const decade = transcendental.decadeOfExponential(pair);
    const power = transcendental.exponential(pair, decade).times(toPair(new Scaled(1, 0, decade)) as Pair);
    return power.plus(ONE.over(power), sign).over(pairOf(2));
  };
  return viaPair(x, combine) ?? viaReference((value) => value.exp().plus(value.neg().exp().times(sign)).div(2), x);
}

export const sinh = (x: Dec): Dec => hyperbolic(x, -1);
export const cosh = (x: Dec): Dec => hyperbolic(x, 1);
export const tanh = (x: Dec): Dec => (Math.abs(toDouble(x)) > 30 ? signOf(x) : divide(sinh(x), cosh(x)));

/** The base is not zero, and is positive unless the power is whole. */
export function power(base: Dec, exponent: Dec): Dec {
  if (exponent === 0 || base === 1) return 1;
  if (exponent === 1) return base;
  if (exponent === 2) return multiply(base, base);
  const pair = toPair(base);
  const isSmallPower = typeof exponent === 'number' && Math.abs(exponent) < 2 ** 20;
  return (pair && (isSmallPower ? wholePower(pair, exponent) : undefined)) ?? powerByLogarithm(base, exponent);
}

function wholePower(base: Pair, exponent: number): Dec | undefined {
  let result = ONE;
  for (let bits = Math.abs(exponent), square = base; bits > 0; bits >>= 1, square = square.times(square)) {
    if (bits & 1) result = result.times(square);
  }
  return fromPair(exponent < 0 ? ONE.over(result) : result);
}

function powerByLogarithm(base: Dec, exponent: Dec): Dec {
  if (signOf(base) < 0) {
    const magnitude = power(negate(base), exponent);
    const isOdd = typeof exponent === 'number' ? exponent % 2 !== 0 : exponent.exponent === 0 && exponent.low % 2 !== 0;
    return isOdd ? negate(magnitude) : magnitude;
  }
  const x = toPair(base);
  const y = toPair(exponent);
  const product = x && y && logarithm(x)?.times(y);
  const estimate = product?.high ?? toDouble(multiply(log(base), exponent));
  if (Math.abs(estimate) > LARGEST_POWER_OF_E) return estimate > 0 ? HUGE : TINY;
  if (!product && magnitudeOf(exponent) < -40) return 1;
  return (product && exponential(product)) ?? viaReference((a, b) => a.pow(b), base, exponent);
}
