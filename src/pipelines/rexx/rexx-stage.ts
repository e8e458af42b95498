import type { ScriptFrame, ScriptResult, ScriptSource } from '../../kernel/contracts.js';
import { messages } from '../../kernel/messages/common.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import type { Routine } from '../stage.js';
import { RexxStreams, type Outcome, type Request } from './streams.js';

/** What ADDRESS() gives in a stage. */
const ENVIRONMENT = 'PIPE';

export function runRexxStage(stage: RoutineStage, source: ScriptSource, argument: string): Routine<unknown> {
  return runProgram(new RexxStreams(stage), source, argument, (returnCode) => stage.setReturnCode(returnCode));
}

/**
 * Runs a program on the stage's streams. Suspending it is slow, so that is done only for a command that must wait.
 * `onEnd` spares a stage one more coroutine around this one.
 */
export function* runProgram(
  streams: RexxStreams,
  source: ScriptSource,
  argument: string,
  onEnd?: (returnCode: number) => void,
): Routine<number> {
  const { stage } = streams;
  const { session } = stage;
  /** The command that the program was suspended for, and what came of the first attempt at it. */
  let request: Request | undefined;
  let outcome: Outcome;

  function tryCommand(line: string): number | undefined {
    // Other stages may run meanwhile, and this program is not their caller.
    session.scripts.frames.pop();
    try {
      request = streams.request(line);
      outcome = streams.attempt(request);
    } catch (error) {
      outcome = failing(error);
    } finally {
      session.scripts.frames.push(frame);
    }
    return typeof outcome === 'number' ? outcome : undefined;
  }

  const frame: ScriptFrame = {
    tryCommand,
    source,
    language: 'rexx',
    call: {
      kind: 'COMMAND',
      calledAs: source.name,
      arguments: argument === '' ? [] : [argument],
      commandLine: `${source.name} ${argument}`,
      environment: ENVIRONMENT,
    },
  };
  const program = session.scripts.within(frame, () => session.scripts.language('rexx').start?.(frame, session));
  if (!program) throw messages.notProvided('A stage in REXX', 'this REXX cannot be suspended');

  let returnCode = 0;
  const resume = (): IteratorResult<string, ScriptResult> => program.next(returnCode);
  const caller = stage.frame;
  stage.frame = frame;
  try {
    for (;;) {
      const step = session.scripts.within(frame, resume);
      if (step.done) {
        onEnd?.(step.value.returnCode);
        return step.value.returnCode;
      }
      for (; outcome === undefined; outcome = streams.attempt(request as Request)) yield streams.waiting();
      returnCode = typeof outcome === 'number' ? outcome : yield* outcome;
    }
  } finally {
    stage.frame = caller;
    // A program that is abandoned still closes what it has open.
    session.scripts.within(frame, () => program.return({ returnCode: 0 }));
  }
}

/** What ends the whole pipeline is thrown outside the program, which would otherwise take it for an error of its own. */
// eslint-disable-next-line require-yield -- it ends before it could wait
function* failing(error: unknown): Routine<number> {
  throw error;
}
