import type { Disks } from '../storage/disks.js';
import type { CommandLine } from './command-line.js';
import type { Console } from './console.js';
import type { VariablePool } from './contracts.js';
import type { CmsMessage } from './messages/message.js';
import type { ProgramStack } from './program-stack.js';
import type { Session } from './session.js';
import { classicErrors, Cursor, type SyntaxErrors } from './syntax/cursor.js';
import { sequence, type Parsed, type Syntax } from './syntax/operands.js';
import {
  initialValues,
  optionReader,
  type ChosenOptions,
  type Option,
  type OptionRules,
  type Stacking,
} from './syntax/options.js';

/** How a command line was issued, which decides how it is resolved and how much it says. */
export interface Origin {
  /** Typed, or taken from the stack at the command line. */
  readonly fromTerminal: boolean;
  /** Whether EXECs and CP commands are found without their prefix, and the name may be in lower case. */
  readonly fullSearch: boolean;
  /** Whether ERASE, STATE, LISTFILE and RENAME leave out their "not found" messages. */
  readonly quiet: boolean;
  /** Whether the untouched line is real. From CMS EXEC it is only the tokens again. */
  readonly extended: boolean;
}

export const origins = {
  terminal: { fromTerminal: true, fullSearch: true, quiet: false, extended: true },
  /** ADDRESS CMS, and CALL SYSTEM. */
  cms: { fromTerminal: false, fullSearch: true, quiet: false, extended: true },
  /** ADDRESS COMMAND, and EXEC 2. */
  command: { fromTerminal: false, fullSearch: false, quiet: true, extended: true },
  cmsExec: { fromTerminal: false, fullSearch: false, quiet: false, extended: false },
} as const satisfies Record<string, Origin>;

/** What a command's body works with. */
export interface CommandContext {
  readonly session: Session;
  readonly disks: Disks;
  readonly console: Console;
  readonly stack: ProgramStack;
  readonly line: CommandLine;
  readonly origin: Origin;
  /** Those of the REXX or EXEC 2 script that issued the command. */
  readonly variables: VariablePool | undefined;
  /** The full names of the options that were given, in order. */
  readonly optionsGiven: readonly string[];
  /** Shows a message without ending the command, and returns its return code. */
  report(message: CmsMessage): number;
  /** Shows a line of the response, or stacks it. */
  respond(line: string, stacking?: Stacking): void;
}

/** A use of a command that HELP shows and the tests run. */
export interface Example {
  readonly about: string;
  /** Files that exist beforehand, by file id (`A1`, optionally followed by `F 80`), each with its records. */
  readonly given?: Readonly<Record<string, readonly string[]>>;
  /** Command lines, and any replies that they read. */
  readonly enter: readonly string[];
  /** Everything that is shown, apart from Ready lines. */
  readonly shows: readonly string[];
  /** Of the last command; 0 unless given. */
  readonly returnCode?: number;
}

interface Description {
  /** Spelt as a keyword. Several words declare one form of a command: `SET CMSTYPE`, `Query DISK`. */
  readonly name: string;
  /** The three letters after DMS in its messages. */
  readonly module: string;
  /** One sentence. */
  readonly summary: string;
  /** Paragraphs for HELP. */
  readonly notes?: readonly string[];
  readonly returnCodes?: Readonly<Record<number, string>>;
  readonly examples: readonly Example[];
  /** Set for a manual command that we only recognise: the reason that it is not provided. */
  readonly notProvided?: string;
}

export interface CommandDefinition<Operands, Options> extends Description, OptionRules {
  readonly operands?: Operands;
  readonly options?: Options;
  readonly errors?: Partial<SyntaxErrors>;
  /** For a command that loops issue: a line that comes again is not parsed again. `run` must not change its values. */
  readonly reusesParsing?: boolean;
  /** Returns the return code, or nothing for 0. Throws a catalogue message to fail. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most bodies have no return statement
  run(values: Parsed<Operands> & ChosenOptions<Options>, context: CommandContext): number | void;
}

export interface Command extends Description {
  readonly operands: Syntax<unknown>;
  readonly options: readonly Option<unknown>[];
  /** Parses what follows the command's name, and runs it. */
  invoke(line: CommandLine, origin: Origin, session: Session): number;
}

interface ParsedLine {
  readonly text: string;
  readonly values: Record<string, unknown>;
  readonly optionsGiven: readonly string[];
}

const LINES_KEPT = 4;

type Nothing = Record<never, never>;

/** Declares a command once: its parsing, HELP, completion and reference page all come from this. */
export function defineCommand<
  Operands extends Record<string, Syntax<unknown>> = Nothing,
  Options extends Record<string, Option<unknown>> = Nothing,
>(definition: CommandDefinition<Operands, Options>): Command {
  const operands = sequence(definition.operands ?? {});
  const options: Record<string, Option<unknown>> = definition.options ?? {};
  const readOptions = optionReader(options, definition);
  const operandEntries = Object.entries<Syntax<unknown>>(definition.operands ?? {});
  // Copying an object that has every key is much quicker than adding the keys one by one.
  const blank = { ...Object.fromEntries(operandEntries.map(([key]) => [key, undefined])), ...initialValues(options) };
  const errors = { ...classicErrors, ...definition.errors };
  const nameLength = definition.name.split(' ').length;

  function parse(line: CommandLine): ParsedLine {
    const cursor = new Cursor(line, nameLength, errors);
    const values: Record<string, unknown> = { ...blank };
    for (const [key, operand] of operandEntries) values[key] = operand.parse(cursor);
    const extra = cursor.peek();
    if (extra) throw errors.extraOperand(extra.text);
    const optionsGiven = readOptions(cursor, values);
    if (cursor.index < line.tokens.length) throw errors.extraOperand(line.tokens[cursor.index].text);
    return { text: line.text, values, optionsGiven };
  }

  const recent: ParsedLine[] = [];
  let nextPlace = 0;

  function parseOrReuse(line: CommandLine): ParsedLine {
    for (const parsed of recent) if (parsed.text === line.text) return parsed;
    const parsed = parse(line);
    recent[nextPlace] = parsed;
    nextPlace = (nextPlace + 1) % LINES_KEPT;
    return parsed;
  }

  function invoke(line: CommandLine, origin: Origin, session: Session): number {
    const { values, optionsGiven } = definition.reusesParsing ? parseOrReuse(line) : parse(line);
    const { disks, console, stack } = session;
    const context: CommandContext = {
      session,
      disks,
      console,
      stack,
      line,
      origin,
      optionsGiven,
      variables: session.scripts.current?.variables,
      report: (message) => session.report(message, definition.module),
      respond: (text, stacking) => (stacking ? stack.add(text, stacking) : console.writeLine(text)),
    };
    return definition.run(values as Parsed<Operands> & ChosenOptions<Options>, context) ?? 0;
  }

  return { ...definition, operands, options: Object.values(options), invoke };
}
