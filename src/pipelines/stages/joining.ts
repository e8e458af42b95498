// Stages that make one record of several.
import { characterCount, sliceCharacters, upperCase } from '../../storage/characters.js';
import { unchanged } from '../codes.js';
import { worseReturnCode } from '../faults.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { countField, defineStage, example, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { range } from '../syntax/ranges.js';
import { NO_LIMIT } from '../syntax/unit-index.js';

/** What COUNT gives as the shortest record when there is none. */
const NO_MINIMUM = 2 ** 31 - 1;

function parseJoin(operands: Operands): Program {
  const isCounted = operands.has('COUNT');
  const keyLength = operands.has('KEYLENgth') ? operands.number(1) : 0;
  const size = keyLength > 0 ? Infinity : (operands.tryNumberOrStar() ?? 1) + 1;
  let longest = operands.tryNumber(1);
  const glue = (longest === undefined ? operands.tryString() : undefined) ?? '';
  const ending = operands.has('TERMinate') ? glue : '';
  longest ??= operands.tryNumber(1);
  const room = longest ?? Infinity;
  return {
    filter(out) {
      let [joined, key, count, length] = ['', '', 0, 0];
      function flush(): void {
        if (count > 0) out.write((isCounted ? countField(count) : '') + joined + ending);
        count = 0;
      }
      return {
        record(record) {
          const recordKey = keyLength > 0 ? sliceCharacters(record, 0, keyLength) : '';
          const addition = glue + record.slice(recordKey.length);
          const added = room === Infinity ? 0 : characterCount(addition);
          if (recordKey !== key || length + added > room) flush();
          if (count++ === 0) {
            [joined, key, length] = [record, recordKey, room === Infinity ? 0 : characterCount(record)];
          } else {
            joined += addition;
            length += added;
          }
          if (count === size) flush();
        },
        end: flush,
      };
    },
  };
}

function parseJoincont(operands: Operands): Program {
  const fold = operands.anyCase() ? upperCase : unchanged;
  const isNegated = operands.has('NOT');
  const place = operands.tryKeyword('TRAILING', 'LEADING', 'RANGE') ?? 'TRAILING';
  const field = place === 'RANGE' ? range(operands) : undefined;
  const isAnyOf = operands.has('ANYof');
  const mark = fold(operands.string());
  const isKept = operands.has('KEEP') || isNegated || field !== undefined;
  const glue = operands.tryString() ?? '';
  const marks = isAnyOf ? [...mark] : [mark];
  const markIn = (text: string): string | undefined => {
    if (field) return marks.find((one) => (isAnyOf ? field.of(text).includes(one) : field.of(text) === one));
    return marks.find((one) => (place === 'LEADING' ? text.startsWith(one) : text.endsWith(one)));
  };
  return {
    filter(out) {
      let held: string | undefined;
      function flush(): void {
        if (held !== undefined) out.write(held);
        held = undefined;
      }
      return {
        record(record) {
          const found = markIn(fold(record));
          const isMarked = (found !== undefined) !== isNegated;
          const dropped = isKept ? 0 : (found ?? '').length;
          if (place === 'LEADING') {
            if (!isMarked) flush();
            held = held === undefined ? record : held + glue + record.slice(dropped);
          } else {
            held = (held === undefined ? '' : held + glue) + record.slice(0, record.length - dropped);
            if (!isMarked) flush();
          }
        },
        end: flush,
      };
    },
  };
}

function parseSnake(operands: Operands): Program {
  const columns = operands.number(1);
  const rows = operands.tryNumber(1);
  return {
    filter(out) {
      let page: string[] = [];
      function flush(): void {
        const depth = rows ?? Math.ceil(page.length / columns);
        for (let row = 0; row < Math.min(depth, page.length); row++) {
          let line = '';
          for (let index = row; index < page.length; index += depth) line += page[index];
          out.write(line);
        }
        page = [];
      }
      return { record: (record) => void (page.push(record) === columns * (rows ?? Infinity) && flush()), end: flush };
    },
  };
}

const MEASURES = ['CHARACTErs|CHARS|BYTES', 'WORDS', 'LINES|RECORDS', 'MINline', 'MAXline'] as const;

function parseCount(operands: Operands): Program {
  const wanted = new Set([operands.keyword(...MEASURES)]);
  while (!operands.atEnd) wanted.add(operands.keyword(...MEASURES));
  const words = wanted.has('WORDS') ? operands.unitIndex('words') : undefined;
  const measuresLength = wanted.has('CHARACTERS') || wanted.has('MINLINE') || wanted.has('MAXLINE');
  const isCopying = operands.streams > 1;
  return {
    filter(out) {
      const totals = { CHARACTERS: 0, WORDS: 0, LINES: 0, MINLINE: NO_MINIMUM, MAXLINE: 0 };
      return {
        record(record) {
          totals.LINES++;
          if (words) totals.WORDS += words.scan(record, NO_LIMIT, true);
          if (measuresLength) {
            const length = characterCount(record);
            totals.CHARACTERS += length;
            totals.MINLINE = Math.min(totals.MINLINE, length);
            totals.MAXLINE = Math.max(totals.MAXLINE, length);
          }
          if (isCopying) out.write(record);
        },
        end() {
          const names = Object.keys(totals) as (keyof typeof totals)[];
          if (isCopying) out.sever(0);
          out.write(names.flatMap((name) => (wanted.has(name) ? totals[name] : [])).join(' '), Number(isCopying));
        },
      };
    },
  };
}

export const joiningStages = [
  defineStage({
    name: 'JOIN',
    operands: '[COUNT] [n | * | KEYLENgth n] [/string/ [TERMinate]] [longest]',
    summary: 'Join each record to the next n, with a string between.',
    notes: [
      'KEYLENGTH joins the records that start with the same key, which is kept once. A last number starts a new record rather than pass that length. TERMINATE also puts the string at the end, and COUNT puts the number of records in front.',
    ],
    examples: [
      example('In threes', 'literal a b c d| split | join 2 /-/ | console', ['a-b-c', 'd']),
      example('By key', 'literal a1 a2 b3| split | join keylength 1 /,/ | console', ['a1,2', 'b3']),
    ],
    parse: parseJoin,
  }),
  defineStage({
    name: 'JOINCONT',
    operands: '[ANYcase] [NOT] [TRAILING | LEADING | RANGE range] [ANYof] /mark/ [KEEP] [/string/]',
    summary: 'Join continuation lines.',
    notes: ['A trailing mark, or one in a range, continues a record; a leading mark continues the one before.'],
    examples: [example('A trailing comma', 'literal a, b c| split | joincont /,/ / / | console', ['a b', 'c'])],
    parse: parseJoincont,
  }),
  defineStage({
    name: 'SNAKE',
    operands: 'columns [rows]',
    summary: 'Lay records out down columns, a page at a time.',
    notes: ['Without a number of rows, all the input is one page. Pad the records first to line the columns up.'],
    examples: [example('Two columns', 'literal a b c| split | pad 2 | snake 2 | console', ['a c', 'b'])],
    parse: parseSnake,
  }),
  defineStage({
    name: 'COUNT',
    operands: '{CHARACTErs | WORDS | LINES | MINline | MAXline} ...',
    summary: 'Count characters, words and records.',
    notes: [
      'The figures always come in the order above. With a secondary stream they go there, and the records are copied to the primary.',
    ],
    streams: 2,
    examples: [example('Words and lines', 'literal a b c| count lines words | console', ['3 1'])],
    parse: parseCount,
  }),
  defineStage({
    name: 'AGGRC',
    operands: '',
    summary: 'Write the worst of the return codes in the input.',
    examples: [example('A negative one wins', 'literal 4 -3 28| split | aggrc | console', ['-3'])],
    parse: () => ({
      filter(out) {
        let worst: number | undefined;
        return {
          record(record) {
            if (!/^ *[+-]?\d+ *$/.test(record)) throw pipeMessages.badNumber(record);
            worst = worseReturnCode(worst ?? 0, Number(record));
          },
          end: () => void (worst !== undefined && out.write(String(worst))),
        };
      },
    }),
  }),
];
