// What a routine inherits from its caller and cannot change for it. It is replaced, never altered, so saving it is free.
import { upperCase } from '../../src/storage/characters.js';
import { quoted, RexxError } from '../errors.js';
import { DEFAULT_DIGITS, type NumericSettings } from '../numbers/arithmetic.js';
import { text, toSafeInteger, type Value } from '../numbers/values.js';
import type { ConditionName, Connection, Trap } from '../syntax/tree.js';
import type { Run } from './run.js';

export type NamedConnection = Omit<Connection, 'name'> & { readonly name: string };

export interface Destination {
  readonly environment: string;
  readonly connections: readonly NamedConnection[] | undefined;
}

export interface TrappedCondition {
  readonly name: ConditionName;
  readonly description: string;
  readonly method: Trap['method'];
  /** For SYNTAX. */
  readonly errorCode?: number;
}

export interface TraceSetting {
  /** The first letter of the option. */
  readonly action: string;
  readonly isInteractive: boolean;
  readonly inhibitsCommands: boolean;
  /** Whether the traced variant of the code is needed. */
  readonly isActive: boolean;
}

type SetTrap = Trap & { readonly isDelayed?: boolean };

export interface Settings extends NumericSettings {
  readonly destination: Destination;
  readonly previousDestination: Destination;
  readonly traps: Readonly<Record<ConditionName, SetTrap | undefined>>;
  readonly condition: TrappedCondition | undefined;
  readonly trace: TraceSetting;
  /** The last TS or TE that has been acted on. */
  readonly traceGeneration: number;
  /** When the elapsed-time clock started, in microseconds. */
  readonly clockStart: number | undefined;
}

export const NORMAL_TRACE: TraceSetting = {
  action: 'N',
  isInteractive: false,
  inhibitsCommands: false,
  isActive: false,
};

const LONGEST_ENVIRONMENT = 250;
const MOST_DIGITS = 999_999_999;

export function destinationOf(environment: string, connections?: readonly NamedConnection[]): Destination {
  if (environment.length > LONGEST_ENVIRONMENT) throw new RexxError(29);
  return { environment, connections };
}

export const isSameDestination = (one: Destination, other: Destination): boolean =>
  one.environment === other.environment && one.connections === other.connections;

function copyOfTraps(traps: Partial<Settings['traps']>): Record<ConditionName, SetTrap | undefined> {
  const { ERROR, FAILURE, HALT, LOSTDIGITS, NOTREADY, NOVALUE, SYNTAX } = traps;
  return { ERROR, FAILURE, HALT, LOSTDIGITS, NOTREADY, NOVALUE, SYNTAX };
}

export const NO_TRAPS: Settings['traps'] = copyOfTraps({});

export function initialSettings(environment: string, traceGeneration: number): Settings {
  const destination = destinationOf(environment);
  return {
    digits: DEFAULT_DIGITS,
    fuzz: 0,
    form: 'SCIENTIFIC',
    destination,
    previousDestination: destination,
    traps: NO_TRAPS,
    condition: undefined,
    trace: NORMAL_TRACE,
    traceGeneration,
    clockStart: undefined,
  };
}

/** A copy to be changed and then adopted. Spelling it out is several times quicker than spreading. */
export function copyOf(settings: Settings): { -readonly [K in keyof Settings]: Settings[K] } {
  const { digits, fuzz, form, destination, previousDestination, traps, condition, trace, traceGeneration, clockStart } =
    settings;
  return { digits, fuzz, form, destination, previousDestination, traps, condition, trace, traceGeneration, clockStart };
}

/** A spread would give the copy another hidden class, and throw away the optimised code that reads settings. */
export const withChanges = (settings: Settings, changes: Partial<Settings>): Settings =>
  Object.assign(copyOf(settings), changes);

export function withTrap(
  settings: Settings,
  name: ConditionName,
  trap: SetTrap | undefined,
  condition = settings.condition,
): Settings {
  const changed = copyOf(settings);
  changed.condition = condition;
  const traps = (changed.traps = copyOfTraps(settings.traps));
  traps[name] = trap;
  return changed;
}

/** Judged without the precision in force, so that NUMERIC DIGITS 1 can be undone. */
function wholeSetting(run: Run, setting: string, value: Value): number {
  const whole = toSafeInteger(value) ?? run.arithmetic.whole(value, `NUMERIC ${setting}`);
  if (whole >= (setting === 'DIGITS' ? 1 : 0) && whole <= MOST_DIGITS) return whole;
  throw new RexxError(26, `NUMERIC ${setting} cannot be ${quoted(text(value))}`);
}

/** The NUMERIC instruction. */
export function setNumeric(run: Run, setting: 'DIGITS' | 'FUZZ' | 'FORM', value: Value | undefined): void {
  let { digits, fuzz, form } = run.settings;
  if (setting === 'DIGITS') digits = wholeSetting(run, setting, value ?? DEFAULT_DIGITS);
  else if (setting === 'FUZZ') fuzz = wholeSetting(run, setting, value ?? 0);
  else {
    const letter = upperCase(text(value ?? 'S')).charAt(0);
    if (letter !== 'S' && letter !== 'E') throw new RexxError(33, 'The form is SCIENTIFIC or ENGINEERING');
    form = letter === 'S' ? 'SCIENTIFIC' : 'ENGINEERING';
  }
  if (fuzz >= digits) throw new RexxError(33, `NUMERIC DIGITS (${digits}) must exceed NUMERIC FUZZ (${fuzz})`);
  const changed = copyOf(run.settings);
  changed.digits = digits;
  changed.fuzz = fuzz;
  changed.form = form;
  run.adopt(changed);
}
