// Runs the stages of one PIPE command, and of the pipelines that they add. A stage runs until it must wait; the one
// that was woken last runs next, so a record is followed downstream before anything else is started.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { Session } from '../../kernel/session.js';
import { reportFault, worseReturnCode } from '../faults.js';
import type { Plan } from '../plan.js';
import { PendingFiles } from './pending-files.js';
import { Pipeline } from './pipeline.js';
import { RoutineStage } from './routine-stage.js';
import type { RunningStage } from './running-stage.js';

/** Stages that run within their producers use the call stack. */
const DEEPEST_NESTING = 100;

export class Dispatcher {
  /** Those that have not ended. */
  readonly stages = new Set<RunningStage>();
  readonly files = new PendingFiles();
  /** The stages that wait for the clock, each with its time as `performance.now` counts. */
  readonly sleepers = new Map<RunningStage, number>();
  /** What INSTORE has read, by the record that stands for it. */
  readonly stores = new Map<string, readonly string[]>();
  /** The worst return code of the pipelines that ADDPIPE has added. */
  addedReturnCode = 0;
  /** Those of the script that issued PIPE. */
  readonly mainFrames;
  /** How many stages are running within their producers. */
  nesting = 0;
  private readonly ready: RunningStage[] = [];
  /** Whether the running stage has woken another. */
  private hasWoken = false;

  constructor(readonly session: Session) {
    this.mainFrames = [...session.scripts.frames];
  }

  run(plan: Plan): number {
    const stray = plan.nodes.find(({ connector }) => connector);
    if (stray) return reportFault(this.session, pipeMessages.connectorInPipe(), stray.place);
    try {
      const pipeline = new Pipeline(plan, this, { frames: this.mainFrames });
      pipeline.start();
      while (this.runNext() || this.waitForClock() || this.endPatientStage());
      if (this.stages.size > 0) return this.reportStall();
      return worseReturnCode(pipeline.returnCode, this.addedReturnCode);
    } finally {
      for (const stage of this.stages) stage.abandon();
      this.files.discard();
    }
  }

  /** Whether a stage that is woken now can be run at once, without keeping any other from its turn. */
  get mayNest(): boolean {
    return !this.hasWoken && this.nesting < DEEPEST_NESTING && this.sleepers.size === 0;
  }

  makeReady(stage: RunningStage): void {
    stage.isReady = this.hasWoken = true;
    this.ready.push(stage);
  }

  /** Puts a stage behind all that are ready, and returns how many they are. */
  runLast(stage: RunningStage): number {
    if (stage.isReady) this.ready.splice(this.ready.indexOf(stage), 1);
    stage.isReady = true;
    return this.ready.unshift(stage) - 1;
  }

  /** Runs one stage until it must wait. Returns false if none is ready. */
  runNext(): boolean {
    const stage = this.ready.pop();
    if (!stage) return false;
    stage.isReady = this.hasWoken = false;
    stage.checkAttention();
    if (!stage.hasEnded) stage.dispatch();
    if (this.sleepers.size > 0) this.wakeSleepers();
    return true;
  }

  private wakeSleepers(): void {
    for (const [stage, time] of this.sleepers) {
      if (time > performance.now()) continue;
      this.sleepers.delete(stage);
      stage.wake();
    }
  }

  private waitForClock(): boolean {
    if (this.sleepers.size === 0) return false;
    this.session.attention.sleep(Math.ceil(Math.min(...this.sleepers.values()) - performance.now()));
    this.session.attention.check();
    this.wakeSleepers();
    return true;
  }

  private endPatientStage(): boolean {
    const patient = [...this.stages].find((stage) => stage instanceof RoutineStage && stage.endsOnStall);
    patient?.end();
    return patient !== undefined;
  }

  private reportStall(): number {
    const returnCode = reportFault(this.session, pipeMessages.stalled());
    // The stages that wait to read are only starved by the ones that cannot write.
    const waiting = [...this.stages].filter((stage) => stage instanceof RoutineStage);
    const writers = waiting.filter(({ wait }) => wait === 'to write');
    for (const { wait, waitStream, node } of writers.length > 0 ? writers : waiting) {
      const state = wait.startsWith('to') ? `${wait} on stream ${waitStream}` : wait;
      reportFault(this.session, pipeMessages.stageState(state), node.place);
    }
    return returnCode;
  }
}
