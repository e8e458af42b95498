// The compiler's messages. BAS30122 and BAS30164 are IBM's numbers; the manuals show no others that apply.
import type { SourceLine } from './source.js';

export type Level = 'I' | 'W' | 'E' | 'S';

/** Each level's return code. */
export const RETURN_CODES: Readonly<Record<Level, number>> = { I: 0, W: 4, E: 8, S: 12 };

export interface Complaint {
  readonly code: string;
  readonly level: Level;
  readonly text: string;
}

export interface Finding extends Complaint {
  readonly line: SourceLine;
  /** An offset into the line's text. */
  readonly at: number;
}

export const returnCodeOf = (findings: readonly Finding[]): number =>
  findings.reduce((worst, { level }) => Math.max(worst, RETURN_CODES[level]), 0);

export function entry<Inserts extends unknown[]>(
  id: `${number}${Level}`,
  text: (...inserts: Inserts) => string,
): (...inserts: Inserts) => Complaint {
  return (...inserts: Inserts): Complaint => ({
    code: `BAS${id}`,
    level: id.slice(-1) as Level,
    text: `${text(...inserts)}.`,
  });
}

export const diagnostics = {
  termExpected: entry('30122S', () => 'A NUMBER, STRING, NAME OR PARENTHESIS EXPECTED'),
  notAStatement: entry(
    '30164S',
    (word: string) => `${word} IS NOT A STATEMENT KEYWORD. '=', '(' OR ',' EXPECTED FOR AN ASSIGNMENT`,
  ),
  syntax: entry('31001S', (text: string) => text),
  badLineNumber: entry('31002S', () => 'A LINE NUMBER FROM 1 TO 9999999 EXPECTED'),
  strayContinuation: entry('31003S', () => "'&' EXPECTED AT THE END OF THE LINE BEFORE THIS CONTINUATION"),
  repeatedLine: entry('31004W', (line: number) => `LINE ${line} REPLACES AN EARLIER LINE WITH THAT NUMBER`),
  tooComplex: entry('31005S', (what: string, limit: number) => `AT MOST ${limit} ${what} EXPECTED`),
  nameTooLong: entry('31006E', (name: string, limit: number) => `${name} HAS MORE THAN ${limit} CHARACTERS`),
  reservedWord: entry('31007E', (name: string) => `${name} IS A RESERVED WORD. ANOTHER NAME EXPECTED`),

  expected: entry('32001S', (what: string) => `${what} EXPECTED`),
  wrongKind: entry('32002S', (name: string, is: string, wanted: string) => `${name} IS ${is}. ${wanted} EXPECTED`),
  wrongCount: entry(
    '32003S',
    (name: string, count: string | number, what: string) =>
      `${count} ${what}${count === 1 ? '' : 'S'} EXPECTED FOR ${name}`,
  ),
  declaredTwice: entry('32004E', (name: string) => `${name} IS ALREADY DECLARED. THE FIRST DECLARATION STANDS`),
  badDeclaration: entry('32005E', (what: string) => `${what} EXPECTED. THE DECLARATION IS IGNORED`),
  notAllowed: entry('32006S', (what: string, where: string) => `${what} IS NOT ALLOWED ${where}`),

  undefinedLine: entry('33001W', (line: number | string) => `THERE IS NO LINE ${line} IN THIS PROGRAM UNIT`),
  intoBlock: entry('33002E', (line: number | string) => `LINE ${line} IS INSIDE A BLOCK THAT THIS STATEMENT IS NOT IN`),
  outOfFunction: entry('33003E', (line: number | string) => `LINE ${line} IS OUTSIDE THIS FUNCTION`),
  unclosed: entry('33004S', (opener: string, closer: string) => `${closer} EXPECTED FOR THIS ${opener}`),
  unopened: entry('33005S', (closer: string, opener: string) => `${opener} EXPECTED BEFORE THIS ${closer}`),
  outsideUnits: entry('33006E', () => 'SUB EXPECTED: ONLY SUBPROGRAMS AND REMARKS MAY FOLLOW END OR END SUB'),
  missingEnd: entry('33007I', () => 'THE MAIN PROGRAM HAS NO END STATEMENT. ONE IS ASSUMED'),
  reusedControl: entry('33008W', (name: string) => `${name} ALREADY CONTROLS AN ENCLOSING FOR LOOP`),

  notMinimal: entry('34001I', (what: string) => `${what} IS NOT PART OF FIPS MINIMAL BASIC`),
};
