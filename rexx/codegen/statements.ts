// Statements become the JavaScript statements that they resemble. `at` holds the current clause, for an error.
//
// The traced variant can start in the middle. While `seek` names a clause, it skips whatever comes before that clause,
// entering the loops and branches around it without evaluating anything; it then runs from just after it.
import { RexxError } from '../errors.js';
import type {
  Branch,
  DoStatement,
  IfStatement,
  SelectStatement,
  SimpleStatement,
  Statement,
} from '../syntax/statements.js';
import type { Expression } from '../syntax/tree.js';
import { asValue, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { evaluate, literal } from './expressions.js';
import { instruction, poll, raise, resumeTraced, settle } from './instructions.js';
import { binary, prefix } from './operators.js';
import { outlined } from './outlining.js';
import { assign, readVariable } from './variables.js';

/** Past this many clauses, a loop with in-line arithmetic would be too long for the optimiser. */
const INLINING_LIMIT = 300;
const NO_PAUSE = ['call', 'exit', 'return', 'signal', 'interpret', 'leave', 'iterate'];

const whenRunning = (emitter: Emitter, code: string): string =>
  emitter.variant.isTraced ? `if (seek < 0) { ${code} }` : code;

export function announce(emitter: Emitter, index: number | undefined): string {
  if (!emitter.variant.isTraced || index === undefined) return '';
  emitter.clause = index;
  return `run.tracer.clause(${emitter.place}, ${emitter.nesting}, depth);`;
}

/** Compiles the work of one clause, with what must come before and after it. */
function clause(emitter: Emitter, index: number, compile: () => string): string {
  emitter.beginClause(index);
  const code = compile();
  // Every DATE and TIME in a clause reads the same moment.
  const clock = emitter.effects.has('clock') ? 'run.moment = undefined;' : '';
  return `at = ${index}; ${clock} ${code} ${settle(emitter)}`;
}

/** In interactive debug there is a pause after the clause, and the user may ask for it to be run again. */
function pausing(emitter: Emitter, index: number, code: string): string {
  if (!emitter.variant.isTraced) return code;
  return `do { ${announce(emitter, index)} ${code} } while (run.tracer.pausesAt(depth) && ${emitter.perform('debug', `args, ${emitter.line}, depth`)});`;
}

function simple(emitter: Emitter, { first, instruction: node }: SimpleStatement): string {
  const code = clause(emitter, first, () => instruction(emitter, node));
  const { effects } = emitter;
  const mayWait = effects.has('command') || effects.has('stream') || (node.kind === 'parse' && node.source === 'PULL');
  const polled = `${code} ${mayWait ? poll(emitter, false) : ''}`;
  if (emitter.variant.isTraced) {
    const traced = NO_PAUSE.includes(node.kind) ? announce(emitter, first) + polled : pausing(emitter, first, polled);
    return `if (seek >= 0) seek = -1; else { ${traced} }`;
  }
  const mayStartTrace = mayWait || effects.has('trace');
  return mayStartTrace ? `${polled} if (run.mustTrace) ${resumeTraced(emitter)}` : polled;
}

function nested(emitter: Emitter, statements: readonly Statement[]): string {
  emitter.nesting++;
  const code = block(emitter, statements);
  emitter.nesting--;
  return code;
}

const test = (emitter: Emitter, index: number, condition: Expression): string =>
  clause(emitter, index, () => `truth = ${emitter.asCondition(evaluate(emitter, condition))};`);

/** Leaves the `if` open, for an `else`. */
function branch(emitter: Emitter, { first, last, condition, then, body }: Branch, after = ''): string {
  let decide = pausing(emitter, first, test(emitter, first, condition));
  if (emitter.variant.isTraced) decide = `if (seek >= 0) truth = seek <= ${last}; else { ${decide} }`;
  emitter.nesting++;
  const announced = emitter.variant.isTraced ? whenRunning(emitter, announce(emitter, then)) : '';
  const code = `${decide}\nif (truth) { ${announced} ${nested(emitter, [body])} ${after} }`;
  emitter.nesting--;
  return code;
}

function alternative(emitter: Emitter, first: number | undefined, body: readonly Statement[]): string {
  return `${whenRunning(emitter, announce(emitter, first))} ${nested(emitter, body)}`;
}

function ifStatement(emitter: Emitter, { branch: first, otherwise }: IfStatement): string {
  const code = branch(emitter, first);
  if (!otherwise) return code;
  emitter.nesting++;
  const rest = alternative(emitter, otherwise.first, [otherwise.body]);
  emitter.nesting--;
  return `${code} else { ${rest} }`;
}

function ending(emitter: Emitter, { last, ending: fault }: SelectStatement | DoStatement): string {
  return fault ? simple(emitter, fault) : announce(emitter, last);
}

function selection(emitter: Emitter, statement: SelectStatement): string {
  const { first, last, branches, otherwise } = statement;
  const opening = whenRunning(emitter, announce(emitter, first));
  emitter.nesting++;
  const choices = branches.map((choice) => branch(emitter, choice, `break select${first};`));
  const unmatched = `at = ${last}; ${raise(emitter, new RexxError(7, 'No WHEN was true, and there is no OTHERWISE'))}`;
  const rest = `${alternative(emitter, otherwise.first, otherwise.body)} ${otherwise.first === undefined ? unmatched : ''}`;
  emitter.nesting--;
  return `${opening} select${first}: { ${choices.join('\n')}\n${rest} } ${ending(emitter, statement)}`;
}

function passCount(emitter: Emitter, code: Code): Code {
  const isOneDigit = typeof code.constant === 'number' && code.constant >= 0 && code.constant < 10;
  return { js: isOneDigit ? code.js : `${emitter.helper('repeatCount')}(run, ${asValue(code)})`, type: 'count' };
}

/** The code of a loop's control: before the loop, before each pass, and after each. */
function loopControl(emitter: Emitter, { first, header }: DoStatement): [setup: string, check: string, step: string] {
  const { control, limits } = header;
  const given: Partial<Record<'TO' | 'BY' | 'FOR', Code>> = {};
  const setup = clause(emitter, first, () => {
    const start = emitter.temporary();
    const steps = control ? [`${start} = ${prefix(emitter, '+', evaluate(emitter, control.start)).js};`] : [];
    for (const { keyword, value } of limits) {
      const js = `${keyword.toLowerCase()}${first}`;
      const code = evaluate(emitter, value);
      const number = keyword === 'FOR' ? passCount(emitter, code) : prefix(emitter, '+', code);
      emitter.loopVariables.push(js);
      steps.push(`${js} = ${number.js};`);
      given[keyword] = number.constant === undefined ? { js, type: 'number', isStable: true } : number;
    }
    return steps.join(' ') + (control ? assign(emitter, control.variable, start) : '');
  });

  const counted = given.FOR ? `if (${given.FOR.js}-- === 0) break;` : '';
  if (!control) return [setup, counted, ''];
  const { TO: limit, BY: step = literal(emitter, '1') } = given;
  const current = (): Code => readVariable(emitter, control.variable);
  const isPast = (relation: '<' | '>'): string => (limit ? binary(emitter, relation, current(), limit).js : 'false');
  const isDone =
    typeof step.constant === 'number'
      ? isPast(step.constant < 0 ? '<' : '>')
      : `${emitter.helper('isNegative')}(${step.js}) ? ${isPast('<')} : ${isPast('>')}`;
  const advance = assign(emitter, control.variable, binary(emitter, '+', current(), step).js);
  return [setup, `if (${isDone}) break; ${counted}`, advance];
}

function loop(emitter: Emitter, statement: DoStatement): string {
  const { first, header, body } = statement;
  const { isTraced } = emitter.variant;
  const inlinedOutside = emitter.inlines;
  const variablesOutside = emitter.loopVariables.length;
  emitter.inlines = !isTraced && statement.last - first < INLINING_LIMIT;
  const [setup, check, step] = loopControl(emitter, statement);
  const condition = (keyword: string): string =>
    header.test?.keyword === keyword
      ? `${test(emitter, first, header.test.condition)} if (${keyword === 'WHILE' ? '!' : ''}truth) break;`
      : '';
  const opening = whenRunning(emitter, pausing(emitter, first, setup));
  const before = whenRunning(emitter, `${check} ${condition('WHILE')} ${poll(emitter)}`);
  emitter.loops.push({ header, first });
  const pass = nested(emitter, body);
  emitter.loops.pop();
  const after = `${ending(emitter, statement)} ${announce(emitter, first)} ${condition('UNTIL')} at = ${first}; ${step}`;
  emitter.inlines = inlinedOutside;
  const arrival = isTraced ? `if (seek === ${first}) seek = -1;` : '';
  const code = `${opening}\nloop${first}: for (;;) { ${before} ${arrival}\npass${first}: { ${pass} }\n${after} }`;
  return outlined(emitter, statement, code, emitter.loopVariables.slice(variablesOutside));
}

function group(emitter: Emitter, statement: DoStatement): string {
  if (statement.header.repeats) return loop(emitter, statement);
  return `${alternative(emitter, statement.first, statement.body)} ${ending(emitter, statement)}`;
}

function compileStatement(emitter: Emitter, statement: Statement): string {
  switch (statement.kind) {
    case 'statement':
      return simple(emitter, statement);
    case 'if':
      return ifStatement(emitter, statement);
    case 'selection':
      return selection(emitter, statement);
    case 'group':
      return group(emitter, statement);
  }
}

export function block(emitter: Emitter, statements: readonly Statement[]): string {
  const compiled = statements.map((statement) => {
    const code = compileStatement(emitter, statement);
    return emitter.variant.isTraced ? `if (seek <= ${statement.last}) { ${code} }` : code;
  });
  return compiled.join('\n');
}
