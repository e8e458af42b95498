// A host program with its streams joined to the console, or to wherever a script has sent them.
import os from 'node:os';
import type { Redirection } from '../../src/kernel/contracts.js';
import { hostMessages } from '../../src/kernel/messages/unattended.js';
import type { Session } from '../../src/kernel/session.js';
import type { Launch, Outcome } from './protocol.js';
import { runProgram } from './runner.js';
import { splitWords } from './words.js';

/** A progress display may never end its line, and must not fill memory. */
const LONGEST_MESSAGE = 1 << 16;

/** Turns text that comes in pieces into lines. */
class LineSplitter {
  private unfinished = '';

  /** A line is broken once it is longer than `longest`. */
  constructor(
    private readonly receive: (line: string) => void,
    private readonly longest = Infinity,
  ) {}

  write(text: string): void {
    const lines = text.split('\n');
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    for (const line of lines) this.receive(line.endsWith('\r') ? line.slice(0, -1) : line);
    if (this.unfinished.length > this.longest) this.finish();
  }

  finish(): void {
    if (this.unfinished !== '') this.write('\n');
  }
}

/** Straight through, so that a progress line shows before it is finished. */
function consoleOutput({ console }: Session): Pick<LineSplitter, 'write' | 'finish'> {
  let isMidLine = false;
  return {
    write(text) {
      console.write(text.includes('\r') ? text.replaceAll('\r\n', '\n') : text);
      isMidLine = !text.endsWith('\n');
    },
    finish() {
      if (isMidLine) console.write('\n');
    },
  };
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  E2BIG: 'its arguments are too long',
  ENOTDIR: 'part of its path is not a directory',
};

function returnCodeOf(outcome: Outcome, program: string): number {
  if (outcome.type === 'exited') return outcome.status;
  if (outcome.type === 'killed') {
    throw hostMessages.killed(program, outcome.signal).with({ returnCode: 128 + os.constants.signals[outcome.signal] });
  }
  if (outcome.code === 'ENOENT') throw hostMessages.notFound(program);
  throw hostMessages.cannotStart(program, REASONS[outcome.code ?? ''] ?? outcome.reason);
}

function run(launch: Omit<Launch, 'hasInput'>, redirection: Redirection, session: Session): number {
  session.disks.flush();
  session.console.flush();
  const output = redirection.output ? new LineSplitter(redirection.output) : consoleOutput(session);
  const error = redirection.error
    ? new LineSplitter(redirection.error)
    : new LineSplitter((line) => session.console.writeMessage(line), LONGEST_MESSAGE);
  const input = redirection.input?.[Symbol.iterator]();
  try {
    const streams = { input, output: (text: string) => output.write(text), error: (text: string) => error.write(text) };
    const outcome = runProgram(launch, streams, session);
    output.finish();
    error.finish();
    return returnCodeOf(outcome, launch.program);
  } finally {
    input?.return?.();
  }
}

/** Runs `program argument ...` with no shell. */
export function runHostProgram(line: string, redirection: Redirection, session: Session, directory?: string): number {
  session.requireUnrestricted('A host program');
  const [program, ...args] = splitWords(line);
  if (!program) throw hostMessages.noProgram();
  return run(
    { program, args, usesShell: false, directory: directory ?? session.workingDirectory },
    redirection,
    session,
  );
}

export function runShellCommand(line: string, redirection: Redirection, session: Session): number {
  session.requireUnrestricted('The shell');
  return run({ program: line, args: [], usesShell: true, directory: session.workingDirectory }, redirection, session);
}
