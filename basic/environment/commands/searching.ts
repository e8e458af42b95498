// FIND and CHANGE.
import { scripted, type BasicCommand } from '../command.js';
import { COMMAND_PROMPT } from '../dialogue.js';
import type { Environment } from '../environment.js';
import { replaceLine, storeLine } from '../line-entry.js';
import { notices, Refusal } from '../notices.js';
import type { Operands } from '../operands.js';
import type { Line } from '../workspace.js';

/** `count` strings between delimiters, of which the last may be left off, and then perhaps ALL. */
function readStrings(operands: Operands, count: number): { strings: string[]; isAll: boolean } {
  if (operands.isAtEnd) operands.fail('A STRING BETWEEN DELIMITERS');
  const delimiter = operands.match(/[^\p{L}\p{N}]/uy)?.[0];
  const strings = Array.from({ length: count }, (_, index) => {
    if (delimiter === undefined) return operands.match(/\S+/y)?.[0] ?? operands.fail('THE NEW STRING');
    const { text, position } = operands;
    const end = text.indexOf(delimiter, position);
    if (end < 0 && index < count - 1) operands.fail(`'${delimiter}'`, text.length);
    operands.position = end < 0 ? text.length : end + delimiter.length;
    return end < 0 ? text.slice(position).trimEnd() : text.slice(position, end);
  });
  const isAll = operands.accept('All');
  operands.end();
  return { strings, isAll };
}

/** Where a search of the record starts: after the line number and its blank. */
const startOf = (record: string, index: number): number =>
  index === 0 ? (/^\s*\d+ ?/.exec(record)?.[0].length ?? 0) : 0;

const contains = ({ records }: Line, text: string): boolean =>
  records.some((record, index) => record.includes(text, startOf(record, index)));

function changed({ records }: Line, old: string, replacement: string, isAll: boolean): string[] {
  let isDone = false;
  return records.map((record, index) => {
    const [lead, rest] = [record.slice(0, startOf(record, index)), record.slice(startOf(record, index))];
    if (isDone || !rest.includes(old)) return record;
    isDone = !isAll || old === '';
    const text = isDone ? rest.replace(old, () => replacement) : rest.replaceAll(old, () => replacement);
    // In `10PRINT` nothing parts the statement from the number, which must not grow.
    return /\d$/.test(lead) && /^\d/.test(text) ? `${lead} ${text}` : lead + text;
  });
}

export const find: BasicCommand = {
  name: 'FInd',
  summary: 'Show the first line, or all the lines, that contain a string.',
  usage: ['FInd [from [TO to]] /string[/[All]]'],
  notes: [
    'Any special character may stand for the /, and blanks will do around a single word. Upper and lower case differ. With only a first line, the search goes on to the end.',
  ],
  examples: [
    scripted(
      'Every use of a name',
      ['10 N = 1', '20 PRINT', '30 PRINT N + 1', 'FIND /N /ALL'],
      ['10 N = 1', '30 PRINT N + 1'],
    ),
  ],
  run(operands, { workspace, dialogue }) {
    const { from = 'FIRST', to = 'LAST', at } = operands.optionalRange() ?? {};
    const { strings, isAll } = readStrings(operands, 1);
    const lines = workspace.select({ from, to, at });
    const found = lines.filter((line) => contains(line, strings[0])).slice(0, isAll ? undefined : 1);
    workspace.current = (isAll || found.length === 0 ? lines[lines.length - 1] : found[0]).number;
    if (found.length === 0) throw new Refusal(notices.notFound());
    dialogue.show(found.flatMap(({ records }) => records));
  },
};

/** Puts a record in the input area, and takes the next line as its new text. */
function offerRecord(environment: Environment, { number, records }: Line, index: number): void {
  if (index >= records.length) throw new Refusal(notices.noSuchLine(`${number}.${index}`));
  if (!environment.dialogue.canOffer) throw new Refusal(notices.needsScroll());
  environment.workspace.current = number;
  environment.awaited = {
    text: COMMAND_PROMPT,
    offer: records[index],
    take(text) {
      if (text.trim() === '' || text === records[index]) return;
      if (index === 0 && parseInt(text) !== number) throw new Refusal(notices.numberChanged(number));
      replaceLine(environment, number, records.with(index, text));
    },
  };
}

export const change: BasicCommand = {
  name: 'CHange',
  summary: 'Replace a string in some lines, or bring a line down to be edited.',
  usage: ['CHange [from [TO to]] /old/new[/[All]]', 'CHange [line[.record]]'],
  notes: [
    'With no line number, the current line is meant. Without ALL, only the first occurrence in each line is replaced. Delimiters are as for FIND.',
    'The second form puts the line, or one of its continuation records, in the input area of a display terminal.',
  ],
  examples: [scripted('Rename a variable', ['10 D = D + 7', 'CHANGE FIRST TO LAST /D/DAY/ALL'], ['10 DAY = DAY + 7'])],
  run(operands, environment) {
    const { workspace, dialogue, session } = environment;
    const range = operands.optionalRange() ?? { from: workspace.current };
    const record = range.to === undefined ? operands.match(/(?:\.(\d+))?\s*$/y) : undefined;
    if (record) return offerRecord(environment, workspace.select(range)[0], Number(record[1] ?? 0));

    const { strings, isAll } = readStrings(operands, 2);
    const [old, replacement] = strings;
    const lines = workspace.select(range);
    const found = lines.filter((line) => contains(line, old));
    for (const line of found) {
      session.attention.check();
      const records = changed(line, old, replacement, isAll);
      dialogue.show(records);
      storeLine(environment, line.number, records);
    }
    workspace.current = lines[lines.length - 1].number;
    if (found.length === 0) throw new Refusal(notices.notFound());
    if (lines.length > 1) dialogue.tell(notices.count(found.length, 'CHANGED'));
  },
};
