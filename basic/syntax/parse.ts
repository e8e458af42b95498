// Runs the grammar on a line, and words its failures.
import { upperCase } from '../../src/storage/characters.js';
import { isArrayFunction, isIntrinsic } from '../functions/signatures.js';
import { diagnostics, type Complaint, type Finding } from './diagnostics.js';
import { parse } from './grammar.peggy';
import type { SourceLine } from './source.js';
import type { DataForm, FormItem, Statement } from './tree.js';

const MAX_NESTING = 100;
const MAX_OPERATORS = 500;

export interface ParsedLine {
  readonly source: SourceLine;
  readonly label?: string;
  /** A line that could not be parsed has one `faulty` statement. */
  readonly statements: readonly Statement[];
  readonly finding?: Finding;
}

interface Failure {
  readonly message: string;
  readonly expected: readonly { type: string; text?: string; description?: string }[] | null;
  readonly location: { start: { offset: number } };
}

const isFailure = (error: unknown): error is Failure => error instanceof SyntaxError && 'location' in error;

/** Finds the parentheses that hold a substring's colon, and measures what could exhaust the compiler's stack. */
function survey(text: string): { ranges: Set<number>; excess?: Complaint } {
  const ranges = new Set<number>();
  const open: number[] = [];
  let [deepest, operators] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|'[^']*'|!.*|[-+*/^&():]|\b(?:AND|OR|NOT|THEN)\b/g)) {
    if (token === '(') deepest = Math.max(deepest, open.push(index));
    else if (token === ')') open.pop();
    else if (token === ':') ranges.add(open.at(-1) ?? -1);
    else if (!/^["'!]/.test(token)) operators++;
  }
  if (/^\s*(\w+\s*:\s*)?(REM\b|DATA\b|IMAGE\s*:|:)/.test(text)) return { ranges };
  if (deepest > MAX_NESTING) return { ranges, excess: diagnostics.tooComplex('NESTED PARENTHESES', MAX_NESTING) };
  if (operators > MAX_OPERATORS) return { ranges, excess: diagnostics.tooComplex('OPERATORS', MAX_OPERATORS) };
  return { ranges };
}

const isFunction = (name: string): boolean => isIntrinsic(name) || isArrayFunction(name);

function run(original: string, startRule: string): { tree: unknown } | { complaint: Complaint; at: number } {
  const text = upperCase(original);
  const { ranges, excess } = survey(text);
  if (excess) return { complaint: excess, at: 0 };
  try {
    return { tree: parse(text, { startRule, original, isFunction, opensRange: (at: number) => ranges.has(at) }) };
  } catch (error) {
    if (!isFailure(error)) throw error;
    const at = error.location.start.offset;
    return { complaint: complaintFor(error, text.slice(0, at)), at };
  }
}

function complaintFor({ expected, message }: Failure, before: string): Complaint {
  if (!expected) return diagnostics.syntax(message);
  const words = expected.map(({ type, text, description }) => {
    if (type === 'literal') return /^[A-Z]/.test(text ?? '') ? text : `'${text}'`;
    return type === 'end' ? 'END OF STATEMENT' : description;
  });
  const choices = [...new Set(words)].filter((word) => word !== undefined && word !== '-');
  if (choices.includes(`'""'`) || choices.includes("''''")) return diagnostics.syntax('A CLOSING QUOTE EXPECTED');
  const word = /(?:^|:|\bTHEN\b|\bELSE\b)\s*([A-Z]\w*)\s*$/.exec(before)?.[1];
  if (word && choices.length === 2 && choices.includes("'='")) return diagnostics.notAStatement(word);
  if (choices.includes('A NUMBER') && choices.includes('A STRING')) return diagnostics.termExpected();
  if (/(^|:)\s*$/.test(before) && choices.length <= 2) return diagnostics.syntax('A STATEMENT EXPECTED');
  const last = choices.pop() ?? 'A STATEMENT';
  return diagnostics.syntax(`${choices.length > 0 ? `${choices.join(', ')} OR ` : ''}${last} EXPECTED`);
}

/** Checks one line's syntax, with no regard to any other line. */
export function parseLine(source: SourceLine): ParsedLine {
  const result = run(source.text, 'Line');
  if ('tree' in result) return { source, ...(result.tree as Pick<ParsedLine, 'label' | 'statements'>) };
  const label = /^\s*([A-Z]\w*)\s*:/.exec(upperCase(source.text))?.[1];
  const finding = { line: source, at: result.at, ...result.complaint };
  return { source, label, statements: [{ kind: 'faulty', at: 0 }], finding };
}

/** A FORM that is held in a string; undefined if it is not valid. */
export function parseFormText(text: string): readonly FormItem[] | undefined {
  const result = run(text, 'FormText');
  return 'tree' in result ? (result.tree as FormItem[]) : undefined;
}

export function parseDataForm(text: string): DataForm | undefined {
  const result = run(text, 'DataFormText');
  return 'tree' in result ? (result.tree as DataForm) : undefined;
}
