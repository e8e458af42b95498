// REXX adds on a register of DIGITS + 1 places that is lined up with the larger term. What falls off the right is lost,
// and the sum is rounded at the register's last place but one, even if its leading digits have cancelled.
import {
  bigPower,
  coefficientOf,
  countBigDigits,
  digitsOf,
  exponentOf,
  fromBig,
  halfPower,
  magnitudeOf,
  negate,
  POWERS,
  round,
  roundBig,
  roundSmall,
  toBig,
  type Numeric,
} from '../../src/decimal/index.js';

/** Up to this many digits, a double holds the register and its carry. */
const SMALL_DIGITS = 14;

/** `sign` is -1 to subtract. */
export function addTerms(left: Numeric, right: Numeric, sign: number, digits: number): Numeric {
  if (right === 0) return round(left, digits);
  if (left === 0) return round(sign > 0 ? right : negate(right), digits);
  const top = Math.max(magnitudeOf(left), magnitudeOf(right));
  const guard = top - digits;
  const exponent = Math.max(guard, Math.min(exponentOf(left), exponentOf(right)));
  const a = coefficientOf(left);
  const b = coefficientOf(right);
  const leftShift = exponentOf(left) - exponent;
  const rightShift = exponentOf(right) - exponent;

  if (typeof a === 'number' && typeof b === 'number' && top - exponent <= SMALL_DIGITS) {
    const sum = shiftSmall(a, leftShift) + sign * shiftSmall(b, rightShift);
    if (exponent > guard || Math.abs(sum) >= POWERS[digits]) return roundSmall(sum, exponent, digits);
    return roundSmall(Math.trunc((sum < 0 ? sum - 5 : sum + 5) / 10), exponent + 1, digits);
  }

  if (exponent === guard && digits > SMALL_DIGITS) {
    const usual =
      leftShift > 0 ? addLesserTerm(left, right, 1, sign, digits) : addLesserTerm(right, left, sign, 1, digits);
    if (usual !== undefined) return usual;
  }
  const x = magnitudeOf(left) < exponent ? 0n : shiftBig(toBig(a), leftShift);
  const y = magnitudeOf(right) < exponent ? 0n : shiftBig(toBig(b), rightShift);
  const sum = sign > 0 ? x + y : x - y;
  if (sum === 0n) return 0;
  const isNegative = sum < 0n;
  const length = countBigDigits(isNegative ? -sum : sum, top - exponent + 2);
  if (exponent > guard && length <= digits) return fromBig(sum, exponent, length);
  if (length > digits) return roundBig(sum, exponent, digits, length);
  return fromBig((isNegative ? sum - 5n : sum + 5n) / 10n, exponent + 1);
}

/**
 * The step of a series: a total that has all its digits, and a term that reaches beyond them. The term can be rounded
 * to the total's last place in one division, unless the sum carries. A tie goes away from zero in the sum, not in the term.
 */
function addLesserTerm(
  total: Numeric,
  term: Numeric,
  totalSign: number,
  termSign: number,
  digits: number,
): Numeric | undefined {
  const places = exponentOf(total) - exponentOf(term);
  if (places <= 0 || places > 2 * digits || digitsOf(total) !== digits || digitsOf(term) > digits + places - 2)
    return undefined;
  const a = toBig(coefficientOf(total));
  const b = toBig(coefficientOf(term));
  const isTotalNegative = a < 0n;
  const isTermNegative = b < 0n;
  const grows = (isTotalNegative !== totalSign < 0) === (isTermNegative !== termSign < 0);
  const offset = grows ? halfPower(places) : 4n * bigPower(places - 1);
  const rounded = (isTermNegative ? b - offset : b + offset) / bigPower(places);
  const sum = totalSign === termSign ? a + rounded : a - rounded;
  const magnitude = isTotalNegative ? -sum : sum;
  if (grows && magnitude >= bigPower(digits)) return undefined;
  const length = grows || magnitude >= bigPower(digits - 1) ? digits : digits - 1;
  return fromBig(totalSign > 0 ? sum : -sum, exponentOf(total), length);
}

function shiftSmall(coefficient: number, places: number): number {
  if (places >= 0) return coefficient * POWERS[places];
  return places < -16 ? 0 : Math.trunc(coefficient / POWERS[-places]);
}

function shiftBig(coefficient: bigint, places: number): bigint {
  if (places === 0) return coefficient;
  return places > 0 ? coefficient * bigPower(places) : coefficient / bigPower(-places);
}
