import { findKeyword } from '../kernel/syntax/keywords.js';
import type { EditedFile } from './edited-file.js';
import type { Editor } from './editor.js';
import type { Operands } from './operands.js';

/** Returns the return code, or nothing for 0. Throws a catalogue message to fail. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most bodies have no return statement
export type Action = (operands: Operands, file: EditedFile, editor: Editor) => number | void;

export interface Subcommand {
  /** Spelt as a keyword. */
  readonly name: string;
  /** Its operands, for HELP. */
  readonly usage: string;
  readonly summary: string;
  readonly run: Action;
  /** What it does after the word COMMAND, where that differs. */
  readonly runBare?: Action;
}

/** Declares a subcommand once, for the editor and for HELP. `syntax` is its name followed by its operands. */
export function subcommand(syntax: string, summary: string, run: Action): Subcommand {
  const [name, ...usage] = syntax.split(' ');
  return { name, usage: usage.join(' '), summary, run };
}

/** Looks up declarations by an upper-case word, which may be an abbreviation. */
export function finder<T extends { readonly name: string }>(entries: readonly T[]): (word: string) => T | undefined {
  const names = entries.map(({ name }) => name);
  const found = new Map<string, T>();
  return (word) => {
    const name = found.has(word) ? undefined : findKeyword(word, names);
    if (name !== undefined) found.set(word, entries[names.indexOf(name)]);
    return found.get(word);
  };
}
