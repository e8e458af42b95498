import { literalValue } from '../numbers/values.js';
import type { CompoundVariable, Variable } from '../syntax/tree.js';
import { asValue, sequence, stringLiteral, type Code } from './code.js';
import type { Emitter } from './emitter.js';

const isInCell = (emitter: Emitter, name: string): boolean => emitter.storage.places.get(name) === 'cell';

const slotOf = (emitter: Emitter, name: string): string =>
  isInCell(emitter, name) ? `${emitter.cell(name)}.value` : emitter.local(name);

function tailParts(emitter: Emitter, { tail }: CompoundVariable): string[] {
  return tail.map((part) => {
    if (part.kind === 'simple') return `${slotOf(emitter, part.name)} ?? ${stringLiteral(part.name)}`;
    const value = literalValue(part.value);
    return typeof value === 'number' ? String(value) : stringLiteral(part.value);
  });
}

function access(verb: 'get' | 'set', parts: readonly string[]): string {
  if (parts.length > 2) return `${verb}Path([${parts.join(', ')}]`;
  return `${verb}${parts.length === 2 ? 'Pair' : ''}(${parts.join(', ')}`;
}

export function readVariable(emitter: Emitter, variable: Variable): Code {
  const name = stringLiteral(variable.name);
  if (variable.kind === 'stem') {
    return { js: `${emitter.local(variable.name)}.initial`, type: 'any', otherwise: `run.unset(${name})` };
  }
  if (variable.kind === 'simple') {
    const isStable = !isInCell(emitter, variable.name);
    return { js: slotOf(emitter, variable.name), type: 'any', otherwise: `run.unset(${name})`, isStable };
  }
  const parts = tailParts(emitter, variable);
  const held = parts.map(() => emitter.temporary());
  const element = access(
    'get',
    parts.map((part, index) => `${held[index]} = ${part}`),
  );
  return {
    js: `${emitter.local(variable.name)}.${element})`,
    type: 'any',
    otherwise: `run.unsetElement(${name}, [${held.join(', ')}])`,
  };
}

/** A variable as a term, which a trace shows. */
export function variableTerm(emitter: Emitter, variable: Variable): Code {
  const code = readVariable(emitter, variable);
  if (!emitter.variant.isTraced) return code;
  const isDerived = variable.kind === 'compound' && variable.tail.some((part) => part.kind === 'simple');
  const [setup, held] = emitter.hold(code);
  const derived = isDerived ? `run.tracer.intermediate("C", variables.derivedName(${emitter.constant(variable)}))` : '';
  const shown = `run.tracer.intermediate((${held.js} ?? null) === null ? "L" : "V", ${asValue(held)})`;
  return { js: sequence(derived, setup, shown), type: 'any' };
}

/** A statement. The value is worked out before the tail is. */
export function assign(emitter: Emitter, variable: Variable, value: string): string {
  if (variable.kind === 'simple') return `${slotOf(emitter, variable.name)} = ${value};`;
  const stem = emitter.local(variable.name);
  if (variable.kind === 'stem') return `${stem}.reset(${value});`;
  const held = emitter.temporary();
  return `${held} = ${value}; ${stem}.${access('set', tailParts(emitter, variable))}, ${held});`;
}

export function drop(emitter: Emitter, variable: Variable): string {
  if (variable.kind !== 'compound') return assign(emitter, variable, 'undefined');
  return `${emitter.local(variable.name)}.setPath([${tailParts(emitter, variable).join(', ')}], null);`;
}

/** An expression that sets SIGL for a CALL or SIGNAL, or nothing if no one could tell. */
export const setSigl = (emitter: Emitter): string =>
  emitter.program.tracksSigl ? `${slotOf(emitter, 'SIGL')} = ${emitter.line}` : '';
