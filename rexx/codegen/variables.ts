import { literalValue } from '../numbers/values.js';
import { liftedNameIndex } from '../syntax/lifting.js';
import type { CompoundVariable, Variable } from '../syntax/tree.js';
import { asValue, sequence, stringLiteral, type Code } from './code.js';
import type { Emitter } from './emitter.js';

const isInCell = (emitter: Emitter, name: string): boolean => emitter.storage.places.get(name) === 'cell';

const slotOf = (emitter: Emitter, name: string): string =>
  isInCell(emitter, name) ? `${emitter.cell(name)}.value` : emitter.local(name);

/** For the mark of a name that INTERPRET has lifted out: the variable that it stands for this time. */
function liftedVariable({ segment }: Emitter, name: string): string | undefined {
  const index = segment.listing.dialect.hasLiftedLiterals ? liftedNameIndex(name) : undefined;
  return index === undefined ? undefined : `variables.termFor(lifted[${index}])`;
}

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
  const lifted = liftedVariable(emitter, variable.name);
  if (lifted)
    return { js: `variables.get(${lifted})`, type: 'any', otherwise: `run.unset(variables.derivedName(${lifted}))` };
  if (variable.kind === 'simple') {
    const isStable = !isInCell(emitter, variable.name);
    // Interpreted strings that differ only in their names are to come to the same code.
    const own = emitter.segment.role === 'fragment' ? `${emitter.cell(variable.name)}.name` : name;
    return { js: slotOf(emitter, variable.name), type: 'any', otherwise: `run.unset(${own})`, isStable };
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
  const lifted = liftedVariable(emitter, variable.name);
  if (lifted) return `variables.set(${lifted}, ${value});`;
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
