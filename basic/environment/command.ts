import type { Example } from '../../src/kernel/command.js';
import type { HelpTopic } from '../../src/kernel/help-topic.js';
import type { Environment } from './environment.js';
import type { Operands } from './operands.js';

/** A command of the `*` prompt, which is also its page of HELP. It reads all its operands before it acts. */
export interface BasicCommand extends Omit<HelpTopic, 'component'> {
  readonly usage: readonly string[];
  /** Throws a `Refusal` to fail. */
  run(operands: Operands, environment: Environment): void;
}

/** An example in which a script sends these lines to BASIC. */
export function scripted(about: string, lines: readonly string[], shows: readonly string[]): Example {
  const script = ['/* */ address basic', ...lines.map((line) => `'${line.replaceAll("'", "''")}'`)];
  return { about, given: { 'TRY EXEC A1': script }, enter: ['TRY'], shows };
}
