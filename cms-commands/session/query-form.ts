import { defineCommand, type Command, type CommandContext, type Example } from '../../src/kernel/command.js';
import type { Session } from '../../src/kernel/session.js';
import type { Parsed, Syntax } from '../../src/kernel/syntax/operands.js';
import { stacking } from '../../src/kernel/syntax/options.js';
import type { Channel } from '../../src/kernel/terminal.js';

/** A response whose return code is not 0. */
interface Refusal {
  readonly lines: readonly string[];
  readonly returnCode: number;
}

interface QueryForm<Operands> {
  /** The word after QUERY, spelt as a keyword. */
  readonly subject: string;
  readonly summary: string;
  readonly operands?: Operands;
  readonly notes?: readonly string[];
  readonly returnCodes?: Readonly<Record<number, string>>;
  readonly examples: readonly Example[];
  answer(values: Parsed<Operands>, context: CommandContext): string[] | Refusal;
}

/** A form of QUERY. Each can show its answer or stack it. */
export function defineQuery<Operands extends Record<string, Syntax<unknown>>>(form: QueryForm<Operands>): Command {
  const { subject, answer, ...description } = form;
  return defineCommand({
    ...description,
    name: `Query ${subject}`,
    module: 'QRY',
    options: { stacked: stacking() },
    strict: true,
    run(values, context) {
      const response = answer(values, context);
      const { lines, returnCode } = Array.isArray(response) ? { lines: response, returnCode: 0 } : response;
      for (const line of lines) context.respond(line, values.stacked);
      return returnCode;
    },
  });
}

/** `IMPEX    = ON` */
export const settingLine = (name: string, value: string): string => `${name.padEnd(8)} = ${value}`;

/** What `action` would have shown on those channels, and its return code. */
export function captured<T>(
  session: Session,
  action: () => T,
  channels: readonly Channel[] = ['output'],
): { lines: string[]; returnCode: T } {
  const lines: string[] = [];
  const returnCode = session.console.divert((line) => lines.push(line), action, channels);
  return { lines, returnCode };
}
