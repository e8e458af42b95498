import type { Filter, FilterProgram, Outputs } from '../stage.js';
import { RunningStage } from './running-stage.js';

const UNSTARTED: Filter = { record() {} };

/** A filter whose outputs can never make it wait, so that its producers call it instead of waking it. */
export class DirectStage extends RunningStage implements Outputs {
  private filter = UNSTARTED;
  private hasStarted = false;
  private wasRefused = false;

  open(): void {
    this.filter = (this.node.program as FilterProgram).filter(this, this);
  }

  dispatch(): void {
    if (this.hasStarted) return;
    this.hasStarted = true;
    if (this.isUseless) return this.end();
    try {
      this.filter.start?.();
    } catch (error) {
      this.fail(error);
    }
    this.inputSevered();
  }

  /** Returns whether the record was consumed. As in a coroutine, it is not if a failed write ends the stage. */
  accept(record: string, stream: number): boolean {
    if (!this.hasStarted) this.dispatch();
    if (this.hasEnded) return false;
    this.wasRefused = false;
    try {
      this.filter.record(record, stream);
    } catch (error) {
      this.fail(error);
      return false;
    }
    return !(this.hasEnded && this.wasRefused);
  }

  inputSevered(): void {
    if (this.hasEnded) return;
    if (!this.hasStarted) return this.dispatch();
    if (this.inputs.some((link) => link.isOpen)) return;
    try {
      this.filter.end?.();
    } catch (error) {
      this.fail(error);
    }
    this.end();
  }

  outputSevered(): void {
    if (this.isUseless) this.end();
  }

  write(record: string, stream = 0): void {
    const link = this.outputs[stream];
    if (!link.isOpen || !(link.direct as DirectStage).accept(record, link.stream)) this.wasRefused = true;
  }

  sever(stream: number): void {
    this.outputs[stream].sever();
  }

  flush(): void {
    // Each record has been taken by the time that `write` returns.
  }

  stop(): void {
    this.wasRefused = true;
    this.end();
  }

  isConnected(stream: number): boolean {
    return this.outputs[stream].isOpen;
  }
}
