// A large body as several functions. Each runs from one of its entries, and gives the entry that is to come next.
import { declared, type Body } from './context.js';
import { FINISH, START, type Label, type Part } from './flow.js';
import type { Code } from './module.js';
import { functionName, storageName } from './places.js';

/** Runs the parts from the entry in `pc`. */
export const RUN_PARTS: Code = `while (pc !== ${FINISH}) pc = parts[partByEntry[pc + ${-START}]](pc);`;

/** The body's variables that the code mentions; none if it calls a defined function, which must see them too. */
function borrowable({ unit, context, locals }: Body, code: Code): Code[] {
  const words = new Set(code.match(/\w+/g));
  if (unit.symbols.some((symbol) => symbol.kind === 'function' && words.has(functionName(symbol)))) return [];
  const scalars = unit.symbols.filter(
    (symbol) => symbol.kind === 'scalar' && symbol.storage === 'local' && !context.isBoxed(symbol),
  );
  return [...scalars.map(storageName), ...locals.keys()].filter((name) => name !== 'pc' && words.has(name));
}

function partCode(body: Body, { lines, hasLoop }: Part, next: Label): Code {
  const cases = [...lines, `return ${next};`, 'default: return pc;'].join('\n');
  const code = `${declared(body.temporaries)}\ndispatch: for (;;) switch (pc) {\n${cases}\n}`;
  const names = hasLoop ? borrowable(body, code) : [];
  if (names.length === 0) return `(pc) => {\n${code}\n}`;
  // Variables that functions share are kept in memory. A loop works on copies, which can stay in registers.
  const copies = names.map((name) => `${name}Copy`);
  return `(() => {
const giveBack = (${copies}) => { ${names.map((name, index) => `${name} = ${copies[index]};`).join(' ')} };
const run = (pc, ${names}) => { try {\n${code}\n} finally { giveBack(${names}); } };
return (pc) => run(pc, ${names});
})()`;
}

export function partsCode(body: Body, parts: readonly Part[]): Code {
  const functions = parts.map((part, index) => partCode(body, part, parts[index + 1]?.entries[0] ?? FINISH));
  const partByEntry: number[] = [];
  for (const [index, { entries }] of parts.entries()) {
    for (const label of entries) partByEntry[label - START] = index;
  }
  return `const parts = [${functions.join(',\n')}], partByEntry = ${body.module.ref(Int32Array.from(partByEntry))};`;
}
