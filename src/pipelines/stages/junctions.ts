// Stages that split streams and join them.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { Link } from '../runtime/link.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { countField, defineStage, example, type FilterProgram, type Program, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';

export const anyInput: FilterProgram = {
  readsAnyInput: true,
  filter: (out) => ({ record: (record) => out.write(record) }),
};

export function fanOut(outputsNeeded: number): FilterProgram {
  return {
    outputsNeeded,
    filter: (out, { outputs }) => ({
      record(record) {
        for (let stream = 0; stream < outputs.length; stream++) out.write(record, stream);
      },
    }),
  };
}

export const predselect: FilterProgram = {
  readsAnyInput: true,
  filter(out) {
    let held: string | undefined;
    return {
      record(record, stream) {
        if (stream > 0 && held !== undefined) out.write(held, stream - 1);
        held = stream === 0 ? record : undefined;
      },
    };
  },
};

/** `STOP ALLEOF | ANYEOF | n`: how many streams at end of file end the stage. */
export function stopCount(operands: Operands): number {
  const { streams } = operands;
  if (!operands.has('STOP')) return streams;
  const count = operands.tryNumber(1) ?? (operands.tryKeyword('ANYEOF', 'ALLEOF') === 'ANYEOF' ? 1 : streams);
  return Math.min(count, streams);
}

function parseJuxtapose(operands: Operands): Program {
  if (operands.streams < 2) throw pipeMessages.needsSecondary();
  const isCounted = operands.has('COUNT');
  return {
    readsAnyInput: true,
    filter(out) {
      let [prefix, uses]: [string | undefined, number] = [undefined, 0];
      function retire(): void {
        if (prefix !== undefined && (isCounted || uses === 0))
          out.write(isCounted ? countField(uses) + prefix : prefix, 1);
      }
      return {
        record(record, stream) {
          if (stream === 0) {
            retire();
            [prefix, uses] = [record, 0];
          } else {
            uses++;
            out.write((prefix ?? '') + record);
          }
        },
        end: retire,
      };
    },
  };
}

/** One record from each input, with undefined for those at end of file. None is consumed. */
function* peekAll(stage: RoutineStage): Routine<(string | undefined)[]> {
  const records = [];
  for (const stream of stage.inputs.keys()) records.push(yield* stage.peek(stream));
  return records;
}

function* fanIn(stage: RoutineStage, order: readonly number[]): Routine {
  for (const stream of order) yield* stage.copy(stream, 0);
}

function* synchronise(stage: RoutineStage): Routine {
  for (let records; !(records = yield* peekAll(stage)).includes(undefined);) {
    for (const [stream, record] of records.entries()) if (!(yield* stage.write(record as string, stream))) return;
    for (const link of stage.inputs) link.consume();
  }
}

function* overlay(stage: RoutineStage, blank: string): Routine {
  const last = stage.inputs.length - 1;
  for (;;) {
    let result: string[] | undefined;
    for (const stream of stage.inputs.keys()) {
      // Only the last is left waiting, so that one stage can feed them all.
      const record = yield* stream < last ? stage.read(stream) : stage.peek(stream);
      if (record === undefined) continue;
      result ??= [];
      for (const [column, character] of [...record].entries()) {
        if (character !== blank || column >= result.length) result[column] = character;
      }
    }
    if (!result) return;
    yield* stage.write(result.join(''));
    stage.consume(last);
  }
}

function* gather(stage: RoutineStage, stopAt: number): Routine {
  const ended = new Set<number>();
  for (let stream = 0; ended.size < stopAt; stream = (stream + 1) % stage.inputs.length) {
    const record = yield* stage.peek(stream);
    if (record === undefined) ended.add(stream);
    else yield* stage.write(record);
    stage.consume(stream);
  }
}

const STOP = '[STOP {ALLEOF | ANYEOF | n}]';

export const junctionStages = [
  defineStage({
    name: 'FANOUT',
    operands: STOP,
    summary: 'Copy each record to every output, in the order of the streams.',
    notes: ['It ends when all its outputs are at end of file, or as many as STOP says.'],
    streams: Infinity,
    examples: [example('Two copies', '(end ?) literal ab| f: fanout | console ? f: | reverse | console', ['ab', 'ba'])],
    parse: (operands) => fanOut(operands.streams - stopCount(operands) + 1),
  }),
  defineStage({
    name: 'FANIN',
    operands: '[stream ...]',
    summary: 'Copy all of one input, and then all of the next.',
    streams: Infinity,
    examples: [example('The secondary first', '(end ?) literal a| f: fanin 1 0 | console ? literal b| f:', ['b', 'a'])],
    parse(operands) {
      const given: number[] = [];
      while (!operands.atEnd) given.push(operands.stream());
      const order = given.length > 0 ? given : [...operands.setting.streamIds.keys()];
      return { routine: (stage) => fanIn(stage, order) };
    },
  }),
  defineStage({
    name: 'FANINANY',
    operands: '[STRICT]',
    summary: 'Copy records from whichever input has one.',
    notes: ['If several are waiting, the lowest stream always goes first, as STRICT asks.'],
    streams: Infinity,
    examples: [
      example(
        'Rejoin in order',
        '(end ?) literal a b c| split | l: locate /b/ | xlate | f: faninany | cons ? l: | f:',
        ['a', 'B', 'c'],
      ),
    ],
    parse(operands) {
      operands.has('STRICT');
      return anyInput;
    },
  }),
  defineStage({
    name: 'FANINTWO',
    operands: '',
    summary: 'Copy the primary input, letting any record that is waiting on the secondary go first.',
    streams: 2,
    examples: [example('Two streams', '(end ?) literal a| f: fanintwo | sort | console ? literal b| f:', ['a', 'b'])],
    parse: () => ({
      *routine(stage) {
        while ((yield* stage.anyInput()) >= 0) {
          const input = stage.inputs.findLast((link) => link.record !== undefined) as Link;
          yield* stage.write(input.record as string);
          input.consume();
        }
      },
    }),
  }),
  defineStage({
    name: 'JUXTAPOSe',
    operands: '[COUNT]',
    summary: 'Put the latest record of the primary input in front of each record of the secondary.',
    notes: ['The secondary output gets the prefixes that were not used, or with COUNT every prefix after its count.'],
    streams: 2,
    examples: [
      example('Repeat a key', '(end ?) literal k:a b| c: chop 2 | j: juxtapose | cons ? c: | split | j:', [
        'k:a',
        'k:b',
      ]),
    ],
    parse: parseJuxtapose,
  }),
  defineStage({
    name: 'PREDSELect',
    operands: '',
    summary: 'Hold a record from input 0, and write it to output 0 or 1 when one arrives on input 1 or 2.',
    streams: 3,
    examples: [
      example(
        'Select by a changed copy',
        '(end ?) literal ab ba| split | f: fanout | p: predselect | cons ? f: | reverse | find a| p:',
        ['ba'],
      ),
    ],
    parse: () => predselect,
  }),
  defineStage({
    name: 'DEAL',
    operands: STOP,
    summary: 'Pass records to each connected output in turn.',
    streams: Infinity,
    examples: [example('Every other one', '(end ?) literal a b c| split | d: deal | console ? d: | hole', ['a', 'c'])],
    parse: (operands) => ({
      outputsNeeded: operands.streams - stopCount(operands) + 1,
      *routine(stage) {
        let stream = 0;
        for (let record; (record = yield* stage.peek()) !== undefined; stage.consume()) {
          while (!(yield* stage.write(record, stream++ % operands.streams)));
        }
      },
    }),
  }),
  defineStage({
    name: 'GATHER',
    operands: STOP,
    summary: 'Take a record from each input in turn.',
    streams: Infinity,
    examples: [example('Interleave', '(end ?) literal a c| split | g: gather | cons ? literal b| g:', ['a', 'b', 'c'])],
    parse(operands) {
      const stopAt = stopCount(operands);
      return { routine: (stage) => gather(stage, stopAt) };
    },
  }),
  defineStage({
    name: 'SYNChronise|SYNCHRONIZE',
    operands: '',
    summary: 'Wait for a record on every input, and pass each to the output of the same number.',
    notes: ['It ends when any stream is at end of file.'],
    streams: Infinity,
    examples: [
      example('As many as the shorter', '(end ?) literal a b| split | s: sync | cons ? literal 1| s: | hole', ['a']),
    ],
    parse: () => ({ routine: synchronise }),
  }),
  defineStage({
    name: 'OVERlay',
    operands: '[xorc]',
    summary: 'Lay a record from each input over the others, with blanks as transparent.',
    streams: Infinity,
    examples: [example('Two layers', '(end ?) literal abc| o: overlay | console ? literal  X| o:', ['aXc'])],
    parse(operands) {
      const blank = operands.tryCharacter() ?? ' ';
      return { routine: (stage) => overlay(stage, blank) };
    },
  }),
];
