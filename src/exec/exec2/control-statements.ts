// The statements that decide what runs next, and where commands go.
import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import { upperCase } from '../../storage/characters.js';
import { wholeNumber } from '../comparison.js';
import { countdown } from '../flow.js';
import { fail } from '../script-error.js';
import type { Exec2Interpreter, Statement } from './interpreter.js';
import { exec2Script } from './lines.js';
import { toCount, toNumber, type Operands } from './operands.js';
import { TRACE_LEVELS, type Tracer } from './tracer.js';

/** Reads `m`, `*`, `WHILE condition` or `UNTIL condition`. */
function loopTest(operands: Operands): () => boolean {
  const form = upperCase(operands.required());
  if (form === '*') return () => true;
  if (form !== 'WHILE' && form !== 'UNTIL') {
    return (wholeNumber(form) ?? -1) < 0 ? fail(faults.loopCondition) : countdown(toNumber(form));
  }
  const { index } = operands;
  return () => {
    operands.index = index;
    return operands.condition() === (form === 'WHILE');
  };
}

/** Reads what follows `&COMMAND` or `&SUBCOMMAND`, and gives the environment. */
const environmentAfter = (word: string, operands: Operands): string =>
  word === '&SUBCOMMAND' ? upperCase(operands.required()) : 'COMMAND';

/** Reads the statement that each trace line is to be added to. */
function traceOutput(operands: Operands, { session }: Exec2Interpreter): Tracer['output'] {
  const action = operands.keyword(['&PRINT', '&TYPE', '&COMMAND', '&SUBCOMMAND']) as string;
  const isShown = action === '&PRINT' || action === '&TYPE';
  const environment = environmentAfter(action, operands);
  const words = operands.rest();
  return (text) => {
    const line = [...words, text].join(' ');
    if (!isShown) return session.address(environment, line);
    session.console.writeMessage(line);
    return 0;
  };
}

export const controlStatements: Record<string, Statement> = {
  '&ARGS'(operands, { variables }) {
    variables.arguments = operands.rest();
  },
  '&BUFFER'(operands) {
    // It sized a look-aside buffer for lines. Every line is kept here, so only the operand is checked.
    const size = operands.required();
    if (size !== '*') toCount(size);
  },
  '&CALL': (operands, run) => run.call(operands.required(), operands.rest()),
  '&RETURN': (operands, run) => run.returnFromCall(operands.next() ?? ''),
  '&COMMAND': (operands, run) => run.command('COMMAND', operands.joined()),
  '&SUBCOMMAND': (operands, run) => run.command(environmentAfter('&SUBCOMMAND', operands), operands.joined()),
  '&PRESUME'(operands, run) {
    run.environment = environmentAfter(operands.keyword(['&COMMAND', '&SUBCOMMAND']) ?? '&COMMAND', operands);
  },
  '&ERROR': (operands, run) => run.setErrorAction(operands),
  '&EXIT'(operands, run) {
    run.exitCode = toNumber(operands.next() ?? '0');
  },
  '&GOTO'(operands, run) {
    const target = run.lineOf(operands.required());
    run.variables.set('FROM', String(run.flow.line));
    run.flow.jump(target);
  },
  '&SKIP'(operands, { flow }) {
    if (!flow.skip(toNumber(operands.next() ?? '1'))) fail(faults.invalidArgument);
  },
  '&IF'(operands, run) {
    if (operands.condition()) run.execute(operands);
  },
  '&LOOP'(operands, { flow, script }) {
    const extent = operands.required();
    const last = extent.startsWith('-') ? script.labelBelow(extent, flow.line) : flow.line + toCount(extent);
    flow.startLoop(last ?? Infinity, loopTest(operands));
  },
  '&TRACE'(operands, run) {
    const level = operands.keyword([...TRACE_LEVELS, '*']) ?? '*';
    if (level !== '*') run.tracer.level = level;
    if (operands.peek() !== undefined) run.tracer.output = traceOutput(operands, run);
  },
  '&TRUNC'(operands, run) {
    const column = operands.next() ?? '*';
    run.script = exec2Script(run.frame.source, column === '*' ? Infinity : Math.min(toCount(column, 1), 255));
  },
};
