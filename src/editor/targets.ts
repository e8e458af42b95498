// Line targets (:5, 3, -*, .name, ~/a/ & /b/ | /c/) and column targets.
import { editorMessages } from '../kernel/messages/editor.js';
import { characterCount, upperCase } from '../storage/characters.js';
import { between } from './columns.js';
import type { EditedFile, Place } from './edited-file.js';
import type { Operands } from './operands.js';
import { readPattern, type Pattern } from './search.js';

export type Target =
  | { readonly kind: 'absolute'; readonly number: number }
  | { readonly kind: 'relative'; readonly count: number }
  | { readonly kind: 'name'; readonly name: string }
  | ({ readonly kind: 'search'; readonly direction: number } & Condition);

export type LineTest = (text: string, number: number) => boolean;

interface Condition {
  readonly test: LineTest;
  /** The strings that are sought, rather than avoided. */
  readonly sought: readonly Pattern[];
}

const NOT = /^[~¬^ª]/;

export const startsTarget = (line: string): boolean => /^ *[-+:.*/~¬^ª\d]/.test(line);

function readString(operands: Operands, file: EditedFile): Pattern {
  if (/^[A-Za-z\d]?$/.test(operands.peek())) throw operands.fault();
  return readPattern(operands, file);
}

/** Strings joined by & and |, of which & binds more tightly. */
function readCondition(operands: Operands, file: EditedFile): Condition {
  const alternatives: { isNegated: boolean; pattern: Pattern }[][] = [];
  for (let operator: string | undefined = '|'; operator; operator = operands.take(/^[&|¦³]/)) {
    if (operator !== '&') alternatives.push([]);
    const isNegated = operands.take(NOT) !== undefined;
    alternatives[alternatives.length - 1].push({ isNegated, pattern: readString(operands, file) });
  }
  return {
    test: (_text, number) =>
      alternatives.some((terms) => terms.every(({ isNegated, pattern }) => pattern.startsIn(number) !== isNegated)),
    sought: alternatives.flat().flatMap(({ isNegated, pattern }) => (isNegated ? [] : [pattern])),
  };
}

function readPosition(operands: Operands): (Target & { kind: 'absolute' | 'relative' }) | undefined {
  const absolute = operands.take(/^: *\d+/);
  if (absolute) return { kind: 'absolute', number: Number(absolute.slice(1)) };
  const relative = operands.take(/^[-+]?(\d+|\*)/);
  return relative ? { kind: 'relative', count: Number(relative.replace('*', 'Infinity')) } : undefined;
}

const readDirection = (operands: Operands): number => (operands.take(/^[-+]/) === '-' ? -1 : 1);

/** With no operand left, the target is `count` lines away. */
export function readTarget(operands: Operands, file: EditedFile, count?: number): Target {
  if (count !== undefined && operands.isEmpty) return { kind: 'relative', count };
  const position = readPosition(operands);
  if (position) return position;
  const name = operands.take(/^\.[^ .]+(?= |$)/);
  if (name) return { kind: 'name', name: upperCase(name.slice(1)) };
  return { kind: 'search', direction: readDirection(operands), ...readCondition(operands, file) };
}

export function searchLines(
  file: EditedFile,
  direction: number,
  test: LineTest,
  wraps = file.settings.wrap,
): number | undefined {
  const scan = (start: number): number | undefined => {
    for (let number = start; file.isLine(number); number += direction) {
      if (file.isInScope(number) && test(file.line(number).text, number)) return number;
    }
    return undefined;
  };
  return scan(file.current + direction) ?? (wraps ? scan(direction > 0 ? file.top + 1 : file.end - 1) : undefined);
}

export function lineOf(target: Target, file: EditedFile): number {
  if (target.kind === 'absolute') return Math.min(Math.max(target.number, file.top), file.end);
  if (target.kind === 'relative') return file.step(file.current, target.count);
  if (target.kind === 'name') {
    const line = file.points.get(target.name);
    const number = line && file.numberOf(line);
    if (number === undefined) throw editorMessages.undefinedName(target.name);
    return number;
  }
  const found = searchLines(file, target.direction, target.test);
  if (found === undefined) throw editorMessages.targetNotFound();
  return found;
}

/** The lines in scope from the current one up to, but not including, a target. */
export interface Group {
  /** In ascending order, whichever way the target lies. */
  readonly numbers: readonly number[];
  /** The last line that was reached: the top or the end, if the target lies beyond it. */
  readonly reached: number;
  readonly isBackward: boolean;
}

export function groupOf(target: Target, file: EditedFile): Group {
  const limit = lineOf(target, file);
  const isBackward = limit < file.current;
  const [first, last] = isBackward ? [limit + 1, file.current] : [file.current, limit - 1];
  const numbers: number[] = [];
  for (let number = first; number <= last; number++) {
    if (file.isLine(number) && file.isInScope(number)) numbers.push(number);
  }
  const passed = numbers.length + (file.isLine() ? 0 : 1);
  const overshoots = target.kind === 'relative' && Math.abs(target.count) > passed;
  return { numbers, isBackward, reached: overshoots ? limit : (numbers.at(isBackward ? 0 : -1) ?? file.current) };
}

/** The group named by the next operand; by default, the current line. */
export const readGroup = (operands: Operands, file: EditedFile): Group => groupOf(readTarget(operands, file, 1), file);

/** Moves to the last line that a subcommand worked on, unless STAY is on, and gives its return code. */
export function finishGroup({ reached }: Group, file: EditedFile): number {
  if (!file.settings.stay) file.moveTo(reached);
  return file.isLine(reached) ? 0 : 1;
}

/** The offsets at which the pattern starts, or those at which it does not. */
function startsOf(pattern: Pattern, zone: string, isNegated: boolean): number[] {
  const starts = new Set<number>();
  for (let match = pattern.find(zone); match; match = pattern.find(zone, match.start + 1)) starts.add(match.start);
  return isNegated ? [...Array(zone.length).keys()].filter((offset) => !starts.has(offset)) : [...starts];
}

/** A column target. Under SET STREAM ON, a string may be found in another line. */
export function readColumnTarget(operands: Operands, file: EditedFile): Place {
  const { first, last } = file.zone;
  const position = readPosition(operands);
  if (position) {
    const column = position.kind === 'absolute' ? position.number : file.column + position.count;
    return { line: file.current, column: Math.min(Math.max(column, first - 1), file.shown(last) + 1) };
  }
  const direction = readDirection(operands);
  const isNegated = operands.take(NOT) !== undefined;
  const pattern = readString(operands, file);
  for (let line = file.current; line === file.current || file.isLine(line); line = file.step(line, direction)) {
    const zone = pattern.zoneOf(file.line(line).text);
    const offset = file.column < first ? -1 : between(zone, 1, file.column - first).length;
    const starts = startsOf(pattern, zone, isNegated);
    const beyond = starts.filter((start) => line !== file.current || (start - offset) * direction > 0);
    const start = beyond.at(direction > 0 ? 0 : -1);
    if (start !== undefined) {
      const column = first + characterCount(zone.slice(0, start));
      const length = isNegated ? 1 : (pattern.find(zone, start)?.end ?? start) - start;
      file.found = [
        { line, column },
        { line, column: column + Math.max(length - 1, 0) },
      ];
      return { line, column };
    }
    if (!file.settings.stream || file.step(line, direction) === line) break;
  }
  throw editorMessages.targetNotFound();
}
