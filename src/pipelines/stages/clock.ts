import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { defineStage, example, type Routine } from '../stage.js';

const DAY_MS = 86_400_000;

export const DATE_STYLES = {
  SHORTDATE: '%n/%d/%y %k:%M:%S',
  ISODATE: '%F %T',
  FULLDATE: '%n/%d/%Y %k:%M:%S',
  STANDARD: '%Y%m%d%H%M%S',
};

const two = (value: number, pad = '0'): string => String(value).padStart(2, pad);
const dayOfYear = (time: Date): number =>
  (Date.UTC(time.getFullYear(), time.getMonth(), time.getDate()) - Date.UTC(time.getFullYear(), 0, 0)) / DAY_MS;

const TIME_FIELDS: Record<string, (time: Date) => string> = {
  '%': () => '%',
  Y: (time) => String(time.getFullYear()),
  y: (time) => two(time.getFullYear() % 100),
  m: (time) => two(time.getMonth() + 1),
  n: (time) => two(time.getMonth() + 1, ' '),
  d: (time) => two(time.getDate()),
  e: (time) => two(time.getDate(), ' '),
  j: (time) => String(dayOfYear(time)).padStart(3, '0'),
  H: (time) => two(time.getHours()),
  k: (time) => two(time.getHours(), ' '),
  M: (time) => two(time.getMinutes()),
  S: (time) => two(time.getSeconds()),
  t: (time) => two(Math.floor(time.getMilliseconds() / 10)),
  F: (time) => formatTime(time, '%Y-%m-%d'),
  T: (time) => formatTime(time, '%H:%M:%S'),
};

export const formatTime = (time: Date, format: string): string =>
  format.replace(/%(.)/g, (whole, letter: string) => TIME_FIELDS[letter]?.(time) ?? whole);

/** `+[[hh:]mm:]ss` is a length of time, and `hh[:mm[:ss]]` a time today. */
function millisecondsFor(word: string, now: Date): number {
  if (!/^\+?\d+(:\d+){0,2}(\.\d+)?$/.test(word)) throw pipeMessages.badNumber(word);
  const parts = word.split(':').map(Number);
  if (word.startsWith('+')) return parts.reduce((total, part) => total * 60 + part) * 1000;
  const [hours, minutes = 0, seconds = 0] = parts;
  const midnight = new Date(now.getFullYear(), now.getMonth(), now.getDate());
  return midnight.getTime() + ((hours * 60 + minutes) * 60 + seconds) * 1000 - now.getTime();
}

function* delay(stage: RoutineStage): Routine {
  const { sleepers } = stage.pipeline.dispatcher;
  stage.onClose(() => sleepers.delete(stage));
  for (let record; (record = yield* stage.peek()) !== undefined; stage.consume()) {
    const [word] = record.trim().split(' ');
    if (word !== '') sleepers.set(stage, performance.now() + millisecondsFor(word, stage.session.now()));
    while (sleepers.has(stage)) yield stage.waiting('for the clock');
    yield* stage.write(record);
  }
}

export const clockStages = [
  defineStage({
    name: 'TIMEstamp',
    operands: '[n [length] | SHOrtdate | ISOdate | FULldate | STAndard | STRing /format/]',
    summary: 'Put the date and time in front of each record.',
    notes: [
      'A number takes that many characters from the end of yyyymmddhhmmsshh; the default is 8.',
      'A format can hold %Y %y %m %n %d %e %j %H %k %M %S %t %F %T and %%.',
    ],
    examples: [example('Stamp a line', 'literal  up | timestamp isodate | console', ['1987-06-15 09:00:00 up'])],
    parse(operands) {
      const style = operands.tryKeyword('SHOrtdate', 'ISOdate', 'FULldate', 'STAndard', 'STRing');
      let stamp: (time: Date) => string;
      if (style) {
        const format = style === 'STRING' ? operands.string() : DATE_STYLES[style];
        stamp = (time) => formatTime(time, format);
      } else {
        const fromEnd = operands.tryNumber(1) ?? 8;
        const length = operands.tryNumber(1) ?? fromEnd;
        stamp = (time) => formatTime(time, `${DATE_STYLES.STANDARD}%t`).slice(-fromEnd).slice(0, length);
      }
      return { filter: (out, { session }) => ({ record: (record) => out.write(stamp(session.now()) + record) }) };
    },
  }),
  defineStage({
    name: 'DELAY',
    operands: '',
    summary: 'Pass each record on at the time that its first word gives.',
    notes: ['+[[hh:]mm:]ss is a length of time, and hh[:mm[:ss]] a time of day. Other stages run meanwhile.'],
    position: 'notFirst',
    examples: [example('Wait a moment', 'literal +0.01 done| delay | console', ['+0.01 done'])],
    parse: () => ({ outputsNeeded: 0, routine: delay }),
  }),
  defineStage({
    name: 'PIPESTOP',
    operands: '',
    summary: 'When a record arrives, end every stage that is waiting for the clock.',
    position: 'notFirst',
    examples: [example('Call off a wait', '(end ?) literal +60 | delay | console ? literal | pipestop', [])],
    parse: () => ({
      outputsNeeded: 0,
      filter: (out, { pipeline }) => ({
        record(record) {
          for (const sleeper of [...pipeline.dispatcher.sleepers.keys()]) sleeper.end();
          out.write(record);
        },
      }),
    }),
  }),
];
