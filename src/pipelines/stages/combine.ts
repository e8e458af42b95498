import { sliceCharacters } from '../../storage/characters.js';
import { fromBytes, toBytes, type Codes } from '../codes.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { defineStage, example, type Program, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { stopCount } from './junctions.js';

type Combination = (earlier: string, later: string) => string;

const BITWISE = {
  OR: (a: number, b: number): number => a | b,
  AND: (a: number, b: number): number => a & b,
  EXCLUSIVEOR: (a: number, b: number): number => a ^ b,
};

/** Beyond the end of the shorter record, the longer is kept as it is. */
function combination(name: keyof typeof BITWISE | 'FIRST' | 'LAST', codes: Codes): Combination {
  const over: Combination = (top, bottom) => top + sliceCharacters(bottom, [...top].length);
  if (name === 'FIRST') return over;
  if (name === 'LAST') return (earlier, later) => over(later, earlier);
  return (...records) => {
    const [shorter, longer] = records
      .map((text) => toBytes(text, codes, 'COMBINE'))
      .sort((a, b) => a.length - b.length);
    shorter.forEach((byte, index) => (longer[index] = BITWISE[name](byte, longer[index])));
    return fromBytes(longer, codes);
  };
}

function* combineStreams(stage: RoutineStage, combine: Combination, stopAt: number): Routine {
  for (;;) {
    const records: string[] = [];
    for (const stream of stage.inputs.keys()) {
      const record = yield* stage.peek(stream);
      if (record !== undefined) records.push(record);
    }
    if (stage.inputs.length - records.length >= stopAt) return;
    yield* stage.write(records.reduce((result, record) => combine(result, record)));
    for (const link of stage.inputs) link.consume();
  }
}

function parseCombine(operands: Operands): Program {
  const hasStreams = operands.streams > 1;
  const stopAt = hasStreams ? stopCount(operands) : 1;
  const keyLength = !hasStreams && operands.has('KEYLENgth') ? operands.number(1) : 0;
  const size = hasStreams || keyLength > 0 ? Infinity : (operands.tryNumberOrStar() ?? 1) + 1;
  const combine = combination(operands.keyword('Or', 'AND|N', 'EXClusiveor|X', 'FIRST', 'LAST'), operands.codes);
  if (hasStreams) return { routine: (stage) => combineStreams(stage, combine, stopAt) };
  return {
    filter(out) {
      let [key, result, count] = ['', '', 0];
      function flush(): void {
        if (count > 0) out.write(key + result);
        count = 0;
      }
      return {
        record(record) {
          const recordKey = sliceCharacters(record, 0, keyLength);
          if (recordKey !== key) flush();
          key = recordKey;
          result = count++ === 0 ? record.slice(key.length) : combine(result, record.slice(key.length));
          if (count === size) flush();
        },
        end: flush,
      };
    },
  };
}

export const combine = defineStage({
  name: 'COMBINE',
  operands: '[n | * | KEYLENgth n | STOP {ALLEOF | ANYEOF}] {Or | AND | EXClusiveor | FIRST | LAST}',
  summary: 'Combine records column by column: each with the next n, those with one key, or one from each input.',
  streams: Infinity,
  examples: [example('The later one on top', 'literal abcd XY| split | combine last | console', ['XYcd'])],
  parse: parseCombine,
});
