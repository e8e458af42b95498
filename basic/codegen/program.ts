// From a checked program to functions that a machine can run.
import { hasWideCharacters } from '../../src/storage/characters.js';
import type { Program } from '../analysis/model.js';
import type { Machine, Mode } from '../runtime/machine.js';
import type { Execution } from '../runtime/run.js';
import type { Storage } from '../runtime/storage.js';
import { UnitContext } from './context.js';
import { Module, type Code } from './module.js';
import { unitCode } from './unit.js';

/** In a suspendable mode it returns something to delegate to; in plain mode it has finished when it returns. */
export type CompiledUnit = (...args: Storage[]) => Execution<void> | never[] | undefined;

/** The JavaScript, and the values that it refers to. */
export function generate(program: Program, mode: Mode): { source: Code; values: unknown[] } {
  const module = new Module(mode);
  return module.finish(program.units.map((unit) => unitCode(new UnitContext(module, program, unit))));
}

type Factory = (m: Machine) => CompiledUnit[];

const factories = new WeakMap<Program, Partial<Record<Mode, Factory>>>();

const LARGE_SOURCE = 80_000;

/** A main program is one function, and V8 will not optimize the loops of a function above 60 kB of bytecode. */
function allowLargeFunctions(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--max-optimized-bytecode-size=400000');
}

function factoryFor(program: Program, mode: Mode): Factory {
  const { source, values } = generate(program, mode);
  if (source.length > LARGE_SOURCE) allowLargeFunctions();
  const create = new Function('m', 'values', source) as (m: Machine, values: unknown[]) => CompiledUnit[];
  const isWide = program.lines.some(({ source: { text } }) => hasWideCharacters(text));
  return (m) => {
    m.hasWideText ||= isWide;
    return create(m, values);
  };
}

/** A function for each of the program's units, in order. */
export function instantiate(program: Program, m: Machine): CompiledUnit[] {
  const { mode } = m.settings;
  const known = factories.get(program) ?? {};
  factories.set(program, known);
  return (known[mode] ??= factoryFor(program, mode))(m);
}
