// The statements that decide what runs next, and how.
import { cmsExecFaults as faults } from '../../kernel/messages/exec.js';
import { upperCase } from '../../storage/characters.js';
import { comparisonFor, wholeNumber } from '../comparison.js';
import { countdown } from '../flow.js';
import { fail } from '../script-error.js';
import type { CmsExecInterpreter, Statement } from './interpreter.js';
import { CONTROL_OPERANDS, DEFAULT_SETTINGS } from './summary.js';
import { toNumber, type Tokens } from './tokens.js';

const DEEPEST_LOOP = 4;
const LARGEST_COUNT = 4095;

/** One side of a condition, as a function that puts its token, or the arguments, to a test. */
type Comparand = (test: (token: string) => boolean) => boolean;

function comparand(tokens: Tokens, { variables }: CmsExecInterpreter): Comparand {
  const { upcoming } = tokens;
  if (upcoming !== '&*' && upcoming !== '&$') {
    const token = tokens.next() ?? fail(faults.condition);
    return (test) => test(token);
  }
  tokens.nextWord();
  const all = variables.arguments;
  return (test) => (upcoming === '&$' ? all.some(test) : all.length > 0 && all.every(test));
}

function condition(tokens: Tokens, run: CmsExecInterpreter): boolean {
  const left = comparand(tokens, run);
  const holds = comparisonFor(tokens.next() ?? '') ?? fail(faults.condition);
  const right = comparand(tokens, run);
  return left((one) => right((other) => holds(one, other)));
}

function loopCount(token: string | undefined): number {
  const count = toNumber(token ?? fail(faults.syntax));
  return count >= 0 && count <= LARGEST_COUNT ? count : fail(faults.syntax);
}

/** Reads a count, or the condition that ends the loop. */
function loopTest(tokens: Tokens, run: CmsExecInterpreter): () => boolean {
  const { index } = tokens;
  const isCollective = tokens.line.words.slice(index).some(({ text }) => text === '&*' || text === '&$');
  const operands = isCollective ? undefined : tokens.rest();
  if (operands && operands.length <= 1) return countdown(loopCount(operands[0]));
  return () => {
    tokens.index = index;
    return !condition(tokens, run);
  };
}

export const controlStatements: Record<string, Statement> = {
  '&ARGS': (tokens, { variables }) => variables.setArguments(tokens.rest()),
  '&CONTINU': () => undefined,
  '&CONTROL'(tokens, { summary }) {
    if (tokens.peek() === undefined) summary.settings = DEFAULT_SETTINGS;
    for (let operand; (operand = tokens.keyword(Object.keys(CONTROL_OPERANDS)));) {
      summary.settings = { ...summary.settings, ...CONTROL_OPERANDS[operand] };
    }
  },
  '&ERROR': (tokens, run) => run.setErrorAction(tokens),
  '&EXIT'(tokens, run) {
    run.exitCode = toNumber(tokens.next() ?? '0');
  },
  '&GOTO'(tokens, { flow, script }) {
    const place = tokens.next() ?? fail(faults.syntax);
    if (upperCase(place) === 'TOP') return flow.jump(1);
    const target = (place[0] === '-' ? script.findLabel(place, flow.line) : wholeNumber(place)) ?? 0;
    flow.jump(target >= 1 && target <= script.length ? target : fail(faults.badJump));
  },
  '&HEX'(tokens, run) {
    run.convertsHex = tokens.keyword(['ON', 'OFF']) === 'ON';
  },
  '&IF'(tokens, run) {
    if (condition(tokens, run)) run.execute(tokens);
  },
  '&LOOP'(tokens, run) {
    const { flow, script } = run;
    const extent = tokens.next();
    const last = extent?.startsWith('-') ? script.labelBelow(extent, flow.line) : flow.line + loopCount(extent);
    if (flow.loopDepth >= DEEPEST_LOOP) fail(faults.loopsTooDeep);
    flow.startLoop(last ?? Infinity, loopTest(tokens, run));
  },
  '&SKIP'(tokens, { flow }) {
    if (!flow.skip(toNumber(tokens.next() ?? '1'))) fail(faults.badJump);
  },
  '&TIME'(tokens, { summary }) {
    const action = tokens.keyword(['ON', 'OFF', 'RESET', 'TYPE']) ?? 'OFF';
    if (action === 'RESET') summary.resetTime();
    else if (action === 'TYPE') summary.showTime();
    else summary.timesCommands = action === 'ON';
  },
};
