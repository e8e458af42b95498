// The statements that show, stack, punch and read lines.
import { openDefinedWriter } from '../../kernel/file-definitions.js';
import { cmsExecFaults as faults } from '../../kernel/messages/exec.js';
import { CmsMessage, type Severity } from '../../kernel/messages/message.js';
import type { Session } from '../../kernel/session.js';
import type { Stacking } from '../../kernel/syntax/options.js';
import { fitCharacters, sliceCharacters, trimBlanks, upperCase } from '../../storage/characters.js';
import { writing } from '../../storage/records.js';
import { fail } from '../script-error.js';
import { isVariable, targetName } from '../words.js';
import type { CmsExecInterpreter, Statement } from './interpreter.js';
import { CARD_COLUMNS, LONGEST_RECORD, tokensOf, toNumber, type Tokens } from './tokens.js';
import { blankIfOmitted } from './variables.js';

const MOST_READ_VARIABLES = 17;

export const isEndOfData = (text: string): boolean => /^&END(\s|$)/i.test(text);

/** Takes the lines down to &END out of the flow, which is the console if &READ brought the statement. */
function takeDataLines(run: CmsExecInterpreter, columns: number): string[] {
  const { script, flow } = run;
  const lines: string[] = [];
  const nextLine = (): string | undefined => {
    if (!run.isReadStatement) return script.texts.at(flow.line + lines.length);
    flow.linesToRead = Math.max(flow.linesToRead - 1, 0);
    return run.readLine();
  };
  for (let text; (text = nextLine()) !== undefined && !isEndOfData(text);) {
    lines.push(trimBlanks(sliceCharacters(text, 0, columns)));
  }
  if (!run.isReadStatement) flow.continueAfter(Math.min(flow.line + lines.length + 1, script.length));
  return lines;
}

/** Reads `[ALL]`, which matters only in a file of fixed records. */
const dataColumns = (tokens: Tokens, { frame }: CmsExecInterpreter): number =>
  tokens.keyword(['ALL']) || !frame.source.isFixed ? LONGEST_RECORD : CARD_COLUMNS;

function stackOrder(tokens: Tokens): Stacking {
  const order = tokens.peek();
  if (order !== 'FIFO' && order !== 'LIFO') return 'FIFO';
  tokens.next();
  return order;
}

function stackLine(line: string, order: Stacking, { console, stack }: Session): void {
  if (line === 'HT' || line === 'RT') console.typing = line === 'RT';
  else stack.add(line, order);
}

/** CP SET EMSG applies to severities I, E and W. A line with no seven-character code is shown as it is. */
function showMessage(line: string, session: Session): void {
  const parts = /^ *(\S{6})(\S)(?: (.*))?$/.exec(line);
  if (!parts) return session.console.writeMessage(line);
  const [, number, severity, text = ''] = parts;
  if (!'IEWST'.includes(severity)) return session.console.writeMessage(`DMS${line.trimStart()}`);
  const shown = sliceCharacters(text, 0, LONGEST_RECORD - 'DMSmmmnnns '.length);
  session.report(new CmsMessage({ module: '', number, severity: severity as Severity, text: shown, returnCode: 0 }));
}

function punch(lines: readonly string[], session: Session): void {
  writing(openDefinedWriter({ ddname: 'PUNCH', device: 'PUNCH', leaveOpen: true }, session), (writer) => {
    for (const line of lines) writer.write(fitCharacters(line, 80));
  });
}

function readVariables(tokens: Tokens, run: CmsExecInterpreter): void {
  const targets = tokens.line.words.slice(tokens.index);
  if (targets.length > MOST_READ_VARIABLES) fail(faults.tooManyTokens);
  if (!targets.every(isVariable)) fail(faults.syntax);
  const values = tokensOf(run.readLine() ?? '').map(blankIfOmitted);
  targets.forEach((target, index) => run.variables.assign(targetName(target, run.variables), values[index] ?? ''));
}

function toCount(token: string): number {
  const count = toNumber(token);
  return count >= 0 ? count : fail(faults.syntax);
}

export const consoleStatements: Record<string, Statement> = {
  '&TYPE': (tokens, { session }) => session.console.writeLine(tokens.rest().join(' ')),
  '&EMSG': (tokens, { session }) => showMessage(tokens.rest().join(' '), session),
  '&PUNCH': (tokens, { session }) => punch([tokens.rest().join(' ')], session),
  '&STACK'(tokens, { session }) {
    const order = stackOrder(tokens);
    stackLine(tokens.rest().join(' '), order, session);
  },
  '&BEGTYPE'(tokens, run) {
    for (const line of takeDataLines(run, dataColumns(tokens, run))) run.session.console.writeLine(line);
  },
  '&BEGEMSG'(tokens, run) {
    for (const line of takeDataLines(run, dataColumns(tokens, run))) showMessage(line, run.session);
  },
  '&BEGPUNC': (tokens, run) => punch(takeDataLines(run, tokens.keyword(['ALL']) ? 80 : CARD_COLUMNS), run.session),
  '&BEGSTAC'(tokens, run) {
    const order = stackOrder(tokens);
    // Only &STACK can stack a null line.
    for (const line of takeDataLines(run, dataColumns(tokens, run))) stackLine(line || ' ', order, run.session);
  },
  '&END': () => undefined,
  '&SPACE'(tokens, run) {
    for (let left = toCount(tokens.next() ?? '1'); left > 0; left--) {
      run.checkAttention();
      run.session.console.writeLine('');
    }
  },
  '&READ'(tokens, run) {
    const form = upperCase(tokens.next() ?? '1');
    if (form === 'ARGS') run.variables.setArguments(tokensOf(run.readLine() ?? ''));
    else if (form === 'VARS') readVariables(tokens, run);
    else run.flow.linesToRead += toCount(form);
  },
};
