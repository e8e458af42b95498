// Gives lines new numbers, and changes the references to them: the work that RENUMBER, COPY and MERGE share.
import { parseLine } from '../syntax/parse.js';
import { joinRecords, MAX_LINE_NUMBER, placeOf } from '../syntax/source.js';
import { notices, Refusal } from './notices.js';
import { nodesOfKind } from '../syntax/search.js';
import type { Line } from './workspace.js';

/** From old numbers to new. */
export type Numbering = ReadonlyMap<number, number>;

/** Without a step, the lines keep their spacing. */
export function numberingOf(lines: readonly Line[], start: number, step?: number): Numbering {
  const offsetOf = (index: number): number => (step ? index * step : lines[index].number - lines[0].number);
  if (start + offsetOf(lines.length - 1) > MAX_LINE_NUMBER) throw new Refusal(notices.numberTooHigh());
  return new Map(lines.map(({ number }, index) => [number, start + offsetOf(index)]));
}

/** The lines that lie between the first and the last of the new numbers. */
export function linesUnder(numbering: Numbering, lines: readonly Line[]): Line[] {
  const numbers = [...numbering.values()];
  return lines.filter(({ number }) => number >= numbers[0] && number <= numbers[numbers.length - 1]);
}

export interface Renumbered extends Line {
  /** The lines that it referred to by number before. Undefined if a syntax error hides them. */
  readonly references?: readonly number[];
}

export function renumbered(line: Line, numbering: Numbering): Renumbered {
  const source = joinRecords(line.records);
  const { statements, finding } = parseLine(source);
  const references = nodesOfKind(statements, 'line').flatMap(({ to, at }) =>
    typeof to === 'number' ? { to, at } : [],
  );
  const records = [...line.records];
  const replaceAt = (row: number, column: number, old: number): void => {
    const number = numbering.get(old) ?? old;
    if (number !== old)
      records[row] = records[row].slice(0, column) + records[row].slice(column).replace(/\d+/, String(number));
  };
  // From the right, so that the places still to come do not move.
  for (const { to, at } of references.sort((a, b) => b.at - a.at)) {
    const { row, column } = placeOf(source, at);
    replaceAt(row, column, to);
  }
  replaceAt(0, 0, line.number);
  const number = numbering.get(line.number) ?? line.number;
  return { number, records, references: finding ? undefined : references.map(({ to }) => to) };
}
