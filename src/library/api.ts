// The library's public types. They name nothing inside the product, so that the inside stays free to change.

export interface CmsOptions {
  /** By mode letter. Without an A, the A-disk is in memory. */
  readonly disks?: Readonly<Record<string, DiskOption>>;
  readonly userId?: string;
  /** Where spool files are kept, in place of CMS_HOME. */
  readonly home?: string;
  /** These four are the command's options of the same names; `letterCase` is `--case`. */
  readonly ebcdic?: boolean;
  readonly restricted?: boolean;
  readonly encoding?: 'utf-8' | 'latin1' | 'windows-1252' | 'cp037' | 'cp1047';
  readonly letterCase?: 'lower' | 'upper';
}

/** A directory's path; or an object, which without `directory` makes a disk in memory. */
export type DiskOption = string | { readonly directory?: string; readonly readOnly?: boolean };

export interface RunOptions {
  /** What the terminal answers once the stack is empty. Lines that are not read are dropped. */
  readonly input?: readonly string[];
  /** Receives text as it is written, which is then not kept for the result. */
  readonly onText?: (text: string, channel: 'output' | 'message') => void;
}

export interface ScriptOptions extends RunOptions {
  /** By default the first line decides, as on CMS. */
  readonly language?: 'rexx' | 'exec2' | 'cms-exec' | 'basic';
  readonly argument?: string;
}

export interface RunResult {
  readonly returnCode: number;
  /** What the command would put on stdout. */
  readonly output: string;
  /** What the command would put on stderr. */
  readonly messages: string;
}

export interface Stack {
  readonly size: number;
  /** Adds lines at the end, first in, first out. */
  queue(...lines: string[]): void;
  /** Adds each line in turn on top. */
  push(...lines: string[]): void;
  pull(): string | undefined;
}

/** A script's variables, by their literal names: `LINE.3` in REXX, `X` for EXEC 2's `&X`. */
export interface Variables {
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  drop(name: string): void;
}

/** What an added command, function or environment works with. */
export interface Context {
  readonly stack: Stack;
  /** Those of the REXX or EXEC 2 script that is running, if any. */
  readonly variables: Variables | undefined;
  writeLine(line: string): void;
  writeMessage(line: string): void;
  /** From the stack, and then the terminal. */
  readLine(): string | undefined;
  /** Runs a command as ADDRESS CMS does, and returns its return code. */
  execute(line: string): number;
}

/** Takes the rest of a command line, or a whole subcommand, as it was written. Returns the return code. */
export type Handler = (text: string, context: Context) => number;

/** An omitted argument is undefined. Returning undefined gives no result, which only CALL allows. */
export type RexxFunction = (args: readonly (string | undefined)[], context: Context) => string | number | undefined;

/** A CMS session on the caller's thread. An error thrown by added code ends the run and is thrown again by it. */
export interface Cms {
  readonly stack: Stack;
  /** Runs a command as if it had been typed. Lines that it leaves on the stack stay there. */
  run(line: string, options?: RunOptions): RunResult;
  /** Runs a program that is in no file. */
  runScript(text: string, options?: ScriptOptions): RunResult;
  /** The records of `FN FT [FM]`, or undefined when there is no such file. Every disk is searched by default. */
  readFile(fileId: string): string[] | undefined;
  /** Replaces `FN FT [FM]`, on disk A by default. With `lrecl`, the records are fixed. */
  writeFile(fileId: string, records: Iterable<string>, options?: { readonly lrecl?: number }): void;
  /** The capitals of `name` are its shortest form, as in `GReet`. HELP shows `summary`. */
  addCommand(name: string, summary: string, handler: Handler): void;
  addFunction(name: string, implementation: RexxFunction): void;
  addEnvironment(name: string, handler: Handler): void;
  /** Closes files and spools. The session cannot be used afterwards. */
  close(): void;
}
