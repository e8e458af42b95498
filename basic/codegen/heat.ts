// Where a body's time can go. Inlined fast paths make code several times larger, and the time that V8 takes to optimize
// a function grows faster than its size. So they are left out where they cannot pay, and a body with a great deal of
// repeated code is cut into parts, each a function of its own.
import type { Node } from '../analysis/model.js';
import { integerConstant } from '../analysis/types.js';
import type { Body } from './context.js';

/** The most statements that are optimized together in good time. */
const LARGE_STRETCH = 120;
/** A loop or subroutine of fewer statements is never cut, and always has its fast paths. */
const SHORT_STRETCH = 60;
const PART_LENGTH = 24;
/** A statement that runs fewer times than this takes longer to compile with fast paths than they could save. */
const MANY_PASSES = 200;

/** `passes` is absent unless the stretch is known to run that many times. */
type Stretch = readonly [first: number, last: number, passes?: number];

export interface Heat {
  isHot(node: Node): boolean;
  /** The statements that start a new part. */
  readonly cuts: readonly number[];
}

/** Of a FOR between constants. Its body could prove this wrong by changing the variable, which costs only speed. */
function passesOf(body: Body, { statement, isFaulty }: Node): number | undefined {
  if (statement.kind !== 'for' || statement.step || isFaulty) return undefined;
  const [from, to] = [statement.from, statement.to].map((bound) => integerConstant(body.typed(bound)));
  return from === undefined || to === undefined ? undefined : Math.max(1, to - from + 1);
}

/** The first and last statement of each stretch that a loop, a backward jump or a GOSUB can run again. */
function* repeatedStretches(body: Body, nodes: readonly Node[]): Generator<Stretch, void> {
  const { unit } = body;
  for (const { statement, index, block } of nodes) {
    if (block && (statement.kind === 'next' || statement.kind === 'loop'))
      yield [block.opener.index, index, passesOf(body, block.opener)];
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

/** By statement, whether it is in any of the stretches. */
function coverage({ unit }: Body, stretches: readonly Stretch[]): boolean[] {
  const isCovered = new Array<boolean>(unit.nodes.length).fill(false);
  for (const [first, last] of stretches) isCovered.fill(true, first, last + 1);
  return isCovered;
}

/** By statement, how often the stretches can run it. */
function passCounts({ unit }: Body, stretches: readonly Stretch[]): number[] {
  const counts = new Array<number>(unit.nodes.length).fill(1);
  for (const [first, last, passes] of stretches) {
    if (passes === undefined) counts.fill(Infinity, first, last + 1);
    else for (let index = first; index <= last; index++) counts[index] *= passes;
  }
  return counts;
}

function cutsAround(body: Body, nodes: readonly Node[], kept: readonly Stretch[]): number[] {
  const isInside = coverage(
    body,
    kept.map(([first, last]) => [first + 1, last]),
  );
  const cuts: number[] = [];
  for (const { index } of nodes) {
    if (index - (cuts.at(-1) ?? nodes[0].index) >= PART_LENGTH && !isInside[index]) cuts.push(index);
  }
  return cuts;
}

export function heatOf(body: Body, nodes: readonly Node[]): Heat {
  const stretches = [...repeatedStretches(body, nodes)];
  const runsOnce = body.id < 0 && body.unit.name === undefined && !body.context.hasHandlers;
  const passes = passCounts(body, stretches);
  const isHot = ({ index }: Node): boolean => !runsOnce || passes[index] >= MANY_PASSES;

  // V8 optimizes separate loops one at a time, but the loop that RETURN goes through has the whole body in it.
  const areJoined = !runsOnce || nodes.some(({ statement }) => statement.kind === 'return');
  const isLarge = areJoined
    ? nodes.filter(isHot).length > LARGE_STRETCH
    : stretches.some(([first, last]) => last - first > LARGE_STRETCH);
  if (!isLarge) return { isHot, cuts: [] };

  const short = stretches.filter(([first, last]) => last - first < SHORT_STRETCH);
  if (!body.module.isSuspendable) return { isHot, cuts: cutsAround(body, nodes, short) };
  const isInShort = coverage(body, short);
  return { isHot: ({ index }) => isInShort[index], cuts: [] };
}
