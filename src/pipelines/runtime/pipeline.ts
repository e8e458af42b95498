import type { ScriptFrame } from '../../kernel/contracts.js';
import { atPlace, worseReturnCode } from '../faults.js';
import type { Plan, PlanNode } from '../plan.js';
import { DirectStage } from './direct-stage.js';
import type { Dispatcher } from './dispatcher.js';
import { Health } from './health.js';
import { Link } from './link.js';
import { RoutineStage } from './routine-stage.js';
import type { RunningStage } from './running-stage.js';

/** The scripts whose variables a pipeline's stages can reach. */
export interface Scope {
  /** The innermost is last. */
  readonly frames: readonly ScriptFrame[];
  /** The REXX stage that feeds the one that issued the pipeline. */
  readonly producer?: ScriptFrame;
}

/** One run of a plan, by PIPE, CALLPIPE or ADDPIPE. */
export class Pipeline {
  readonly stages: RunningStage[];
  readonly depth: number;
  returnCode = 0;
  /** What its own stages have done to its health. */
  ownHealth: Health = Health.sound;
  /** False while the stages that start early can still call it off. */
  isCommitted = false;
  onEnd?: () => void;
  private running: number;

  /** Opens every stage, and throws if one cannot be. None runs before `start`. */
  constructor(
    plan: Plan,
    readonly dispatcher: Dispatcher,
    readonly scope: Scope,
    private readonly parent?: Pipeline,
  ) {
    this.depth = (parent?.depth ?? 0) + 1;
    this.stages = plan.nodes.map((node, index) => new (plan.isDirect[index] ? DirectStage : RoutineStage)(node, this));
    this.running = this.stages.length;
    for (const { from, to } of plan.edges) {
      const [producer, consumer] = [this.stages[from.node], this.stages[to.node]];
      const link = new Link(producer, consumer, consumer instanceof DirectStage ? consumer : undefined, to.stream);
      producer.outputs[from.stream] = consumer.inputs[to.stream] = link;
    }
    try {
      for (const { program, place } of plan.nodes) {
        if (program.verify) atPlace(place, () => program.verify?.(dispatcher.session));
      }
      for (const stage of this.stages) atPlace(stage.node.place, () => stage.open());
    } catch (error) {
      this.abandon();
      throw error;
    }
  }

  get hasEnded(): boolean {
    return this.running === 0;
  }

  /** A failure outside it counts too, since that may have cut its input short. */
  get health(): Health {
    let health = this.ownHealth;
    for (let outer = this.parent; outer; outer = outer.parent) health = Math.max(health, outer.ownHealth) as Health;
    return health;
  }

  start(): void {
    for (const stage of this.stages) this.dispatcher.stages.add(stage);
    const early = this.stages.filter(({ node }) => 'startsEarly' in node.program && node.program.startsEarly);
    for (const stage of early) {
      stage.dispatch();
      if (this.returnCode !== 0) return this.abandon();
    }
    this.isCommitted = true;
    for (let index = this.stages.length - 1; index >= 0; index--) this.stages[index].wake();
  }

  /** Adds a stage that takes over streams of another. */
  spawn(node: PlanNode, connect: (stage: RoutineStage) => void): void {
    const stage = new RoutineStage(node, this);
    connect(stage);
    stage.open();
    this.running++;
    this.dispatcher.stages.add(stage);
    stage.wake();
  }

  note(returnCode: number, health: Health): void {
    this.returnCode = worseReturnCode(this.returnCode, returnCode);
    if (health > this.ownHealth) this.ownHealth = health;
  }

  stageEnded(): void {
    if (--this.running > 0) return;
    this.dispatcher.files.pipelineEnded(this);
    this.onEnd?.();
  }

  abandon(): void {
    for (const stage of this.stages) stage.abandon();
    this.running = 0;
    this.dispatcher.files.discard(this);
    this.onEnd?.();
  }
}
