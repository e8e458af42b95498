import { MAX_LINE_NUMBER } from '../../syntax/source.js';
import { scripted, type BasicCommand } from '../command.js';
import { COMMAND_PROMPT } from '../dialogue.js';
import type { Environment } from '../environment.js';
import { completeLine, storeLine } from '../line-entry.js';
import { notices, Refusal } from '../notices.js';

/** `limit` is the first line that is in the way, if any. */
function promptFor(environment: Environment, number: number, step: number, limit?: number): void {
  if (number > MAX_LINE_NUMBER) throw new Refusal(notices.numberTooHigh());
  if (limit !== undefined && number >= limit) throw new Refusal(notices.overlap(limit));
  environment.awaited = {
    text: `${COMMAND_PROMPT}${number} `,
    take(text) {
      if (text.trim() === '') return;
      if (/^\s*\d/.test(text)) return environment.obey(text);
      completeLine(environment, [`${number} ${text}`], (records) => {
        if (storeLine(environment, number, records)) promptFor(environment, number + step, step, limit);
      });
    },
  };
}

export const auto: BasicCommand = {
  name: 'AUto',
  summary: 'Number new lines as you enter them.',
  usage: ['AUto [line] [STEP increment]'],
  notes: [
    'Numbering starts at 100, or after the last line, and goes up by 10.',
    'It ends at a null line, a line that has its own number or a syntax error, or when it would reach an existing line.',
  ],
  examples: [
    scripted('Two lines, five apart', ['AUTO 20 STEP 5', 'PRINT 1', 'END', '', 'LIST'], ['20 PRINT 1', '25 END']),
  ],
  run(operands, environment) {
    const given = operands.optionalNumber();
    const step = operands.accept('STEP') ? operands.number('AN INCREMENT') : environment.siteNumber('AUTOINC', 10);
    operands.end();
    const { lines, lastNumber } = environment.workspace;
    const start = given ?? (lastNumber > 0 ? lastNumber + step : environment.siteNumber('AUTOSTR', 100));
    promptFor(environment, start, step, lines.find(({ number }) => number >= start)?.number);
  },
};
