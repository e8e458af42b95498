import { statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { CHOOSABLE_ENCODINGS, type EncodingName } from '../storage/encoding-names.js';
import { isTerminal } from './is-terminal.js';

export const USAGE = `Usage: cms [OPTION ...]                 Read commands from the terminal or from stdin
       cms [OPTION ...] WORD ...        Run one CMS command, such as an EXEC
       cms [OPTION ...] PATH [ARG ...]  Run a REXX, EXEC or BASIC file
       cms --check PATH ...             Check files without running them

Options, which go before the first word:
  --disk B=DIR[:ro]  Access a directory as a disk; A is the current directory
  --noprofile        Do not run PROFILE EXEC
  --line             Use line mode on a terminal too
  --disconnected     Run with no terminal: input from the stack, output to the console spool
  --console FILE     Add the console's output to a file too; /dev/stdout will do
  --timeout SECONDS  Halt the job after that long, with status 124
  --ebcdic           Give REXX and pipelines EBCDIC codes and order
  --restricted       Refuse host programs, the environment and paths outside the disks
  --encoding NAME    Read files that are not valid UTF-8 as latin1, windows-1252, cp037, cp1047 or utf-8
  --case lower|upper Choose between host files whose names differ only in case
  --help             Show this text
  --version          Show the version

The exit status is the return code, or 255 when that is outside 0 to 255.
`;

export class UsageError extends Error {}

export interface DiskArgument {
  readonly letter: string;
  readonly directory: string;
  readonly readOnly: boolean;
}

export type Task =
  | { readonly kind: 'commands' }
  | { readonly kind: 'command'; readonly line: string }
  | { readonly kind: 'script'; readonly path: string; readonly args: readonly string[] }
  | { readonly kind: 'check'; readonly paths: readonly string[] };

/** What the command line asks a session to do. */
export interface Job {
  readonly task: Task;
  readonly disks: readonly DiskArgument[];
  readonly runsProfile: boolean;
  /** The Ink prompt; lines, with a full screen for a program that asks; or lines alone. */
  readonly terminal: 'prompt' | 'screen' | 'line';
  readonly disconnected: boolean;
  readonly consoleFile?: string;
  readonly timeoutSeconds?: number;
  /** Whether stdin, stdout and stderr are terminals. */
  readonly terminals: readonly boolean[];
  readonly ebcdic: boolean;
  readonly restricted: boolean;
  readonly encoding?: EncodingName;
  readonly letterCase?: 'lower' | 'upper';
}

const options = {
  disk: { type: 'string', multiple: true },
  noprofile: { type: 'boolean' },
  line: { type: 'boolean' },
  disconnected: { type: 'boolean' },
  console: { type: 'string' },
  timeout: { type: 'string' },
  check: { type: 'boolean' },
  ebcdic: { type: 'boolean' },
  restricted: { type: 'boolean' },
  encoding: { type: 'string' },
  case: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export function parseArguments(args: string[]): Job | 'help' | 'version' {
  // Node loads its parser on first use, which a run without options is spared.
  const { tokens } = args[0]?.startsWith('-')
    ? parseArgs({ args, options, strict: false, tokens: true })
    : { tokens: [] };
  const firstWord = tokens.find((token) => token.kind === 'positional')?.index ?? (tokens.length > 0 ? args.length : 0);
  for (const token of tokens) {
    if (token.kind !== 'option' || token.index >= firstWord) continue;
    if (!Object.hasOwn(options, token.name)) throw new UsageError(`unknown option ${token.rawName}`);
    const takesValue = options[token.name as keyof typeof options].type === 'string';
    if (takesValue && (token.value ?? '-').startsWith('-')) throw new UsageError(`${token.rawName} needs a value`);
    if (!takesValue && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
  }
  const values = firstWord > 0 ? parseArgs({ args: args.slice(0, firstWord), options }).values : {};
  if (values.help) return 'help';
  if (values.version) return 'version';
  const task = taskFor(args.slice(firstWord), values.check === true);
  const terminals = [0, 1, 2].map(isTerminal);
  const hasDisplay = terminals[0] && terminals[1] && process.env.TERM !== 'dumb';
  return {
    task,
    terminals,
    disks: (values.disk ?? []).map(parseDisk),
    runsProfile: !values.noprofile,
    terminal:
      values.line || values.disconnected || !hasDisplay ? 'line' : task.kind === 'commands' ? 'prompt' : 'screen',
    disconnected: values.disconnected === true,
    consoleFile: values.console,
    timeoutSeconds: values.timeout === undefined ? undefined : parseTimeout(values.timeout),
    ebcdic: values.ebcdic === true,
    restricted: values.restricted === true,
    encoding: parseChoice('--encoding', values.encoding, CHOOSABLE_ENCODINGS),
    letterCase: parseChoice('--case', values.case, ['lower', 'upper']),
  };
}

function taskFor(words: string[], checking: boolean): Task {
  if (checking && words.length === 0) throw new UsageError('--check needs at least one path');
  if (checking) return { kind: 'check', paths: words };
  if (words.length === 0) return { kind: 'commands' };
  const [first, ...args] = words;
  // No command has such a name, so a word like this is a path even when the file is missing.
  const isPath = /[/.]/.test(first) && (!/[\s(]/.test(first) || kindOf(first) === 'file');
  return isPath ? { kind: 'script', path: first, args } : { kind: 'command', line: words.join(' ') };
}

function parseChoice<const T extends string>(
  option: string,
  text: string | undefined,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((one) => one === text?.toLowerCase());
  if (text !== undefined && !choice) throw new UsageError(`${option} ${text}: expected one of ${choices.join(', ')}`);
  return choice;
}

/** About the longest that a timer can wait. */
const LONGEST_TIMEOUT = 2_000_000;

function parseTimeout(text: string): number {
  const seconds = /^[\d.]+$/.test(text) ? Number(text) : NaN;
  if (seconds > 0 && seconds <= LONGEST_TIMEOUT) return seconds;
  throw new UsageError(`--timeout ${text}: expected a number of seconds, above 0 and up to ${LONGEST_TIMEOUT}`);
}

function parseDisk(text: string): DiskArgument {
  const match = /^([A-Za-z])=(.+?)(:ro)?$/s.exec(text);
  if (!match) throw new UsageError(`--disk ${text}: expected a letter, = and a directory, as in B=../library:ro`);
  const [, letter, directory, readOnly] = match;
  if (kindOf(directory) !== 'directory') throw new UsageError(`--disk ${text}: ${directory} is not a directory`);
  return { letter: letter.toUpperCase(), directory, readOnly: readOnly !== undefined };
}

function kindOf(path: string): 'file' | 'directory' | undefined {
  try {
    return statSync(path).isDirectory() ? 'directory' : 'file';
  } catch {
    return undefined;
  }
}
