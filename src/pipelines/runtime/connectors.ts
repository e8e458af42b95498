// Subroutine pipelines. A connector is a stage that copies records without delay, and that works one end of a link
// belonging to the stage that issued the pipeline.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { atPlace, worseReturnCode } from '../faults.js';
import type { Plan } from '../plan.js';
import type { Routine, RoutineProgram } from '../stage.js';
import type { Connector } from '../syntax/network.js';
import { findStream } from '../syntax/operands.js';
import { Link, UNCONNECTED } from './link.js';
import { Pipeline, type Scope } from './pipeline.js';
import type { RoutineStage } from './routine-stage.js';
import type { RunningStage } from './running-stage.js';

export type Side = Connector['side'];

export const passThrough: RoutineProgram = { routine: (stage) => stage.copy() };

const DEEPEST_SUBROUTINE = 2000;

/** The stage that issues a pipeline, as its connectors see it. */
export interface Caller {
  readonly stage: RoutineStage;
  readonly scope: Scope;
  readonly streamIds: readonly string[];
  readonly selected: Readonly<Record<Side, number>>;
}

/** A built-in stage as a caller: its subroutine sees the variables that it sees. */
function builtInCaller(stage: RoutineStage): Caller {
  return { stage, scope: stage.pipeline.scope, streamIds: stage.node.streamIds, selected: { input: 0, output: 0 } };
}

export const linksOf = (stage: RunningStage, side: Side): Link[] => (side === 'input' ? stage.inputs : stage.outputs);

/** Makes a link one of the stage's streams. */
export function attach(link: Link, stage: RunningStage, side: Side, stream: number): void {
  linksOf(stage, side)[stream] = link;
  if (link.isOpen) link[side === 'input' ? 'consumer' : 'producer'] = stage;
}

function detach(stage: RunningStage, side: Side, stream: number): Link {
  const links = linksOf(stage, side);
  const link = links[stream];
  links[stream] = UNCONNECTED;
  return link;
}

interface Joint extends Omit<Connector, 'stream'> {
  /** The connector's index in the plan. */
  readonly node: number;
  /** The caller's stream. */
  readonly stream: number;
  /** Whether it takes the caller's place on that stream, rather than becoming the caller's neighbour. */
  readonly takesOver: boolean;
}

function jointsOf(plan: Plan, caller: Caller, mayBeNeighbour: boolean): Joint[] {
  const joints: Joint[] = [];
  plan.nodes.forEach(({ connector, place }, node) => {
    if (!connector) return;
    atPlace(place, () => {
      const { side, isFirst, stream: name } = connector;
      const stream = name === undefined ? caller.selected[side] : findStream(name, caller.streamIds);
      if (stream === undefined) throw pipeMessages.undefinedStream(name as string);
      const takesOver = isFirst === (side === 'input');
      if (!takesOver && !mayBeNeighbour) throw pipeMessages.badConnector(place.text.trim());
      if (joints.some((other) => other.side === side && other.stream === stream && other.isFirst === isFirst)) {
        throw pipeMessages.repeatedConnector(place.text.trim());
      }
      joints.push({ side, isFirst, node, stream, takesOver });
    });
  });
  return joints;
}

function openFor(plan: Plan, { stage, scope }: Caller): Pipeline {
  const { pipeline } = stage;
  if (pipeline.depth >= DEEPEST_SUBROUTINE) throw pipeMessages.overLimit('nested pipelines', DEEPEST_SUBROUTINE);
  return new Pipeline(plan, pipeline.dispatcher, scope, pipeline);
}

/** CALLPIPE: lends the caller's streams to a pipeline, and waits for it to end. */
export function* callPipeline(plan: Plan, caller: Caller): Routine<Pipeline> {
  const { stage } = caller;
  const joints = jointsOf(plan, caller, false);
  const pipeline = openFor(plan, caller);
  for (const { node, side, stream } of joints) {
    const connector = pipeline.stages[node];
    attach(linksOf(stage, side)[stream], connector, side, 0);
    // End of file inside the subroutine does not reach the caller's neighbours.
    connector.onClose(() => attach(detach(connector, side, 0), stage, side, stream));
  }
  pipeline.onEnd = () => stage.wake();
  pipeline.start();
  while (!pipeline.hasEnded) {
    stage.waiting('for its subroutine pipeline');
    yield;
  }
  return pipeline;
}

/** Runs a subroutine pipeline as a part of a built-in stage, which gets its return code. */
export function* runSubroutine(plan: Plan, stage: RoutineStage): Routine {
  const { returnCode, ownHealth } = yield* callPipeline(plan, builtInCaller(stage));
  stage.setReturnCode(returnCode, ownHealth);
}

/** ADDPIPE: starts a pipeline beside the caller. `displaced` is given each connection that a new one hides. */
export function addPipeline(
  plan: Plan,
  caller: Caller,
  displaced: (side: Side, stream: number, link: Link) => void,
): void {
  const { stage } = caller;
  const joints = jointsOf(plan, caller, true);
  const pipeline = openFor(plan, caller);
  for (const { node, side, stream } of joints.filter(({ takesOver }) => takesOver)) {
    attach(detach(stage, side, stream), pipeline.stages[node], side, 0);
  }
  for (const { node, side, stream } of joints.filter(({ takesOver }) => !takesOver)) {
    const connector = pipeline.stages[node];
    displaced(side, stream, detach(stage, side, stream));
    const link = side === 'input' ? new Link(connector, stage) : new Link(stage, connector);
    linksOf(stage, side)[stream] = link;
    linksOf(connector, side === 'input' ? 'output' : 'input')[0] = link;
  }
  const { dispatcher } = pipeline;
  pipeline.onEnd = () => {
    dispatcher.addedReturnCode = worseReturnCode(dispatcher.addedReturnCode, pipeline.returnCode);
    // A pipeline that was called off has left its streams as they were.
    for (const { node } of joints) {
      const { inputs, outputs } = pipeline.stages[node];
      for (const link of [...inputs, ...outputs]) link.sever();
    }
  };
  pipeline.start();
}

/** SHORT: joins an input of the stage to an output, and leaves the stage out. */
export function short(stage: RoutineStage, input: number, output: number): void {
  const node = { place: stage.node.place, streamIds: [''], program: passThrough };
  stage.pipeline.spawn(node, (bypass) => {
    attach(detach(stage, 'input', input), bypass, 'input', 0);
    attach(detach(stage, 'output', output), bypass, 'output', 0);
  });
}
