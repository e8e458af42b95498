// The statements that show, stack and read lines.
import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import { sliceCharacters, trimBlanks, upperCase } from '../../storage/characters.js';
import { fail } from '../script-error.js';
import type { Exec2Interpreter, Statement } from './interpreter.js';
import { closingLabelLine, splitWords } from './lines.js';
import { checkedWord, toCount, type Operands } from './operands.js';

/** Reads `[n|*|label [column]]`, and takes those lines out of the flow. */
function takeDataLines(operands: Operands, { script, flow, isReadStatement }: Exec2Interpreter): string[] {
  if (isReadStatement) fail(faults.outOfContext);
  const extent = operands.next() ?? '1';
  const column = operands.next() ?? '*';
  const width = column === '*' ? undefined : toCount(column, 1);
  let last;
  if (extent.startsWith('-')) {
    last = (closingLabelLine(script, extent, flow.line) ?? fail(faults.labelNotFound)) - 1;
    flow.continueAfter(last + 1);
  } else {
    last = extent === '*' ? script.length : Math.min(flow.line + toCount(extent), script.length);
    flow.continueAfter(last);
  }
  return script.texts.slice(flow.line, last).map((text) => trimBlanks(sliceCharacters(text, 0, width)));
}

/** The variables that `ARGS` or `VARS names` stands for. */
function chosenNames(operands: Operands, run: Exec2Interpreter): string[] {
  const kind = operands.keyword(['ARGS', 'VARS', 'VAR']) ?? fail(faults.missingArgument);
  if (kind === 'ARGS') return run.variables.arguments.map((_, index) => String(index + 1));
  const names = [];
  for (let word; (word = operands.nextWord());) names.push(operands.nameOf(word));
  return names;
}

const print: Statement = (operands, { session }) => session.console.writeLine(operands.joined());

const printLines: Statement = (operands, run) => {
  for (const line of takeDataLines(operands, run)) run.session.console.writeLine(line);
};

const read: Statement = (operands, run) => {
  const { variables } = run;
  const form = upperCase(operands.next() ?? '1');
  if (form === 'ARGS') {
    variables.arguments = splitWords(run.readLine() ?? '');
  } else if (form === 'STRING') {
    const name = operands.nameOf(operands.nextWord() ?? fail(faults.missingArgument));
    variables.assign(name, checkedWord(run.readLine() ?? ''));
  } else if (form === 'VARS' || form === 'VAR') {
    const words = splitWords(run.readLine() ?? '');
    for (let target, index = 0; (target = operands.nextWord()); index++) {
      if (target.text !== '*') variables.assign(operands.nameOf(target), words[index] ?? '');
    }
  } else {
    run.flow.linesToRead += form === '*' ? Infinity : toCount(form);
  }
};

export const consoleStatements: Record<string, Statement> = {
  '&PRINT': print,
  '&TYPE': print,
  '&BEGPRINT': printLines,
  '&BEGTYPE': printLines,
  '&READ': read,
  '&STACK'(operands, { session }) {
    const first = operands.next();
    if (first === 'FIFO' || first === 'LIFO') session.stack.add(operands.joined(), first);
    else session.stack.queue(operands.joined(first));
  },
  '&BEGSTACK'(operands, run) {
    const lines = takeDataLines(operands, run);
    const order = operands.keyword(['FIFO', 'LIFO']) ?? 'FIFO';
    for (const line of lines) run.session.stack.add(line, order);
  },
  '&CASE'(operands, run) {
    const choice = operands.keyword(['U', 'M']);
    if (choice) run.keepsInputCase = choice === 'M';
  },
  '&DUMP'(operands, run) {
    const { session, variables } = run;
    for (const name of chosenNames(operands, run)) session.console.writeLine(`&${name} = ${variables.value(name)}`);
  },
  '&UPPER'(operands, run) {
    const { variables } = run;
    for (const name of chosenNames(operands, run)) {
      const value = variables.value(name);
      if (value !== '') variables.assign(name, upperCase(value));
    }
  },
};
