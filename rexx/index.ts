// REXX, compiled to JavaScript. docs/rexx.md describes the passes.
import type { Language, ScriptFrame, ScriptResult, ScriptSource } from '../src/kernel/contracts.js';
import type { Session } from '../src/kernel/session.js';
import { Signal } from '../src/kernel/signals.js';
import { checkProgram } from './analysis/check.js';
import { Program } from './analysis/program.js';
import { quoted, RexxError } from './errors.js';
import { text, toSafeInteger, type Value } from './numbers/values.js';
import { failedCalls } from './runtime/external.js';
import { asRexxError, reportError } from './runtime/faults.js';
import { proceed } from './runtime/flow.js';
import { RexxVariablePool } from './runtime/pool.js';
import { Run } from './runtime/run.js';
import { complete, ProgramExit, type Steps } from './runtime/transfer.js';

const programs = new WeakMap<ScriptSource, Program>();

function programFor(source: ScriptSource, { ebcdic }: Session): Program {
  let program = programs.get(source);
  if (program?.ebcdic !== ebcdic) programs.set(source, (program = new Program(source.lines.join('\n'), ebcdic)));
  return program;
}

/** What a command returns must be a whole number that fits a register. */
function resultOf(run: Run, value: Value | undefined): ScriptResult {
  if (value === undefined) return { returnCode: 0 };
  const whole = toSafeInteger(value);
  const isReturnCode = whole !== undefined && whole === (whole | 0);
  if (isReturnCode || run.frame.call.kind !== 'COMMAND')
    return { returnCode: isReturnCode ? whole : 0, result: text(value) };
  const error = new RexxError(26, `A return code must be a whole number, not ${quoted(text(value))}`);
  error.traceback.push({ line: run.exitLine, text: run.frame.source.lines[run.exitLine - 1], isInterpreted: false });
  return { returnCode: reportError(run, error), result: text(value) };
}

function fail(run: Run, error: RexxError): ScriptResult {
  const { session, frame } = run;
  failedCalls.set(frame.call, error);
  // A chain of routines that has run out of room is reported once, by the program that started it.
  if (frame.call.kind !== 'COMMAND' && error.code === 11 && session.scripts.frames.length > 1)
    return { returnCode: 20011 };
  const returnCode = reportError(run, error);
  if (error.code === 4) {
    // An interrupt stops every script that is running, and clears the stack.
    session.stack.dropBuffers(0);
    session.attention.raise(Signal.interrupt);
  }
  return { returnCode };
}

function* execute(frame: ScriptFrame, session: Session, yields: boolean): Steps<ScriptResult> {
  const run = new Run(programFor(frame.source, session), frame, session, yields);
  frame.variables = new RexxVariablePool(run);
  const args = frame.call.arguments.map((argument) => argument && run.admit(argument));
  const { streams } = run;
  streams.beginProgram();
  try {
    return resultOf(run, yield* proceed(run, run.start, args, 0));
  } catch (thrown) {
    if (thrown instanceof ProgramExit) return resultOf(run, thrown.value);
    const error = asRexxError(run, thrown, 0);
    if (error instanceof RexxError) return fail(run, error);
    throw error;
  } finally {
    streams.endProgram();
  }
}

export const rexx: Language = {
  run: (frame, session) => complete(execute(frame, session, false)),
  start: (frame, session) => execute(frame, session, true),
  check: (source, session) => checkProgram(programFor(source, session)),
};
