// Stages whose input records are themselves pipelines.
import { runPipeline } from '../index.js';
import { RexxStreams } from '../rexx/streams.js';
import { defineStage, example } from '../stage.js';
import { commandProgram } from './commands.js';

export const controlStages = [
  defineStage({
    name: 'PIPCMD',
    operands: '',
    summary: 'Issue each record as a pipeline command, such as CALLPIPE.',
    streams: Infinity,
    examples: [
      example('Build a subroutine', 'literal callpipe literal a b || split || *:| pipcmd | console', ['a', 'b']),
    ],
    parse: () => ({
      outputsNeeded: 0,
      *routine(stage) {
        const streams = new RexxStreams(stage);
        for (let record; (record = yield* stage.read()) !== undefined;) {
          const result = streams.issue(record);
          const returnCode = typeof result === 'number' ? result : yield* result;
          stage.setReturnCode(returnCode);
          if (returnCode < 0) return;
        }
      },
    }),
  }),
  defineStage({
    name: 'RUNPIPE',
    operands: '',
    summary: 'Run each record as a pipeline of its own, and write the messages that it gives.',
    position: 'notFirst',
    examples: [example('Run a record', 'literal literal hello || console| runpipe', ['hello'])],
    parse: (operands) => (operands.finish(), commandProgram(operands, runPipeline, ['message'])),
  }),
];
