import type { VariablePool } from '../../kernel/contracts.js';
import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import { fail } from '../script-error.js';
import type { Values } from '../words.js';

function argumentNumber(name: string): number | undefined {
  const first = name.charCodeAt(0);
  return first >= 49 && first <= 57 && /^\d+$/.test(name) ? Number(name) : undefined;
}

/** A script's variables, by name without the ampersand. The arguments are among them, as `1`, `2` and so on. */
export class Exec2Variables implements Values, VariablePool {
  private readonly values = new Map<string, string>();
  private argumentCount = 0;

  /** `predefined` answers for a variable that has not been set. */
  constructor(private readonly predefined: (name: string) => string | undefined) {}

  value(name: string): string {
    return this.get(name) ?? '';
  }

  /** As a statement does it: an argument can be changed but not added. */
  assign(name: string, value: string): void {
    if ((argumentNumber(name) ?? 0) > this.argumentCount) fail(faults.unsetArgument);
    this.values.set(name, value);
  }

  get arguments(): string[] {
    const words: string[] = [];
    for (let number = 1; number <= this.argumentCount; number++) words.push(this.value(String(number)));
    return words;
  }

  set arguments(words: readonly string[]) {
    for (let number = words.length + 1; number <= this.argumentCount; number++) this.values.delete(String(number));
    words.forEach((word, index) => this.values.set(String(index + 1), word));
    this.argumentCount = words.length;
    const count = String(words.length);
    this.values.set('N', count).set('INDEX', count);
  }

  isValidName(name: string): boolean {
    return /^[^\s&]{1,254}$/.test(name) && (argumentNumber(name) ?? 0) <= this.argumentCount;
  }

  get(name: string): string | undefined {
    return this.values.get(name) ?? this.predefined(name);
  }

  set(name: string, value: string): void {
    this.values.set(name, value);
  }

  drop(name: string): void {
    this.values.delete(name);
  }

  entries(): Iterable<readonly [string, string]> {
    return this.values.entries();
  }

  resolve(symbol: string): string {
    return symbol;
  }
}
