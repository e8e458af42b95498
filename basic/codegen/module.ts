// What the whole of one generated function shares: the values that it is handed, and the way text gets into it.
import type { Mode } from '../runtime/machine.js';

/** JavaScript source. */
export type Code = string;

/** The one way that a program's text enters generated code. Its names never do: each symbol is known by its number. */
export const quote = (text: string): Code => JSON.stringify(text);

export const numberCode = (value: number): Code => (value < 0 ? `(${value})` : String(value));

export class Module {
  /** Declarations that last as long as one run. */
  readonly preamble: Code[] = [];
  private readonly names = new Map<unknown, Code>();

  constructor(readonly mode: Mode) {}

  /** Whether units and functions are generators. */
  get isSuspendable(): boolean {
    return this.mode === 'filter' || this.mode === 'debug';
  }

  /** A name for a value of ours: a runtime function, a table or a constant. */
  ref(value: unknown): Code {
    const hint = typeof value === 'function' ? value.name.replace(/\W/g, '') : '';
    const name = this.names.get(value) ?? `${hint}_${this.names.size}`;
    this.names.set(value, name);
    return name;
  }

  call(runtimeFunction: (...args: never[]) => unknown, ...args: (Code | number)[]): Code {
    return `${this.ref(runtimeFunction)}(${args.join(', ')})`;
  }

  /** A variable that keeps its value from one call of a unit to the next. */
  cache(): Code {
    const name = `cache${this.preamble.length}`;
    this.preamble.push(`let ${name};`);
    return name;
  }

  /** The body of a function of `m` and `values`, and the values to give it. */
  finish(units: readonly Code[]): { source: Code; values: unknown[] } {
    const source = [
      "'use strict';",
      'const attention = m.session.attention.word;',
      ...[...this.names.values()].map((name, index) => `const ${name} = values[${index}];`),
      ...this.preamble,
      `return [${units.join(',\n')}];`,
    ];
    return { source: source.join('\n'), values: [...this.names.keys()] };
  }
}
