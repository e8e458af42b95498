// The values that instructions take or supply, besides those of expressions.
import { signOf, type Numeric } from '../../src/decimal/index.js';
import { PRODUCT_NAME, PRODUCT_VERSION } from '../../src/kernel/product.js';
import { RexxError } from '../errors.js';
import type { Value } from '../numbers/values.js';
import { readLine } from '../streams/operations.js';
import type { Parse } from '../syntax/tree.js';
import type { Run } from './run.js';

/** The level of the language, and the date of this implementation of it. */
const LANGUAGE_LEVEL = '4.02 20 Dec 2026';

function count(run: Run, value: Value, what: string): number {
  const whole = run.arithmetic.whole(value, what);
  if (whole < 0) throw new RexxError(26, `${what} cannot be negative`);
  return whole;
}

export const repeatCount = (run: Run, value: Value): number => count(run, value, 'The count of a loop');

export const columnCount = (run: Run, value: Value): number => count(run, value, 'A position in a template');

export const isNegative = (step: Numeric): boolean => signOf(step) < 0;

export function pullLine(run: Run): string {
  const isKnownNarrow = run.session.stack.hasOnlyNarrowLines;
  const line = run.session.console.readLine() ?? '';
  return isKnownNarrow ? line : run.admit(line);
}

export function parseSource(run: Run, source: Exclude<Parse['source'], 'ARG' | 'PULL' | object>): string {
  switch (source) {
    case 'EXTERNAL':
      return run.admit(run.session.console.readTerminal() ?? '');
    case 'LINEIN':
      return readLine(run, '', undefined, 1);
    case 'NUMERIC':
      return `${run.settings.digits} ${run.settings.fuzz} ${run.settings.form}`;
    case 'VERSION':
      return `REXX-${PRODUCT_NAME}_${PRODUCT_VERSION} ${LANGUAGE_LEVEL}`;
    case 'SOURCE':
      return run.admit(sourceString(run));
  }
}

export function sourceString({ frame: { call, source } }: Run): string {
  return `CMS ${call.kind} ${source.name} ${source.type} ${source.mode} ${call.calledAs} ${call.environment}`;
}
