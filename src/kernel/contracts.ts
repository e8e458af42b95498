// Where the languages meet. None imports another: each sees the rest through these, the command and the console.
import type { FileId } from '../storage/file-id.js';
import type { RecordReader, RecordWriter } from '../storage/records.js';
import type { CmsFile } from '../storage/minidisk.js';
import type { Command, Origin } from './command.js';
import type { CommandLine } from './command-line.js';
import type { DeviceName, FileDefinition } from './file-definitions.js';
import type { HelpTopic } from './help-topic.js';
import type { Session } from './session.js';

/**
 * How EXECIO, GLOBALV and PIPE reach a running script's variables. Names are taken literally: `LINE.3`, or `X`
 * for EXEC 2's `&X`. Callers check a name with `isValidName` before using it.
 */
export interface VariablePool {
  isValidName(name: string): boolean;
  /** Undefined when the variable has no value. A REXX stem's default counts as a value. */
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  drop(name: string): void;
  /** Every variable that has a value. */
  entries(): Iterable<readonly [name: string, value: string]>;
  /** The literal name that a symbol stands for: in REXX, `line.i` may be `LINE.3`. */
  resolve(symbol: string): string;
}

/** Something that a script can address: CMS, COMMAND, XEDIT, BASIC, HOST. */
export interface SubcommandEnvironment {
  /** Returns the return code. The sender's variables are `session.scripts.current?.variables`. */
  execute(line: string, streams?: Redirection): number;
  /** Whether `execute` takes `streams`. For other environments, the caller redirects the console. */
  readonly redirects?: boolean;
  /** For an editor: one of its files, or the current one; undefined if it has no such file. */
  openFile?(id?: FileId): FileInEditor | undefined;
}

/** A file that is being edited. A read or write uses the current line, and moves on to the next. */
export interface FileInEditor {
  readonly recfm: 'F' | 'V';
  readonly lrecl: number;
  /** The whole file, as it would be saved. */
  readonly records: () => string[];
  readonly read: () => string | undefined;
  readonly write: (record: string) => void;
}

/** The streams of `ADDRESS ... WITH`. One that is absent stays with the console. */
export interface Redirection {
  readonly input?: Iterable<string>;
  readonly output?: (line: string) => void;
  readonly error?: (line: string) => void;
}

export type LanguageName = 'rexx' | 'exec2' | 'cms-exec' | 'basic';

/** A program's text. While its file is unchanged the same object is used, so a WeakMap can hold its compiled form. */
export interface ScriptSource {
  readonly name: string;
  readonly type: string;
  /** `A1`, or `*` for a script that is on no disk. */
  readonly mode: string;
  /** What messages call it: a file id, or the path that the user gave. */
  readonly label: string;
  readonly lines: readonly string[];
  readonly isFixed: boolean;
}

export interface ScriptCall {
  readonly kind: 'COMMAND' | 'FUNCTION' | 'SUBROUTINE';
  /** The name that it was called by, which may be a synonym. */
  readonly calledAs: string;
  /** A command has one argument, with its case kept, or none. An omitted REXX argument is undefined. */
  readonly arguments: readonly (string | undefined)[];
  /** The whole command line, for EXEC 2's &CMDSTRING. */
  readonly commandLine: string;
  /** Where its commands go at first: CMS, or XEDIT for a macro. */
  readonly environment: string;
  /** How the command that named it was issued, if a CMS command did. */
  readonly origin?: Origin;
}

export interface ScriptResult {
  readonly returnCode: number;
  /** What a REXX program returned, if anything. */
  readonly result?: string;
}

/** A running script. Its language fills in `variables` before it issues a command. */
export interface ScriptFrame {
  readonly source: ScriptSource;
  readonly language: LanguageName;
  readonly call: ScriptCall;
  variables?: VariablePool;
  /** For `Language.start`: is offered each command before it is yielded, and gives its return code if it need not be. */
  readonly tryCommand?: (command: string) => number | undefined;
}

/** One finding of `--check`. Lines and columns count from 1. */
export interface Diagnostic {
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly isWarning?: boolean;
}

export interface Language {
  /** Reports the script's own errors on the console, and answers with their return code. */
  run(frame: ScriptFrame, session: Session): ScriptResult;
  check(source: ScriptSource, session: Session): Diagnostic[];
  /**
   * For a pipeline stage in REXX: runs the script as a generator that yields each command addressed to
   * `frame.call.environment` and is resumed with its return code. The driver resumes it inside `scripts.within`.
   */
  start?(frame: ScriptFrame, session: Session): Generator<string, ScriptResult, number>;
}

/**
 * A compiled program run as a pipeline stage. It yields a string to write that record, or undefined to read one;
 * a read is resumed with the record, or with undefined at the end of the input. It returns its return code.
 */
export type FilterProgram = Generator<string | undefined, number, string | undefined>;

/** Something other than a disk that FILEDEF or EXECIO can name. A direction that it lacks is absent. */
export interface Device {
  reader?(definition: FileDefinition, session: Session): RecordReader;
  writer?(definition: FileDefinition, session: Session): RecordWriter;
  /** For the card reader: the file that `reader` would read, if there is one. */
  waitingFile?(definition: FileDefinition, session: Session): WaitingFile | undefined;
}

export interface WaitingFile {
  readonly id: number;
  readonly records: number;
  /** In milliseconds since 1970. */
  readonly created: number;
}

/** A REXX function written in TypeScript. Returning undefined means that it has no result. */
export type ExternalFunction = (args: readonly (string | undefined)[], session: Session) => string | undefined;

/** Gives its commands. When asked on behalf of a search for `word`, it may leave out those that cannot be meant. */
export type CommandFamily = (word?: string) => readonly Command[];

/** Everything above the kernel. Each part is a function, so that it is loaded only when it is first needed. */
export interface Installation {
  /** Searched in order. All the forms of one command word, such as SET, are in one family. */
  readonly commandFamilies: readonly CommandFamily[];
  readonly helpTopics: readonly (() => readonly HelpTopic[])[];
  readonly languages: Readonly<Partial<Record<LanguageName, () => Language>>>;
  /** The environments that are always there, besides CMS and COMMAND. */
  readonly environments: Readonly<Record<string, (session: Session) => SubcommandEnvironment>>;
  readonly devices: Readonly<Partial<Record<DeviceName, () => Device>>>;
  /** Runs a CP command, whose responses go to the console. Undefined means that CP has no such command. */
  runCp?(line: string, session: Session): number | undefined;
  /** Runs a MODULE file as a command. */
  runModule?(file: CmsFile, line: CommandLine, session: Session): number;
  /** Starts the compiled BASIC program of that name as a stage; undefined when there is none. */
  startFilter?(name: string, argument: string, session: Session): FilterProgram | undefined;
}
