// Stages that are about pipelines themselves.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { PRODUCT_VERSION } from '../../kernel/product.js';
import { fromBytes } from '../codes.js';
import { runPipeline } from '../index.js';
import { RexxStreams } from '../rexx/streams.js';
import { defineStage, example } from '../stage.js';
import { commandProgram } from './commands.js';

/** The level of CMS Pipelines whose syntax this follows, 1.1.12, as scripts test it. */
const LEVEL = '110C0000';

export const controlStages = [
  defineStage({
    name: 'Query',
    operands: '[VERSION | LEVEL]',
    summary: 'Write a line that names this product, or the level of its pipelines in four bytes.',
    notes: ['With nothing to write to, it shows the answer.'],
    position: 'first',
    examples: [example('The level', 'query level | specs 1-* c2x 1 | console', [LEVEL])],
    parse(operands) {
      const isLevel = operands.tryKeyword('VERSION', 'LEVEL') === 'LEVEL';
      const message = pipeMessages.version(PRODUCT_VERSION, isLevel ? LEVEL : '1.0112');
      const record = isLevel
        ? fromBytes(Buffer.from(LEVEL, 'hex'), operands.codes)
        : `${message.code('PIP')} ${message.message}`;
      return {
        outputsNeeded: 0,
        filter: (out, { session }) => ({
          start: () => void (out.isConnected(0) ? out.write(record) : session.report(message)),
          record() {},
        }),
      };
    },
  }),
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
          const returnCode = yield* streams.issue(record);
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
