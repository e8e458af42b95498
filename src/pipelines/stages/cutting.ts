// Stages that make several records of one.
import { hasWideCharacters } from '../../storage/characters.js';
import { defineStage, example, type Outputs, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { advance, range } from '../syntax/ranges.js';
import { anyOfPattern, target, type Target } from '../syntax/targets.js';

/** A filter can write this many copies at once; more are written by a coroutine, which holds none. */
const MOST_COPIES_AT_ONCE = 100;

/** `[n] BEFORE | AFTER`. A number is an offset only in front of one of those words. */
function trySide(operands: Operands): { isAfter: boolean; offset: number } | undefined {
  const start = operands.position;
  const offset = operands.tryNumber(-Infinity) ?? 0;
  const side = operands.tryKeyword('BEFORE', 'AFTER');
  if (side) return { isAfter: side === 'AFTER', offset: side === 'AFTER' ? offset : -offset };
  operands.position = start;
  return undefined;
}

function parseChop(operands: Operands): Program {
  let cutAt: (record: string) => number;
  if (/^ *([+-]?\d+)? *$/.test(operands.text)) {
    const columns = operands.tryNumber(-Infinity) ?? 80;
    cutAt = (record) => advance(record, columns < 0 ? record.length : 0, columns);
  } else {
    const anyCase = operands.anyCase();
    const { isAfter = false, offset = 0 } = trySide(operands) ?? {};
    const sought = target(operands, anyCase, operands.has('NOT'));
    cutAt = (record) => {
      const start = sought.search(record, 0);
      return start < 0 ? record.length : advance(record, isAfter ? sought.end : start, offset);
    };
  }
  return {
    filter: (out) => ({
      record(record) {
        const cut = cutAt(record);
        out.write(record.slice(0, cut));
        if (out.isConnected(1)) out.write(record.slice(cut), 1);
      },
    }),
  };
}

function splitAtBlanks(record: string, out: Outputs): void {
  if (record === '') out.write(record);
  for (let start = 0, end; start < record.length; start = end + 1) {
    end = record.indexOf(' ', start);
    if (end < 0) end = record.length;
    if (end > start) out.write(record.slice(start, end));
  }
}

function parseSplit(operands: Operands): Program {
  if (operands.atEnd) return { filter: (out) => ({ record: (record) => splitAtBlanks(record, out) }) };
  const anyCase = operands.anyCase();
  const least = operands.has('MINimum') ? operands.number(1) : 0;
  const side = operands.has('AT') ? undefined : trySide(operands);
  const sought: Target = target(operands, anyCase, operands.has('NOT'));
  const most = operands.tryNumber() ?? Infinity;

  // A cut before the target must leave the minimum too.
  const skipped = least > 0 ? least + Math.max(-(side?.offset ?? 0), 0) : 0;

  function split(record: string, out: Outputs): void {
    const move = hasWideCharacters(record) ? advance : (_: string, index: number, by: number): number => index + by;
    let start = 0;
    for (let from = 0, splits = 0; splits < most;) {
      const found = sought.search(record, Math.max(from, move(record, start, skipped)));
      if (found < 0) break;
      from = sought.end;
      const cut = side ? move(record, side.isAfter ? from : found, side.offset) : found;
      if (cut > start) {
        out.write(record.slice(start, cut));
        splits++;
      }
      start = side ? Math.max(start, cut) : from;
    }
    if (start < record.length || record === '') out.write(record.slice(start));
  }
  return { filter: (out) => ({ record: (record) => split(record, out) }) };
}

function parseDuplicate(operands: Operands): Program {
  const copies = (operands.tryNumberOrStar(-1) ?? 1) + 1;
  if (copies <= MOST_COPIES_AT_ONCE) {
    return {
      filter: (out) => ({
        record(record) {
          for (let copy = 0; copy < copies; copy++) out.write(record);
        },
      }),
    };
  }
  return {
    *routine(stage) {
      for (let record; !stage.isUseless && (record = yield* stage.peek()) !== undefined; stage.consume()) {
        let left = copies;
        const copy = record;
        yield* stage.writeAll({ read: () => (left-- > 0 ? copy : undefined) });
      }
    },
  };
}

function parseSpill(operands: Operands): Program {
  const width = operands.number(1);
  const indent = operands.has('OFFSET') ? (operands.tryNumber() ?? operands.string()) : '';
  const prefix = typeof indent === 'number' ? ' '.repeat(Math.min(indent, width)) : indent;
  if ([...prefix].length >= width) throw operands.withText('OFFSET').unexpected('a shorter offset');

  function spill(record: string, out: Outputs): void {
    const characters = [...record];
    let [start, lead] = [0, ''];
    for (let room = width; characters.length - start > room; room = width - [...prefix].length) {
      let end = start + room;
      while (end > start && characters[end] !== ' ') end--;
      while (end > start && characters[end - 1] === ' ') end--;
      if (end === start) end = start + room;
      out.write(lead + characters.slice(start, end).join(''));
      for (start = end; characters[start] === ' ';) start++;
      lead = prefix;
    }
    if (start < characters.length || record === '') out.write(lead + characters.slice(start).join(''));
  }
  return { filter: (out) => ({ record: (record) => spill(record, out) }) };
}

export const cuttingStages = [
  defineStage({
    name: 'CHOP|TRUNCate',
    operands: '[n | [ANYcase] [[n] BEFORE | AFTER] [NOT] target]',
    summary: 'Cut each record after a column, or at a target.',
    notes: [
      'The default is 80 columns, and a negative number counts from the end. The secondary output gets the rest.',
    ],
    streams: 2,
    examples: [example('Up to a sign', 'literal key=value| chop = | console', ['key'])],
    parse: parseChop,
  }),
  defineStage({
    name: 'THREEWAY|3WAY',
    operands: 'range',
    summary: 'Write what comes before a range, the range, and what comes after it to three outputs.',
    streams: 3,
    examples: [example('After a word', '(end ?) literal a b c| t: threeway w2 ? t: ? t: | console', [' c'])],
    parse(operands) {
      const middle = range(operands);
      return {
        filter: (out) => ({
          record(record) {
            const text = middle.of(record);
            const parts = [record.slice(0, middle.start), text, record.slice(middle.end)];
            for (let stream = 0; stream < operands.streams; stream++) out.write(parts[stream], stream);
          },
        }),
      };
    },
  }),
  defineStage({
    name: 'SPLIT',
    operands: '[ANYcase] [MINimum n] [AT | [n] BEFORE | [n] AFTER] [NOT] [target [n]]',
    summary: 'Cut each record into pieces, at blanks or at a target.',
    notes: [
      'AT drops the target, and BEFORE and AFTER keep it. No piece is null. MINIMUM passes over the start of each piece, and a last number limits the cuts in each record.',
    ],
    examples: [example('Before each tag', 'literal :a.1:b.2| split before : | console', [':a.1', ':b.2'])],
    parse: parseSplit,
  }),
  defineStage({
    name: 'DUPlicate',
    operands: '[n | * | -1]',
    summary: 'Write each record, and n more copies of it.',
    examples: [example('As many as are wanted', 'literal a| duplicate * | take 3 | join * | console', ['aaa'])],
    parse: parseDuplicate,
  }),
  defineStage({
    name: 'SPILL',
    operands: 'width [OFFSET {n | /string/}]',
    summary: 'Wrap long records at blanks.',
    examples: [example('Wrap and indent', 'literal one two three| spill 8 offset 2 | console', ['one two', '  three'])],
    parse: parseSpill,
  }),
  defineStage({
    name: 'TOKENISE|TOKENIZE',
    operands: '/characters/ [/last/]',
    summary: 'Write each word, and each of the given characters, as a record.',
    notes: ['The second string is written after the tokens of each record.'],
    examples: [example('Split a call', 'literal f(x y)| tokenise /()/ | join * /,/ | console', ['f,(,x,y,)'])],
    parse(operands) {
      const marks = operands.string().replaceAll(' ', '');
      const token = new RegExp(`${anyOfPattern(marks)}|${anyOfPattern(`${marks} `, false, true)}+`, 'gu');
      const last = operands.tryString();
      return {
        filter: (out) => ({
          record(record) {
            for (const one of record.match(token) ?? []) out.write(one);
            if (last !== undefined) out.write(last);
          },
        }),
      };
    },
  }),
];
