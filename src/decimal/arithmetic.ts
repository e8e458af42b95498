// Each operation gives the exact result, rounded half up to `precision` digits. Exponents have no limit here: the
// languages check their own. Each tries doubles first, and falls back on BigInt when they might not be exact.
import {
  abs,
  coefficientOf,
  digitsOf,
  exponentOf,
  fromBig,
  fromSmall,
  magnitudeOf,
  MAX_SAFE,
  negate,
  signOf,
  toBig,
  type Numeric,
} from './decimal.js';
import { bigPower, countDigits, POWERS } from './powers.js';
import { bigCoefficientAt, round, roundBig, roundSmall, stripZeros, stripZerosSmall } from './rounding.js';

/** Up to this precision, a double's estimate of a product or quotient nearly always shows which way it rounds. */
const ESTIMATE_PRECISION = 14;

/** The value's coefficient when written with an exponent not above its own; NaN unless that is a safe integer. */
function smallCoefficientAt(value: Numeric, exponent: number): number {
  const coefficient = coefficientOf(value);
  const shift = exponentOf(value) - exponent;
  if (typeof coefficient !== 'number' || shift > 15) return NaN;
  const shifted = coefficient * POWERS[shift];
  return Math.abs(shifted) <= MAX_SAFE ? shifted : NaN;
}

export function add(left: Numeric, right: Numeric, precision: number): Numeric {
  const exponent = Math.min(exponentOf(left), exponentOf(right));
  const sum = smallCoefficientAt(left, exponent) + smallCoefficientAt(right, exponent);
  return Math.abs(sum) <= MAX_SAFE ? roundSmall(sum, exponent, precision) : addLarge(left, right, precision);
}

export function subtract(left: Numeric, right: Numeric, precision: number): Numeric {
  return add(left, negate(right), precision);
}

function addLarge(left: Numeric, right: Numeric, precision: number): Numeric {
  if (left === 0 || right === 0) return round(left === 0 ? right : left, precision);
  if (Math.abs(exponentOf(left) - exponentOf(right)) > precision) {
    left = shrinkIfNegligible(left, right, precision);
    right = shrinkIfNegligible(right, left, precision);
  }
  const exponent = Math.min(exponentOf(left), exponentOf(right));
  return roundBig(bigCoefficientAt(left, exponent) + bigCoefficientAt(right, exponent), exponent, precision);
}

/** A term far below the other's last digit can only tip the rounding, which a nearer one does as well. */
function shrinkIfNegligible(term: Numeric, other: Numeric, precision: number): Numeric {
  const floor = exponentOf(other) - precision - 2;
  return magnitudeOf(term) < floor ? fromSmall(signOf(term), floor) : term;
}

/** Rounds an estimate that is good to a few units in its last place. NaN means that it is too close to call. */
function roundEstimate(estimate: number): number {
  const whole = Math.floor(estimate);
  const pastHalf = estimate - whole - 0.5;
  if (Math.abs(pastHalf) <= estimate * 5e-16) return NaN;
  return pastHalf > 0 ? whole + 1 : whole;
}

export function multiply(left: Numeric, right: Numeric, precision: number): Numeric {
  const a = coefficientOf(left);
  const b = coefficientOf(right);
  const exponent = exponentOf(left) + exponentOf(right);
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    const magnitude = Math.abs(product);
    if (magnitude <= MAX_SAFE) return roundSmall(product, exponent, precision);
    if (precision <= ESTIMATE_PRECISION) {
      const digits = magnitude < 1e22 ? countDigits(magnitude) : countDigits(magnitude / 1e15) + 15;
      const dropped = digits - precision;
      const kept = dropped <= 22 ? roundEstimate(magnitude / POWERS[dropped]) : NaN;
      if (kept > 0) return roundSmall(product < 0 ? -kept : kept, exponent + dropped, precision);
    }
  }
  if (a === 0 || b === 0) return 0;
  const atMost = exponent === 0 ? 0 : digitsOf(left) + digitsOf(right);
  return roundBig(toBig(a) * toBig(b), exponent, precision, atMost);
}

/** The divisor must not be zero. The quotient has no trailing zeros, unless it is a whole JavaScript number. */
export function divide(dividend: Numeric, divisor: Numeric, precision: number): Numeric {
  const a = coefficientOf(dividend);
  const b = coefficientOf(divisor);
  const exponent = exponentOf(dividend) - exponentOf(divisor);
  if (typeof a === 'number' && typeof b === 'number') {
    const quotient = divideSmall(a, b, exponent, precision);
    if (quotient !== undefined) return quotient;
  }
  if (a === 0) return 0;
  // At a high precision, a short exact quotient is found much sooner than by dividing out and stripping zeros.
  if (precision > 60 && typeof b === 'number') {
    const scaled = toBig(a) * bigPower(8);
    const quotient = scaled / BigInt(b);
    if (quotient * BigInt(b) === scaled) return stripZeros(roundBig(quotient, exponent - 8, precision));
  }
  // One digit more than the precision decides the rounding, whatever follows it.
  const surplus = digitsOf(dividend) - digitsOf(divisor);
  const shift = Math.max(0, precision + 1 - surplus);
  const quotient = (toBig(a) * bigPower(shift)) / toBig(b);
  return stripZeros(roundBig(quotient, exponent - shift, precision, surplus + shift + 1));
}

function divideSmall(a: number, b: number, exponent: number, precision: number): Numeric | undefined {
  const ratio = a / b;
  if (ratio === Math.floor(ratio)) {
    const quotient = roundSmall(ratio, exponent, precision);
    return typeof quotient === 'number' ? quotient : stripZeros(quotient);
  }
  const magnitude = Math.abs(ratio);
  if (precision <= ESTIMATE_PRECISION) {
    let shift = precision - (countDigits(Math.abs(a)) - countDigits(Math.abs(b)));
    if (shift < 1 || shift > 22) return undefined;
    if (magnitude * POWERS[shift] >= POWERS[precision]) shift--;
    const kept = roundEstimate(magnitude * POWERS[shift]);
    return kept > 0 ? stripZerosSmall(ratio < 0 ? -kept : kept, exponent - shift) : undefined;
  }
  // Halves, quarters, tenths and the like end within a few places.
  const scaled = a * 1e4;
  const quotient = scaled / b;
  const isExact = Math.abs(scaled) < 1e15 && quotient === Math.floor(quotient);
  return isExact ? stripZerosSmall(quotient, exponent - 4) : undefined;
}

/** The quotient's whole part, exactly; undefined if that has more than `precision` digits. The divisor is not zero. */
export function integerDivide(dividend: Numeric, divisor: Numeric, precision: number): Numeric | undefined {
  const exponent = Math.min(exponentOf(dividend), exponentOf(divisor));
  const quotient = Math.trunc(smallCoefficientAt(dividend, exponent) / smallCoefficientAt(divisor, exponent));
  if (!Number.isNaN(quotient))
    return precision > 15 || Math.abs(quotient) < POWERS[precision] ? quotient + 0 : undefined;
  const surplus = dividend === 0 ? -1 : magnitudeOf(dividend) - magnitudeOf(divisor);
  if (surplus < 0) return 0;
  if (surplus > precision) return undefined;
  const whole = fromBig(bigCoefficientAt(dividend, exponent) / bigCoefficientAt(divisor, exponent), 0);
  return surplus < precision || digitsOf(whole) <= precision ? whole : undefined;
}

/** What `integerDivide` leaves, with the dividend's sign; undefined when that is. */
export function remainder(dividend: Numeric, divisor: Numeric, precision: number): Numeric | undefined {
  const exponent = Math.min(exponentOf(dividend), exponentOf(divisor));
  const a = smallCoefficientAt(dividend, exponent);
  const b = smallCoefficientAt(divisor, exponent);
  const quotient = Math.trunc(a / b);
  if (!Number.isNaN(quotient)) {
    if (precision <= 15 && Math.abs(quotient) >= POWERS[precision]) return undefined;
    return quotient === 0 ? round(dividend, precision) : roundSmall(a - quotient * b, exponent, precision);
  }
  const surplus = dividend === 0 ? -1 : magnitudeOf(dividend) - magnitudeOf(divisor);
  if (surplus < 0 || (surplus === 0 && compare(abs(dividend), abs(divisor)) < 0)) return round(dividend, precision);
  if (surplus >= precision && integerDivide(dividend, divisor, precision) === undefined) return undefined;
  return roundBig(bigCoefficientAt(dividend, exponent) % bigCoefficientAt(divisor, exponent), exponent, precision);
}

/** -1, 0 or 1, exactly. */
export function compare(left: Numeric, right: Numeric): number {
  const exponent = Math.min(exponentOf(left), exponentOf(right));
  const difference = smallCoefficientAt(left, exponent) - smallCoefficientAt(right, exponent);
  if (!Number.isNaN(difference)) return Math.sign(difference);
  const sign = signOf(left);
  if (sign !== signOf(right)) return sign < signOf(right) ? -1 : 1;
  if (exponentOf(left) !== exponentOf(right)) {
    const surplus = magnitudeOf(left) - magnitudeOf(right);
    if (surplus !== 0) return surplus > 0 ? sign : -sign;
  }
  const a = bigCoefficientAt(left, exponent);
  const b = bigCoefficientAt(right, exponent);
  return a === b ? 0 : a < b ? -1 : 1;
}
