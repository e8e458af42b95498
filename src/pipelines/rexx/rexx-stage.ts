import type { ScriptFrame, ScriptResult, ScriptSource } from '../../kernel/contracts.js';
import { messages } from '../../kernel/messages/common.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import type { Routine } from '../stage.js';
import { RexxStreams } from './streams.js';

/** What ADDRESS() gives in a stage. */
const ENVIRONMENT = 'PIPE';

export function* runRexxStage(stage: RoutineStage, source: ScriptSource, argument: string): Routine {
  stage.setReturnCode(yield* runProgram(new RexxStreams(stage), source, argument));
}

/** Runs a program on the stage's streams, resuming it with the return code of each pipeline command. */
export function* runProgram(streams: RexxStreams, source: ScriptSource, argument: string): Routine<number> {
  const { stage } = streams;
  const { session } = stage;
  const frame: ScriptFrame = {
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
      if (step.done) return step.value.returnCode;
      // As `issue` does, but without a coroutine for each command.
      const request = streams.request(step.value);
      let outcome;
      while ((outcome = streams.attempt(request)) === undefined) yield streams.waiting();
      returnCode = typeof outcome === 'number' ? outcome : yield* outcome;
    }
  } finally {
    stage.frame = caller;
    // A program that is abandoned still closes what it has open.
    session.scripts.within(frame, () => program.return({ returnCode: 0 }));
  }
}
