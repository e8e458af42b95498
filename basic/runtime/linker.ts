// Joins each CALL to its subprogram by name, the first time that it is run.
import type { Program, Unit } from '../analysis/model.js';
import { instantiate, type CompiledUnit } from '../codegen/program.js';
import type { Dec } from '../numbers/scaled.js';
import type { NumericType, ValueType } from '../syntax/tree.js';
import type { Machine } from './machine.js';
import { convert } from './operations.js';
import { BasicArray, Cell, type Storage, type Variable } from './storage.js';
import { builtInSubprograms, isBuiltInSubprogram } from './subprograms.js';

/** Where a run finds the program units that were not compiled with their caller. Either may throw a CMS message. */
export interface Library {
  /** A program that has a SUB of that name. */
  findSubprogram(name: string): Program | undefined;
  /** The program that a CHAIN statement names. */
  findChained(fileSpec: string): Program | undefined;
}

export interface CallSite {
  readonly name: string;
  /** An argument that `isOpen` is made of constants, and takes whichever numeric type the parameter has. */
  readonly args: readonly { readonly type: ValueType; readonly rank: number; readonly isOpen: boolean }[];
}

export class Linker {
  private readonly instances = new Map<Program, readonly CompiledUnit[]>();
  private readonly loaded = new Map<string, Program | undefined>();

  constructor(private readonly m: Machine) {}

  entryOf(program: Program, unit: Unit): CompiledUnit {
    const entries = this.instances.get(program) ?? instantiate(program, this.m);
    this.instances.set(program, entries);
    return entries[program.units.indexOf(unit)];
  }

  link(caller: Program, { name, args }: CallSite): CompiledUnit {
    const { m } = this;
    if (isBuiltInSubprogram(name)) return this.builtIn(name);
    const unitIn = (program?: Program): Unit | undefined => program?.units.find((unit) => unit.name === name);
    const program = unitIn(caller) ? caller : this.load(name);
    const unit = unitIn(program);
    if (!program || !unit) return m.fail(-10013, `${name} WAS NOT FOUND`);

    const { parameters } = unit;
    const fits = args.every(({ type, rank, isOpen }, index) => {
      const parameter = parameters.at(index);
      return parameter?.extents.length === rank && (parameter.type === type || (isOpen && parameter.type !== 'string'));
    });
    if (!fits || args.length !== parameters.length) m.fail(-4103, name);
    const entry = this.entryOf(program, unit);
    if (args.every(({ type }, index) => type === parameters[index].type)) return entry;
    const adapt = (arg: Storage, index: number): Storage => {
      const type = parameters[index].type as NumericType;
      return arg.type === type
        ? arg
        : new Cell(convert(m, (arg as Variable).value as Dec, arg.type as NumericType, type), type, 0);
    };
    return (...values) => entry(...values.map(adapt));
  }

  private load(name: string): Program | undefined {
    const program =
      this.loaded.get(name) ?? this.m.files.guarded(-10013, () => this.m.settings.library.findSubprogram(name));
    this.loaded.set(name, program);
    return program;
  }

  private builtIn(name: string): CompiledUnit {
    const { m } = this;
    return (...args) => {
      builtInSubprograms[name](m, args);
      for (const arg of args.filter(({ type }) => type === 'string')) {
        m.admit(arg instanceof BasicArray ? Array.prototype.join.call(arg.data) : (arg.value as string));
      }
      // Suspendable code delegates to whatever a call returns.
      return [];
    };
  }
}
