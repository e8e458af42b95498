import type { ScriptFrame } from '../../kernel/contracts.js';
import type { CmsMessage } from '../../kernel/messages/message.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { messageFor } from '../../kernel/messages/translate.js';
import type { Session } from '../../kernel/session.js';
import { reportFault, worseReturnCode } from '../faults.js';
import type { PlanNode } from '../plan.js';
import { Health } from './health.js';
import { UNCONNECTED, type Link } from './link.js';
import type { Pipeline } from './pipeline.js';

/** One run of one stage: its streams, its return code, and how it ends. */
export abstract class RunningStage {
  readonly inputs: Link[];
  readonly outputs: Link[];
  readonly session: Session;
  /** Set for a stage in REXX. */
  frame?: ScriptFrame;
  hasEnded = false;
  /** Whether it is on the dispatcher's list. */
  isReady = false;
  private returnCode = 0;
  private readonly outputsNeeded: number;
  private readonly closers: (() => void)[] = [];

  constructor(
    readonly node: PlanNode,
    readonly pipeline: Pipeline,
  ) {
    this.session = pipeline.dispatcher.session;
    this.outputsNeeded = node.program.outputsNeeded ?? 1;
    this.inputs = node.streamIds.map(() => UNCONNECTED);
    this.outputs = node.streamIds.map(() => UNCONNECTED);
    // Any stage may write rejected records without asking whether they have somewhere to go.
    if (this.outputs.length === 1) this.outputs.push(UNCONNECTED);
  }

  /** Gets what the stage needs. No stage runs until all have done so. */
  abstract open(): void;
  /** Runs the stage until it must wait. */
  abstract dispatch(): void;
  abstract inputSevered(): void;
  abstract outputSevered(): void;

  wake(): void {
    if (!this.isReady) this.pipeline.dispatcher.makeReady(this);
  }

  /** A stage in REXX takes an interrupt itself, as its HALT condition. */
  checkAttention(): void {
    if (!this.frame) this.session.attention.check();
  }

  /** Whether it has lost the outputs that gave it a reason to run. */
  get isUseless(): boolean {
    let missing = this.outputsNeeded;
    for (let stream = 0; missing > 0 && stream < this.outputs.length; stream++) {
      if (this.outputs[stream].isOpen) missing--;
    }
    return missing > 0;
  }

  /** `close` is called however the stage ends. */
  onClose(close: () => void): void {
    this.closers.push(close);
  }

  /** `health` says what a return code other than 0 means for the files that the pipeline would replace. */
  setReturnCode(returnCode: number, health: Health = Health.failed): void {
    if (returnCode === 0) return;
    this.returnCode = worseReturnCode(this.returnCode, returnCode);
    this.pipeline.note(returnCode, health);
  }

  /** Shows a message that names this stage. */
  report(message: CmsMessage): void {
    this.setReturnCode(reportFault(this.session, message, this.node.place), Health.failedAloud);
  }

  /** Runs `action`. If that fails, the stage reports it and carries on. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.reportError(error);
      return undefined;
    }
  }

  protected fail(error: unknown): void {
    this.reportError(error);
    this.end();
  }

  /** A halt, an interrupt or a fault of ours is thrown on, and ends everything. */
  private reportError(error: unknown): void {
    const message = messageFor(error);
    if (!message || this.session.attention.isInterrupted) throw error;
    this.report(message);
  }

  end(): void {
    if (this.hasEnded) return;
    this.abandon();
    const { place } = this.node;
    const { listed } = place.options;
    if (listed === 'all' || (listed === 'errors' && this.returnCode !== 0)) {
      reportFault(this.session, pipeMessages.stageReturned(this.returnCode), place);
    }
    // A stage that calls the pipeline off must not set its neighbours going.
    if (!this.pipeline.isCommitted && this.returnCode !== 0) return;
    for (const link of this.inputs) link.sever();
    for (const link of this.outputs) link.sever();
    this.pipeline.stageEnded();
  }

  /** Gives up what the stage holds, without telling its neighbours. */
  abandon(): void {
    this.hasEnded = true;
    this.pipeline.dispatcher.stages.delete(this);
    for (let close; (close = this.closers.pop());) close();
  }
}
