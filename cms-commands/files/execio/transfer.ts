// Moves EXECIO's lines between a device and the script: the stack, its variables, or the STRING option.
import type { CommandContext } from '../../../src/kernel/command.js';
import type { VariablePool } from '../../../src/kernel/contracts.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { padCharacters, sliceCharacters, trimBlanks, upperCase } from '../../../src/storage/characters.js';
import { asCmsRecord } from '../shared.js';
import type { Request } from './syntax.js';

export const TRUNCATED = 1;
const END_OF_FILE = 2;
const NO_MATCH = 3;
const INVALID_VARIABLE = 2008;
const EXEC2_LONGEST_VALUE = 255;

export interface Variables {
  readonly pool: VariablePool;
  readonly name: string;
  readonly isStem: boolean;
  readonly longestValue: number;
}

/** The script's variables that STEM or VAR names, if either was given. */
export function variablesFor({ stem, variable }: Request, context: CommandContext): Variables | undefined {
  const written = stem ?? variable;
  if (written === undefined) return undefined;
  const isStem = stem !== undefined;
  const { variables: pool, session } = context;
  if (!pool) throw fileMessages.needsVariables(isStem ? 'STEM' : 'VAR');
  const isExec2 = session.scripts.current?.language === 'exec2';
  // A REXX symbol is never in lower case, though the tail of a compound variable may be.
  const name = !isExec2 && /^[^.]*[a-z]/.test(written) ? upperCase(written) : written;
  if (name.length > (isStem ? 240 : 250) || !pool.isValidName(isStem ? `${name}0` : name)) {
    throw fileMessages.badPlist('Invalid EXEC variable name').with({ returnCode: INVALID_VARIABLE });
  }
  return { pool, name, isStem, longestValue: isExec2 ? EXEC2_LONGEST_VALUE : Infinity };
}

function edited(line: string, { margins, strip }: Request): string {
  const kept = margins ? sliceCharacters(line, margins.start, margins.end) : line;
  return strip ? trimBlanks(kept) : kept;
}

function searchTest({ find, locate, avoid, zone }: Request): ((line: string) => boolean) | undefined {
  const zoneOf = (line: string): string => (zone ? sliceCharacters(line, zone.start, zone.end) : line);
  if (find !== undefined) return (line) => padCharacters(zoneOf(line), find.length).startsWith(find);
  if (locate !== undefined) return (line) => zoneOf(line).includes(locate);
  if (avoid !== undefined) return (line) => !zoneOf(line).includes(avoid);
  return undefined;
}

export interface LineSource {
  read(): string | undefined;
  /** For a disk file: the number of the record last read. */
  position?(): number;
  /** For CP: a search gives every line that matches, not only the first. */
  readonly givesEveryMatch?: boolean;
}

/** Reads as the request says, and returns EXECIO's return code. */
export function readLines(
  source: LineSource,
  request: Request,
  variables: Variables | undefined,
  context: CommandContext,
): number {
  const { lines, skip } = request;
  const { attention, stack } = context.session;
  const matches = searchTest(request);
  const order = request.order ?? (matches ? 'LIFO' : 'FIFO');
  let [taken, delivered, isFound, isAtEnd, isTruncated] = [0, 0, false, false, false];

  const deliver = (line: string): void => {
    if (skip) return;
    if (!variables) return stack.add(line, order);
    const { pool, name, isStem, longestValue } = variables;
    const value = line.length > longestValue ? sliceCharacters(line, 0, longestValue) : line;
    isTruncated ||= value !== line;
    pool.set(isStem ? name + ++delivered : name, value);
  };

  while (taken < lines) {
    attention.check();
    const line = source.read();
    isAtEnd = line === undefined;
    if (line === undefined) break;
    taken++;
    if (matches && !matches(line)) continue;
    deliver(edited(line, request));
    if (!matches) continue;
    deliver(source.position ? `${taken} ${source.position()}` : String(taken));
    isFound = true;
    if (!source.givesEveryMatch) break;
  }
  if (variables?.isStem) variables.pool.set(`${variables.name}0`, String(delivered));

  if (matches && !isFound && lines > 0) return isAtEnd ? END_OF_FILE : NO_MATCH;
  if (!matches && isAtEnd && lines !== Infinity) return END_OF_FILE;
  return isTruncated ? TRUNCATED : 0;
}

/** Gives `write` each line that the request supplies. */
export function writeLines(
  write: (line: string) => void,
  request: Request,
  variables: Variables | undefined,
  context: CommandContext,
): void {
  const { lines, string, letterCase } = request;
  const { attention, console } = context.session;
  const endsAtNullLine = lines === Infinity;
  for (let number = 1; number <= lines; number++) {
    attention.check();
    let line: string | undefined;
    if (variables) {
      const name = variables.isStem ? variables.name + number : variables.name;
      // A REXX variable with no value stands for its name; that would never end a write of *.
      line = variables.pool.get(name) ?? (endsAtNullLine || variables.longestValue < Infinity ? '' : name);
    } else line = string ?? console.readLine();
    if (line === undefined) attention.check();
    if (endsAtNullLine && !line) return;
    if (line === undefined) throw fileMessages.inputEnded(number - 1, lines);
    write(asCmsRecord(edited(letterCase === 'UPPER' ? upperCase(line) : line, request)));
  }
}
