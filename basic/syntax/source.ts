// From the records of a file to numbered lines, with their continuations joined.
import { diagnostics, type Finding } from './diagnostics.js';

export const MAX_LINE_NUMBER = 9_999_999;

/** Where a stretch of a line's text came from. `row` and `column` count from 0. */
interface Piece {
  readonly offset: number;
  readonly row: number;
  readonly column: number;
  readonly record: string;
}

export interface SourceLine {
  readonly number: number;
  /** What follows the number. */
  readonly text: string;
  /** One for each record. */
  readonly pieces: readonly Piece[];
}

/** The record, and the place in it, that an offset into the line's text stands for. */
export function placeOf({ pieces }: SourceLine, offset: number): Omit<Piece, 'offset'> {
  const piece = pieces.findLast((candidate) => candidate.offset <= offset) ?? pieces[0];
  return { ...piece, column: Math.max(0, piece.column + offset - piece.offset) };
}

const NUMBER = /^\s*(\d+)/;
const CONTINUATION = /^\s*&/;
const CONTINUED = /&\s*$/;
const BEFORE_COMMENT = /^(?:[^"'!]|"[^"]*"|'[^']*')*(?=!)/;

/** One line from its records, the first of which is `row` of the file. With no number of its own it gets `fallback`. */
export function joinRecords(records: readonly string[], row = 0, fallback = 0): SourceLine {
  const [lead = '', digits] = NUMBER.exec(records[0]) ?? [];
  const pieces: Piece[] = [];
  let text = '';
  records.forEach((record, index) => {
    const column = index === 0 ? lead.length : record.indexOf('&') + 1;
    const rest = record.slice(column);
    pieces.push({ offset: text.length, row: row + index, column, record });
    text += index === records.length - 1 ? rest : `${BEFORE_COMMENT.exec(rest)?.[0] ?? rest.replace(CONTINUED, '')} `;
  });
  return { number: digits === undefined ? fallback : Number(digits), text, pieces };
}

/** The lines in order of number. A program with no line numbers at all is numbered by its records. */
export function readLines(records: readonly string[], findings: Finding[]): SourceLine[] {
  const isNumbered = records.some((record) => NUMBER.test(record));
  const lines = new Map<number, SourceLine>();
  for (let row = records[0]?.startsWith('#!') ? 1 : 0, end; row < records.length; row = end) {
    end = row + 1;
    while (end < records.length && CONTINUED.test(records[end - 1]) && CONTINUATION.test(records[end])) end++;
    if (records[row].trim() === '') continue;
    const line = joinRecords(records.slice(row, end), row, isNumbered ? 0 : row + 1);
    const at = -line.pieces[0].column;
    if (line.number < 1 || line.number > MAX_LINE_NUMBER) {
      const isStray = CONTINUATION.test(records[row]);
      findings.push({ line, at, ...(isStray ? diagnostics.strayContinuation() : diagnostics.badLineNumber()) });
      continue;
    }
    if (lines.has(line.number)) findings.push({ line, at, ...diagnostics.repeatedLine(line.number) });
    lines.set(line.number, line);
  }
  return [...lines.values()].sort((a, b) => a.number - b.number);
}
