// Stages that order records, or compare them with their neighbours, by keys.
import type { Collation } from '../codes.js';
import { countField, defineStage, example, statefulSelection, type Program, type Routine } from '../stage.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import type { Operands } from '../syntax/operands.js';
import { rangesOrRecord, tryRange, wholeRecord, type Range } from '../syntax/ranges.js';

interface SortField {
  readonly range: Range;
  readonly collation: Collation;
  /** 1 for ascending, and -1 for descending. */
  readonly direction: number;
}

function sortFields(operands: Operands, collation: Collation): SortField[] {
  const direction = (): number => (operands.tryKeyword('Ascending', 'Descending') === 'DESCENDING' ? -1 : 1);
  const fields: SortField[] = [];
  for (let range; (range = tryRange(operands));) {
    const field = { range, collation, direction: direction() };
    const padding = operands.tryKeyword('PAD', 'NOPAD');
    if (padding) field.collation = collation.withPad(padding === 'PAD' ? operands.character() : undefined);
    fields.push(field);
  }
  return fields.length > 0 ? fields : [{ range: wholeRecord(), collation, direction: direction() }];
}

type Key = (record: string) => string;

const combinedKey = (keys: readonly Key[]): Key =>
  keys.length === 1 ? keys[0] : (record) => JSON.stringify(keys.map((key) => key(record)));

const keyOf = ({ range, collation }: SortField, record: string): string => collation.sortKey(range.of(record));

/** Compares records by their indexes. Each key is worked out once, since a sort looks at it many times. */
function comparer(fields: readonly SortField[], records: readonly string[]): (a: number, b: number) => number {
  const keys = fields.map((field) => records.map((record) => keyOf(field, record)));
  if (fields.length === 1 && fields[0].collation.pad === undefined) {
    const [[only], [{ direction }]] = [keys, fields];
    return (a, b) => (only[a] < only[b] ? -direction : only[a] === only[b] ? 0 : direction);
  }
  return (a, b) => {
    for (let field = 0; field < fields.length; field++) {
      const { collation, direction } = fields[field];
      const order = collation.compareSortKeys(keys[field][a], keys[field][b]);
      if (order !== 0) return order * direction;
    }
    return 0;
  };
}

/** The indexes of the records, in the order of their keys. */
function orderOf(fields: readonly SortField[], records: readonly string[]): number[] {
  return records.map((_, index) => index).sort(comparer(fields, records));
}

/** UNIQUE and COUNT keep only one record for each key, so that is all that they hold and sort. */
function sortDistinct(fields: readonly SortField[], isCounted: boolean): Program {
  const keys = fields.map(
    ({ range, collation }) =>
      (record: string) =>
        collation.identity(range.of(record)),
  );
  const identity = combinedKey(keys);
  return {
    filter(out) {
      const indexes = new Map<string, number>();
      const [records, counts]: [string[], number[]] = [[], []];
      return {
        record(record) {
          const key = identity(record);
          const index = indexes.get(key);
          if (index !== undefined) {
            counts[index]++;
            return out.write(record, 1);
          }
          indexes.set(key, records.push(record) - 1);
          counts.push(1);
        },
        end() {
          out.sever(1);
          for (const index of orderOf(fields, records)) {
            out.write(isCounted ? countField(counts[index]) + records[index] : records[index]);
          }
        },
      };
    },
  };
}

function parseSort(operands: Operands): Program {
  const mode = operands.tryKeyword('COUNT', 'UNIQue');
  const fields = sortFields(operands, operands.collation());
  if (mode) return sortDistinct(fields, mode === 'COUNT');
  return {
    filter(out, { session }) {
      const records: string[] = [];
      return {
        record: (record) => void records.push(record),
        end() {
          for (const index of orderOf(fields, records)) {
            session.attention.check();
            out.write(records[index]);
          }
        },
      };
    },
  };
}

function* merge(stage: RoutineStage, fields: readonly SortField[]): Routine {
  for (;;) {
    const heads: string[] = [];
    const streams: number[] = [];
    for (const stream of stage.inputs.keys()) {
      const record = yield* stage.peek(stream);
      if (record === undefined) continue;
      heads.push(record);
      streams.push(stream);
    }
    if (heads.length === 0) return;
    const compare = comparer(fields, heads);
    const least = heads.reduce((best, _, index) => (compare(index, best) < 0 ? index : best), 0);
    yield* stage.write(heads[least]);
    stage.consume(streams[least]);
  }
}

type UniqueMode = 'LAST' | 'FIRST' | 'SINGLES' | 'MULTIPLE' | 'PAIRWISE';

/** For the modes that must see the next record before they can decide on this one. */
function uniqueLookingAhead(mode: UniqueMode, isCounted: boolean, key: Key): Program {
  return {
    filter(out) {
      let held: string | undefined;
      let [heldKey, position] = ['', 0];
      function release(isLastOfRun: boolean): void {
        if (held === undefined) return;
        const isSingle = isLastOfRun && position === 1;
        const isSelected = mode === 'LAST' ? isLastOfRun : isSingle === (mode === 'SINGLES');
        out.write(isCounted ? countField(position) + held : held, isSelected ? 0 : 1);
      }
      return {
        record(record) {
          const recordKey = key(record);
          const isRepeat = held !== undefined && recordKey === heldKey;
          release(!isRepeat);
          position = isRepeat ? position + 1 : 1;
          held = record;
          heldKey = recordKey;
        },
        end: () => release(true),
      };
    },
  };
}

function uniquePairs(isCounted: boolean, key: Key): Program {
  return {
    filter(out) {
      let held: string | undefined;
      const write = (record: string, position: number, stream: number): void =>
        out.write(isCounted ? countField(position) + record : record, stream);
      return {
        record(record) {
          if (held === undefined) return void (held = record);
          const isRepeat = key(held) === key(record);
          write(held, 1, Number(isRepeat));
          write(record, isRepeat ? 2 : 1, Number(isRepeat));
          held = undefined;
        },
        end: () => void (held !== undefined && write(held, 1, 0)),
      };
    },
  };
}

function uniqueFirst(key: Key): Program {
  return statefulSelection(() => {
    let last: string | undefined;
    return {
      test(record) {
        const previous = last;
        last = key(record);
        return last !== previous;
      },
    };
  });
}

/** The first record of a run is held until the length of the run is known. */
function uniqueFirstCounted(key: Key): Program {
  return {
    filter(out) {
      let [first, firstKey, count] = ['', '', 0];
      function release(): void {
        if (count > 0) out.write(countField(count) + first);
      }
      return {
        record(record) {
          const recordKey = key(record);
          if (count > 0 && recordKey === firstKey) return out.write(countField(++count) + record, 1);
          release();
          [first, firstKey, count] = [record, recordKey, 1];
        },
        end: release,
      };
    },
  };
}

function parseUnique(operands: Operands): Program {
  let isCounted = operands.has('COUNT');
  let collation = operands.collation();
  const ranges = rangesOrRecord(operands);
  if (operands.has('PAD')) collation = collation.withPad(operands.character());
  const keys = ranges.map((range) => (record: string) => collation.identity(range.of(record)));
  const key = combinedKey(keys);
  isCounted ||= operands.has('COUNT');
  const mode = operands.tryKeyword('LAST', 'FIRST', 'SINGLEs', 'MULTiple', 'PAIRwise') ?? 'LAST';
  if (mode === 'FIRST') return isCounted ? uniqueFirstCounted(key) : uniqueFirst(key);
  return mode === 'PAIRWISE' ? uniquePairs(isCounted, key) : uniqueLookingAhead(mode, isCounted, key);
}

const KEYS = '[NOPAD | PAD xorc] [ANYcase] [range [Ascending | Descending] [NOPAD | PAD xorc]] ...';

export const keyStages = [
  defineStage({
    name: 'SORT',
    operands: `[COUNT | UNIQue] ${KEYS}`,
    summary: 'Put the records in order.',
    notes: [
      'Records with equal keys keep their order. UNIQUE keeps the first of them, and COUNT also puts their number in ten columns before it. The others go to the secondary output.',
    ],
    streams: 2,
    examples: [
      example('By the second word, downwards', 'literal a 1,b 3,c 2| split , | sort w2 d | cons', [
        'b 3',
        'c 2',
        'a 1',
      ]),
      example('Count words', 'literal b a b| split | sort count | console', ['         1a', '         2b']),
    ],
    parse: parseSort,
  }),
  defineStage({
    name: 'MERGE',
    operands: KEYS,
    summary: 'Merge streams that are each in order.',
    streams: Infinity,
    examples: [
      example('Two streams', '(end ?) literal a c| split | m: merge | console ? literal b| m:', ['a', 'b', 'c']),
    ],
    parse(operands) {
      const fields = sortFields(operands, operands.collation());
      return { routine: (stage) => merge(stage, fields) };
    },
  }),
  defineStage({
    name: 'UNIQue',
    operands: '[COUNT] [NOPAD | PAD xorc] [ANYcase] [ranges] [LAST | FIRST | SINGLEs | MULTiple | PAIRwise]',
    summary: 'Select from runs of records that have the same key.',
    notes: [
      "LAST and FIRST keep one record of each run, SINGLES the runs of one, and MULTIPLE the longer runs. PAIRWISE compares the records two by two, and keeps the pairs that differ. COUNT puts a record's position in its run before it, or for the record that FIRST keeps, the length of the run.",
    ],
    streams: 2,
    examples: [example('Drop repeats', 'literal a a b a| split | unique | console', ['a', 'b', 'a'])],
    parse: parseUnique,
  }),
];
