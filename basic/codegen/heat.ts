// Which statements get inlined fast paths. They make code several times larger, and the time that V8 takes to optimize
// a function grows faster than its size, so they are left out where they cannot pay.
import type { Node } from '../analysis/model.js';
import type { Body } from './context.js';

/** In a body of more statements than this, only short loops and subroutines are inlined. */
const LARGE_BODY = 400;
const SHORT_STRETCH = 80;

/** The first and last statement of each stretch that a loop, a backward jump or a GOSUB can run again. */
function* repeatedStretches({ unit }: Body, nodes: readonly Node[]): Generator<[first: number, last: number], void> {
  for (const { statement, index, block } of nodes) {
    if (block && (statement.kind === 'next' || statement.kind === 'loop')) yield [block.opener.index, index];
    if (statement.kind !== 'goto' && statement.kind !== 'gosub' && statement.kind !== 'onIndex') continue;
    const isCall = statement.kind === 'onIndex' ? statement.isGosub : statement.kind === 'gosub';
    for (const reference of statement.kind === 'onIndex' ? statement.targets : [statement.target]) {
      const target = unit.targets.get(reference);
      if (typeof target !== 'object') continue;
      let last = isCall ? target.index : index;
      while (isCall && last < unit.nodes.length - 1 && !endsSubroutine(unit.nodes[last])) last++;
      yield [target.index, last];
    }
  }
}

const endsSubroutine = ({ statement, region }: Node): boolean => statement.kind === 'return' && !region;

export function hotStatements(body: Body, nodes: readonly Node[]): (node: Node) => boolean {
  const isLarge = nodes.length > LARGE_BODY;
  const runsOnce = body.id < 0 && body.unit.name === undefined && !body.context.hasHandlers;
  if (!isLarge && !runsOnce) return () => true;
  const repeats = new Array<boolean>(body.unit.nodes.length).fill(false);
  for (const [first, last] of repeatedStretches(body, nodes)) {
    if (!isLarge || last - first < SHORT_STRETCH) repeats.fill(true, first, last + 1);
  }
  return ({ index }) => repeats[index];
}
