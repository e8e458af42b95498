import type { DirectStage } from './direct-stage.js';
import type { RunningStage } from './running-stage.js';

/** A connection from an output stream to an input stream. It holds one record, and its producer waits while it does. */
export class Link {
  /** The record that has been offered and not yet consumed. */
  record: string | undefined = undefined;
  /** Whether the last record offered was consumed, once it is no longer waiting. */
  wasConsumed = false;
  isOpen: boolean;

  constructor(
    public producer?: RunningStage,
    public consumer?: RunningStage,
    /** The consumer, if it is called directly, and the number that it knows this stream by. */
    readonly direct?: DirectStage,
    readonly stream = 0,
  ) {
    this.isOpen = consumer !== undefined;
  }

  offer(record: string): void {
    if (!this.isOpen) {
      this.wasConsumed = false;
    } else if (this.direct) {
      this.wasConsumed = this.direct.accept(record, this.stream);
    } else {
      this.wasConsumed = false;
      this.record = record;
      this.consumer?.wake();
    }
  }

  consume(): void {
    if (this.record === undefined) return;
    this.record = undefined;
    this.wasConsumed = true;
    this.producer?.wake();
  }

  /** End of file, which both sides see. */
  sever(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.record = undefined;
    this.producer?.outputSevered();
    this.consumer?.inputSevered();
  }
}

/** Stands for every stream that has no connection. */
export const UNCONNECTED = new Link();
