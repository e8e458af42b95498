// From the text of a specification to a plan.
import { pipeMessages } from '../kernel/messages/pipelines.js';
import type { Session } from '../kernel/session.js';
import { sessionState } from '../kernel/session-state.js';
import { upperCase } from '../storage/characters.js';
import { codesFor, type Codes } from './codes.js';
import { atPlace } from './faults.js';
import { makePlan, type Plan, type PlanNode } from './plan.js';
import { passThrough } from './runtime/connectors.js';
import type { Program } from './stage.js';
import { findStage } from './stages/index.js';
import { anyInput } from './stages/junctions.js';
import { ifStage } from './stages/modifiers.js';
import { userStage } from './stages/programs.js';
import { buildNetwork, type Edge, type Port } from './syntax/network.js';
import { Operands } from './syntax/operands.js';
import { scanSpecification, type Specification } from './syntax/specification.js';

const CACHED_PLANS = 500;
const DEEPEST_OPERAND = 50;

const plans = sessionState(() => new Map<string, Plan>());

export function planFor(text: string, session: Session): Plan {
  const cache = plans(session);
  let plan = cache.get(text);
  if (!plan) {
    const codes = codesFor(session.ebcdic);
    plan = compile(scanSpecification(text, codes), codes, 0);
    if (cache.size >= CACHED_PLANS) cache.clear();
    cache.set(text, plan);
  }
  return plan;
}

function compile(specification: Specification, codes: Codes, depth: number): Plan {
  const network = buildNetwork(specification, codes);
  const nodes = network.nodes.map(({ place, isFirst, streamIds, connector }): PlanNode => {
    if (connector) return { place, streamIds, connector, program: passThrough };
    const program = atPlace(place, () => parseStage(place.text, { codes, isFirst, streamIds, depth }));
    // NOT turns a secondary output into the primary, even where the specification has none. A second NOT turns it
    // back, but the stage has still been promised two streams.
    const lacksStream = program.isInverted !== undefined && streamIds.length === 1;
    return { place, program, streamIds: lacksStream ? [...streamIds, ''] : streamIds };
  });
  let edges: readonly Edge[] = network.edges;
  network.nodes.forEach(({ place }, node) => {
    if (findStage(splitStage(place.text).name) === ifStage) edges = expandIf(node, nodes, edges);
  });
  return makePlan(nodes, edges);
}

function splitStage(text: string): { name: string; operands: string } {
  const [, name, operands] = /^[ \t]*([^ \t]*)[ \t]?(.*)$/s.exec(text) as string[];
  return { name: upperCase(name), operands };
}

interface Situation {
  readonly codes: Codes;
  readonly isFirst: boolean;
  readonly streamIds: readonly string[];
  /** How many stages have this one as an operand. */
  readonly depth: number;
}

function parseStage(text: string, situation: Situation): Program {
  const { codes, isFirst, streamIds, depth } = situation;
  if (depth > DEEPEST_OPERAND) throw pipeMessages.overLimit('stages as operands of one another', DEEPEST_OPERAND);
  const { name, operands: operandText } = splitStage(text);
  if (name === '') throw pipeMessages.missingOperand('a stage');
  const definition = findStage(name);
  if (!definition) return userStage(name, operandText);

  const { streams = 1, position } = definition;
  if (definition === ifStage && depth > 0 && streamIds.length > 1) throw pipeMessages.badOperand(name);
  if (streamIds.length > streams) throw pipeMessages.tooManyStreams(streams);
  if (position === 'first' && !isFirst) throw pipeMessages.mustBeFirst();
  if (position === 'notFirst' && isFirst) throw pipeMessages.cannotBeFirst();
  const operands = new Operands(operandText, {
    codes,
    isFirst,
    streamIds,
    parseStage: (inner, ids = streamIds) => parseStage(inner, { ...situation, streamIds: ids, depth: depth + 1 }),
    parseSubroutine(inner) {
      const specification = scanSpecification(`${inner}|*:`, codes);
      return compile(specification, codes, depth + 1);
    },
  });
  const program = definition.parse(operands);
  operands.finish();
  return program;
}

/** IF is its selection stage, and a FANINANY that takes over its later inputs and its last output. */
function expandIf(node: number, nodes: PlanNode[], edges: readonly Edge[]): Edge[] {
  const { place, streamIds } = nodes[node];
  const last = streamIds.length - 1;
  const join = nodes.push({ place, streamIds: ['', ''], program: anyInput }) - 1;
  const input = (port: Port): Port =>
    port.node === node && port.stream > 0 ? { node: join, stream: port.stream - 1 } : port;
  const output = (port: Port): Port => (port.node === node && port.stream === last ? { node: join, stream: 0 } : port);
  const moved = edges.map(({ from, to }) => ({ from: output(from), to: input(to) }));
  if (last === 1) moved.push({ from: { node, stream: 1 }, to: { node: join, stream: 1 } });
  return moved;
}
