// Rounding is half up, meaning away from zero, unless a mode says otherwise.
import {
  coefficientOf,
  digitsOf,
  exponentOf,
  fromBig,
  fromSmall,
  MAX_SAFE,
  signOf,
  toBig,
  type Numeric,
} from './decimal.js';
import { bigPower, countBigDigits, countDigits, fitsDigits, POWERS } from './powers.js';

export type RoundingMode = 'half-up' | 'down' | 'floor' | 'ceiling';

/** Rounds coefficient × 10^exponent, where the coefficient is a safe integer, to `precision` digits. */
export function roundSmall(coefficient: number, exponent: number, precision: number): Numeric {
  const magnitude = Math.abs(coefficient);
  if (precision > 15 || magnitude < POWERS[precision]) return fromSmall(coefficient, exponent);
  let dropped = countDigits(magnitude) - precision;
  const unit = POWERS[dropped];
  let kept = Math.floor(magnitude / unit);
  if ((magnitude - kept * unit) * 2 >= unit && ++kept === POWERS[precision]) {
    kept /= 10;
    dropped++;
  }
  return fromSmall(coefficient < 0 ? -kept : kept, exponent + dropped);
}

/** The same for a BigInt. `atMost` is a bound on its digits, if one is known and it is not zero. */
export function roundBig(coefficient: bigint, exponent: number, precision: number, atMost = 0): Numeric {
  const isNegative = coefficient < 0n;
  const magnitude = isNegative ? -coefficient : coefficient;
  if (atMost <= precision && fitsDigits(magnitude, precision)) return fromBig(coefficient, exponent);
  let dropped = countBigDigits(magnitude, atMost) - precision;
  if (dropped <= 0) return fromBig(coefficient, exponent, precision + dropped);
  let kept = (magnitude + halfPower(dropped)) / bigPower(dropped);
  if (kept === bigPower(precision)) {
    kept = bigPower(precision - 1);
    dropped++;
  }
  return fromBig(isNegative ? -kept : kept, exponent + dropped, precision);
}

const halves: bigint[] = [];

export function halfPower(exponent: number): bigint {
  return exponent < 256 ? (halves[exponent] ??= bigPower(exponent) >> 1n) : bigPower(exponent) >> 1n;
}

/** Rounds to `precision` significant digits. */
export function round(value: Numeric, precision: number): Numeric {
  if (typeof value === 'number') return roundSmall(value, 0, precision);
  const { coefficient, exponent } = value;
  if (typeof coefficient === 'number') {
    return precision > 15 || Math.abs(coefficient) < POWERS[precision]
      ? value
      : roundSmall(coefficient, exponent, precision);
  }
  const digits = digitsOf(value);
  return digits <= precision ? value : roundBig(coefficient, exponent, precision, digits);
}

/** Rounds away any digits below 10^exponent: -2 keeps two decimal places, and 0 gives a whole number. */
export function roundAt(value: Numeric, exponent: number, mode: RoundingMode = 'half-up'): Numeric {
  const dropped = exponent - exponentOf(value);
  if (dropped <= 0 || value === 0) return value;
  const coefficient = coefficientOf(value);
  const sign = signOf(value);
  const goesOutward = mode === (sign < 0 ? 'floor' : 'ceiling');
  if (typeof coefficient === 'number') {
    const magnitude = Math.abs(coefficient);
    const unit = POWERS[Math.min(dropped, 22)];
    const kept = Math.floor(magnitude / unit);
    const rest = magnitude - kept * unit;
    const carries = mode === 'half-up' ? rest * 2 >= unit : goesOutward && rest > 0;
    return fromSmall(sign * (carries ? kept + 1 : kept), exponent);
  }
  if (dropped > digitsOf(value)) return fromSmall(goesOutward ? sign : 0, exponent);
  const unit = bigPower(dropped);
  const bias = mode === 'half-up' ? halfPower(dropped) : goesOutward ? unit - 1n : 0n;
  return fromBig((sign < 0 ? coefficient - bias : coefficient + bias) / unit, exponent);
}

export function stripZerosSmall(coefficient: number, exponent: number): Numeric {
  if (coefficient === 0) return 0;
  // A quotient that is not whole cannot round to a whole number here, and division is quicker than %.
  for (let tenth = coefficient / 10; tenth === Math.floor(tenth); tenth = coefficient / 10) {
    coefficient = tenth;
    exponent++;
  }
  return fromSmall(coefficient, exponent);
}

/** The same value with no zeros at the end of its coefficient: 1.50 becomes 1.5, and 100 becomes 1E2. */
export function stripZeros(value: Numeric): Numeric {
  let coefficient = coefficientOf(value);
  let exponent = exponentOf(value);
  if (typeof coefficient === 'number') return stripZerosSmall(coefficient, exponent);
  if (BigInt.asUintN(1, coefficient) !== 0n || coefficient % 10n !== 0n) return value;
  let step = 1;
  for (let isGrowing = true; step > 0; step = isGrowing ? step * 2 : step >> 1) {
    const unit = bigPower(step);
    const quotient: bigint = coefficient / unit;
    if (quotient * unit === coefficient) {
      coefficient = quotient;
      exponent += step;
    } else {
      isGrowing = false;
    }
  }
  return fromBig(coefficient, exponent);
}

export function isWhole(value: Numeric): boolean {
  return exponentOf(value) >= 0 || exponentOf(stripZeros(value)) >= 0;
}

/** The same value as a JavaScript number if it is a safe integer, as 2.00 and 1E3 are; otherwise unchanged. */
export function simplify(value: Numeric): Numeric {
  if (typeof value === 'number') return value;
  const stripped = value.exponent < 0 ? stripZeros(value) : value;
  if (typeof stripped === 'number') return stripped;
  const { coefficient, exponent } = stripped;
  if (typeof coefficient !== 'number' || exponent < 0 || exponent > 15) return value;
  const whole = coefficient * POWERS[exponent];
  return Math.abs(whole) <= MAX_SAFE ? whole : value;
}

/** The coefficient that the value has when it is written with `exponent`, which must not exceed its own. */
export function bigCoefficientAt(value: Numeric, exponent: number): bigint {
  const shift = exponentOf(value) - exponent;
  const coefficient = toBig(coefficientOf(value));
  return shift === 0 ? coefficient : coefficient * bigPower(shift);
}
