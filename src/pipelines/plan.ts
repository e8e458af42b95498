// A plan is a specification with every operand checked: programs, and the streams between them.
import { pipeMessages } from '../kernel/messages/pipelines.js';
import { StageFault, type Place } from './faults.js';
import type { Program } from './stage.js';
import type { Connector, Edge, Port } from './syntax/network.js';

export interface PlanNode {
  readonly place: Place;
  readonly program: Program;
  readonly streamIds: readonly string[];
  readonly connector?: Connector;
}

export interface Plan {
  readonly nodes: readonly PlanNode[];
  readonly edges: readonly Edge[];
  /** By node: whether it is called directly instead of being dispatched. */
  readonly isDirect: readonly boolean[];
}

/** Direct calls nest, so a longer run than this could exhaust the call stack. */
const LONGEST_DIRECT_RUN = 200;

export function makePlan(nodes: readonly PlanNode[], givenEdges: readonly Edge[]): Plan {
  const realOutput = ({ node, stream }: Port): Port =>
    nodes[node].program.isInverted && stream < 2 ? { node, stream: 1 - stream } : { node, stream };
  const edges: Edge[] = [];
  for (const { from, to } of givenEdges) {
    const { program, place } = nodes[to.node];
    const isRead = to.stream === 0 || !('filter' in program) || program.readsAnyInput;
    if (isRead) edges.push({ from: realOutput(from), to });
    else if (!nodes[from.node].program.writesNothing) throw new StageFault(pipeMessages.unusedInput(to.stream), place);
  }
  return { nodes, edges, isDirect: findDirectNodes(nodes, edges) };
}

/**
 * A filter never waits if all its outputs go to filters that never wait, so writing to it can be a plain call.
 * Working back from the ends leaves out every loop in the network, so no call is re-entered.
 */
function findDirectNodes(nodes: readonly PlanNode[], edges: readonly Edge[]): boolean[] {
  const undecidedOutputs = nodes.map(() => 0);
  const producers = nodes.map((): number[] => []);
  for (const { from, to } of edges) {
    undecidedOutputs[from.node]++;
    producers[to.node].push(from.node);
  }
  const isDirect = nodes.map(() => false);
  let candidates = [...nodes.keys()].filter((node) => undecidedOutputs[node] === 0);
  for (let run = 0; run < LONGEST_DIRECT_RUN && candidates.length > 0; run++) {
    const filters = candidates.filter((node) => 'filter' in nodes[node].program);
    for (const node of filters) isDirect[node] = true;
    candidates = filters.flatMap((node) => producers[node].filter((producer) => --undecidedOutputs[producer] === 0));
  }
  return isDirect;
}
