import type { ScriptFrame, ScriptResult, ScriptSource } from '../../kernel/contracts.js';
import { messages } from '../../kernel/messages/common.js';
import { upperCase } from '../../storage/characters.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import type { Routine } from '../stage.js';
import { findPipelineCommand } from './commands.js';
import { RexxStreams } from './streams.js';

/** What ADDRESS() gives in a stage. */
const ENVIRONMENT = 'PIPE';
const UNKNOWN_COMMAND = -7;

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
      const line = step.value.trimStart();
      const blank = line.indexOf(' ');
      const word = blank < 0 ? line : line.slice(0, blank);
      const command = findPipelineCommand(word) ?? findPipelineCommand(upperCase(word));
      if (command?.commits && !stage.pipeline.isCommitted) yield* stage.commit();
      if (!command) returnCode = word === '' ? 0 : UNKNOWN_COMMAND;
      else returnCode = yield* streams.run(command, blank < 0 ? '' : line.slice(blank + 1));
    }
  } finally {
    stage.frame = caller;
    // A program that is abandoned still closes what it has open.
    session.scripts.within(frame, () => program.return({ returnCode: 0 }));
  }
}
