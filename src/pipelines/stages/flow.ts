// Stages that hold records back, or cut streams off.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { trimBlanks } from '../../storage/characters.js';
import { Queue } from '../queue.js';
import { short } from '../runtime/connectors.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { defineStage, example, sink, type Program, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';

/** Never blocks on a write, so that no stream holds up another or hides the record that shuts the gate. */
function* gate(stage: RoutineStage): Routine {
  const { inputs, outputs } = stage;
  const isOffered = inputs.map(() => false);
  while (inputs[0].record === undefined) {
    let hasMoved = false;
    for (let stream = 1; stream < inputs.length && inputs[0].record === undefined; stream++) {
      const [input, output] = [inputs[stream], outputs[stream]];
      if (!isOffered[stream] && input.record !== undefined && output.isOpen) {
        output.offer(input.record);
        isOffered[stream] = hasMoved = true;
      }
      if (output.record !== undefined) continue;
      if (isOffered[stream] && output.wasConsumed) input.consume();
      isOffered[stream] = false;
      if (!input.isOpen || !output.isOpen) for (const link of [input, output]) link.sever();
    }
    if (!stage.hasOpenInput || (inputs.length > 1 && !outputs.some((link) => link.isOpen))) return;
    if (!hasMoved) yield stage.waiting('for any input');
  }
  for (const link of [...inputs.slice(1), ...outputs.slice(1, inputs.length)]) link.sever();
  if (yield* stage.write(inputs[0].record)) stage.consume();
}

function* elastic(stage: RoutineStage): Routine {
  const [primary, feedback] = stage.inputs;
  const [output] = stage.outputs;
  const held = new Queue();
  while (output.isOpen) {
    const input = feedback ?? primary;
    if (input.record !== undefined) {
      held.add(input.record);
      input.consume();
    }
    const isCopying = feedback !== undefined && primary.isOpen;
    if (output.record !== undefined) {
      yield stage.waiting('to write');
    } else if (isCopying && primary.record !== undefined) {
      output.offer(primary.record);
      primary.consume();
    } else if (!isCopying && held.size > 0) {
      output.offer(held.take());
    } else if (stage.hasOpenInput) {
      // In a loop, nothing more can arrive once every stage is waiting.
      stage.endsOnStall = feedback !== undefined && !isCopying;
      yield stage.waiting('for any input');
      stage.endsOnStall = false;
    } else {
      return;
    }
  }
}

function parseBuffer(operands: Operands): Program {
  const copies = operands.tryNumber(1);
  const between = (copies === undefined ? undefined : operands.tryString()) ?? '';
  return {
    filter(out, { session }) {
      let held: string[] = [];
      function release(): void {
        for (let copy = 0; copy < (copies ?? 1); copy++) {
          if (copy > 0) out.write(between);
          for (const record of held) out.write(record);
          session.attention.check();
        }
        held = [];
      }
      return {
        record(record) {
          if (copies === undefined || trimBlanks(record) !== '') return void held.push(record);
          release();
          out.write(record);
        },
        end: () => void (held.length > 0 && release()),
      };
    },
  };
}

export const flowStages = [
  defineStage({
    name: 'BUFFER',
    operands: '[n [/string/]]',
    summary: 'Read all the input before writing any of it.',
    notes: [
      'With a number, each run of records up to a null or blank one is written that many times, with the string between.',
    ],
    examples: [
      example('Avoid a stall', '(end ?) literal a b| split | o: fanout | i: fanin | join * | cons ? o: | buffer | i:', [
        'abab',
      ]),
    ],
    parse: parseBuffer,
  }),
  defineStage({
    name: 'INSTORE',
    operands: '[REVERSE]',
    summary: 'Read all the input, and write one record that stands for it, for OUTSTORE.',
    examples: [example('Last first', 'literal a b| split | instore reverse | outstore | console', ['b', 'a'])],
    parse(operands) {
      const isReversed = operands.has('REVERSE');
      return {
        filter(out, { pipeline }) {
          const records: string[] = [];
          return {
            record: (record) => void records.push(record),
            end() {
              const { stores } = pipeline.dispatcher;
              const token = `INSTORE ${stores.size + 1}`;
              stores.set(token, isReversed ? records.reverse() : records);
              out.write(token);
            },
          };
        },
      };
    },
  }),
  defineStage({
    name: 'OUTSTORE',
    operands: '',
    summary: 'Write the records that each record from INSTORE stands for.',
    position: 'notFirst',
    examples: [example('Twice over', 'literal a b| split | instore | dup | outstore | join * | console', ['abab'])],
    parse: () => ({
      filter: (out, { pipeline }) => ({
        record(token) {
          const records = pipeline.dispatcher.stores.get(token);
          if (!records) throw pipeMessages.badBlock('the record does not come from INSTORE');
          for (const record of records) out.write(record);
        },
      }),
    }),
  }),
  defineStage({
    name: 'COPY',
    operands: '',
    summary: 'Copy records, releasing each before it is written, which gives a delay of one record.',
    examples: [example('Room for one', '(end ?) literal a| o: fanout | i: fanin | cons ? o: | copy | i:', ['a', 'a'])],
    parse: () => ({
      *routine(stage) {
        for (let record; (record = yield* stage.read()) !== undefined;) yield* stage.write(record);
      },
    }),
  }),
  defineStage({
    name: 'ELASTIC',
    operands: '',
    summary: 'Hold as many records as it takes to prevent a stall.',
    notes: [
      'With a secondary input, it copies the primary and then what has come back on the secondary, and ends when that loop has run dry.',
    ],
    streams: 2,
    examples: [
      example(
        'Avoid a stall',
        '(end ?) literal a b| split | o: fanout | i: fanin | join * | cons ? o: | elastic | i:',
        ['abab'],
      ),
      example('Feed back', '(end ?) literal abc| e: elastic | cons | specs 2-* 1 | locate 1 | e:', ['abc', 'bc', 'c']),
    ],
    parse: () => ({ routine: elastic }),
  }),
  defineStage({
    name: 'GATE',
    operands: '[STRICT]',
    summary: 'Pass records on the other streams until one arrives on the primary input.',
    notes: ['The primary input is always looked at before a record is passed, as STRICT asks.'],
    streams: Infinity,
    examples: [
      example('Stop at a word', '(end ?) literal a b c| split | l: locate /b/ | g: gate ? l: | g: | console', ['a']),
    ],
    parse(operands) {
      operands.has('STRICT');
      return { outputsNeeded: 0, routine: gate };
    },
  }),
  defineStage({
    name: 'DAM',
    operands: '',
    summary: 'Hold the other streams back until a record arrives on the primary input.',
    streams: Infinity,
    examples: [example('Never opened', '(end ?) hole | d: dam ? literal held| d: | console', [])],
    parse(operands) {
      if (operands.streams < 2) throw pipeMessages.needsSecondary();
      return {
        *routine(stage) {
          if ((yield* stage.peek()) === undefined) return;
          for (const stream of stage.inputs.keys()) short(stage, stream, stream);
        },
      };
    },
  }),
  defineStage({
    name: 'NOEOFBACK',
    operands: '',
    summary: 'Copy records, and go on reading them when nothing takes the output.',
    examples: [
      example('Read to the end', '(end ?) literal a b| split | c: count lines | noeofback | take 1 ? c: | cons', ['2']),
    ],
    parse: () => sink(() => ({ record() {} })),
  }),
];
