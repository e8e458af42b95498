import type { HelpTopic } from '../../kernel/help-topic.js';
import type { ExecFault } from '../../kernel/messages/exec.js';
import type { Explanation } from '../../kernel/syntax/operands.js';

/** A topic whose example is one short script, TRY EXEC, and what it shows. */
export interface Entry extends Omit<HelpTopic, 'component' | 'examples'> {
  readonly script?: readonly string[];
  readonly shows?: readonly string[];
}

export function topicsOf(component: string, firstLine: string, entries: readonly Entry[]): HelpTopic[] {
  return entries.map(({ script, shows = [], ...topic }) => {
    const given = { 'TRY EXEC A1': [firstLine, ...(script ?? [])] };
    return { ...topic, component, examples: script ? [{ about: 'In a script', given, enter: ['TRY'], shows }] : [] };
  });
}

export const explaining = (terms: Readonly<Record<string, string>>): Explanation[] =>
  Object.entries(terms).map(([term, help]) => ({ term, help }));

export const listingFaults = (faults: readonly ExecFault[]): Explanation[] =>
  faults.map(({ returnCode, text }) => ({ term: String(returnCode), help: text }));

export const COMPARISONS =
  'The operators are = (EQ), ¬= (NE), < (LT), <= (LE, NG, ¬>), > (GT) and >= (GE, NL, ¬<); ^ may stand for ¬. Two whole numbers are compared by value, and anything else as text in EBCDIC order. A null operand vanishes, so write .&X = . to test for one.';
