import type { Level } from './syntax/diagnostics.js';

/** What OPTION can set, and the default string length. A program unit's own OPTION overrides what it is given. */
export interface UnitOptions {
  readonly base: 0 | 1;
  readonly collate: 'NATIVE' | 'STANDARD';
  readonly arithmetic: 'DECIMAL' | 'NATIVE';
  readonly precision: 'SPREC' | 'LPREC';
  /** INVP */
  readonly invert: boolean;
  /** PRTZO */
  readonly zone: number;
  /** RD */
  readonly places?: number;
  readonly flag: Level;
  readonly fips: boolean;
  readonly stringLength: number;
}

export const DEFAULT_OPTIONS: UnitOptions = {
  base: 0,
  collate: 'NATIVE',
  arithmetic: 'DECIMAL',
  precision: 'SPREC',
  invert: false,
  zone: 20,
  flag: 'I',
  fips: false,
  stringLength: 18,
};

export const MAX_STRING_LENGTH = 32767;
export const MAX_RECORD_LENGTH = 32756;

/** The columns that the widest number needs. */
export const narrowestZone = ({ precision }: UnitOptions): number => (precision === 'LPREC' ? 19 : 13);

/** For options that were read from a file. Some of them end up in generated code, so none is taken on trust. */
export function isUnitOptions(value: unknown): value is UnitOptions {
  const options: Partial<Record<keyof UnitOptions, unknown>> = Object(value);
  const isOneOf = (given: unknown, ...choices: unknown[]): boolean => choices.includes(given);
  const isWithin = (given: unknown, least: number, most: number): boolean =>
    Number.isInteger(given) && (given as number) >= least && (given as number) <= most;
  return (
    isOneOf(options.base, 0, 1) &&
    isOneOf(options.collate, 'NATIVE', 'STANDARD') &&
    isOneOf(options.arithmetic, 'DECIMAL', 'NATIVE') &&
    isOneOf(options.precision, 'SPREC', 'LPREC') &&
    isOneOf(options.flag, 'I', 'W', 'E', 'S') &&
    isOneOf(options.invert, true, false) &&
    isOneOf(options.fips, true, false) &&
    isWithin(options.zone, 1, 255) &&
    isWithin(options.places ?? 0, 0, 12) &&
    isWithin(options.stringLength, 1, MAX_STRING_LENGTH)
  );
}
