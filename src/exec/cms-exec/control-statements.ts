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

const isCollective = (text: string | undefined): text is '&*' | '&$' => text === '&*' || text === '&$';

function condition(tokens: Tokens, { variables }: CmsExecInterpreter): boolean {
  const leftWord = tokens.upcoming;
  const left = comparand(tokens);
  const holds = comparisonFor(tokens.next() ?? '') ?? fail(faults.condition);
  const rightWord = tokens.upcoming;
  const right = comparand(tokens);
  if (!isCollective(leftWord) && !isCollective(rightWord)) return holds(left, right);

  const all = variables.arguments;
  const passes = (word: string | undefined, token: string, test: (token: string) => boolean): boolean => {
    if (!isCollective(word)) return test(token);
    return word === '&$' ? all.some(test) : all.length > 0 && all.every(test);
  };
  return passes(leftWord, left, (one) => passes(rightWord, right, (other) => holds(one, other)));
}

function comparand(tokens: Tokens): string {
  return (isCollective(tokens.upcoming) ? tokens.nextWord()?.text : tokens.next()) ?? fail(faults.condition);
}

function loopCount(token: string | undefined): number {
  const count = toNumber(token ?? fail(faults.syntax));
  return count >= 0 && count <= LARGEST_COUNT ? count : fail(faults.syntax);
}

/** Reads a count, or the condition that ends the loop. */
function loopTest(tokens: Tokens, run: CmsExecInterpreter): () => boolean {
  const { index } = tokens;
  const testsArguments = tokens.line.words.slice(index).some(({ text }) => isCollective(text));
  const operands = testsArguments ? undefined : tokens.rest();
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
    if (place[0] !== '-' && upperCase(place) === 'TOP') return flow.jump(1);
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
