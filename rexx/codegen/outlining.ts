// A loop in the middle of a nest becomes a function of its own. Otherwise the optimiser copies it once for each loop
// around it, and starts all over again whenever an outer loop gets to code that has not run before.
import { addUsage, emptyUsage } from '../analysis/usage.js';
import type { DoStatement } from '../syntax/statements.js';
import type { Emitter } from './emitter.js';
import { RELOAD_LIMITS } from './instructions.js';

/** Each function passes on the locals of all those inside it, which would be quadratic in a freakish nest. */
const DEEPEST = 12;

function hasInnerLoop({ program }: Emitter, { body }: DoStatement): boolean {
  const usage = emptyUsage();
  for (const statement of body) addUsage(usage, statement, program);
  return usage.hasLoop;
}

function canOutline(emitter: Emitter, statement: DoStatement, code: string): boolean {
  const { variant, loops, localLabels } = emitter;
  if (variant.isTraced || variant.yields || localLabels.size > 0 || emitter.segment.role === 'fragment') return false;
  if (loops.length === 0 || loops.length > DEEPEST) return false;
  const leavesOuterLoop = loops.some(
    ({ first }) => code.includes(`break loop${first};`) || code.includes(`break pass${first};`),
  );
  return !leavesOuterLoop && hasInnerLoop(emitter, statement);
}

/** The code of a loop, or a call of it. The locals go in as arguments, and come back with how the loop ended. */
export function outlined(
  emitter: Emitter,
  statement: DoStatement,
  code: string,
  loopVariables: readonly string[],
): string {
  if (!canOutline(emitter, statement, code)) return code;
  const name = `nest${statement.first}`;
  const used = new Set(code.match(/\bv\d+\b/g));
  const locals = [...emitter.localNames].filter(([, local]) => used.has(local));
  const parameters = ['args', 'depth', ...locals.map(([, local]) => local)].join(', ');
  const variables = locals.filter(([variable]) => !variable.endsWith('.')).map(([, local]) => local);
  const exit = ['next', 'result', 'resumeAfter', ...loopVariables].join(', ');
  emitter.nests.push(`const ${name} = (function (${parameters}) {
    ${emitter.declarations(code, loopVariables, statement.first)}
    let exit;
    ended: { ${emitter.guarded(`${code}\nbreak ended;`)} exit = { ${exit} }; }
    return { ${[...variables, 'exit'].join(', ')} };
  });`);
  return `({ ${[...variables, 'exit: truth'].join(', ')} } = ${name}(${parameters}));
    if (truth !== undefined) { ({ ${exit} } = truth); break body; }
    ${RELOAD_LIMITS}`;
}
