// Selection by where a record stands in the file.
import { characterCount, sliceCharacters, upperCase } from '../../storage/characters.js';
import { Queue } from '../queue.js';
import {
  defineStage,
  example,
  selection,
  statefulSelection,
  type Program,
  type Selector,
  type StageDefinition,
} from '../stage.js';
import type { Test } from '../syntax/conditions.js';
import type { Operands } from '../syntax/operands.js';

/** Selects the records before the first that passes the test, and that one too if `isAfter`. */
export function toTarget(isTarget: Test, isAfter = false): Selector {
  return {
    spent: undefined,
    test(record) {
      if (this.spent) return false;
      if (!isTarget(record)) return true;
      this.spent = true;
      return isAfter;
    },
  };
}

export function inverse(selector: Selector): Selector {
  return {
    test: (record) => !selector.test(record),
    get spent() {
      return selector.spent === undefined ? undefined : !selector.spent;
    },
  };
}

export const fromTarget = (isTarget: Test, isAfter = false): Selector => inverse(toTarget(isTarget, isAfter));

function firstRecords(count: number): Selector {
  let seen = 0;
  const selector = toTarget(() => ++seen === count, true);
  if (count === 0) selector.spent = true;
  return selector;
}

/** The first `count` characters go to one stream and the rest to the other. */
function firstCharacters(count: number, early: number): Program {
  return {
    filter(out) {
      let left = count;
      return {
        start: () => void (left === 0 && out.sever(early)),
        record(record) {
          if (left === 0) return out.write(record, 1 - early);
          const [head, tail] = [sliceCharacters(record, 0, left), sliceCharacters(record, left)];
          left -= characterCount(head);
          out.write(head, early);
          if (left === 0) out.sever(early);
          if (tail !== '') out.write(tail, 1 - early);
        },
      };
    },
  };
}

/** The last `count` records, or characters, go to one stream and those before them to the other. */
function lastPart(count: number, isCharacters: boolean, early: number): Program {
  const sizeOf = isCharacters ? characterCount : (): number => 1;
  return {
    filter(out) {
      const held = new Queue();
      let size = 0;
      return {
        record(record) {
          held.add(record);
          size += sizeOf(record);
          while (held.size > 0 && size - sizeOf(held.first) >= count) {
            size -= sizeOf(held.first);
            out.write(held.take(), early);
          }
        },
        end() {
          const straddler = size > count ? held.take() : undefined;
          if (straddler !== undefined) out.write(sliceCharacters(straddler, 0, size - count), early);
          const rest = straddler === undefined ? [] : [sliceCharacters(straddler, size - count)];
          while (held.size > 0) rest.push(held.take());
          out.sever(early);
          for (const record of rest) out.write(record, 1 - early);
        },
      };
    },
  };
}

function parseTake(operands: Operands, isDrop: boolean): Program {
  const isLast = operands.tryKeyword('FIRST', 'LAST') === 'LAST';
  const count = operands.tryNumberOrStar() ?? 1;
  const isCharacters = operands.has('BYTEs');
  if (isLast) return lastPart(count, isCharacters, isDrop ? 0 : 1);
  if (isCharacters) return firstCharacters(count, isDrop ? 1 : 0);
  return statefulSelection(() => (isDrop ? inverse(firstRecords(count)) : firstRecords(count)));
}

function startsWith(label: string, anyCase: boolean): Test {
  const upper = upperCase(label);
  return anyCase ? (record) => upperCase(record).startsWith(upper) : (record) => record.startsWith(label);
}

type LabelKind = 'to' | 'from' | 'while';

function labelProgram(kind: LabelKind, hasLabel: Test, isAfter = false): Program {
  const isTarget: Test = kind === 'while' ? (record) => !hasLabel(record) : hasLabel;
  return statefulSelection(() => (kind === 'from' ? fromTarget : toTarget)(isTarget, isAfter));
}

const LETTERS = 'literal a b c d e| split';

function labelStages(kind: LabelKind, names: [string, string], summary: string, shows: string): StageDefinition[] {
  const label = kind === 'while' ? 'a' : 'c';
  const shown = (stage: string): StageDefinition['examples'] => [
    example('Part of a list', `${LETTERS} | ${stage}| join * | console`, [shows]),
  ];
  const [plain, delimited] = names.map((name) => name.split('|')[0].toLowerCase());
  return [
    defineStage({
      name: names[0],
      operands: '[text]',
      summary,
      notes: ['Blanks before the next separator are part of the text.'],
      streams: 2,
      examples: shown(`${plain} ${label}`),
      parse: (operands) => labelProgram(kind, startsWith(operands.rest(), false)),
    }),
    defineStage({
      name: names[1],
      operands: '[ANYcase] [INCLUSIVe | EXCLUSIVe] /string/',
      summary: `Like ${plain.toUpperCase()}, with a delimited string.`,
      notes: ['INCLUSIVE selects the record at the boundary, and EXCLUSIVE does not.'],
      streams: 2,
      examples: shown(`${delimited} /${label}/ `),
      parse(operands) {
        const anyCase = operands.anyCase();
        const isAfter = operands.tryKeyword('INCLUSIVe', 'EXCLUSIVe') === (kind === 'from' ? 'EXCLUSIVE' : 'INCLUSIVE');
        return labelProgram(kind, startsWith(operands.string(), anyCase), isAfter);
      },
    }),
  ];
}

/** Groups that start at a label, and end at another or after a count. */
function groupStage(
  name: string,
  summary: string,
  shows: string,
  hasEnds: boolean,
  isWanted: boolean,
): StageDefinition {
  return defineStage({
    name,
    operands: '[ANYcase] /first/ {/last/ | n}',
    summary,
    notes: [
      'A group starts at each record that begins with the first string. A number gives its size instead of its end; with a null first string, every record is then in a group.',
    ],
    streams: 2,
    examples: [
      example('One group', `${LETTERS} | ${name.split('|')[0].toLowerCase()} /b/ /d/ | join * | console`, [shows]),
    ],
    parse(operands) {
      const anyCase = operands.anyCase();
      const label = operands.string();
      const starts = startsWith(label, anyCase);
      const count = operands.tryNumber(hasEnds ? 1 : 0);
      const ends = count === undefined ? startsWith(operands.string(), anyCase) : (): boolean => false;
      if (label === '' && count) return selection(() => isWanted);
      return statefulSelection(() => {
        let left = 0;
        function isInGroup(record: string): boolean {
          if (left === 0) {
            if (!starts(record)) return false;
            left = (count ?? Infinity) - Number(hasEnds);
            return hasEnds;
          }
          const isLast = ends(record);
          left = isLast ? 0 : left - 1;
          return hasEnds || !isLast;
        }
        return { test: (record) => isInGroup(record) === isWanted };
      });
    },
  });
}

export const partitionStages = [
  defineStage({
    name: 'TAKE',
    operands: '[FIRST | LAST] [n | *] [BYTES]',
    summary: 'Select records from the beginning or the end.',
    notes: ['Without a secondary output, TAKE FIRST ends when it has its records, and so do the stages before it.'],
    streams: 2,
    examples: [example('The last two', `${LETTERS} | take last 2 | console`, ['d', 'e'])],
    parse: (operands) => parseTake(operands, false),
  }),
  defineStage({
    name: 'DROP',
    operands: '[FIRST | LAST] [n | *] [BYTES]',
    summary: 'Discard records from the beginning or the end.',
    streams: 2,
    examples: [example('All but three', `${LETTERS} | drop 3 | console`, ['d', 'e'])],
    parse: (operands) => parseTake(operands, true),
  }),
  ...labelStages('to', ['TOLABel', 'STRTOLABel'], 'Select the records before the first that starts with a text.', 'ab'),
  ...labelStages(
    'from',
    ['FRLABel|FROMLABel', 'STRFRLABel|STRFROMLabel'],
    'Select records from the first that starts with a text.',
    'cde',
  ),
  ...labelStages(
    'while',
    ['WHILELABel', 'STRWHILElabel'],
    'Select records for as long as they start with a text.',
    'a',
  ),
  groupStage('BETWEEN', 'Select groups of records, with the labels that bound them.', 'bcd', true, true),
  groupStage('INSIDE', 'Select groups of records, without the labels that bound them.', 'c', false, true),
  groupStage('OUTSIDE', 'Select the records that BETWEEN would not.', 'ae', true, false),
  groupStage('NOTINSIDe|NINSIDE', 'Select the records that INSIDE would not.', 'abde', false, false),
];
