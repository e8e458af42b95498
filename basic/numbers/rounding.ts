import { MAX_SAFE, POWERS } from '../../src/decimal/index.js';
import { fromSmall, fromSum, SPLIT, SPLIT_DIGITS, type Dec, type Scaled } from './scaled.js';

/** `nearest` takes a half away from zero, and `upward` takes it to the right, as ROUND does. */
export type Direction = 'nearest' | 'upward' | 'truncate' | 'floor' | 'ceiling';

/** Whether a magnitude goes up, when `rest` out of `unit` is being dropped from it. */
function carries(direction: Direction, isNegative: boolean, rest: number, unit: number): boolean {
  if (direction === 'nearest') return rest * 2 >= unit;
  if (direction === 'upward') return isNegative ? rest * 2 > unit : rest * 2 >= unit;
  return rest > 0 && direction === (isNegative ? 'floor' : 'ceiling');
}

/** Rounds away the digits below 10^exponent. */
export function roundAt(value: Dec, exponent: number, direction: Direction): Dec {
  const dropped = exponent - (typeof value === 'number' ? 0 : value.exponent);
  if (dropped <= 0) return value;
  const high = typeof value === 'number' ? value : value.high;
  const magnitude = Math.abs(high);
  if (magnitude > MAX_SAFE) return roundWide(value as Scaled, dropped, direction);
  const unit = POWERS[dropped < 22 ? dropped : 22];
  let kept = Math.floor(magnitude / unit);
  if (carries(direction, high < 0, magnitude - kept * unit, unit)) kept++;
  return fromSmall(high < 0 ? -kept : kept, exponent);
}

function roundWide({ high, low, exponent }: Scaled, dropped: number, direction: Direction): Dec {
  const sign = high < 0 ? -1 : 1;
  let upper = Math.floor((high * sign) / SPLIT);
  let lower = high * sign - upper * SPLIT + low * sign;
  if (lower < 0) {
    upper--;
    lower += SPLIT;
  }
  if (dropped > SPLIT_DIGITS) {
    const unit = POWERS[Math.min(dropped - SPLIT_DIGITS, 22)];
    const kept = Math.floor(upper / unit);
    // All that matters of the lower part now is whether there is any.
    const rest = upper - kept * unit + (lower > 0 ? 0.5 : 0);
    return fromSmall(sign * (carries(direction, sign < 0, rest, unit) ? kept + 1 : kept), exponent + dropped);
  }
  const unit = POWERS[dropped];
  let kept = Math.floor(lower / unit);
  if (carries(direction, sign < 0, lower - kept * unit, unit)) kept++;
  return fromSum(sign * upper * POWERS[SPLIT_DIGITS - dropped], sign * kept, exponent + dropped);
}

/** Rounds a working value to the 17 digits of a finished expression. */
export function toStored(value: Dec): Dec {
  if (typeof value === 'number') return value;
  const magnitude = Math.abs(value.high);
  if (magnitude < 1e17) return value;
  const low = value.high < 0 ? -value.low : value.low;
  if (magnitude === 1e17 && low < 0) return value;
  // This is roundWide for one or two digits, which nearly every assignment of a long fraction needs.
  const isFull = magnitude > 1e18 || (magnitude === 1e18 && low >= 0);
  const upper = Math.floor(magnitude * 1e-11);
  const lower = magnitude - upper * SPLIT + low;
  const kept = Math.floor(isFull ? (lower + 50.5) * 0.01 : (lower + 5.5) * 0.1);
  const sign = value.high < 0 ? -1 : 1;
  return fromSum(sign * upper * (isFull ? 1e9 : 1e10), sign * kept, value.exponent + (isFull ? 2 : 1));
}
