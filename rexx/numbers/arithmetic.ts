// The operators, under one program's NUMERIC settings. Compiled code does small whole numbers itself, and comes here
// for the rest. The rules are those of the REXX/VM Reference, chapter 6.
import * as decimal from '../../src/decimal/index.js';
import { Decimal, POWERS, type Numeric } from '../../src/decimal/index.js';
import { quoted, RexxError } from '../errors.js';
import { addTerms } from './addition.js';
import { addShort, compareShort, divideShort, multiplyShort, SHORT_DIGITS } from './short-arithmetic.js';
import { EXPONENT_LIMIT, exponentialText, SCIENTIFIC_PENDING, text, toNumber, type Value } from './values.js';

export interface NumericSettings {
  readonly digits: number;
  readonly fuzz: number;
  readonly form: 'SCIENTIFIC' | 'ENGINEERING';
}

export const DEFAULT_DIGITS = 9;

const LONGEST_POWER = 25_000_000;

const limitFor = (digits: number): number => (digits > 15 ? 2 ** 53 : POWERS[digits]);

function readOperand(string: string): Numeric {
  const number = toNumber(string);
  if (number === undefined) throw new RexxError(41, `${quoted(string)} is not a number`);
  return number;
}

export class Arithmetic {
  digits = DEFAULT_DIGITS;
  isEngineering = false;
  /**
   * Whole numbers below this can be added, subtracted and compared as they are. It is 0 when comparisons have fewer
   * than nine digits or LOSTDIGITS is trapped, so that code which has passed the test may take small constants on trust.
   */
  fastLimit = limitFor(DEFAULT_DIGITS) / 2;
  /** A coefficient below this has no more than DIGITS digits. */
  private limit = limitFor(DEFAULT_DIGITS);
  private comparisonDigits = DEFAULT_DIGITS;
  private comparisonLimit = limitFor(DEFAULT_DIGITS);

  /** `onLostDigits` hears of each operand that has more than DIGITS digits. */
  constructor(private readonly onLostDigits: (operand: Value) => void) {}

  configure({ digits, fuzz, form }: NumericSettings, trapsLostDigits: boolean): void {
    this.digits = digits;
    this.isEngineering = form === 'ENGINEERING';
    this.limit = limitFor(digits);
    this.comparisonDigits = digits - fuzz;
    this.comparisonLimit = limitFor(digits - fuzz);
    this.fastLimit = digits - fuzz < DEFAULT_DIGITS || trapsLostDigits ? 0 : this.comparisonLimit / 2;
  }

  add(left: Value, right: Value): Numeric {
    return this.sum(this.number(left), this.number(right), 1);
  }

  subtract(left: Value, right: Value): Numeric {
    return this.sum(this.number(left), this.number(right), -1);
  }

  plus(value: Value): Numeric {
    return this.rounded(this.operand(value));
  }

  minus(value: Value): Numeric {
    return this.rounded(decimal.negate(this.operand(value)));
  }

  multiply(left: Value, right: Value): Numeric {
    const a = this.number(left);
    const b = this.number(right);
    const short = this.digits <= SHORT_DIGITS ? multiplyShort(a, b, this.digits) : undefined;
    return this.finish(short ?? decimal.multiply(this.operand(a), this.operand(b), this.digits));
  }

  divide(left: Value, right: Value): Numeric {
    const a = this.number(left);
    const b = this.number(right);
    const short = this.digits <= SHORT_DIGITS ? divideShort(a, b, this.digits) : undefined;
    return this.finish(short ?? decimal.divide(this.operand(a), this.divisor(b), this.digits));
  }

  integerDivide(left: Value, right: Value): Numeric {
    return decimal.integerDivide(this.operand(left), this.divisor(right), this.digits) ?? this.refuseQuotient();
  }

  remainder(left: Value, right: Value): Numeric {
    return this.finish(
      decimal.remainder(this.operand(left), this.divisor(right), this.digits) ?? this.refuseQuotient(),
    );
  }

  power(left: Value, right: Value): Numeric {
    const base = this.operand(left);
    const exponent = this.whole(this.operand(right), 'A power');
    const count = Math.abs(exponent);
    if (count === Infinity) throw new RexxError(26, 'The power is too large');
    if (count === 0) return 1;
    if (base === 0) return exponent > 0 ? 0 : this.divisor(base);
    const exact = exponent > 0 ? this.exactPower(base, count) : undefined;
    if (exact !== undefined) return exact;

    const precision = this.digits + decimal.countDigits(count) + 1;
    let result = base;
    let bit = 1;
    while (2 * bit <= count) bit *= 2;
    for (let rest = count - bit; (bit /= 2) >= 1;) {
      result = decimal.multiply(result, result, precision);
      if (rest >= bit) {
        result = decimal.multiply(result, base, precision);
        rest -= bit;
      }
      if (Math.abs(decimal.exponentOf(result)) > 2 * EXPONENT_LIMIT) throw new RexxError(42);
    }
    if (exponent < 0) result = decimal.divide(1, result, precision);
    return this.finish(decimal.stripZeros(decimal.round(result, this.digits)));
  }

  /** Negative, zero or positive: the sign of the difference, worked out with DIGITS - FUZZ digits. */
  compareNumbers(left: Numeric, right: Numeric): number {
    return compareShort(left, right, this.comparisonLimit) ?? this.compareRounded(left, right);
  }

  private compareRounded(left: Numeric, right: Numeric): number {
    const difference =
      this.digits === this.comparisonDigits && this.digits <= SHORT_DIGITS
        ? addShort(left, right, -1, this.digits)
        : undefined;
    return difference === undefined
      ? this.compareLong(this.operand(left), this.operand(right))
      : decimal.signOf(difference);
  }

  private compareLong(x: Numeric, y: Numeric): number {
    if (
      decimal.exponentOf(x) === decimal.exponentOf(y) &&
      this.digits === this.comparisonDigits &&
      this.fits(x) &&
      this.fits(y)
    ) {
      const [a, b] = [decimal.coefficientOf(x), decimal.coefficientOf(y)];
      if (typeof a === 'bigint' && typeof b === 'bigint') return a === b ? 0 : a < b ? -1 : 1;
    }
    const sign = decimal.signOf(x);
    if (sign !== decimal.signOf(y)) return sign - decimal.signOf(y);
    const surplus = decimal.magnitudeOf(x) - decimal.magnitudeOf(y);
    if (Math.abs(surplus) > 1) return surplus * sign;
    const isExact = surplus === 0 && Math.max(decimal.digitsOf(x), decimal.digitsOf(y)) <= this.comparisonDigits;
    return isExact ? decimal.compare(x, y) : decimal.signOf(addTerms(x, y, -1, this.comparisonDigits));
  }

  /** The number as the result of adding 0 to it. */
  rounded(number: Numeric): Numeric {
    return this.finish(this.fits(number) ? number : decimal.round(number, this.digits));
  }

  /** Undefined unless the value, once rounded, is a whole number that needs no exponent. */
  asWhole(value: Value): Numeric | undefined {
    const number = toNumber(value);
    if (number === undefined) return undefined;
    const rounded = this.fits(number) ? number : decimal.round(number, this.digits);
    if (decimal.exponentOf(rounded) === 0) return rounded;
    if (decimal.magnitudeOf(rounded) >= this.digits || !decimal.isWhole(rounded)) return undefined;
    return this.finish(decimal.roundAt(rounded, 0));
  }

  /** A number that the language itself uses. `what` starts the detail of the error. */
  whole(value: Value, what: string): number {
    const number = this.asWhole(value);
    if (typeof number === 'number') return number;
    if (number !== undefined) return decimal.toDouble(number);
    throw new RexxError(26, `${what} must be a whole number, not ${quoted(text(value))}`);
  }

  /** Gives a result the form that fixes how it will be written, whatever the settings are by then. */
  finish(result: Numeric): Numeric {
    if (typeof result === 'number') return result;
    const { exponent } = result;
    return exponent <= 0 && exponent >= -2 * this.digits && result.text === undefined ? result : this.reshape(result);
  }

  private reshape(result: Decimal): Numeric {
    const { coefficient, exponent, knownDigits } = result;
    if (exponent <= 0 && exponent >= -2 * this.digits) return new Decimal(coefficient, exponent, knownDigits);
    const magnitude = decimal.magnitudeOf(result);
    if (Math.abs(magnitude) > EXPONENT_LIMIT) throw new RexxError(42, `An exponent may not exceed ${EXPONENT_LIMIT}`);
    if (exponent > 0 && magnitude < this.digits) {
      if (magnitude < 15) return (coefficient as number) * POWERS[exponent];
      return decimal.fromBig(decimal.bigCoefficientAt(result, 0), 0, magnitude + 1);
    }
    const fresh = new Decimal(coefficient, exponent, result.knownDigits);
    if (this.isEngineering) fresh.text = exponentialText(fresh, true);
    else if (exponent < 0) fresh.text = SCIENTIFIC_PENDING;
    return fresh;
  }

  private fits(number: Numeric): boolean {
    if (typeof number === 'number') return Math.abs(number) < this.limit;
    const { coefficient, knownDigits } = number;
    if (typeof coefficient === 'number') return Math.abs(coefficient) < this.limit;
    if (knownDigits > 0) return knownDigits <= this.digits;
    return decimal.fitsDigits(coefficient < 0n ? -coefficient : coefficient, this.digits);
  }

  private number(value: Value): Numeric {
    return typeof value === 'string' ? readOperand(value) : value;
  }

  /** The value as a number, cut to DIGITS + 1 digits. */
  private operand(value: Value): Numeric {
    const number = this.number(value);
    return this.fits(number) ? number : this.shorten(value, number);
  }

  private shorten(value: Value, number: Numeric): Numeric {
    this.onLostDigits(value);
    return decimal.roundAt(number, decimal.magnitudeOf(number) - this.digits, 'down');
  }

  private divisor(value: Value): Numeric {
    const number = this.operand(value);
    if (number === 0) throw new RexxError(42, 'The divisor is zero');
    return number;
  }

  private refuseQuotient(): never {
    throw new RexxError(26, `The whole part of the quotient has more than ${this.digits} digits`);
  }

  private sum(left: Numeric, right: Numeric, sign: number): Numeric {
    const short = this.digits <= SHORT_DIGITS ? addShort(left, right, sign, this.digits) : undefined;
    return this.finish(short ?? this.longSum(this.operand(left), this.operand(right), sign));
  }

  private longSum(left: Numeric, right: Numeric, sign: number): Numeric {
    const a = decimal.coefficientOf(left);
    const b = decimal.coefficientOf(right);
    const exponent = decimal.exponentOf(left);
    const shift = exponent - decimal.exponentOf(right);
    if (typeof a === 'number' && typeof b === 'number') {
      // When both terms and their sum fit once lined up, nothing is rounded.
      const x = shift > 0 ? a * POWERS[Math.min(shift, 22)] : a;
      const y = shift < 0 ? b * POWERS[Math.min(-shift, 22)] : b;
      if (Math.abs(x) + Math.abs(y) < this.limit && a !== 0 && b !== 0) {
        return decimal.fromSmall(x + sign * y, shift > 0 ? exponent - shift : exponent);
      }
    } else if (shift === 0 && exponent === 0 && this.fits(left) && this.fits(right)) {
      const sum = sign > 0 ? decimal.toBig(a) + decimal.toBig(b) : decimal.toBig(a) - decimal.toBig(b);
      const whole = decimal.fromBig(sum, 0);
      if (this.fits(whole)) return whole;
    }
    return addTerms(left, right, sign, this.digits);
  }

  /** A power of a whole number, when it is short enough to need no rounding. */
  private exactPower(base: Numeric, count: number): Numeric | undefined {
    if (typeof base !== 'number') return undefined;
    const length = Math.log10(Math.abs(base)) * count;
    if (length > this.digits - 0.01) return undefined;
    if (length > LONGEST_POWER) throw new RexxError(5);
    if (length > 15 || count > 64) return decimal.fromBig(BigInt(base) ** BigInt(count), 0);
    let result = base;
    for (let done = 1; done < count; done++) result *= base;
    return result;
  }
}
