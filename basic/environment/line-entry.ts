// Lines that start with a number: entering, replacing and deleting program lines and their continuation records.
import { analyseLines } from '../analysis/analyse.js';
import { RETURN_CODES, type Finding } from '../syntax/diagnostics.js';
import { COMMAND_PROMPT } from './dialogue.js';
import type { Environment } from './environment.js';
import { notices, Refusal } from './notices.js';
import { Operands } from './operands.js';
import { parseRecords, type Parsed } from './workspace.js';

/** In a remark or an image, a final ampersand is only text. */
const UNCONTINUED = /^[\d\s]*(?:(?:[A-Z]\w*\s*:\s*)?(?:IMAGE\s*)?:|(?:(?:[^"'!]|"[^"]*"|'[^']*')*:\s*)?REM\b)/i;

function isContinued(records: readonly string[]): boolean {
  const last = records[records.length - 1];
  return last.trimEnd().endsWith('&') && !UNCONTINUED.test(last);
}

/** Prompts for continuation records until the line is whole, and then hands it on. */
export function completeLine(
  environment: Environment,
  records: readonly string[],
  take: (records: readonly string[]) => void,
): void {
  if (!isContinued(records)) return take(records);
  environment.awaited = {
    text: `${COMMAND_PROMPT}&`,
    take(text) {
      if (text.trim() === '') take(records);
      else completeLine(environment, [...records, /^\s*&/.test(text) ? text : `&${text}`], take);
    },
  };
}

/** What is wrong with each line taken alone, at the environment's FLAG level. */
export function syntaxFindings({ options }: Environment, { lines, findings }: Parsed): Finding[] {
  const errors = [...findings, ...lines.flatMap(({ finding }) => finding ?? [])];
  const flagged = errors.filter(({ level }) => RETURN_CODES[level] >= RETURN_CODES[options.flag]);
  const extensions = options.fips
    ? analyseLines(lines, { options }).findings.filter(({ code }) => code === 'BAS34001I')
    : [];
  return [...flagged, ...extensions].sort((a, b) => a.line.pieces[0].row - b.line.pieces[0].row);
}

/** The line is kept even if it has an error, so that it can be mended. Returns whether it is sound. */
export function storeLine(environment: Environment, number: number, records: readonly string[]): boolean {
  environment.workspace.put([{ number, records }]);
  const findings = syntaxFindings(environment, parseRecords(records));
  environment.dialogue.showFindings(findings);
  return findings.every(({ level }) => level === 'I');
}

export function replaceLine(environment: Environment, number: number, records: readonly string[]): void {
  completeLine(environment, records, (whole) => storeLine(environment, number, whole));
}

/** `500.2 text` replaces a record, `500+2 text` inserts one, and `500.2` alone deletes it. */
function editRecord(environment: Environment, number: number, mark: string, index: number, text: string): void {
  const { records } = environment.workspace.require(number);
  const isBlank = text.trim() === '';
  const isInsertion = mark === '+';
  if ((index === 0 && (isInsertion || isBlank)) || (isInsertion && isBlank)) {
    throw new Refusal(notices.expected(index === 0 ? 'A RECORD NUMBER OF 1 OR MORE' : 'THE NEW RECORD'));
  }
  if (!isInsertion && index >= records.length) throw new Refusal(notices.noSuchLine(`${number}.${index}`));
  if (isBlank) {
    storeLine(environment, number, records.toSpliced(index, 1));
    return environment.dialogue.tell(notices.lines(`LINE ${number}.${index}`, 'DELETED'));
  }
  const record = index === 0 ? `${number} ${text.trimStart()}` : text.trimStart();
  replaceLine(environment, number, records.toSpliced(index, isInsertion ? 0 : 1, record));
}

export function enterLine(environment: Environment, text: string): void {
  const { workspace, dialogue } = environment;
  const operands = new Operands(text);
  const number = operands.number();
  const [, mark, index, record] = /^([.+])(\d+)(.*)$/s.exec(text.slice(operands.position)) ?? [];
  if (mark) return editRecord(environment, number, mark, Number(index), record);
  if (!operands.isAtEnd) return replaceLine(environment, number, [text.trimStart()]);
  workspace.remove([workspace.require(number)]);
  dialogue.tell(notices.lines(`LINE ${number}`, 'DELETED'));
}
