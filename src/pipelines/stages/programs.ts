// Stages that users write, in REXX or BASIC.
import type { FilterProgram, ScriptSource } from '../../kernel/contracts.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { Session } from '../../kernel/session.js';
import { formatFileId, isValidName, type FileId } from '../../storage/file-id.js';
import { runRexxStage } from '../rexx/rexx-stage.js';
import { UNCONNECTED } from '../runtime/link.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { defineStage, type Program, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { fileId } from './files.js';

function* runBasicStage(stage: RoutineStage, program: FilterProgram): Routine {
  stage.onClose(() => program.return(0));
  yield* stage.commit();
  let step = program.next();
  // A record is consumed only when the next is asked for, so that the stage does not delay it.
  for (let isHolding = false; !step.done;) {
    if (step.value === undefined) {
      if (isHolding) stage.consume();
      const record = yield* stage.peek();
      isHolding = record !== undefined;
      step = program.next(record);
    } else {
      if (!(yield* stage.write(step.value)) && stage.outputs[0] !== UNCONNECTED) return;
      step = program.next();
    }
    if (step.done && isHolding) stage.consume();
  }
  stage.setReturnCode(step.value);
}

/** A name that is not built in: a file of type REXX, or else a compiled BASIC program. */
export function userStage(word: string, argument: string): Program {
  const name = word.slice(0, 8);
  return {
    outputsNeeded: 0,
    startsEarly: true,
    verify: (session) => void findProgram(name, argument, session),
    routine(stage) {
      const program = findProgram(name, argument, stage.session);
      return 'lines' in program ? runRexxStage(stage, program, argument) : runBasicStage(stage, program);
    },
  };
}

function findProgram(name: string, argument: string, session: Session): ScriptSource | FilterProgram {
  const program = isValidName(name)
    ? (session.scripts.find(name, 'REXX') ?? session.installation.startFilter?.(name, argument, session))
    : undefined;
  if (!program) throw pipeMessages.unknownStage(name);
  return program;
}

/** `fn`, or `(fn [ft [fm]])`, and the one blank after it. */
export function rexxFileId(operands: Operands): FileId {
  const words = operands.tryPattern(/\(([^)]*)\)/y)?.[1] ?? operands.word('a filename');
  if (operands.text[operands.position] === ' ') operands.position++;
  const parts = operands.withText(/\S +\S/.test(words) ? words : `${words} REXX`);
  const id = fileId(parts, '*');
  parts.finish();
  return id;
}

export function findRexx(id: FileId, session: Session): ScriptSource {
  const file = id.mode === '*' ? undefined : session.disks.find(id);
  const source = id.mode === '*' ? session.scripts.find(id.name, id.type) : file && session.scripts.load(file);
  if (!source) throw pipeMessages.noSuchFile(formatFileId(id));
  return source;
}

export const rexxStage = defineStage({
  name: 'REXX',
  operands: '{fn | (fn [ft [fm]])} [argument]',
  summary: 'Run a REXX program as a stage.',
  notes: [
    'A program of filetype REXX can also be named like a built-in stage. Its commands go to the pipeline: READTO, PEEKTO, OUTPUT and the others that have help of their own.',
  ],
  streams: Infinity,
  examples: [
    {
      about: 'Double each number',
      given: {
        'TWICE REXX A1': [
          '/* */ signal on error',
          "do forever; 'peekto n'; 'output' 2 * n; 'readto'; end",
          'error: exit rc * (rc <> 12)',
        ],
      },
      enter: ['PIPE literal 1 2| split | rexx twice | console'],
      shows: ['2', '4'],
    },
  ],
  parse(operands) {
    const id = rexxFileId(operands);
    const argument = operands.rest();
    return {
      outputsNeeded: 0,
      startsEarly: true,
      verify: (session) => void findRexx(id, session),
      routine: (stage) => runRexxStage(stage, findRexx(id, stage.session), argument),
    };
  },
});
