import { trimBlanks } from '../characters.js';

const BLANK_LINES_BEFORE: Readonly<Record<string, number>> = { '0': 1, '-': 2 };

/** Characters that land on blanks show. Where two meet the first stays, unless it is an underscore. */
function overprint(under: string, over: string): string {
  const [first, second] = [[...under], [...over]];
  const merge = (_: unknown, column: number): string => {
    const [old = ' ', added = ' '] = [first[column], second[column]];
    return added !== ' ' && (old === ' ' || old === '_') ? added : old;
  };
  return Array.from({ length: Math.max(first.length, second.length) }, merge).join('');
}

/** The lines of text that records with ASA carriage control print as. A new page starts with a form feed. */
export function* printedLines(records: Iterable<string>): Generator<string, void> {
  let line: string | undefined;
  let pageBreak = '';
  for (const record of records) {
    const [control, text] = [record.charAt(0), record.slice(1)];
    if (control === '+' && line !== undefined) {
      line = overprint(line, text);
      continue;
    }
    if (line !== undefined) yield pageBreak + trimBlanks(line);
    pageBreak = control === '1' && line !== undefined ? '\f' : '';
    for (let count = BLANK_LINES_BEFORE[control] ?? 0; count > 0; count--) yield '';
    line = text;
  }
  if (line !== undefined) yield pageBreak + trimBlanks(line);
}
